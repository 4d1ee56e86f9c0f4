/** The user's own ROMs. They stay in this browser, and are in no link. */
import { fromBase64, isBase64, toBase64 } from "../formats/base64";
import { files, kit8, machineTypes } from "./library";
import { attempt, notify } from "./notices";
import { act } from "./session";
import { recall, remember } from "./storage";

/** Where the session looks for them. The files of a work and dropped ones have no such path. */
const FOLDER = "/roms";

function pathOf(name: string): string {
  return `${FOLDER}/${name}.rom`;
}

export function hasOwnRom(name: string): boolean {
  return files.read(pathOf(name)) !== undefined;
}

/** A failure names the file as the user knows it. */
function check(name: string, path: string, image: Uint8Array): void {
  const before = files.read(path);
  files.write(path, image);
  try {
    kit8.check_firmware(name, path);
  } finally {
    if (before) {
      files.write(path, before);
    } else {
      files.remove(path);
    }
  }
}

export function useKeptRoms(): void {
  kit8.set_firmware_folder(FOLDER);
  for (const { name } of machineTypes.flatMap((type) => type.firmware)) {
    const kept = recall("rom", name);
    if (isBase64(kept)) {
      attempt(() => {
        check(name, `${name}.rom`, fromBase64(kept));
        files.write(pathOf(name), fromBase64(kept));
      });
    }
  }
}

/** Fails unless it can be that ROM. */
export async function readRom(name: string, file: File): Promise<Uint8Array> {
  const LARGER_THAN_ANY = 0x10001;
  const image = new Uint8Array(await file.slice(0, LARGER_THAN_ANY).arrayBuffer());
  check(name, file.name, image);
  return image;
}

/** With no image, the built-in one again. The machine is switched off and on. */
export function useRom(name: string, image?: Uint8Array): void {
  if (image) {
    files.write(pathOf(name), image);
  } else {
    files.remove(pathOf(name));
  }
  if (!remember("rom", name, image && toBase64(image)) && image) {
    notify("The browser cannot keep this ROM, so it lasts only until the page is closed.");
  }
  act(kit8.rebuild);
}
