/** Real time, by the clock and never by the count of frames. */

/** After a longer stall, as in a hidden tab, the machine goes on from where it was. */
const LONGEST_STALL_SECONDS = 0.1;

export class Pace {
  /** Cycles; below 0 when the machine has run a little far. */
  owed = 0;
  private lastFrame: number | undefined;

  /** `time` is in milliseconds. What could not be run in the frame before is forgiven. */
  startFrame(time: number, cyclesASecond: number): void {
    const passed = (time - (this.lastFrame ?? time)) / 1000;
    this.lastFrame = time;
    this.owed = Math.min(this.owed, 1) + Math.min(passed, LONGEST_STALL_SECONDS) * cyclesASecond;
  }

  spend(cycles: number): void {
    this.owed -= cycles;
  }

  forget(): void {
    this.owed = 0;
  }
}
