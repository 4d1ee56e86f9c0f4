/** A piece of work: what a link holds, and what the browser keeps. docs/web.md has the format. */
import { Refusal } from "../library/refusal";
import { isBase64 } from "./base64";

export interface Work {
  /** Ends in .bas for BASIC, and else in .asm. */
  name: string;
  setup: string;
  text: string;
  /** What the text includes, by path, in base 64. */
  files?: Record<string, string>;
  /** The lesson that it answers, as MACHINE/FOLDER. */
  lesson?: string;
  /** The host's keys stand for those that lie where they do. */
  gameKeys?: boolean;
}

export const NAME_LIMIT = 60;
const SETUP_LIMIT = 8000;

export function isBasic(work: Work): boolean {
  return work.name.endsWith(".bas");
}

export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, "").replace(/\.[^.]*$/, "");
}

/** A name that is safe as a path, and in the assembler's messages. */
export function workName(stem: string, inBasic: boolean): string {
  const characters = [...stem.replace(/[\p{C}/\\:*?"<>|]/gu, "").trim()].slice(0, NAME_LIMIT);
  return `${characters.join("") || "program"}${inBasic ? ".bas" : ".asm"}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function textField(fields: Record<string, unknown>, name: string): string {
  const value = fields[name];
  if (typeof value !== "string") {
    throw new Refusal(`it has no \`${name}\``);
  }
  return value;
}

function filesField(files: unknown): Record<string, string> {
  if (!isRecord(files) || !Object.values(files).every(isBase64)) {
    throw new Refusal("its `files` are not in base 64");
  }
  return files as Record<string, string>;
}

/** Checks what has come from outside. Fields that it does not know are passed over. */
export function readWork(fields: unknown): Work {
  if (!isRecord(fields)) {
    throw new Refusal("it holds no program");
  }
  const name = textField(fields, "name");
  const setup = textField(fields, "setup");
  if (setup.length > SETUP_LIMIT) {
    throw new Refusal(`its setup has more than ${SETUP_LIMIT} characters`);
  }
  return {
    name: workName(stemOf(name), /\.bas$/i.test(name)),
    setup,
    text: textField(fields, "text").replace(/\r\n?/g, "\n"),
    ...(fields.files !== undefined && { files: filesField(fields.files) }),
    ...(fields.lesson !== undefined && { lesson: textField(fields, "lesson") }),
    ...(fields.gameKeys === true && { gameKeys: true }),
  };
}

/** Whether there is more to it than comments. */
export function hasProgram(work: Work): boolean {
  return /^[ \t]*[^\s;#]/m.test(work.text);
}
