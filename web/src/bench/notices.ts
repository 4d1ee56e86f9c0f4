/** Short messages to the user. */
import { signal } from "@preact/signals";
import { Refusal } from "../library/refusal";

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run(): void };
  /** Whether it goes by itself although it has an action. */
  isPassing?: boolean;
  /** It takes the place of another with the same topic. */
  topic?: string;
}

const SHOWN_LIMIT = 3;
const SECONDS = 7;
const SECONDS_TO_ACT = 20;

export const notices = signal<Notice[]>([]);
/** What the page is busy with, or "". */
export const busyWith = signal("");
let busyCount = 0;

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((each) => each !== notice);
}

export function withdraw(topic: string): void {
  notices.value = notices.value.filter((each) => each.topic !== topic);
}

/** An error, or a notice with something to do, stays until it is dismissed or pushed out. */
export function notify(text: string, more: Omit<Notice, "text"> = {}): void {
  const notice = { text, ...more };
  const others = notices.value.filter(
    (each) => each.text !== text && !(each.topic && each.topic === more.topic),
  );
  notices.value = [...others, notice].slice(-SHOWN_LIMIT);
  if (more.isPassing || !(more.isError || more.action)) {
    setTimeout(() => dismiss(notice), (more.action ? SECONDS_TO_ACT : SECONDS) * 1000);
  }
}

export function clearErrors(): void {
  notices.value = notices.value.filter((each) => !each.isError);
}

/** A file's name at the start keeps its case. */
export function sentence(text: string): string {
  return /^[^\s:]*[.:]/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

export function messageOf(error: unknown): string {
  return error instanceof Refusal
    ? sentence(error.message)
    : `kit8 has gone wrong (${String(error)}). Your work is kept; reload the page.`;
}

export function complain(error: unknown): void {
  notify(messageOf(error), { isError: true });
}

/** Does something for the user, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  try {
    Promise.resolve(action()).catch(complain);
  } catch (error) {
    complain(error);
  }
}

export async function whileBusy<T>(what: string, action: () => Promise<T>): Promise<T> {
  busyWith.value = what;
  busyCount++;
  try {
    return await action();
  } finally {
    busyWith.value = --busyCount > 0 ? busyWith.value : "";
  }
}
