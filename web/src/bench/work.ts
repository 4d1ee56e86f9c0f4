/** The work on the bench, which is kept as it changes. */
import { batch, signal } from "@preact/signals";
import { fromBase64 } from "../formats/base64";
import type { Kept } from "../formats/shelf";
import type { Work } from "../formats/work";
import { files, kit8 } from "./library";
import { lookAtSetup, machine } from "./machine";
import { clearErrors, notify } from "./notices";
import { look } from "./running";
import { act } from "./session";
import { shelf } from "./storage";

export const work = signal<Work>({ name: "program.asm", setup: "", text: "" });
/** Counts the pieces that have been opened, so that the editor knows when to start afresh. */
export const workCount = signal(0);
/** Lines of the editor, from 1. */
export const breakpoints = signal<number[]>([]);

/** What belongs to a machine, and comes back when the user returns to it. */
export interface Desk {
  /** The session keeps this number with the machine. */
  tag: number;
  kept: Kept;
  breakpoints: number[];
  /** The text that was started last. */
  startedText?: string;
}

export let desk: Desk = { tag: 0, kept: unkept(work.peek()), breakpoints: [] };
const desks = new Map<number, Desk>();
let lastTag = 0;
let hasWarned = false;

export function unkept(piece: Work): Kept {
  return { id: "", stamp: "", saved: 0, work: piece };
}

export function isOnBench(piece: Kept): boolean {
  return piece.id === desk.kept.id;
}

/** An example or a link goes on the shelf only once the user has changed it. */
function keep(onShelf: boolean): void {
  const before = desk.kept;
  desk.kept = { ...before, work: work.peek() };
  try {
    try {
      desk.kept = onShelf ? shelf.save(before, desk.kept.work) : desk.kept;
    } finally {
      shelf.keepForTab(desk.kept);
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
  if (before.id && desk.kept.id !== before.id) {
    notify("Another tab has changed this program, so this tab now has a copy. Files has both.");
  }
}

/** A path from outside must not lead to the folder of the user's ROMs. */
function includedFiles(): [string, string][] {
  return Object.entries(work.peek().files ?? {}).filter(([path]) => !/^(\.[/\\])*[/\\]/.test(path));
}

function sitAt(next: Desk): void {
  for (const path of [work.peek().name, ...includedFiles().map(([each]) => each)]) {
    files.remove(path);
  }
  desk.breakpoints = breakpoints.peek();
  desk = next;
  desks.set(desk.tag, desk);
  kit8.set_tag(desk.tag);
  batch(() => {
    work.value = desk.kept.work;
    workCount.value++;
    breakpoints.value = desk.breakpoints;
    for (const [path, content] of includedFiles()) {
      files.write(path, fromBase64(content));
    }
  });
  keep(false);
}

/** Puts it in the editor, and leaves the machine as it is. */
export function takeUp(piece: Kept): void {
  sitAt({ tag: ++lastTag, kept: piece, breakpoints: [] });
}

/** With a new machine for it. If its setup is refused, the work before stays. */
export function openWork(piece: Kept): void {
  act(() => {
    kit8.launch(piece.work.setup);
    takeUp(piece);
    clearErrors();
  });
}

/** After the machine has changed. Returns whether it has brought its own work with it. */
export function followTag(): boolean {
  const own = desks.get(kit8.tag());
  if (own && own !== desk) {
    // The piece may have been opened and changed again since this machine was left.
    own.kept = shelf.list().find(({ id }) => id === own.kept.id) ?? own.kept;
    sitAt(own);
  }
  kit8.set_tag(desk.tag);
  return own !== undefined;
}

export function workOfTag(tag: number): Work | undefined {
  return desks.get(tag)?.kept.work;
}

export function forgetWorkExcept(tags: number[]): void {
  for (const tag of desks.keys()) {
    if (tag !== desk.tag && !tags.includes(tag)) {
      desks.delete(tag);
    }
  }
}

export function changeWork(change: Partial<Work>): void {
  work.value = { ...work.peek(), ...change };
  keep(desk.kept.id !== "" || "text" in change || "name" in change);
}

/** Off the shelf. What is on the bench stays there, as if it were new. */
export function discard(piece: Kept): void {
  shelf.remove(piece.id);
  if (isOnBench(piece)) {
    desk.kept = unkept(desk.kept.work);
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

/** The program stays in the editor, as a copy, and the lesson keeps its own. */
export function closeLesson(): void {
  const { lesson: _, ...rest } = work.peek();
  takeUp(unkept(rest));
}
