/** A lesson, and the check of its task. */
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { kit8, titleOf } from "../bench/library";
import { notify, sentence } from "../bench/notices";
import { act } from "../bench/session";
import { show } from "../bench/view";
import { changeWork, closeLesson, work } from "../bench/work";
import { Button, Message, useLoaded } from "../ui/controls";
import { Icon } from "../ui/icons";
import { inWorker } from "../worker/client";
import type { Failure } from "../worker/jobs";
import type { Lesson } from "./content";
import { Markdown } from "./markdown";
import { loadLessons, markDone, openLesson } from "./progress";

type Outcome = "unchecked" | "checking" | "passed" | Failure;

interface LessonProps {
  lesson: Lesson;
  next: Lesson | undefined;
}

function startAgain(lesson: Lesson): void {
  const { text } = work.peek();
  changeWork({ text: lesson.start.text });
  act(() => kit8.launch(lesson.start.setup));
  notify("The lesson's program is as it was at the start.", {
    action: { label: "Undo", run: () => work.peek().lesson === lesson.id && changeWork({ text }) },
  });
}

function Verdict({
  outcome,
  lesson,
  next,
}: LessonProps & { outcome: Outcome }): JSX.Element | null {
  if (outcome === "passed") {
    return (
      <div class="outcome passed">
        <p>
          <Icon name="check" /> <b>That is right.</b> {!next && "You have finished this course."}
        </p>
        {next ? (
          <Button label={`Next: ${next.title}`} look="primary" action={() => openLesson(next.id)} />
        ) : (
          <Button label="Choose another" action={() => show({ kind: "course" })} />
        )}
      </div>
    );
  }
  return typeof outcome === "string" ? null : (
    <div class="outcome failed">
      <p>
        <b>Not yet.</b> <Message text={outcome.hint} />
      </p>
      <pre>{sentence(outcome.detail)}</pre>
      <details>
        <summary>Show a model answer</summary>
        <pre>{lesson.answer}</pre>
      </details>
    </div>
  );
}

function Task({ lesson, next }: LessonProps): JSX.Element {
  const [outcome, setOutcome] = useState<Outcome>("unchecked");
  const end = useRef<HTMLDivElement>(null);
  const check = async (): Promise<void> => {
    if (outcome === "checking") {
      return;
    }
    setOutcome("checking");
    const input = { scenario: lesson.scenario, work: work.peek() };
    const failure = await inWorker("checkLesson", input).catch((error: Error) => ({
      hint: "",
      detail: error.message,
    }));
    setOutcome(failure ?? "passed");
    if (!failure) {
      markDone(lesson);
    }
  };
  useEffect(() => {
    if (outcome !== "unchecked") {
      end.current?.scrollIntoView({ block: "nearest" });
    }
  }, [outcome]);
  return (
    <div class="task" ref={end}>
      <div class="row">
        <Button
          label={outcome === "checking" ? "Checking…" : "Check my program"}
          icon="check"
          look={outcome === "passed" ? undefined : "primary"}
          action={check}
        />
        <Button label="Start again" look="quiet" action={() => startAgain(lesson)} />
      </div>
      <div aria-live="polite">
        <Verdict outcome={outcome} lesson={lesson} next={next} />
      </div>
    </div>
  );
}

export default function LessonPane(): JSX.Element {
  const lessons = useLoaded(loadLessons);
  const lesson = lessons?.find(({ id }) => id === work.value.lesson);
  const course = lessons?.filter(({ machine }) => machine === lesson?.machine) ?? [];
  const index = lesson ? course.indexOf(lesson) : -1;
  const text = useMemo(() => <Markdown text={lesson?.markdown ?? ""} />, [lesson]);
  return (
    <section class="lesson card" aria-label="Lesson">
      <div class="toolbar">
        <span class="grows faint">
          {lesson && `${titleOf(lesson.machine)} · lesson ${index + 1} of ${course.length}`}
          {lessons && !lesson && "This site does not have the program's lesson."}
        </span>
        <Button label="Close the lesson" icon="close" look="bare" action={closeLesson} />
      </div>
      {lesson && (
        <article key={lesson.id}>
          <h2>{lesson.title}</h2>
          {text}
          <Task lesson={lesson} next={course[index + 1]} />
        </article>
      )}
    </section>
  );
}
