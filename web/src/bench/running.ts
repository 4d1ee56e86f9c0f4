/** Running the machine, frame by frame. It always runs under the debugger, which may stop it. */
import { batch, signal } from "@preact/signals";
import { Motion, type Run, StopReason } from "../library/types";
import { kit8 } from "./library";
import { lookAtMachine, lookAtPanel, lookAtSetup, machine } from "./machine";
import { complain } from "./notices";
import { Pace } from "./pace";
import { flushSound, speaker } from "./speaker";

const SLICES_A_SECOND = 50;
/** How long a frame may run the machine, in ms: to keep up, and to get ahead. */
const LONGEST_FRAME = 30;
const LONGEST_HURRY = 10;
/** Text is read, and so need not change as often as the panel. */
const MS_BETWEEN_LOOKS = 200;

export interface Stop {
  reason: StopReason;
  message: string;
}

/** Nothing while it runs. */
export const stop = signal<Stop | undefined>(undefined);
export const isFast = signal(false);
/** Changes whenever the debugger's views should look again. */
export const moment = signal(0);
/** Called between the slices of a run. */
export const afterSlice = new Set<() => void>();

const pace = new Pace();
let isHurried = false;
let lastLook = 0;

export function look(): void {
  batch(() => {
    lookAtMachine();
    moment.value++;
  });
}

function haveStopped(at: Stop): void {
  batch(() => {
    stop.value = at;
    lookAtSetup();
    look();
  });
}

function runSlice(cycles: number): Run {
  const run = kit8.run(Math.ceil(Math.min(cycles, machine.peek().clockHz / SLICES_A_SECOND)));
  isHurried = run.isHurried;
  if (run.reason !== StopReason.NotStopped) {
    haveStopped(run);
  }
  for (const chore of afterSlice) {
    chore();
  }
  return run;
}

/** After the debugger has been told where to go. A short way is gone at once. */
export function setOff(): void {
  const SHORT_WAY = 2000;
  batch(() => {
    stop.value = undefined;
    runSlice(SHORT_WAY);
  });
}

export function go(motion: Motion, backwards = false): void {
  kit8.go(motion, backwards);
  setOff();
}

export function resume(): void {
  kit8.go(Motion.Continue, false);
  stop.value = undefined;
}

export function pause(at: Stop = { reason: StopReason.Pause, message: "" }): void {
  kit8.pause_machine();
  haveStopped(at);
}

export function seek(cycle: number): void {
  kit8.seek(cycle);
  haveStopped({ reason: StopReason.Pause, message: "" });
}

function catchUp(): void {
  const began = performance.now();
  while (!stop.peek()) {
    const hurries = isFast.peek() || isHurried;
    const spent = performance.now() - began;
    if (hurries ? spent > LONGEST_HURRY : pace.owed < 1 || spent > LONGEST_FRAME) {
      break;
    }
    // At any other speed the sound would not fit the time, so it is left out.
    speaker.isAudible = !hurries;
    pace.spend(runSlice(hurries ? Number.POSITIVE_INFINITY : pace.owed).cycles);
    speaker.isAudible = false;
    if (hurries) {
      pace.forget();
    }
  }
}

function frame(time: number): void {
  pace.startFrame(time, machine.peek().clockHz * speaker.pace);
  if (!stop.peek()) {
    catchUp();
    flushSound();
    if (time - lastLook >= MS_BETWEEN_LOOKS) {
      lastLook = time;
      look();
    } else {
      batch(lookAtPanel);
    }
  }
}

export function startFrames(): void {
  requestAnimationFrame((time) => {
    try {
      frame(time);
    } catch (error) {
      stop.value = { reason: StopReason.Pause, message: "" };
      complain(error);
    }
    startFrames();
  });
}
