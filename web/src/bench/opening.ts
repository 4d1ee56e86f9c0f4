/** Files that the user drops or chooses. They are held under their own names while they are opened. */
import { toBase64 } from "../formats/base64";
import { counted } from "../formats/numbers";
import { stemOf, type Work, workName } from "../formats/work";
import { unpackZip } from "../formats/zip";
import type { Sound } from "../library/files";
import { Refusal } from "../library/refusal";
import type { FileType } from "../library/types";
import { inWorker } from "../worker/client";
import type { FoundProgram } from "../worker/jobs";
import { runIfAny } from "./actions";
import { decodeSound, insertSound } from "./deck";
import { files, kit8, machineTypes, titleOf } from "./library";
import { adoptMachine, machine } from "./machine";
import { attempt, notify, sentence, whileBusy } from "./notices";
import { soundSourcePath, startFile, useSource } from "./program";
import { look, resume } from "./running";
import { type Choice, focusEditor, focusMachine, show } from "./view";
import { noteSetup, openWork, takeUp, unkept, work } from "./work";

const SIZE_LIMIT = 256 << 20;

interface Given {
  path: string;
  type: FileType;
}

/** What was given last, which a choice still to be made may need. */
let held = new Map<string, Uint8Array>();

/** The editor's own file may have the name of one that is given, and is written when it is needed. */
function lend(): void {
  for (const [path, bytes] of held) {
    files.write(path, bytes);
  }
}

/** With the add-ons that are there, if it is for the machine on the bench. */
function setupFor(name: string): string {
  return !name || name === machine.peek().name ? machine.peek().setup : `machine ${name}\n`;
}

function includedFiles(path: string): Pick<Work, "files"> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const included = [...files.watch(() => kit8.assembly_lines(path)).paths]
    .filter((each) => each !== path)
    .map((each) => [each.slice(folder.length), toBase64(files.read(each) ?? new Uint8Array())]);
  return included.length > 0 ? { files: Object.fromEntries(included) } : {};
}

function openText({ path, type }: Given): void {
  const inBasic = type.kind !== "source";
  const piece = {
    name: workName(stemOf(path), inBasic),
    setup: setupFor(type.machine),
    text: kit8.read_text(path),
    ...(!inBasic && includedFiles(path)),
  };
  openWork(unkept(piece));
  try {
    runIfAny();
    focusMachine();
  } catch (error) {
    focusEditor();
    throw error;
  }
}

/** The editor gets its listing or its disassembly, but it is the file itself that starts. */
function openProgram(path: string, machineName: string, stem: string): void {
  const name = workName(
    stem,
    machineTypes.some((type) => type.name === machineName && type.hasBasic),
  );
  kit8.write_source(path, `written/${name}`, machineName);
  const text = new TextDecoder().decode(files.take(`written/${name}`));
  openWork(unkept({ name, setup: setupFor(machineName), text }));
  focusMachine();
  attempt(() => useSource(soundSourcePath()));
  startOrInsert(path);
}

/** What cannot be started may still be for a program that is running, such as a BASIC, to load. */
function startOrInsert(path: string): void {
  try {
    startFile(path);
  } catch (error) {
    if (!(error instanceof Refusal && machine.peek().hasScreen)) {
      throw error;
    }
    kit8.insert_program(path, "");
    throw new Refusal(`${sentence(error.message)}. It is in the deck, as a tape.`);
  }
}

function offer(title: string, choices: Choice[]): unknown {
  return choices.length === 1 ? choices[0]?.choose() : show({ kind: "choice", title, choices });
}

function choiceOfFind(find: FoundProgram, path: string, sound: Sound, hasOthers: boolean): Choice {
  return {
    title: find.title.replaceAll("`", ""),
    detail: `${titleOf(find.machine)}${find.damage ? ", damaged" : ""}`,
    async choose() {
      files.write(find.path, find.bytes);
      openProgram(find.path, find.machine, find.name.toLowerCase() || stemOf(path));
      if (find.damage) {
        notify(`${find.damage}\nThose bytes are guesses.`, { isError: true });
      }
      if (hasOthers) {
        await whileBusy("Winding the tape…", () => insertSound(path, sound));
      }
    },
  };
}

