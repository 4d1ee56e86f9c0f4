import type { JSX } from "preact";
import { attempt } from "../bench/notices";
import { isDone, loadLessons, openLesson } from "../course/progress";
import { useLoaded } from "../ui/controls";
import { Icon } from "../ui/icons";
import { useMachineChoice } from "./by-machine";

export function Course(): JSX.Element {
  const [machine, choice] = useMachineChoice();
  const lessons = useLoaded(loadLessons)?.filter((lesson) => lesson.machine === machine);
  return (
    <>
      {choice}
      <ol class="list lessons">
        {lessons?.map((lesson, index) => (
          <li key={lesson.id}>
            <button
              type="button"
              class="entry"
              onClick={() => attempt(() => openLesson(lesson.id))}
            >
              <span class={`badge ${isDone(lesson) ? "done" : ""}`} aria-hidden="true">
                {isDone(lesson) ? <Icon name="check" /> : index + 1}
              </span>
              <b class="grows">{lesson.title}</b>
              {isDone(lesson) && <span class="faint">done</span>}
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
