/** What the page takes wherever the focus is: its own keys, dropped files and pasted text. */
import { signal } from "@preact/signals";
import { open, run, togglePause } from "../bench/actions";
import { letAllKeysGo, takeKeyDown, takeKeyUp } from "../bench/keyboard";
import { kit8 } from "../bench/library";
import { attempt } from "../bench/notices";
import { go, pause, stop } from "../bench/running";
import { dialog, focusEditor, focusMachine, openDebugger, show } from "../bench/view";
import { work } from "../bench/work";
import { Motion } from "../library/types";

export const isDragging = signal(false);

function isOnMachine(event: Event): boolean {
  const target = event.target as Element;
  return target === document.body || target.closest(".stage") !== null;
}

function step(motion: Motion, backwards: boolean): void {
  openDebugger();
  if (stop.peek()) {
    go(motion, backwards);
  } else {
    pause();
  }
}

function shortcutOf(event: KeyboardEvent): (() => void) | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return event.key === "Enter" && !event.altKey ? run : undefined;
  }
  return {
    F1: () => show({ kind: "help" }),
    F4: isOnMachine(event) ? focusEditor : focusMachine,
    F7: () => step(Motion.StepInto, event.shiftKey),
    F8: event.shiftKey ? () => go(Motion.Continue, true) : togglePause,
    F9: run,
    F10: () => step(Motion.StepOver, event.shiftKey),
  }[event.key];
}

function takeKey(event: KeyboardEvent): void {
  const shortcut = dialog.peek() ? undefined : shortcutOf(event);
  // The session hears of a shortcut first, so that it keeps its modifiers from the machine.
  if (!dialog.peek() && (shortcut ? isOnMachine(event) : event.target === document.body)) {
    takeKeyDown(event);
  }
  if (shortcut) {
    event.preventDefault();
    event.stopPropagation();
    attempt(shortcut);
  }
}

/** Someone who has clicked one of the machine's buttons will type on the machine next. */
function takeClick(event: MouseEvent): void {
  const isMachines = (event.target as Element).closest(".machine-controls, .top .segments");
  if (isMachines && event.detail > 0 && !dialog.peek()) {
    document.querySelector<HTMLElement>(".stage")?.focus({ preventScroll: true });
  }
}

function takeDrag(event: DragEvent): void {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
    event.stopPropagation();
    isDragging.value =
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null);
    if (event.type === "drop") {
      open([...event.dataTransfer.files]);
    }
  }
}

function takePaste(event: ClipboardEvent): void {
  if (isOnMachine(event) && !dialog.peek()) {
    attempt(() => kit8.paste(event.clipboardData?.getData("text") ?? ""));
  }
}

export function listenToUser(): void {
  work.subscribe(({ gameKeys }) => kit8.set_keys_by_position(gameKeys === true));
  addEventListener("keydown", takeKey, true);
  addEventListener("keyup", takeKeyUp);
  addEventListener("blur", letAllKeysGo);
  addEventListener("click", takeClick);
  addEventListener("paste", takePaste);
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, takeDrag, true);
  }
}
