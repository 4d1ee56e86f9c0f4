/** Samples on their way from the page's frames to the sound device. */

/** Enough to ride out three missed frames. */
const TARGET_SECONDS = 0.07;
const LARGEST_CORRECTION = 0.02;
/** A break fades in about 3 ms. */
const FADE = 0.993;

export class SoundQueue {
  private readonly samples: Float32Array;
  private readonly target: number;
  private first = 0;
  private count = 0;
  private isFlowing = false;
  private last = 0;
  private level = 0;

  constructor(rate: number) {
    this.target = Math.round(rate * TARGET_SECONDS);
    this.samples = new Float32Array(4 * this.target);
  }

  private drop(count: number): void {
    this.first = (this.first + count) % this.samples.length;
    this.count -= count;
  }

  add(samples: Float32Array): void {
    for (const sample of samples) {
      if (this.count === this.samples.length) {
        this.drop(this.count - this.target);
      }
      this.samples[(this.first + this.count++) % this.samples.length] = sample;
    }
  }

  take(output: Float32Array): void {
    if (!this.isFlowing && this.count >= this.target) {
      this.isFlowing = true;
      this.level = this.target;
    }
    this.level += 0.02 * (this.count - this.level);
    for (let index = 0; index < output.length; index++) {
      this.isFlowing &&= this.count > 0;
      this.last = this.isFlowing ? (this.samples[this.first] ?? 0) : this.last * FADE;
      this.drop(this.isFlowing ? 1 : 0);
      output[index] = this.last;
    }
  }

  /** How much faster the machine should run, so that the two clocks need no resampling. */
  get pace(): number {
    const shortfall = this.isFlowing ? 1 - this.level / this.target : 0;
    return 1 + Math.max(-LARGEST_CORRECTION, Math.min(LARGEST_CORRECTION, 0.05 * shortfall));
  }
}
