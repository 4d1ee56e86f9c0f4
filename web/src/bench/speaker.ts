/** The page's end of the sound. A browser allows it only once the user has done something. */
import { files, kit8 } from "./library";
import { notify } from "./notices";
import workletUrl from "./sound-worklet?worker&url";
import { setting } from "./storage";

const VOLUME = 0.4;

export const sound = setting("sound", ["on", "off"]);

let context: AudioContext | undefined;
let port: MessagePort | undefined;
let pieces: Float32Array[] = [];

function follow(): void {
  kit8.set_drift(1);
  kit8.set_sample_rate(context && port && sound.value === "on" ? context.sampleRate : 0);
}

async function connect(opened: AudioContext): Promise<void> {
  await opened.audioWorklet.addModule(workletUrl);
  const node = new AudioWorkletNode(opened, "speaker", { numberOfInputs: 0 });
  node.connect(new GainNode(opened, { gain: VOLUME })).connect(opened.destination);
  port = node.port;
  port.onmessage = ({ data }: MessageEvent<number>): void => kit8.set_drift(data);
  follow();
}

function wake(): void {
  if (!context && sound.value === "on") {
    context = new AudioContext({ latencyHint: "interactive" });
    connect(context).catch(() => notify("There is no sound, which needs a page served by HTTPS."));
  }
  if (context?.state === "suspended") {
    void context.resume();
  }
}

export function startSpeaker(): void {
  files.play = (samples) => pieces.push(samples.slice());
  sound.subscribe(follow);
  addEventListener("click", wake);
  addEventListener("keydown", wake);
}

/** Sends what the machine has played in this frame. */
export function flushSound(): void {
  if (pieces.length > 0 && context?.state === "running") {
    port?.postMessage(pieces);
  } else {
    kit8.set_drift(1);
  }
  pieces = [];
}
