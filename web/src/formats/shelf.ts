/**
 * Work as the browser keeps it. docs/web.md has the format.
 *
 * Each piece has its own key, so tabs that work on different pieces never meet. Each save has a new
 * stamp, and a tab that finds a stamp not its own saves a copy and leaves the other's as it is.
 */
import { isRecord, readWork, type Work } from "./work";

const VERSION = 1;
const WORK_PREFIX = "kit8/work/";
const TAB_KEY = "kit8/tab";

export interface Kept {
  /** "" for work that is not on the shelf, as nothing in it is the user's own yet. */
  id: string;
  stamp: string;
  /** In milliseconds since 1970. */
  saved: number;
  work: Work;
}

/** Nothing for what is damaged, or of a later version; such entries are left as they are. */
function readKept(json: string | null): Kept | undefined {
  try {
    const fields: unknown = JSON.parse(json ?? "");
    if (!isRecord(fields) || fields.version !== VERSION) {
      return undefined;
    }
    const { id, stamp, saved, work } = fields;
    return { id: String(id), stamp: String(stamp), saved: Number(saved), work: readWork(work) };
  } catch {
    return undefined;
  }
}

function newMark(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}

export class Shelf {
  constructor(
    private readonly shared: Storage,
    private readonly own: Storage,
  ) {}

  /** The latest first. */
  list(): Kept[] {
    return Array.from({ length: this.shared.length }, (_, index) => this.shared.key(index) ?? "")
      .filter((key) => key.startsWith(WORK_PREFIX))
      .flatMap((key) => readKept(this.shared.getItem(key)) ?? [])
      .sort((a, b) => b.saved - a.saved);
  }

  /** What this tab had before it was reloaded. */
  ofTab(): Kept | undefined {
    return readKept(this.own.getItem(TAB_KEY));
  }

  /** Throws if the browser has no room. */
  keepForTab(kept: Kept): void {
    this.own.setItem(TAB_KEY, JSON.stringify({ version: VERSION, ...kept }));
  }

  /** Returns it as it is kept, under a new id if another tab has changed it. Throws as above. */
  save(before: Kept, work: Work): Kept {
    const there = this.shared.getItem(WORK_PREFIX + before.id);
    const isOwn = before.id !== "" && (there === null || readKept(there)?.stamp === before.stamp);
    const kept = { id: isOwn ? before.id : newMark(), stamp: newMark(), saved: Date.now(), work };
    this.shared.setItem(WORK_PREFIX + kept.id, JSON.stringify({ version: VERSION, ...kept }));
    return kept;
  }

  remove(id: string): void {
    this.shared.removeItem(WORK_PREFIX + id);
  }
}
