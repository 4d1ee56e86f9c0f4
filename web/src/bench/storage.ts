/** The browser's storage: the shelf of work, settings, finished lessons and the user's own ROMs. */
import { type Signal, signal } from "@preact/signals";
import { Shelf } from "../formats/shelf";

/** A browser may forbid storage altogether. It then reads as empty, and writing fails. */
function storageOr(name: "localStorage" | "sessionStorage"): Storage {
  try {
    if (window[name]) {
      return window[name];
    }
  } catch {
    // The stand-in follows.
  }
  const refuse = (): never => {
    throw new Error("there is no storage");
  };
  const nothing = (): null => null;
  return {
    length: 0,
    key: nothing,
    getItem: nothing,
    removeItem: nothing,
    clear: nothing,
    setItem: refuse,
  };
}

const shared = storageOr("localStorage");
export const shelf = new Shelf(shared, storageOr("sessionStorage"));

/** Small values have a key each, with the version of their form in it. */
type Kind = "setting" | "done" | "rom";

export function recall(kind: Kind, name: string): string | undefined {
  return shared.getItem(`kit8/${kind}/1/${name}`) ?? undefined;
}

/** Returns whether the browser has taken it. */
export function remember(kind: Kind, name: string, value: string | undefined): boolean {
  try {
    if (value === undefined) {
      shared.removeItem(`kit8/${kind}/1/${name}`);
    } else {
      shared.setItem(`kit8/${kind}/1/${name}`, value);
    }
    return true;
  } catch {
    return false;
  }
}

/** The first of the choices is the default. */
export function setting<T extends string>(name: string, choices: [T, ...T[]]): Signal<T> {
  const stored = (): T => choices.find((each) => each === recall("setting", name)) ?? choices[0];
  const value = signal(stored());
  value.subscribe((chosen) => chosen !== stored() && remember("setting", name, chosen));
  return value;
}
