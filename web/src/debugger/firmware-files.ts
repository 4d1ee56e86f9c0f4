/** The firmware's source, by the paths under which the debugger asks for it. */
const texts = import.meta.glob<string>("../../../firmware/*/*.asm", {
  query: "?raw",
  import: "default",
  eager: true,
});

export default Object.entries(texts).map(
  ([path, text]) => [path.replaceAll("../", ""), text] as const,
);
