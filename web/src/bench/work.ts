/** The work on the bench, which is kept as it changes. */
import { batch, signal } from "@preact/signals";
import { fromBase64 } from "../formats/base64";
import type { Kept } from "../formats/shelf";
import type { Work } from "../formats/work";
import { files } from "./library";
import { lookAtSetup, machine, powerOn } from "./machine";
import { clearErrors, notify } from "./notices";
import { look, resume } from "./running";
import { shelf } from "./storage";

export const work = signal<Work>({ name: "program.asm", setup: "", text: "" });
/** Counts the pieces that have been opened, so that the editor knows when to start afresh. */
export const workCount = signal(0);

let kept: Kept = unkept(work.peek());
let hasWarned = false;

export function unkept(piece: Work): Kept {
  return { id: "", stamp: "", saved: 0, work: piece };
}

export function isOnBench(piece: Kept): boolean {
  return piece.id === kept.id;
}

/** An example or a link goes on the shelf only once the user has changed it. */
function keep(onShelf: boolean): void {
  const before = kept;
  kept = { ...before, work: work.peek() };
  try {
    try {
      kept = onShelf ? shelf.save(before, kept.work) : kept;
    } finally {
      shelf.keepForTab(kept);
    }
    hasWarned = false;
  } catch {
    if (!hasWarned) {
      notify(
        "The browser cannot keep this work. Download it, or delete older programs under Files.",
        { isError: true },
      );
    }
    hasWarned = true;
  }
  if (before.id && kept.id !== before.id) {
    notify("Another tab has changed this program, so this tab now has a copy. Files has both.");
  }
}

/** Puts it in the editor, and leaves the machine as it is. */
export function takeUp(piece: Kept): void {
  for (const path of [work.peek().name, ...Object.keys(work.peek().files ?? {})]) {
    files.remove(path);
  }
  for (const [path, content] of Object.entries(piece.work.files ?? {})) {
    files.write(path, fromBase64(content));
  }
  kept = piece;
  batch(() => {
    work.value = piece.work;
    workCount.value++;
  });
  keep(false);
}

/** With a new machine for it. If its setup is refused, the work before stays. */
export function openWork(piece: Kept): void {
  batch(() => {
    powerOn(piece.work.setup);
    takeUp(piece);
    clearErrors();
    resume();
  });
}

export function changeWork(change: Partial<Work>): void {
  work.value = { ...work.peek(), ...change };
  keep(kept.id !== "" || "text" in change || "name" in change);
}

/** Off the shelf. What is on the bench stays there, as if it were new. */
export function discard(piece: Kept): void {
  shelf.remove(piece.id);
  if (isOnBench(piece)) {
    kept = unkept(kept.work);
    keep(false);
  }
}

/** After the user has changed an add-on, a wire or a switch. */
export function noteSetup(): void {
  lookAtSetup();
  look();
  if (machine.peek().setup !== work.peek().setup) {
    changeWork({ setup: machine.peek().setup });
  }
}

/** For what cannot be changed while the machine runs. */
export function rebuildMachine(setup: string): void {
  powerOn(setup);
  noteSetup();
  resume();
}

/** The program stays in the editor, as a copy, and the lesson keeps its own. */
export function closeLesson(): void {
  const { lesson: _, ...rest } = work.peek();
  takeUp(unkept(rest));
}
