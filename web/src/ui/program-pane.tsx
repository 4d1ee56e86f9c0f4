/** The editor, with what is done to a program. */
import type { JSX } from "preact";
import { run } from "../bench/actions";
import { startKeying } from "../bench/keying";
import { machine } from "../bench/machine";
import { sentence } from "../bench/notices";
import { inspection } from "../bench/program";
import { stop } from "../bench/running";
import { focusMachine, goToLine, openDebugger, showsDebugger } from "../bench/view";
import { changeWork, work } from "../bench/work";
import { counted, hex } from "../formats/numbers";
import { isBasic, NAME_LIMIT, stemOf, workName } from "../formats/work";
import { Button, lazy, Message } from "./controls";

const Editor = lazy(() => import("../editor/editor"));

function Verdict(): JSX.Element {
  const { problems, lines, size } = inspection.value;
  const first = problems.find((each) => each.severity === "error") ?? problems[0];
  if (!first) {
    const place = lines[0] ? ` at ${hex(lines[0].address, 4)}` : "";
    return <span class="faint">{counted(size, "byte") + place}</span>;
  }
  return (
    <button type="button" class={`problem ${first.severity}`} onClick={() => goToLine(first.line)}>
      <b>Line {first.line}</b> <Message text={sentence(first.message)} />
      {problems.length > 1 && <span class="faint"> and {problems.length - 1} more</span>}
    </button>
  );
}

function Name(): JSX.Element {
  const inBasic = isBasic(work.value);
  return (
    <input
      class="name grows"
      aria-label="The program's name"
      value={work.value.name}
      maxLength={NAME_LIMIT}
      spellcheck={false}
      onChange={({ currentTarget }) =>
        changeWork({ name: workName(stemOf(currentTarget.value), inBasic) })
      }
    />
  );
}

function andShowMachine(action: () => void): () => void {
  return () => {
    action();
    if (!stop.peek()) {
      focusMachine();
    }
  };
}

function toggleDebugger(): void {
  if (showsDebugger.value) {
    showsDebugger.value = false;
  } else {
    openDebugger();
  }
}

export function ProgramPane(): JSX.Element {
  return (
    <section class="program card" aria-label="Program">
      <div class="toolbar">
        <Name />
        <span class="not-on-phones">
          <Button
            label="Debug"
            icon="debug"
            look="quiet"
            pressed={showsDebugger.value}
            action={toggleDebugger}
          />
        </span>
        {machine.value.canKeyIn && (
          <Button
            label="Key it in"
            icon="keys"
            look="quiet"
            hint="Enter it on the machine's keys, one by one"
            action={andShowMachine(startKeying)}
          />
        )}
        <Button
          label="Run"
          icon="play"
          look="primary"
          hint="F9, or Ctrl+Enter"
          action={andShowMachine(run)}
        />
      </div>
      <div class="editor-room">
        <Editor />
      </div>
      <output class="verdict">
        <Verdict />
      </output>
    </section>
  );
}
