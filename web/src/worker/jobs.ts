/** What may take long. Each job has an instance of the library to itself. */
import { fromBase64 } from "../formats/base64";
import { assemblerProblems, explainFailure, type Failure } from "../formats/messages";
import { buildMachine } from "../formats/setup";
import { hasProgram, isBasic, type Work } from "../formats/work";
import type { MemoryFiles, Sound } from "../library/files";
import type { Kit8 } from "../library/instance";
import { Refusal } from "../library/refusal";
import { type Find, type ImportedListing, type Part, PartKind } from "../library/types";

export interface Tools {
  kit8: Kit8;
  files: MemoryFiles;
}

export type FoundProgram = Find & { bytes: Uint8Array };

/** Nothing if the work passes. */
function checkLesson(
  { kit8, files }: Tools,
  { scenario, work }: { scenario: string; work: Work },
): Failure | undefined {
  const path = isBasic(work) ? "program.bas" : "program.asm";
  for (const [name, content] of Object.entries(work.files ?? {})) {
    files.write(name, fromBase64(content));
  }
  files.write(path, work.text);
  files.write("check.k8", scenario);
  const { result: message, reports } = files.watch(() => {
    try {
      return void kit8.run_scenario("check.k8");
    } catch (error) {
      if (error instanceof Refusal) {
        return error.message;
      }
      throw error;
    }
  });
  const failure = message === undefined ? undefined : explainFailure(message, "check.k8", scenario);
  const fault = assemblerProblems(reports, path).find((each) => each.severity === "error");
  return failure && fault
    ? { ...failure, detail: `line ${fault.line}: ${fault.message}` }
    : failure;
}

function findPrograms(
  { kit8, files }: Tools,
  { path, sound }: { path: string; sound: Sound },
): FoundProgram[] {
  files.sounds.set(path, sound);
  return kit8.find_programs(path).map((find) => ({ ...find, bytes: files.take(find.path) }));
}

function importListing(
  { kit8 }: Tools,
  { setup, text }: { setup: string; text: string },
): ImportedListing {
  buildMachine(kit8, setup);
  return kit8.import_listing(text, new TextEncoder().encode(text).length, "listing.bas");
}

/** The screen or the digits of each, after it has run for a while. */
function previewPrograms({ kit8, files }: Tools, works: Work[]): Part[][] {
  const SECONDS = 15;
  return works.map((work) => {
    buildMachine(kit8, work.setup);
    files.write(work.name, work.text);
    if (hasProgram(work)) {
      kit8.start_program(work.name);
    }
    kit8.run_freely(SECONDS);
    const { parts } = kit8.panel_changes();
    const screen = parts.find((part) => part.kind === PartKind.Screen);
    return screen?.dots
      ? [{ ...screen, dots: kit8.copyDots(screen.dots) }]
      : parts.filter((part) => part.kind === PartKind.Digit).slice(-6);
  });
}

export const jobs = { checkLesson, findPrograms, importListing, previewPrograms };
export type Jobs = typeof jobs;