async function openSound(path: string, toDeck: boolean): Promise<unknown> {
  const sound = await whileBusy("Decoding the sound…", () => decodeSound(path));
  const insert = (): Promise<void> =>
    whileBusy("Winding the tape…", () => insertSound(path, sound));
  if (toDeck) {
    return insert();
  }
  let finds: FoundProgram[];
  try {
    finds = await whileBusy("Listening to the tape…", () =>
      inWorker("findPrograms", { path, sound }),
    );
  } catch (error) {
    if (!(error instanceof Refusal && machine.peek().hasDeck)) {
      throw error;
    }
    await insert();
    throw new Refusal(`${error.message}. The tape is in the deck, as it may have its own format.`);
  }
  // A program in several parts goes on to load the others from the tape.
  const choices = finds.map((find) => choiceOfFind(find, path, sound, finds.length > 1));
  return offer(`This tape holds ${counted(finds.length, "program")}`, choices);
}

/** The work must be for the state's machine, so a program for another makes way. */
function openState(path: string): void {
  const before = machine.peek().name;
  kit8.read_state(path);
  adoptMachine();
  const { name, setup, hasBasic } = machine.peek();
  if (name !== before) {
    takeUp(unkept({ name: workName(stemOf(path), hasBasic), setup, text: "" }));
  }
  noteSetup();
  resume();
  focusMachine();
}

function openGiven(given: Given, toDeck: boolean): unknown {
  const { path, type } = given;
  lend();
  const isText = /^\.(bas|b81|txt)$/.test(type.extension);
  const isForDeck = toDeck || (kit8.status().isLoading && type.kind !== "state");
  if (type.kind === "sound") {
    return openSound(path, isForDeck);
  }
  if (isForDeck) {
    kit8.insert_program(path, "");
    return look();
  }
  if (type.kind === "state") {
    return openState(path);
  }
  if (/\.(txt|lst|prn)$/i.test(path) && !type.isRecognised) {
    return show({ kind: "listing", text: kit8.read_text(path) });
  }
  if (type.kind === "source" || isText) {
    return openText(given);
  }
  if (type.kind !== "program") {
    throw new Refusal(`${path}: this is ${type.title}; open a program, a tape or a state`);
  }
  return openProgram(path, type.machine, stemOf(path));
}

function hold(path: string, bytes: Uint8Array): Given {
  held.set(path, bytes);
  files.write(path, bytes);
  return { path, type: kit8.identify(path) };
}

/** One member that cannot be read does not spoil the others. */
function holdMembers(archive: string, bytes: Uint8Array): Given[] {
  return unpackZip(archive, bytes).flatMap(([name, member]) => {
    try {
      return hold(`${archive}/${name}`, member);
    } catch (error) {
      if (error instanceof Refusal) {
        return [];
      }
      throw error;
    }
  });
}

async function holdAll(chosen: File[]): Promise<Given[]> {
  for (const path of held.keys()) {
    if (!Object.hasOwn(work.peek().files ?? {}, path)) {
      files.remove(path);
    }
  }
  held = new Map();
  const all: Given[] = [];
  for (const file of chosen) {
    if (file.size > SIZE_LIMIT) {
      throw new Refusal(`${file.name}: it is larger than the limit of 256 MB`);
    }
    const content = await file.arrayBuffer().catch(() => {
      throw new Refusal(`${file.name}: it cannot be read; if it is a folder, drop the files in it`);
    });
    const bytes = new Uint8Array(content);
    const given = hold(file.name, bytes);
    all.push(...(given.type.kind === "archive" ? holdMembers(file.name, bytes) : [given]));
  }
  return all;
}

/** Of several, the likeliest to be the program; a file that another includes is none. */
function candidates(all: Given[]): Given[] {
  const sources = all.filter(({ type }) => type.kind === "source").slice(0, 50);
  const included = new Set(
    sources.flatMap(({ path }) =>
      [...files.watch(() => kit8.assembly_lines(path)).paths]
        .filter((each) => each !== path)
        .map((each) => files.read(each)),
    ),
  );
  const own = all.filter(({ path }) => !included.has(files.read(path)));
  const best = Math.max(1, ...own.map(({ type }) => type.rank));
  return own.filter(({ type }) => type.rank === best || type.kind === "state");
}

export async function openFiles(chosen: File[], toDeck = false): Promise<unknown> {
  const all = await holdAll(chosen);
  const likely = all.length === 1 ? all : candidates(all);
  if (likely.length === 0) {
    const names = chosen.map((file) => file.name).join(", ");
    throw new Refusal(`${names}: there is no program, tape or state in this`);
  }
  const choices = likely.map((given) => ({
    title: given.path,
    detail: given.type.title,
    choose: () => openGiven(given, toDeck),
  }));
  return offer("Which one?", choices);
}
