/** The cassette deck, and what the machine saves or asks for. */
import { misleadsBrowser, readPcm } from "../formats/pcm";
import type { Sound } from "../library/files";
import { Refusal } from "../library/refusal";
import { download } from "./downloads";
import { files, kit8 } from "./library";
import { machineCount } from "./machine";
import { attempt, notify, sentence } from "./notices";
import { look, moment } from "./running";

/** Well above the highest tone of any tape, at less memory than the usual rates. */
const DECODING_RATE = 32_000;
const MS_BETWEEN_BREAKS = 20;

/** The path of the program that the machine has saved last. */
let lastSaved: { path: string; machineCount: number } | undefined;
/** The length by which the tape that was made from it is known. */
let ownTapeSeconds = -1;

export async function decodeSound(path: string): Promise<Sound> {
  const bytes = files.read(path) ?? new Uint8Array();
  const bare = misleadsBrowser(bytes, path) ? readPcm(bytes, path) : undefined;
  if (bare) {
    return bare;
  }
  try {
    const context = new OfflineAudioContext(1, 1, DECODING_RATE);
    const decoded = await context.decodeAudioData(bytes.slice().buffer);
    const channels = Array.from({ length: Math.min(decoded.numberOfChannels, 8) }, (_, index) =>
      decoded.getChannelData(index),
    );
    return { rate: decoded.sampleRate, channels };
  } catch {
    const sound = readPcm(bytes, path);
    if (!sound) {
      throw new Refusal(`${path}: it is damaged, or a kind of sound that this browser cannot read`);
    }
    return sound;
  }
}

/** It waits in the deck until the machine listens. */
export async function insertSound(path: string, sound: Sound): Promise<void> {
  const forMachine = machineCount.peek();
  files.sounds.set(path, sound);
  try {
    kit8.begin_tape();
    let lastBreak = performance.now();
    for (let frame = 0, count = 1; count > 0; frame += count) {
      count = kit8.continue_tape(path, frame);
      if (performance.now() - lastBreak > MS_BETWEEN_BREAKS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastBreak = performance.now();
      }
    }
    if (forMachine === machineCount.peek()) {
      kit8.finish_tape();
    }
  } finally {
    files.sounds.delete(path);
  }
  look();
}

function offerSaved(name: string, path: string): void {
  const bytes = files.read(path) ?? new Uint8Array();
  const fileName = path.replace(/^[^.]*/, () => name.toLowerCase() || "program");
  lastSaved = { path, machineCount: machineCount.peek() };
  notify(`The machine has saved ${name || "a program"}.`, {
    action: { label: "Download", run: () => download(fileName, bytes) },
  });
}

/** What was saved is loaded with no tape to see to, but a tape of the user's is never taken out. */
function answerLoad(name: string): void {
  const { tapeSeconds } = kit8.status();
  if (tapeSeconds >= 0 && tapeSeconds !== ownTapeSeconds) {
    notify("The machine waits for a tape. Rewind the one under Tape, or drop another on the page.");
  } else if (lastSaved?.machineCount === machineCount.peek()) {
    kit8.insert_program(lastSaved.path, name);
    ownTapeSeconds = kit8.status().tapeSeconds;
  } else {
    notify("The machine waits for a tape. Drop a recording or a program on the page.");
  }
}

function takeNews(): void {
  const { notice, wanted, savedName, savedPath } = kit8.take_news();
  if (notice) {
    notify(sentence(notice));
  }
  if (savedPath) {
    offerSaved(savedName ?? "", savedPath);
  }
  if (wanted !== undefined) {
    answerLoad(wanted);
  }
}

export function listenForNews(): void {
  moment.subscribe(() => attempt(takeNews));
}
