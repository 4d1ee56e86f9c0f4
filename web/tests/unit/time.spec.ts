// Real time, on a clock that the test moves.
import { expect, test } from "@playwright/test";
import { Pace } from "../../src/bench/pace";
import { SoundQueue } from "../../src/bench/sound-queue";

const CLOCK = 900_000;
const RATE = 48_000;

/** A machine runs whole instructions, and so a little far. */
function runFrame(pace, time, speed = CLOCK) {
  pace.startFrame(time, speed);
  const cycles = Math.max(0, Math.ceil(pace.owed / 13) * 13);
  pace.spend(cycles);
  return cycles;
}

for (const hertz of [30, 60, 144]) {
  test(`a minute is a minute at ${hertz} Hz`, () => {
    const pace = new Pace();
    let cycles = 0;
    for (let frame = 0; frame <= 60 * hertz; frame++) {
      cycles += runFrame(pace, 5000 + (frame * 1000) / hertz);
    }
    expect(Math.abs(cycles - 60 * CLOCK)).toBeLessThan(14);
  });

  test(`sound has no break at ${hertz} Hz, from a device whose clock is 0.3 % fast`, () => {
    const queue = new SoundQueue(RATE);
    const pace = new Pace();
    const block = new Float32Array(128);
    let [taken, breaks] = [0, 0];
    for (let frame = 0; frame < 60 * hertz; frame++) {
      queue.add(
        new Float32Array(runFrame(pace, (frame * 1000) / hertz, RATE * queue.pace)).fill(1),
      );
      for (; taken < (frame / hertz) * RATE * 1.003; taken += block.length) {
        queue.take(block);
        breaks += frame > hertz && block.some((sample) => sample !== 1);
      }
    }
    expect(breaks).toBe(0);
  });
}

test("an hour in a hidden tab is not caught up", () => {
  const pace = new Pace();
  runFrame(pace, 0);
  expect(runFrame(pace, 3_600_000)).toBeLessThan(CLOCK / 9);
  expect(runFrame(pace, 3_600_010)).toBeLessThan(CLOCK / 90);
});
