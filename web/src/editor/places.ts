import type { Text } from "@codemirror/state";

/** The library counts lines and Unicode characters from 1, and the editor UTF-16 units from 0. */
export function rangeOf(
  doc: Text,
  line: number,
  column: number,
  length: number,
): { from: number; to: number } {
  const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const offset = (characters: number): number => [...text].slice(0, characters).join("").length;
  const start = Math.max(column - 1, 0);
  return { from: from + offset(start), to: from + offset(start + length) };
}
