/**
 * Uncompressed sound, for where a browser does not decode it, or not to its end: AIFF, AU, files with
 * no header, a WAV whose header was never finished, and any WAV under Node.
 */
import type { Sound } from "../library/files";

interface Layout {
  rate: number;
  channels: number;
  bits: number;
  coding: "signed" | "unsigned" | "float" | "mu-law";
  isLittleEndian: boolean;
  data: DataView;
}

function markAt(view: DataView, offset: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((index) => view.getUint8(offset + index)));
}

function part(view: DataView, offset: number, size = Number.POSITIVE_INFINITY): DataView {
  const length = Math.min(size, view.byteLength - offset);
  return new DataView(view.buffer, view.byteOffset + offset, length);
}

function chunk(file: DataView, name: string, isLittleEndian: boolean): DataView {
  for (let offset = 12; ; ) {
    const size = file.getUint32(offset + 4, isLittleEndian);
    if (markAt(file, offset) === name) {
      return part(file, offset + 8, size);
    }
    offset += 8 + size + (size % 2);
  }
}

/** Whether a WAV's samples end there: the file ends, or a chunk or a tag follows. */
function endsAt(file: DataView, offset: number): boolean {
  const left = file.byteLength - offset - 8;
  const mark = left < 0 ? "" : markAt(file, offset);
  const isChunk = /^[ -~]{4}$/.test(mark) && file.getUint32(offset + 4, true) <= left;
  return left < 0 || isChunk || /^(ID3|TAG)/.test(mark);
}

/** A recorder writes the length last, so after a crash it is too small. */
function waveSamples(file: DataView): { data: DataView; isUnfinished: boolean } {
  const data = chunk(file, "data", true);
  const start = data.byteOffset - file.byteOffset;
  const isUnfinished = !endsAt(file, start + data.byteLength + (data.byteLength % 2));
  return { data: isUnfinished ? part(file, start) : data, isUnfinished };
}

function waveLayout(file: DataView): Layout | undefined {
  const format = chunk(file, "fmt ", true);
  const tag = format.getUint16(format.getUint16(0, true) === 0xfffe ? 24 : 0, true);
  const bits = format.getUint16(14, true);
  const coding = ({ 1: bits === 8 ? "unsigned" : "signed", 3: "float", 7: "mu-law" } as const)[tag];
  const [channels, rate] = [format.getUint16(2, true), format.getUint32(4, true)];
  const { data } = waveSamples(file);
  return coding && { rate, channels, bits, coding, isLittleEndian: true, data };
}

function aiffLayout(file: DataView): Layout | undefined {
  const common = chunk(file, "COMM", false);
  const sound = chunk(file, "SSND", false);
  const kind = markAt(file, 8) === "AIFC" ? markAt(common, 18).toLowerCase() : "none";
  const coding = ({ none: "signed", sowt: "signed", fl32: "float" } as const)[kind];
  // The rate is a number of 80 bits.
  const rate = Math.round(common.getUint32(10) * 2 ** (common.getUint16(8) - 16383 - 31));
  const [channels, bits] = [common.getUint16(0), common.getUint16(6)];
  const data = part(sound, 8 + sound.getUint32(0));
  return coding && { rate, channels, bits, coding, isLittleEndian: kind === "sowt", data };
}

function auLayout(file: DataView): Layout | undefined {
  const kind = file.getUint32(12);
  const bits = [0, 8, 8, 16, 24, 32, 32][kind];
  const coding = kind === 1 ? "mu-law" : kind === 6 ? "float" : "signed";
  const [rate, channels] = [file.getUint32(16), file.getUint32(20)];
  const data = part(file, file.getUint32(4), file.getUint32(8));
  return bits ? { rate, channels, bits, coding, isLittleEndian: false, data } : undefined;
}

const LAYOUTS: Record<string, (file: DataView) => Layout | undefined> = {
  RIFF: waveLayout,
  FORM: aiffLayout,
  ".snd": auLayout,
};

function sampleAt({ data, bits, coding, isLittleEndian }: Layout, offset: number): number {
  if (coding === "float") {
    return data.getFloat32(offset, isLittleEndian);
  }
  if (coding === "mu-law") {
    const code = ~data.getUint8(offset);
    const size = (((code & 15) * 8 + 132) << ((code >> 4) & 7)) - 132;
    return (code & 128 ? -size : size) / 32768;
  }
  if (bits === 8) {
    return (coding === "unsigned" ? data.getUint8(offset) - 128 : data.getInt8(offset)) / 128;
  }
  // The upper 16 bits are finer than any tape.
  return data.getInt16(offset + (isLittleEndian ? bits / 8 - 2 : 0), isLittleEndian) / 32768;
}

function soundOf(layout: Layout): Sound | undefined {
  const { rate, channels, bits, data } = layout;
  if (![8, 16, 24, 32].includes(bits) || channels < 1 || channels > 8) {
    return undefined;
  }
  const length = Math.floor(data.byteLength / ((channels * bits) / 8));
  const decode = (_: unknown, channel: number): Float32Array =>
    new Float32Array(length).map((_, at) =>
      sampleAt(layout, ((at * channels + channel) * bits) / 8),
    );
  const hasRate = rate >= 4000 && rate <= 384_000;
  return hasRate ? { rate, channels: Array.from({ length: channels }, decode) } : undefined;
}

/** ZEsarUX's recordings have no header, and their extension tells their rate. */
const BARE_RATES: Record<string, number> = { ".rwa": 15_600, ".smp": 11_111 };

function bareLayout(path: string, data: DataView): Layout | undefined {
  const rate = BARE_RATES[path.slice(-4).toLowerCase()];
  return rate && markAt(data, 0) !== "RIFF"
    ? { rate, channels: 1, bits: 8, coding: "unsigned", isLittleEndian: true, data }
    : undefined;
}

/** Nothing if the file ends where `read` looks. */
function unlessCut<T>(bytes: Uint8Array, read: (file: DataView) => T): T | undefined {
  try {
    return read(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    if (error instanceof RangeError) {
      return undefined;
    }
    throw error;
  }
}

/** Whether a browser would take this for a shorter sound than it is, or for another. */
export function misleadsBrowser(bytes: Uint8Array, path: string): boolean {
  const misleads = (file: DataView): boolean =>
    markAt(file, 0) === "RIFF" ? waveSamples(file).isUnfinished : !!bareLayout(path, file);
  return unlessCut(bytes, misleads) ?? false;
}

/** Nothing if it is none of these, or damaged. */
export function readPcm(bytes: Uint8Array, path = ""): Sound | undefined {
  return unlessCut(bytes, (file) => {
    const layout = bareLayout(path, file) ?? LAYOUTS[markAt(file, 0)]?.(file);
    return layout && soundOf(layout);
  });
}
