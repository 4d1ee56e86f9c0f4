/** The page's instance of the library. All of it is there once `loadLibrary` is done. */
import wasmUrl from "@wasm/kit8.wasm?url";
import { MemoryFiles } from "../library/files";
import { instantiate, type Kit8 } from "../library/instance";
import type { MachineType } from "../library/types";

export const files = new MemoryFiles();
export let kit8: Kit8;
export let machineTypes: MachineType[];

/** It is not compiled as it streams, as that needs a server that knows its type. */
export async function fetchModule(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await (await fetch(url)).arrayBuffer());
}

export async function loadLibrary(): Promise<void> {
  kit8 = await instantiate(await fetchModule(wasmUrl), files);
  machineTypes = kit8.catalog();
}

export function titleOf(machine: string): string {
  return machineTypes.find((type) => type.name === machine)?.title ?? machine;
}
