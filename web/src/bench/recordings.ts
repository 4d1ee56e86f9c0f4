/** Decodes a recording, and gives it to the session in pieces so that the page goes on drawing. */
import { misleadsBrowser, readPcm } from "../formats/pcm";
import type { Sound } from "../library/files";
import { Refusal, refusedAs } from "../library/refusal";
import { files, kit8 } from "./library";
import { whileBusy } from "./notices";
import { act } from "./session";

/** Well above the highest tone of any tape, at less memory than the usual rates. */
const DECODING_RATE = 32_000;
const MS_BETWEEN_BREAKS = 20;

async function decodeSound(path: string): Promise<Sound> {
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

async function feed(path: string, isWanted: () => boolean): Promise<void> {
  const sound = await decodeSound(path);
  let lastBreak = performance.now();
  for (let frame = 0; isWanted(); ) {
    files.sound = sound;
    const count = kit8.listen(path, frame);
    files.sound = undefined;
    if (count === 0) {
      return act(kit8.end_sound);
    }
    frame += count;
    if (performance.now() - lastBreak > MS_BETWEEN_BREAKS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastBreak = performance.now();
    }
  }
}

/** It gives up once the session wants another sound, or none. */
export async function giveSound(path: string, isWanted: () => boolean): Promise<void> {
  try {
    await whileBusy("Listening to the tape…", () => feed(path, isWanted));
  } catch (error) {
    files.sound = undefined;
    if (!refusedAs(error, "sound-not-wanted")) {
      throw error;
    }
  }
}
