/** The host's keyboard. */
import { kit8 } from "./library";
import { machine, machineCount } from "./machine";
import { work } from "./work";

type Mover = "queue_key" | "touch_key" | "play_key";

/** The library's names for keys, where they are not the browser's `code`. */
const NAMES: Record<string, string> = {
  ShiftLeft: "Left Shift",
  ShiftRight: "Right Shift",
  ControlLeft: "Left Ctrl",
  ControlRight: "Right Ctrl",
  Enter: "Return",
  // Tab itself must lead on through the page.
  F2: "Tab",
  Minus: "-",
  Equal: "=",
  BracketLeft: "[",
  BracketRight: "]",
  Backslash: "\\",
  Semicolon: ";",
  Quote: "'",
  Comma: ",",
  Period: ".",
  Slash: "/",
};

const held = new Map<string, { stroke: number; mover: Mover }>();

// Strokes mean nothing to another machine.
machineCount.subscribe(() => held.clear());

function placeOf(event: KeyboardEvent): string {
  return NAMES[event.code] ?? event.code.replace(/^(Key|Digit|Arrow)/, "");
}

function characterOf(event: KeyboardEvent): number {
  const text = event.key === "Enter" ? "\n" : event.key;
  return [...text].length === 1 ? (text.codePointAt(0) ?? 0) : 0;
}

function usesPositions(): boolean {
  return machine.peek().hasScreen && work.peek().gameKeys === true;
}

/** A key that has a name or a place, before one that stands for its character. */
function namedStroke(event: KeyboardEvent): number {
  const place = placeOf(event);
  if (event.altKey && !event.ctrlKey) {
    return kit8.stroke_for_host_key(`Alt+${place}`);
  }
  const placed = usesPositions() ? kit8.key_at_place(place) : -1;
  return placed >= 0 ? placed : kit8.stroke_for_host_key(place);
}

/** Ctrl is the browser's, but on a machine that has such a key. AltGr makes characters. */
function isShortcut(event: KeyboardEvent): boolean {
  const hasControl = kit8.stroke_for_host_key("Left Ctrl") >= 0 && !event.shiftKey;
  return event.metaKey || (event.ctrlKey && !event.altKey && !hasControl);
}

function letGo(code: string): void {
  const key = held.get(code);
  if (key) {
    held.delete(code);
    kit8[key.mover](key.stroke, false);
  }
}

export function takeKeyDown(event: KeyboardEvent): void {
  if (event.key === "Tab" || isShortcut(event)) {
    return;
  }
  const named = namedStroke(event);
  const character = characterOf(event);
  const stroke = named < 0 && character ? kit8.stroke_for_character(character) : named;
  if (stroke < 0) {
    return;
  }
  event.preventDefault();
  if (!event.repeat) {
    const mover = usesPositions() ? "play_key" : named >= 0 ? "queue_key" : "touch_key";
    letGo(event.code);
    held.set(event.code, { stroke, mover });
    kit8[mover](stroke, true);
  }
}

export function takeKeyUp(event: KeyboardEvent): void {
  letGo(event.code);
}

export function letAllKeysGo(): void {
  for (const code of held.keys()) {
    letGo(code);
  }
}
