/** Everything in lessons/, found when the site is built. */
export default import.meta.glob<string>("../../../lessons/*/*/*.{md,asm,bas,k8}", {
  query: "?raw",
  import: "default",
  eager: true,
});
