import type { Work } from "../formats/work";
import { type Example, readExamples } from "./content";

export async function loadExamples(): Promise<Example[]> {
  return readExamples((await import("./example-files")).default);
}

/** These show something at once, and need no add-on. */
const WELCOMING = ["lc80/banner", "mikro-dask/guess", "mz80k/snake", "zx81/lander"];

export async function welcomeFor(machine: string): Promise<Work> {
  const own = (await loadExamples()).filter((example) => example.machine === machine);
  const first = own.find(({ id }) => WELCOMING.includes(id)) ?? own[0];
  return first?.work ?? { name: "program.asm", setup: `machine ${machine}\n`, text: "" };
}
