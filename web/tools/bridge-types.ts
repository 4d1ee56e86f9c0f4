/**
 * Writes the bridge's TypeScript types to build/bridge-types/, from the C side: the enums of
 * include/kit8/, the shapes of bridge/shapes.def, and the CALLs of bridge/. It needs no compiler,
 * and fails on what it cannot read.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../", import.meta.url));
const COMMENT = /\/\*.*?\*\//gs;
const BASIC_TYPES: Record<string, string> = { Text: "string", Number: "number", Flag: "boolean" };

function readAll(folder: string, extension: string): string {
  return readdirSync(root + folder)
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => readFileSync(`${root}${folder}/${name}`, "utf8"))
    .join("\n");
}

function fail(what: string): never {
  throw new Error(`bridge-types: ${what}`);
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A member loses its first word if all share it, or if the enum's own name has it. */
function enumOf(name: string, body: string): string {
  const members = body
    .split(",")
    .map((text) => text.trim())
    .filter((text) => text !== "")
    .map(
      (text) =>
        /^KIT8_(([A-Z0-9]+)\w*)(?: =\s+(-?\d+))?$/.exec(text) ?? fail(`cannot read \`${text}\``),
    );
  const isShared = members.every((member) => member[2] === members[0]?.[2]);
  let value = -1;
  const lines = members.map(([, whole = "", first = "", given]) => {
    const isPrefix = whole !== first && (isShared || name.toUpperCase().includes(first));
    const own = isPrefix ? whole.slice(first.length + 1) : whole;
    value = given === undefined ? value + 1 : Number(given);
    return `  ${camelCase(`_${own.toLowerCase()}`)} = ${value},\n`;
  });
  return `export enum ${name} {\n${lines.join("")}}\n`;
}

function enums(): string[] {
  const headers = readAll("include/kit8", ".h").replace(COMMENT, "");
  return [...headers.matchAll(/typedef enum Kit8(\w+) \{(.*?)\}/gs)].map(
    ([, name = "", body = ""]) => enumOf(name, body),
  );
}

function typeOf(name: string): string {
  return name.endsWith("List")
    ? `${typeOf(name.slice(0, -"List".length))}[]`
    : (BASIC_TYPES[name] ?? name.replace(/^Kit8/, ""));
}

function shapeOf(text: string): string {
  const [, name, body = ""] = /^(\w+),(.*?\)\))$/ms.exec(text) ?? fail(`cannot read \`${text}\``);
  const fields = body
    .slice(0, -1)
    .replaceAll("/*", "/**")
    .replace(
      /(FIELD|OPTIONAL|ENUM)\((\w+), (\w+)\)/g,
      (_, kind: string, type: string, field: string) =>
        `${camelCase(field)}${kind === "OPTIONAL" ? "?" : ""}: ${typeOf(type)};`,
    );
  return `export interface ${name} {${fields}\n}\n`;
}

function shapes(): string[] {
  return readAll("web/bridge", ".def")
    .split(/^SHAPE\(/m)
    .slice(1)
    .map(shapeOf);
}

function parameterOf(text: string): string {
  const [, type = "", name = ""] = /^(.*?) ?(\w+)$/.exec(text.trim()) ?? [];
  if (/^(const )?char \*$/.test(type)) {
    return `${camelCase(name)}: string`;
  }
  if (/^(int|unsigned|size_t|uint32_t|double)$/.test(type)) {
    return `${camelCase(name)}: number`;
  }
  return /^(bool|Kit8\w+)$/.test(type)
    ? `${camelCase(name)}: ${type === "bool" ? "boolean" : typeOf(type)}`
    : fail(`a call cannot take \`${text}\``);
}

function calls(): string {
  const CALL = /^(OPTIONAL_)?CALL\((\w+)\)\s*\((.*?)\)\n\{$(.*?)^\}$/gms;
  const source = readAll("web/bridge", ".c").replace(COMMENT, "");
  const stray = /\bgive_\w+|CALL\(\w+/.exec(source.replace(CALL, ""));
  if (stray) {
    fail(`\`${stray[0]}\` is not part of a call that can be read`);
  }
  const lines = [...source.matchAll(CALL)].map(([, isOptional, name, list = "", body = ""]) => {
    const [answer, other] = new Set(body.match(/(?<=\bgive_)\w+/g));
    if (other) {
      fail(`${name} answers with both ${answer} and ${other}`);
    }
    const parameters = list === "void" ? [] : list.split(",").map(parameterOf);
    const result = (answer ? typeOf(answer) : "void") + (isOptional ? " | undefined" : "");
    return `  ${name}(${parameters.join(", ")}): ${result};\n`;
  });
  return `export interface Calls {\n${lines.join("")}}\n`;
}

const folder = `${root}build/bridge-types`;
const head = "// Made by web/tools/bridge-types.ts. Do not edit it.\n";
mkdirSync(folder, { recursive: true });
writeFileSync(`${folder}/package.json`, '{ "type": "module" }\n');
writeFileSync(`${folder}/index.ts`, [head, ...enums(), ...shapes(), calls()].join("\n"));
