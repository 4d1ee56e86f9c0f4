/** The WebAssembly build under Node, on the files of this computer. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readPcm } from "../src/formats/pcm";
import type { Host, Sound } from "../src/library/files";
import { instantiate, type Kit8 } from "../src/library/instance";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** What a scenario writes stays in memory. */
export function diskHost(): Host {
  const written = new Map<string, Uint8Array>();
  const read = (path: string): Uint8Array | undefined => {
    try {
      return written.get(path) ?? readFileSync(path);
    } catch {
      return undefined;
    }
  };
  // The library asks for a sound a piece at a time.
  let last: { path: string; sound: Sound | undefined } | undefined;
  return {
    read,
    readSound(path) {
      last =
        last?.path === path ? last : { path, sound: readPcm(read(path) ?? new Uint8Array(), path) };
      return last.sound;
    },
    write(path, bytes) {
      last = undefined;
      written.set(path, bytes);
    },
  };
}

export async function loadKit8(host: Host = diskHost()): Promise<Kit8> {
  const module = await WebAssembly.compile(readFileSync(`${root}build/wasm/kit8_with_tools.wasm`));
  return instantiate(module, host);
}
