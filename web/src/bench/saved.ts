/** The programs that the machine has saved, and the deck's recordings. */
import { signal } from "@preact/signals";
import type { Entry } from "../library/types";
import { download } from "./downloads";
import { files, kit8 } from "./library";
import { notify, sentence } from "./notices";
import { act, type News } from "./session";

/** The oldest first. */
export const saved = signal<Entry[]>([]);
/** Their files, kept apart so that no other of the same name can take their place. */
export const savedFiles = new Map<string, Uint8Array>();

const notDownloaded = new Set<string>();

addEventListener("beforeunload", (event) => {
  if (notDownloaded.size > 0) {
    event.preventDefault();
  }
});

export function downloadSaved(path: string): void {
  notDownloaded.delete(path);
  download(path, savedFiles.get(path) ?? "");
}

export function insertSaved(index: number): void {
  for (const [path, bytes] of savedFiles) {
    files.write(path, bytes);
  }
  act(() => kit8.insert_saved(index));
}

export function noteSaved({ path, name, message }: News): void {
  saved.value = kit8.saved();
  const bytes = path && files.read(path);
  const what = saved.peek().some((entry) => entry.path === path && entry.isRecording)
    ? "The recording is kept."
    : `The machine has saved ${name || "a program"}${bytes ? "" : " on the tape"}.`;
  if (bytes) {
    savedFiles.set(path, bytes);
    notDownloaded.add(path);
    const action = { label: "Download", run: () => downloadSaved(path) };
    notify(what, { action, isPassing: true, topic: "saved" });
  } else {
    notify(message ? sentence(message.text) : what, { isError: message !== undefined });
  }
}
