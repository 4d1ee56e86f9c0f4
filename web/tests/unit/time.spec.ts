// Real time, on a clock that the test moves.
import { expect, test } from "@playwright/test";
import { SoundQueue } from "../../src/bench/sound-queue";
import { MemoryFiles } from "../../src/library/files";
import { loadKit8 } from "../../tools/node";

const CLOCK = 900_000;
const RATE = 48_000;

async function runningLc80(files = new MemoryFiles()) {
  const kit8 = await loadKit8(files);
  kit8.launch("machine lc80");
  kit8.set_paused(false);
  return kit8;
}

/** Returns the cycles that have been run. */
function runFrame(kit8, seconds) {
  const before = kit8.status().now;
  for (let hasMore = kit8.advance(seconds); hasMore; ) {
    hasMore = kit8.advance(0);
  }
  return kit8.status().now - before;
}

for (const hertz of [30, 60, 144]) {
  test(`a minute is a minute at ${hertz} Hz`, async () => {
    const kit8 = await runningLc80();
    let cycles = 0;
    for (let frame = 0; frame < 60 * hertz; frame++) {
      cycles += runFrame(kit8, 1 / hertz);
    }
    // A machine runs whole instructions, and so a little far.
    expect(Math.abs(cycles - 60 * CLOCK)).toBeLessThan(24);
  });

  test(`sound has no break at ${hertz} Hz, from a device whose clock is 0.3 % fast`, async () => {
    const queue = new SoundQueue(RATE);
    const files = new MemoryFiles();
    files.play = (samples) => queue.add(new Float32Array(samples.length).fill(1));
    const kit8 = await runningLc80(files);
    kit8.set_sample_rate(RATE);
    const block = new Float32Array(128);
    let [taken, breaks] = [0, 0];
    for (let frame = 0; frame < 60 * hertz; frame++) {
      kit8.set_drift(queue.pace);
      runFrame(kit8, 1 / hertz);
      for (; taken < (frame / hertz) * RATE * 1.003; taken += block.length) {
        queue.take(block);
        breaks += frame > hertz && block.some((sample) => sample !== 1);
      }
    }
    expect(breaks).toBe(0);
  });
}

test("an hour in a hidden tab is not caught up", async () => {
  const kit8 = await runningLc80();
  expect(runFrame(kit8, 3600)).toBeLessThan(CLOCK / 9);
  expect(runFrame(kit8, 0.01)).toBeLessThan(CLOCK / 90);
});
