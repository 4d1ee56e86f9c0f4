import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { misleadsBrowser, readPcm } from "../../src/formats/pcm";
import { randomNumbers } from "./random";

/** A hundredth of a second of 500 Hz at half the full level, made by sox. */
function tone(format) {
  const words = `-V1 -D -n -r 8000 -c 2 ${format} - synth 0.01 sine 500 vol 0.5`;
  return execFileSync("sox", words.split(" "));
}

const FORMATS = [
  "-b 8 -t wav",
  "-b 24 -t wav",
  "-e float -b 32 -t wav",
  "-b 16 -t aiff",
  "-b 8 -t aifc",
  "-b 32 -t au",
  "-e mu-law -t au",
];

for (const format of FORMATS) {
  test(`sox ${format}`, () => {
    const { rate, channels } = readPcm(tone(format));
    expect([rate, channels.length, channels[1].length]).toEqual([8000, 2, 80]);
    expect(channels[1][36]).toBeCloseTo(0.5, 1);
    expect(channels[1][44]).toBeCloseTo(-0.5, 1);
  });
}

test("a WAV whose header was never finished is read to its end", () => {
  const file = tone("-b 16 -t wav");
  for (const size of [0, 40]) {
    file.writeUInt32LE(size, 40);
    expect(misleadsBrowser(file, "side.wav")).toBe(true);
    expect(readPcm(file).channels[0].length).toBe(80);
  }
  file.writeUInt32LE(320, 40);
  const tagged = Buffer.concat([file, Buffer.from("LIST\x04\0\0\0INFO")]);
  expect(misleadsBrowser(tagged, "side.wav")).toBe(false);
  expect(readPcm(tagged).channels[0].length).toBe(80);
});

test("the extension tells the rate of a recording with no header", () => {
  const bytes = Uint8Array.of(128, 192, 64, 128);
  expect(readPcm(bytes, "SIDE.RWA")).toEqual({
    rate: 15_600,
    channels: [Float32Array.of(0, 0.5, -0.5, 0)],
  });
  expect(readPcm(bytes, "side.smp").rate).toBe(11_111);
});

test("a damaged file gives nothing, or no more sound than it has bytes", () => {
  const below = randomNumbers(4);
  const files = FORMATS.map(tone);
  const tooLong = Array.from({ length: 3000 }, (_, round) => {
    const file = Uint8Array.from(files[round % files.length]);
    file[below(60)] = below(256);
    const cut = file.subarray(0, round % 3 ? undefined : below(80));
    return readPcm(cut)?.channels[0].length > cut.length;
  });
  expect(tooLong).not.toContain(true);
});
