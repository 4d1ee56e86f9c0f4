/** Keys a program in, press by press, slowly enough to follow. */
import { effect, signal } from "@preact/signals";
import type { Press } from "../library/types";
import { kit8 } from "./library";
import { machine, machineCount } from "./machine";
import { clearErrors } from "./notices";
import { soundSourcePath, useSource } from "./program";
import { afterSlice, isFast, resume } from "./running";

/** In seconds of the machine's time, so that pausing and fast forward work on it. */
const HOLD = 0.2;
const GAP = 0.2;
const PROMPT_PATIENCE = 30;

export const keying = signal<{ presses: Press[]; index: number } | undefined>(undefined);

let held: Press | undefined;
let nextMove = 0;

function move(press: Press, down: boolean): void {
  const keys = down ? [press.modifier, press.key] : [press.key, press.modifier];
  for (const key of keys.filter((each) => each >= 0)) {
    kit8.queue_key(key, down);
  }
  held = down ? press : undefined;
}

export function stopKeying(): void {
  if (held) {
    move(held, false);
  }
  if (keying.peek()) {
    isFast.value = false;
  }
  afterSlice.delete(advance);
  keying.value = undefined;
}

function advance(): void {
  const { now, isTyping } = kit8.status();
  const { presses, index } = keying.peek() ?? { presses: [], index: 0 };
  if (now < nextMove || isTyping) {
    return;
  }
  const next = presses[index + 1];
  nextMove = now + (held ? GAP : HOLD) * machine.peek().clockHz;
  if (!next) {
    stopKeying();
  } else if (held) {
    move(held, false);
  } else {
    move(next, true);
    keying.value = { presses, index: index + 1 };
  }
}

/** It starts from a machine just switched on, so that all in its memory has been keyed in. */
export function startKeying(): void {
  const path = soundSourcePath();
  const presses = kit8.list_presses(path);
  stopKeying();
  kit8.power_cycle();
  kit8.run_to_prompt(PROMPT_PATIENCE);
  useSource(path);
  clearErrors();
  nextMove = 0;
  keying.value = { presses, index: -1 };
  afterSlice.add(advance);
  resume();
}

// The keys that were down belonged to the machine before.
effect(() => {
  machineCount.value;
  held = undefined;
  stopKeying();
});
