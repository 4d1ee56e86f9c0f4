/** Passing the time on to the session, frame by frame. The debugger may stop the machine. */
import { batch, signal } from "@preact/signals";
import { type Motion, type Stop, StopReason } from "../library/types";
import { kit8 } from "./library";
import { lookAtMachine, lookAtPanel, lookAtSetup } from "./machine";
import { complain } from "./notices";
import { lookAtPads } from "./pad";
import { act, takeEvents } from "./session";
import { flushSound } from "./speaker";

/** How long a frame may run the machine. */
const LONGEST_FRAME_MS = 20;
/** Text is read, and so need not change as often as the panel. */
const MS_BETWEEN_LOOKS = 200;

/** Nothing while it runs. */
export const stop = signal<Stop | undefined>(undefined);
export const isFast = signal(false);
/** Changes whenever the debugger's views should look again. */
export const moment = signal(0);
/** Called between the slices of a run. */
export const afterSlice = new Set<() => void>();

let lastFrame: number | undefined;
let lastLook = 0;

export function look(): void {
  batch(() => {
    lookAtMachine();
    moment.value++;
  });
}

export function haveStopped(at: Stop): void {
  batch(() => {
    stop.value = at;
    lookAtSetup();
    look();
  });
}

/** The session has told of a stop. It may have been set going again since. */
export function followStop(): void {
  if (kit8.status().isPaused) {
    haveStopped(kit8.last_stop());
  }
}

/** After the debugger has been told where to go. A short way is gone at once. */
export function setOff(): void {
  const SHORT_WAY_SECONDS = 0.002;
  act(() => {
    stop.value = undefined;
    kit8.advance(SHORT_WAY_SECONDS);
  });
}

export function go(motion: Motion, backwards = false): void {
  kit8.go(motion, backwards);
  setOff();
}

export function resume(): void {
  kit8.set_paused(false);
  stop.value = undefined;
}

export function pause(): void {
  act(() => kit8.set_paused(true));
}

export function seek(cycle: number): void {
  act(() => kit8.seek(cycle));
}

function runFor(seconds: number): void {
  const began = performance.now();
  let hasMore = true;
  for (let left = seconds; hasMore && performance.now() - began < LONGEST_FRAME_MS; left = 0) {
    hasMore = kit8.advance(left);
    for (const chore of afterSlice) {
      chore();
    }
  }
}

function frame(time: number): void {
  const seconds = (time - (lastFrame ?? time)) / 1000;
  lastFrame = time;
  if (stop.peek()) {
    return;
  }
  lookAtPads();
  runFor(seconds);
  takeEvents();
  flushSound();
  if (time - lastLook >= MS_BETWEEN_LOOKS) {
    lastLook = time;
    look();
  } else {
    batch(lookAtPanel);
  }
}

function onFrame(time: number): void {
  try {
    frame(time);
  } catch (error) {
    stop.value = { reason: StopReason.Pause, message: "" };
    complain(error);
  }
  requestAnimationFrame(onFrame);
}

export function startFrames(): void {
  isFast.subscribe(kit8.set_fast);
  requestAnimationFrame(onFrame);
}
