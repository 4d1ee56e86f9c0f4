/** Files that the user drops or chooses. The session finds them under their own names. */
import { unpackZip } from "../formats/zip";
import { Refusal, refusedAs } from "../library/refusal";
import { files, kit8 } from "./library";
import { savedFiles } from "./saved";
import { act } from "./session";
import { show } from "./view";
import { work } from "./work";

const SIZE_LIMIT = 256 << 20;

/** What was given last. A choice, or a LOAD by name, may still need it. */
let held = new Map<string, Uint8Array>();

files.unpack = unpackZip;

/** A file that the machine has saved keeps its name to itself. */
function pathFor(name: string, bytes: Uint8Array): string {
  const taken = savedFiles.get(name.toLowerCase());
  const isSame = taken?.length === bytes.length && taken.every((byte, at) => byte === bytes[at]);
  return taken && !isSame ? name.replace(/(\.[^.]*)?$/, " (dropped)$1") : name;
}

async function readFile(file: File): Promise<[string, Uint8Array]> {
  if (file.size > SIZE_LIMIT) {
    throw new Refusal(`${file.name}: it is larger than the limit of 256 MB`);
  }
  const content = await file.arrayBuffer().catch(() => {
    throw new Refusal(`${file.name}: it cannot be read; if it is a folder, drop the files in it`);
  });
  const bytes = new Uint8Array(content);
  return [pathFor(file.name, bytes), bytes];
}

/** The editor's text may have the name of one of them, so they are written anew for each call. */
function withFiles(call: () => void): void {
  for (const [path, bytes] of held) {
    files.write(path, bytes);
  }
  try {
    act(call);
  } catch (error) {
    // Text that is no program may be a scanned listing.
    const path = refusedAs(error, "not-a-program")?.file ?? "";
    if (!/\.(txt|lst|prn)$/i.test(path)) {
      throw error;
    }
    show({ kind: "listing", text: kit8.read_text(path) });
  }
}

export async function openFiles(chosen: File[], toDeck: boolean): Promise<void> {
  const given = new Map(await Promise.all(chosen.map(readFile)));
  for (const path of held.keys()) {
    if (!Object.hasOwn(work.peek().files ?? {}, path) && !savedFiles.has(path.toLowerCase())) {
      files.remove(path);
    }
  }
  held = given;
  const paths = [...given.keys()];
  withFiles(() =>
    toDeck ? kit8.insert(paths[0] ?? "") : kit8.open_files(paths.join("\0"), paths.length),
  );
}

export function choose(index: number): void {
  withFiles(() => kit8.choose(index));
}
