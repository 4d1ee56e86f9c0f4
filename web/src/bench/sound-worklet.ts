/** The sound device's end of the queue. It runs in the audio thread. */
import { SoundQueue } from "./sound-queue";

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: unknown): void;

class Speaker extends AudioWorkletProcessor {
  private readonly queue = new SoundQueue(sampleRate);

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<Float32Array[]>): void => {
      for (const samples of data) {
        this.queue.add(samples);
      }
      this.port.postMessage(this.queue.pace);
    };
  }

  process(_inputs: unknown, outputs: Float32Array[][]): boolean {
    this.queue.take(outputs[0]?.[0] ?? new Float32Array());
    return true;
  }
}

registerProcessor("speaker", Speaker);
