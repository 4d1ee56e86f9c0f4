/** The first example of each machine. These show something at once, and need no add-on. */
export default import.meta.glob<string>(
  "../../../examples/{lc80/banner,mikro-dask/guess,mz80k/snake,zx81/lander}.{asm,bas,k8}",
  { query: "?raw", import: "default", eager: true },
);
