/** What the page shows. */
import { signal } from "@preact/signals";
import { setting } from "./storage";

export type Dialog =
  | { kind: "examples" | "course" | "files" | "saved" | "setup" | "share" | "help" }
  | { kind: "listing"; text: string }
  | { kind: "choice"; title: string; choices: string[] };

export type Pane = "lesson" | "program" | "machine" | "debugger";

export const dialog = signal<Dialog | undefined>(undefined);
/** The one that a phone has room for. */
export const pane = signal<Pane>("machine");
export const showsDebugger = signal(false);
export const showsMachineAlone = signal(false);
/** Where the editor is asked to put its cursor. */
export const wantedLine = signal({ line: 0 });
export const theme = setting("theme", ["system", "light", "dark"]);

export function show(next: Dialog | undefined): void {
  dialog.value = next;
}

/** Once a dialog has closed, and the pane is drawn. */
function focusSoon(selector: string): void {
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true }),
  );
}

export function focusMachine(): void {
  pane.value = "machine";
  focusSoon(".stage");
}

export function focusEditor(): void {
  pane.value = "program";
  showsMachineAlone.value = false;
  focusSoon(".program .cm-content");
}

export function goToLine(line: number): void {
  wantedLine.value = { line };
  focusEditor();
}

export function openDebugger(): void {
  showsDebugger.value = true;
  showsMachineAlone.value = false;
  pane.value = "debugger";
}
