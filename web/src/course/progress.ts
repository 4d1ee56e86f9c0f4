/** The pupil's way through the course. */
import { recall, remember, shelf } from "../bench/storage";
import { pane, show, showsMachineAlone } from "../bench/view";
import { openWork, unkept } from "../bench/work";
import { Refusal } from "../library/refusal";
import { type Lesson, readLessons } from "./content";

export async function loadLessons(): Promise<Lesson[]> {
  return readLessons((await import("./lesson-files")).default);
}

export function isDone(lesson: Lesson): boolean {
  return recall("done", lesson.id) !== undefined;
}

export function markDone(lesson: Lesson): void {
  remember("done", lesson.id, new Date().toISOString());
}

/** With the pupil's own work on it, if there is some. */
export async function openLesson(id: string): Promise<void> {
  const lesson = (await loadLessons()).find((each) => each.id === id);
  if (!lesson) {
    throw new Refusal(`there is no lesson \`${id.slice(0, 80)}\``);
  }
  openWork(shelf.list().find(({ work }) => work.lesson === id) ?? unkept(lesson.start));
  show(undefined);
  pane.value = "lesson";
  showsMachineAlone.value = false;
}
