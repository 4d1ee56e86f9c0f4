/** Highlighting. Assembly goes by where a word stands, and BASIC by the library's keywords. */
import { HighlightStyle, StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { kit8 } from "../bench/library";

const NAME = /^[\p{L}_.?@][\p{L}\d_.?@]*/u;
const NUMBER = /^(\d\w*|[$&][\da-f]+\b|%[01.#_]+)/i;

function operationOrLabel(stream: StringStream, line: { hasOperation: boolean }): string {
  const isDefined = stream.match(/^(:|\s*=|\s+\.?(EQU|MACRO|DEFL)\b)/i, false);
  const isLabel = isDefined || (stream.start === 0 && !stream.current().startsWith("."));
  line.hasOperation = !isLabel;
  return isLabel ? "labelName" : "keyword";
}

export const assembly = StreamLanguage.define({
  startState: () => ({ hasOperation: false }),
  token(stream, line) {
    line.hasOperation &&= !stream.sol();
    if (stream.match(/^;.*/)) {
      return "comment";
    }
    if (stream.match(/^("(\\.|[^"])*"?|'[^']*')/)) {
      return "string";
    }
    if (stream.match(NUMBER)) {
      return "number";
    }
    if (stream.match(NAME)) {
      stream.eat("'");
      return line.hasOperation ? null : operationOrLabel(stream, line);
    }
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: ";" } },
});

export const basic = StreamLanguage.define({
  startState: () => ({ isRemark: false }),
  token(stream, line) {
    if (stream.sol() ? stream.match(/^\s*#.*/) : line.isRemark) {
      line.isRemark = false;
      stream.skipToEnd();
      return "comment";
    }
    if ((stream.sol() && stream.match(/^\s*\d+/)) || stream.match(/^@\w+/)) {
      return "labelName";
    }
    if (stream.match(/^"[^"]*"?/)) {
      return "string";
    }
    if (stream.match(/^\d*\.?\d+(E[+-]?\d+)?/i)) {
      return "number";
    }
    if (stream.match(/^[A-Z]+\$?/i)) {
      const word = stream.current().toUpperCase();
      line.isRemark = word === "REM" && !stream.eol();
      return kit8.is_keyword(word) ? "keyword" : null;
    }
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "#" } },
});

export const highlights = HighlightStyle.define([
  { tag: tags.comment, color: "var(--code-comment)" },
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.labelName, color: "var(--code-label)", fontWeight: "600" },
  { tag: tags.number, color: "var(--code-number)" },
  { tag: tags.string, color: "var(--code-string)" },
]);
