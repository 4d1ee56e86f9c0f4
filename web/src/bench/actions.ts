/** What several buttons and keys do. */

import { welcomeFor } from "../course/examples";
import { machineOf } from "../formats/setup";
import { hasProgram, type Work, workName } from "../formats/work";
import { Motion } from "../library/types";
import { stopKeying } from "./keying";
import { kit8 } from "./library";
import { machine } from "./machine";
import { attempt, withdraw } from "./notices";
import { soundSourcePath } from "./program";
import { go, pause, resume, stop } from "./running";
import { act } from "./session";
import { shelf } from "./storage";
import { focusEditor, focusMachine, show } from "./view";
import { openWork, takeUp, unkept, work } from "./work";

function start(staysPaused: boolean): void {
  const ownSource = soundSourcePath();
  stopKeying();
  act(() => kit8.start(ownSource), { ownSource, staysPaused });
}

export function run(): void {
  start(false);
}

export function runIfAny(): void {
  if (hasProgram(work.peek())) {
    run();
  }
}

/** Stops before the program's first line. */
export function runToStart(): void {
  start(true);
}

export function togglePause(): void {
  if (stop.peek()) {
    go(Motion.Continue);
  } else {
    pause();
  }
}

export function reset(): void {
  stopKeying();
  kit8.reset();
  resume();
}

export function powerCycle(): void {
  stopKeying();
  withdraw("tape");
  act(() => kit8.power_cycle());
  resume();
}

export function openAndRun(piece: Work): void {
  openWork(unkept(piece));
  show(undefined);
  focusMachine();
  runIfAny();
}

/** With the user's latest program for it, or else with a first example, running. */
export async function switchMachine(name: string, withOwnWork = true): Promise<void> {
  const latest = shelf
    .list()
    .find((kept) => machineOf(kept.work.setup) === name && !kept.work.lesson);
  if (latest && withOwnWork) {
    openWork(latest);
    return;
  }
  openWork(unkept(await welcomeFor(name)));
  runIfAny();
}

export function newProgram(inBasic: boolean): void {
  takeUp(unkept({ name: workName("", inBasic), setup: machine.peek().setup, text: "" }));
  show(undefined);
  focusEditor();
}

export function open(chosen: File[], toDeck = false): void {
  show(undefined);
  attempt(async () => chosen.length > 0 && (await import("./dropped")).openFiles(chosen, toDeck));
}

/** Asks for files, as a button of ours cannot. */
export function pickFiles(take: (chosen: File[]) => void, several = false): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: several });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}
