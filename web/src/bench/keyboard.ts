/** The host's keyboard. It gives the session the browser's keys by the library's names. */
import { KeyUse, Modifier } from "../library/types";
import { kit8 } from "./library";
import { act } from "./session";

/** The library's names for keys, where they are not the browser's `code`. */
const NAMES: Record<string, string> = {
  ShiftLeft: "Left Shift",
  ShiftRight: "Right Shift",
  ControlLeft: "Left Ctrl",
  ControlRight: "Right Ctrl",
  AltLeft: "Left Alt",
  Enter: "Return",
  // Tab itself must lead on through the page.
  F2: "Tab",
  Backquote: "`",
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

/** The keys that the machine has taken. The browser must not act on their repeats either. */
const taken = new Set<string>();

/** A keyboard on the screen may give no code. */
function placeOf({ code, key }: KeyboardEvent): string {
  const place = code || key;
  return NAMES[place] ?? place.replace(/^(Key|Digit|Arrow)/, "").replace(/^Numpad/, "Keypad ");
}

/** The browser tells only what a key makes with its modifiers, which for a letter is its name. */
function nameOf(event: KeyboardEvent): string {
  return /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : placeOf(event);
}

/** On Windows, AltGr comes as Ctrl and Alt. */
function modifiersOf({ shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent): number {
  return (
    (shiftKey ? Modifier.Shift : 0) |
    (ctrlKey && !altKey ? Modifier.Ctrl : 0) |
    (altKey && !ctrlKey ? Modifier.Alt : 0) |
    (metaKey ? Modifier.Meta : 0)
  );
}

function isForMachine(event: KeyboardEvent): boolean {
  const place = placeOf(event);
  const { use } = kit8.key_down(place, nameOf(event), modifiersOf(event));
  return use === KeyUse.ForText
    ? [...event.key].length === 1 && kit8.key_text(place, event.key)
    : use === KeyUse.ByMachine;
}

export function takeKeyDown(event: KeyboardEvent): void {
  if (event.key !== "Tab" && !event.repeat && act(() => isForMachine(event))) {
    taken.add(placeOf(event));
  }
  if (taken.has(placeOf(event))) {
    event.preventDefault();
  }
}

export function takeKeyUp(event: KeyboardEvent): void {
  taken.delete(placeOf(event));
  kit8.key_up(placeOf(event));
}

export function letAllKeysGo(): void {
  taken.clear();
  kit8.release_keys();
}
