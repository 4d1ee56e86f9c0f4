/** One instance of the WebAssembly module. Nothing in this folder needs a browser. */
import type { Host } from "./files";
import { Refusal } from "./refusal";
import type { Calls, Dots, MessageRecord } from "./types";

export type Kit8 = Calls & { copyDots(dots: Dots): Dots };

type Argument = string | number | boolean;

interface Exports extends Record<string, unknown> {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(pointer: number): void;
  finish_call(): void;
  _initialize(): void;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder();

class Instance {
  exports!: Exports;
  private answer = { ok: true, text: "" };

  constructor(private readonly host: Host) {}

  /** Memory moves as it grows, so no view is kept; a pointer comes as a signed number. */
  bytes(pointer: number, size?: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, pointer >>> 0, size);
  }

  private floats(pointer: number, count: number): Float32Array {
    return new Float32Array(this.exports.memory.buffer, pointer >>> 0, count);
  }

  private text(pointer: number): string {
    const rest = this.bytes(pointer);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  private readFile(path: number, offset: number, to: number, size: number): number {
    const piece = this.host.read(this.text(path))?.subarray(offset, offset + size);
    this.bytes(to, size).set(piece ?? []);
    return piece?.length ?? -1;
  }

  private readSound(path: number, first: number, to: number, room: number, shape: number): number {
    const sound = this.host.readSound(this.text(path));
    if (!sound?.channels[0]) {
      return -1;
    }
    const width = sound.channels.length;
    const frames = Math.min(Math.floor(room / width), sound.channels[0].length - first);
    const samples = this.floats(to, room);
    sound.channels.forEach((channel, index) => {
      for (let frame = 0; frame < frames; frame++) {
        samples[frame * width + index] = channel[first + frame] ?? 0;
      }
    });
    new Uint32Array(this.exports.memory.buffer, shape, 2).set([width, sound.rate]);
    return frames;
  }

  /** An exception must not pass through the module, so a failure goes back as its text. */
  private listFiles(path: number, size: number): number {
    let text: string;
    let length = -1;
    try {
      text = (this.host.list?.(this.text(path)) ?? []).map((each) => `${each}\0`).join("");
      length = encoder.encode(text).length;
    } catch (error) {
      text = error instanceof Error ? error.message : String(error);
    }
    const pointer = this.putText(text);
    new DataView(this.exports.memory.buffer).setInt32(size, length, true);
    return pointer;
  }

  imports(): WebAssembly.Imports {
    const page = {
      read_file: this.readFile.bind(this),
      read_sound: this.readSound.bind(this),
      write_file: (path: number, from: number, size: number) =>
        this.host.write(this.text(path), this.bytes(from, size).slice()),
      list_files: this.listFiles.bind(this),
      play: (samples: number, count: number) => this.host.play?.(this.floats(samples, count)),
      take_answer: (ok: number, text: number, size: number) => {
        this.answer = { ok: ok !== 0, text: decoder.decode(this.bytes(text, size)) };
      },
    };
    // The C library links calls for its standard streams, which nothing uses.
    const NOT_SUPPORTED = 58;
    return { page, wasi_snapshot_preview1: new Proxy({}, { get: () => () => NOT_SUPPORTED }) };
  }

  private putText(text: string): number {
    const bytes = encoder.encode(`${text}\0`);
    const pointer = this.exports.malloc(bytes.length);
    if (pointer === 0) {
      throw new Refusal("There is not enough memory for this.");
    }
    this.bytes(pointer, bytes.length).set(bytes);
    return pointer;
  }

  call(target: (...values: number[]) => void, given: Argument[]): unknown {
    const values = given.map((each) => (typeof each === "string" ? this.putText(each) : +each));
    target(...values);
    for (const [index, value] of values.entries()) {
      if (typeof given[index] === "string") {
        this.exports.free(value);
      }
    }
    this.exports.finish_call();
    const answer: unknown = this.answer.text ? JSON.parse(this.answer.text) : undefined;
    if (!this.answer.ok) {
      throw new Refusal((answer as MessageRecord).text, answer as MessageRecord);
    }
    return answer;
  }
}

export async function instantiate(module: WebAssembly.Module, host: Host): Promise<Kit8> {
  const instance = new Instance(host);
  instance.exports = (await WebAssembly.instantiate(module, instance.imports())).exports as Exports;
  instance.exports._initialize();
  const calls = Object.entries(instance.exports).map(([name, target]) => [
    name,
    (...given: Argument[]) => instance.call(target as () => void, given),
  ]);
  return {
    ...(Object.fromEntries(calls) as Calls),
    copyDots: (dots) => ({
      ...dots,
      bits: instance.bytes(dots.pointer, (dots.width / 8) * dots.height).slice(),
    }),
  };
}
