/** The frame of every dialog. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { machine } from "../bench/machine";
import { attempt, notices } from "../bench/notices";
import { type Dialog, dialog, show } from "../bench/view";
import { Button, Message } from "../ui/controls";
import { Notices } from "../ui/notices";
import { Course } from "./course";
import { Examples } from "./examples";
import { Files } from "./files";
import { Help } from "./help";
import { Listing } from "./listing";
import { Saved } from "./saved";
import { Setup } from "./setup";
import { Share } from "./share";

function ChoiceList({ choices }: { choices: string[] }): JSX.Element {
  const choose = (index: number): void => {
    show(undefined);
    attempt(async () => (await import("../bench/dropped")).choose(index));
  };
  return (
    <ul class="list">
      {choices.map((choice, index) => (
        <li>
          <button type="button" class="entry" onClick={() => choose(index)}>
            <span class="grows">
              <Message text={choice} />
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

function contentOf(shown: Dialog): [title: string, content: JSX.Element] {
  switch (shown.kind) {
    case "examples":
      return ["Examples", <Examples />];
    case "course":
      return ["The course", <Course />];
    case "files":
      return ["Files", <Files />];
    case "saved":
      return ["Saved and recorded", <Saved />];
    case "setup":
      return [`${machine.value.title}: add-ons and options`, <Setup />];
    case "share":
      return ["Share", <Share />];
    case "help":
      return ["Help", <Help />];
    case "listing":
      return ["Read a printed listing", <Listing initial={shown.text} />];
    case "choice":
      return [shown.title, <ChoiceList choices={shown.choices} />];
  }
}

export default function Dialogs(): JSX.Element | null {
  const frame = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [opened, opener] = [frame.current, document.activeElement as HTMLElement | null];
    notices.value = notices.value.filter((notice) => notice.action && !notice.isPassing);
    opened?.showModal();
    return () => {
      opened?.close();
      opener?.focus();
    };
  }, []);
  if (!dialog.value) {
    return null;
  }
  const [title, content] = contentOf(dialog.value);
  const close = (): void => show(undefined);
  return (
    <dialog
      ref={frame}
      class={`dialog-${dialog.value.kind}`}
      aria-label={title}
      onCancel={close}
      onPointerDown={({ target }) => target === frame.current && close()}
    >
      <header>
        <h2>{title}</h2>
        <Button label="Close" icon="close" look="bare" action={close} />
      </header>
      <div class="content">{content}</div>
      <Notices />
    </dialog>
  );
}
