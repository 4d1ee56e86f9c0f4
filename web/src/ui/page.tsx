/** The whole page. */
import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { switchMachine } from "../bench/actions";
import { machineTypes } from "../bench/library";
import { machine } from "../bench/machine";
import {
  dialog,
  openDebugger,
  type Pane,
  pane,
  show,
  showsDebugger,
  showsMachineAlone,
} from "../bench/view";
import { work } from "../bench/work";
import { Gradients } from "../panel/paint";
import { Button, Choices, lazy } from "./controls";
import { Icon, type IconName } from "./icons";
import { isDragging } from "./input";
import { MachinePane } from "./machine-pane";
import { Notices } from "./notices";
import { ProgramPane } from "./program-pane";

const Dialogs = lazy(() => import("../dialogs/dialogs"));
const Debugger = lazy(() => import("../debugger/debugger"));
const LessonPane = lazy(() => import("../course/lesson-pane"));

const hasLesson = computed(() => work.value.lesson !== undefined);
const shownPane = computed(() =>
  pane.value === "lesson" && !hasLesson.value ? "program" : pane.value,
);

function Header(): JSX.Element {
  const chosen = machine.value.name;
  const choose = (name: string): unknown => name !== chosen && switchMachine(name);
  return (
    <header class="top">
      <h1>
        kit<b>8</b>
      </h1>
      <Choices
        label="Machine"
        choices={machineTypes.map(({ name, title }) => [name, title])}
        chosen={chosen}
        choose={choose}
      />
      <nav aria-label="Workbench">
        <Button label="Course" icon="book" look="quiet" action={() => show({ kind: "course" })} />
        <Button
          label="Examples"
          icon="grid"
          look="quiet"
          action={() => show({ kind: "examples" })}
        />
        <Button label="Files" icon="folder" look="quiet" action={() => show({ kind: "files" })} />
        <Button label="Share" icon="link" look="quiet" action={() => show({ kind: "share" })} />
        <Button label="Help" icon="help" look="bare" action={() => show({ kind: "help" })} />
      </nav>
    </header>
  );
}

/** On a phone, which shows one pane at a time. */
function PaneBar(): JSX.Element {
  const button = (name: Pane, label: string, icon: IconName): JSX.Element => (
    <button
      type="button"
      aria-pressed={shownPane.value === name}
      onClick={() => {
        pane.value = name;
        return name === "debugger" && openDebugger();
      }}
    >
      <Icon name={icon} />
      {label}
    </button>
  );
  return (
    <nav class="pane-bar" aria-label="Panes">
      {hasLesson.value && button("lesson", "Lesson", "book")}
      {button("program", "Program", "code")}
      {button("machine", "Machine", "chip")}
      {button("debugger", "Debug", "debug")}
    </nav>
  );
}

function Bench(): JSX.Element {
  return (
    <main
      class="bench"
      data-pane={shownPane.value}
      data-lesson={hasLesson.value || undefined}
      data-alone={showsMachineAlone.value || undefined}
    >
      <div class="desk">
        {hasLesson.value && <LessonPane />}
        <ProgramPane />
      </div>
      <div class="rig">
        <MachinePane />
        {showsDebugger.value && <Debugger />}
      </div>
    </main>
  );
}

export function Page(): JSX.Element {
  return (
    <>
      <Gradients />
      <Header />
      <Bench />
      <PaneBar />
      {dialog.value ? <Dialogs /> : <Notices />}
      {isDragging.value && <div class="drop-zone">Drop a program, a tape, a state or a zip</div>}
    </>
  );
}
