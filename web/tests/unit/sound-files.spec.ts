import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { readPcm } from "../../src/formats/pcm";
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
