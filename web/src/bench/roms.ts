/** The user's own ROMs. They stay in this browser, and are in no link. */
import { fromBase64, isBase64, toBase64 } from "../formats/base64";
import { files, kit8, machineTypes } from "./library";
import { machine } from "./machine";
import { attempt, notify } from "./notices";
import { recall, remember } from "./storage";
import { rebuildMachine } from "./work";

export const ownRoms = new Set<string>();

function use(name: string, path: string, image: Uint8Array): void {
  files.write(path, image);
  try {
    kit8.use_firmware(name, path);
    ownRoms.add(name);
  } finally {
    files.remove(path);
  }
}

export function useKeptRoms(): void {
  for (const { name } of machineTypes.flatMap((type) => type.firmware)) {
    const kept = recall("rom", name);
    if (isBase64(kept)) {
      attempt(() => use(name, `${name}.rom`, fromBase64(kept)));
    }
  }
}

export async function chooseRom(name: string, file: File): Promise<void> {
  const LARGER_THAN_ANY = 0x10001;
  const image = new Uint8Array(await file.slice(0, LARGER_THAN_ANY).arrayBuffer());
  use(name, file.name, image);
  if (!remember("rom", name, toBase64(image))) {
    notify("The browser cannot keep this ROM, so it lasts only until the page is closed.");
  }
  rebuildMachine(machine.peek().setup);
}

export function forgetRom(name: string): void {
  kit8.use_firmware(name, "");
  ownRoms.delete(name);
  remember("rom", name, undefined);
  rebuildMachine(machine.peek().setup);
}
