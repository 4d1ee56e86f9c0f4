/** The way back to the machines that were left. */
import { signal } from "@preact/signals";
import { type Entry, EventKind } from "../library/types";
import { kit8 } from "./library";
import { notify, sentence, withdraw } from "./notices";
import { act, type News } from "./session";
import { focusMachine, show } from "./view";
import { forgetWorkExcept } from "./work";

/** The latest first. */
export const leftMachines = signal<Entry[]>([]);

export function returnTo(index: number): void {
  act(() => kit8.return_to(index));
  show(undefined);
  focusMachine();
}

/** A notice leads to the first on the list, and so must go when that list changes. */
export function noteLeftMachines(events: News[]): void {
  const left = kit8.left_machines();
  const change = events.find(({ kind }) => kind === EventKind.MachineChanged);
  const kept = events.find(({ message }) => message?.id === "machine-kept");
  if (!change && !kept && JSON.stringify(left) === JSON.stringify(leftMachines.peek())) {
    return;
  }
  leftMachines.value = left;
  forgetWorkExcept(left.map(({ tag }) => tag));
  withdraw("way back");
  const isSetup = events.some(({ kind }) => kind === EventKind.SetupChanged);
  const text =
    (change ?? kept)?.message?.text ?? (isSetup && "the machine as it was before is kept");
  if (text) {
    const action = { label: "Go back", run: () => act(() => kit8.return_to(0)) };
    notify(`${sentence(text)}.`, { topic: "way back", action, isPassing: true });
  }
}
