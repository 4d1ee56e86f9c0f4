/** What may take long. Each job has an instance of the library to itself. */
import { fromBase64 } from "../formats/base64";
import { hasProgram, isBasic, type Work } from "../formats/work";
import type { MemoryFiles } from "../library/files";
import type { Kit8 } from "../library/instance";
import { type ImportedListing, type Part, PartKind, Severity } from "../library/types";

export interface Tools {
  kit8: Kit8;
  files: MemoryFiles;
}

export interface Failure {
  /** The nearest `# hint:` above the line that failed, or "". */
  hint: string;
  detail: string;
}

function hintAbove(line: number, scenario: string): string {
  const hints = scenario
    .split("\n")
    .slice(0, line)
    .flatMap((text) => /^\s*#\s*hint:\s*(.*)/i.exec(text)?.[1] ?? []);
  return hints.at(-1)?.trim() ?? "";
}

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
  const { failure, messages } = kit8.run_scenario("check.k8");
  const fault = messages.find(({ severity }) => severity === Severity.Error);
  const faultText = fault?.file === path ? `line ${fault.line}: ${fault.sentence}` : fault?.text;
  return (
    failure && { hint: hintAbove(failure.line, scenario), detail: faultText ?? failure.sentence }
  );
}

function importListing(
  { kit8 }: Tools,
  { setup, text }: { setup: string; text: string },
): ImportedListing {
  kit8.launch(setup);
  return kit8.import_listing(text, new TextEncoder().encode(text).length, "listing.bas");
}

/** The screen or the digits of each, after it has run for a while. */
function previewPrograms({ kit8, files }: Tools, works: Work[]): Part[][] {
  const SECONDS = 15;
  return works.map((work) => {
    kit8.launch(work.setup);
    files.write(work.name, work.text);
    if (hasProgram(work)) {
      kit8.start(work.name);
    }
    kit8.run_freely(SECONDS);
    kit8.forget_panel();
    const { parts } = kit8.panel_changes();
    const screen = parts.find((part) => part.kind === PartKind.Screen);
    return screen?.dots
      ? [{ ...screen, dots: kit8.copyDots(screen.dots) }]
      : parts.filter((part) => part.kind === PartKind.Digit).slice(-6);
  });
}

export const jobs = { checkLesson, importListing, previewPrograms };
export type Jobs = typeof jobs;
