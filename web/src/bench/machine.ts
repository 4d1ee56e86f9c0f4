/** The machine on the bench, as the page sees it. */
import { batch, type Signal, signal } from "@preact/signals";
import type { MachineFacts, MachineStatus, MachineType, Part } from "../library/types";
import { kit8, machineTypes } from "./library";

export type Machine = MachineType & MachineFacts;

export interface Panel {
  width: number;
  height: number;
  /** Each is drawn anew only when it changes. */
  parts: Signal<Part>[];
}

// The first two are set before anything is drawn.
export const machine = signal(undefined as unknown as Machine);
export const status = signal(undefined as unknown as MachineStatus);
export const panel = signal<Panel>({ width: 1, height: 1, parts: [] });
export const displayText = signal("");
/** Counts the machines that have been on the bench. */
export const machineCount = signal(0);

function withDots(part: Part): Part {
  return part.dots ? { ...part, dots: kit8.copyDots(part.dots) } : part;
}

export function lookAtPanel(): void {
  const { width, height, isWhole, parts } = kit8.panel_changes();
  if (isWhole) {
    panel.value = { width, height, parts: parts.map((part) => signal(withDots(part))) };
    return;
  }
  for (const part of parts) {
    const shown = panel.peek().parts[part.index];
    if (shown) {
      shown.value = withDots(part);
    }
  }
}

export function lookAtMachine(): void {
  batch(() => {
    lookAtPanel();
    status.value = kit8.status();
    displayText.value = kit8.display_text();
  });
}

/** After its add-ons, wires or switches may have changed. */
export function lookAtSetup(): void {
  const facts = kit8.describe_machine();
  if (facts.setup !== machine.peek()?.setup) {
    const type = machineTypes.find((each) => each.name === facts.name) as MachineType;
    machine.value = { ...type, ...facts };
  }
}

/** Takes up the machine that the session now has. */
export function adoptMachine(): void {
  kit8.forget_panel();
  batch(() => {
    lookAtSetup();
    lookAtMachine();
    machineCount.value++;
  });
}
