/** The library's messages, taken apart at their places. */

export interface Problem {
  /** Both from 1. A column of 0 stands for the whole line. */
  line: number;
  column: number;
  severity: "error" | "warning";
  message: string;
}

const PLACED = /^(?:(.+?):(\d+):(\d+): )?(error|warning): (.*)$/;

/** What the assembler has reported. A fault in an included file is put on the first line. */
export function assemblerProblems(reports: string, path: string): Problem[] {
  return reports.split("\n").flatMap((text) => {
    const [, file, line, column, severity, message] = PLACED.exec(text) ?? [];
    if (!message || text.startsWith("    ")) {
      return [];
    }
    const place = file === path ? { line: Number(line), column: Number(column) } : undefined;
    return {
      ...(place ?? { line: 1, column: 0 }),
      severity: severity === "error" ? "error" : "warning",
      message: place || !file ? message : `${file}:${line}: ${message}`,
    };
  });
}

export interface Failure {
  /** The nearest `# hint:` above the line that failed, or "". */
  hint: string;
  detail: string;
}

export function explainFailure(message: string, path: string, scenario: string): Failure {
  const [, line, detail] = /^(\d+): (.*)$/s.exec(message.replace(`${path}:`, "")) ?? [];
  const hints = scenario
    .split("\n")
    .slice(0, Number(line ?? 0))
    .flatMap((text) => /^\s*#\s*hint:\s*(.*)/i.exec(text)?.[1] ?? []);
  return { hint: hints.at(-1)?.trim() ?? "", detail: detail ?? message };
}
