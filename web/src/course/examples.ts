import type { Work } from "../formats/work";
import { type Example, readExamples } from "./content";

export async function loadExamples(): Promise<Example[]> {
  return readExamples((await import("./example-files")).default);
}

/** The other examples are not fetched unless the machine has no first one. */
export async function welcomeFor(machine: string): Promise<Work> {
  const isOwn = (example: Example): boolean => example.machine === machine;
  const first =
    readExamples((await import("./welcome-files")).default).find(isOwn) ??
    (await loadExamples()).find(isOwn);
  return first?.work ?? { name: "program.asm", setup: `machine ${machine}\n`, text: "" };
}
