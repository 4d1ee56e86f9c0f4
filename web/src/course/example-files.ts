/** Everything in examples/, found when the site is built. */
export default import.meta.glob<string>("../../../examples/*/*.{asm,bas,k8}", {
  query: "?raw",
  import: "default",
  eager: true,
});
