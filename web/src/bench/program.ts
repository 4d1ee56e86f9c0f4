/** The work's program: its lines and faults as it is typed, its breakpoints, and starting it. */
import { computed, signal } from "@preact/signals";
import { isBasic, type Work } from "../formats/work";
import { Refusal } from "../library/refusal";
import {
  type Frame,
  type MessageRecord,
  type ProgramLine,
  Severity,
  StopReason,
} from "../library/types";
import { files, kit8 } from "./library";
import { machineCount, status } from "./machine";
import { haveStopped, look, moment, resume, stop } from "./running";
import { breakpoints, desk, work } from "./work";

export interface Problem {
  /** Both from 1. A column of 0 stands for the whole line. */
  line: number;
  column: number;
  severity: "error" | "warning";
  message: string;
}

export interface Inspection {
  text: string;
  lines: ProgramLine[];
  /** Of all of it, with what it includes. */
  size: number;
  problems: Problem[];
}

export const inspection = signal<Inspection>({ text: "", lines: [], size: 0, problems: [] });
export const isAtBasicLevel = computed(() => status.value.isAtBasicLevel);

/** The source that the debugger has, and for which machine. */
const started = signal<{ work: Work; machineCount: number } | undefined>(undefined);

export const startedPath = computed(() =>
  started.value?.machineCount === machineCount.value ? started.value.work.name : undefined,
);

/** Whether the editor's lines are those of the program in the machine. */
export const isInStep = computed(
  () => startedPath.value !== undefined && started.value?.work.text === work.value.text,
);

/** The call stack while it is stopped, innermost first. */
export const frames = computed<Frame[]>(() => {
  moment.value;
  return stop.value ? kit8.frames() : [];
});

/** Returns the path under which the library finds the editor's text. */
export function sourcePath(): string {
  files.write(work.peek().name, work.peek().text);
  return work.peek().name;
}

function inspectBasic(text: string): Pick<Inspection, "lines" | "problems"> {
  const lines = kit8.basic_lines(text);
  const problems = lines.flatMap(({ line, size, fault }): Problem[] =>
    fault ? [{ line, column: 0, severity: size > 0 ? "warning" : "error", message: fault }] : [],
  );
  return { lines: lines.filter((line) => line.size > 0), problems };
}

/** A fault in an included file is put on the first line. */
function problemOf(record: MessageRecord, path: string): Problem {
  const { file, line, column, sentence, text } = record;
  const severity = record.severity === Severity.Error ? "error" : "warning";
  return file === path && line > 0
    ? { line, column, severity, message: sentence }
    : { line: 1, column: 0, severity, message: file === path ? sentence : text };
}

function inspectAssembly(path: string): Pick<Inspection, "lines" | "problems"> {
  const { lines, messages } = kit8.assemble(path);
  const faults = messages.filter(({ severity }) => severity !== Severity.Note);
  return { lines, problems: faults.map((record) => problemOf(record, path)) };
}

export function inspect(): Inspection {
  const { text, name } = work.peek();
  const { lines, problems } = isBasic(work.peek())
    ? inspectBasic(text)
    : inspectAssembly(sourcePath());
  inspection.value = {
    text,
    problems,
    lines: lines.filter((line) => (line.path || name) === name),
    size: lines.reduce((sum, line) => sum + line.size, 0),
  };
  return inspection.value;
}

/** Fails with the first error, if there is one. */
export function soundSourcePath(): string {
  const { problems, size } = inspect();
  const error = problems.find((problem) => problem.severity === "error");
  if (error) {
    throw new Refusal(`line ${error.line}: ${error.message}`);
  }
  if (size === 0 && !isBasic(work.peek())) {
    throw new Refusal("There is no program yet. Write one, or open one of the examples.");
  }
  return sourcePath();
}

/** A breakpoint on a line with no code moves to the next that has some, or goes. */
function plantBreakpoints(path: string): void {
  kit8.clear_line_breaks(path);
  const lastWithCode = inspection.peek().lines.reduce((last, each) => Math.max(last, each.line), 0);
  const wanted = breakpoints.peek().filter((line) => line <= lastWithCode);
  breakpoints.value = [...new Set(wanted.map((line) => kit8.break_at_line(path, line)))];
}

export function toggleBreakpoint(line: number): void {
  const others = breakpoints.peek().filter((each) => each !== line);
  breakpoints.value = others.length < breakpoints.peek().length ? others : [...others, line];
  const path = startedPath.peek();
  if (path && isInStep.peek()) {
    plantBreakpoints(path);
  }
}

/** The debugger has the editor's text as the source of what runs. */
export function noteSource(path: string): void {
  if (started.peek()) {
    kit8.clear_line_breaks(started.peek()?.work.name ?? "");
  }
  started.value = { work: work.peek(), machineCount: machineCount.peek() };
  desk.startedText = work.peek().text;
  plantBreakpoints(path);
}

/** Gives the debugger the editor's text, as the source of what runs. */
export function useSource(path: string): void {
  kit8.use_source(path);
  noteSource(path);
}

/** On a machine that the user has returned to, the editor's lines count if they are unchanged. */
export function restoreSource(): void {
  kit8.clear_line_breaks(work.peek().name);
  if (desk.startedText === work.peek().text) {
    useSource(soundSourcePath());
  }
}

/** The debugger does not stop where it sets off, so the first line's breakpoint is seen to here. */
function isAtBreakpoint(): boolean {
  const [here] = kit8.frames();
  return (
    here !== undefined && here.path === startedPath.peek() && breakpoints.peek().includes(here.line)
  );
}

/** The session leaves a program paused at its start. */
export function runFromStart(): void {
  if (isAtBreakpoint()) {
    haveStopped({ reason: StopReason.Breakpoint, message: "" });
  } else {
    resume();
    look();
  }
}
