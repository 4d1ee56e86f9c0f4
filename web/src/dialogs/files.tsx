/** Starting, opening and downloading, and the work that this browser keeps. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { newProgram, open, pickFiles } from "../bench/actions";
import { downloadPaper, downloadProgram, downloadSource, downloadState } from "../bench/downloads";
import { leftMachines } from "../bench/left";
import { titleOf } from "../bench/library";
import { machine, status } from "../bench/machine";
import { attempt, notify } from "../bench/notices";
import { saved } from "../bench/saved";
import { shelf } from "../bench/storage";
import { focusEditor, show } from "../bench/view";
import { discard, isOnBench, openWork, work } from "../bench/work";
import { machineOf } from "../formats/setup";
import type { Kept } from "../formats/shelf";
import { Button } from "../ui/controls";
import { LeftMachines, Saved } from "./saved";

function reopen(kept: Kept): void {
  openWork(kept);
  show(undefined);
  focusEditor();
}

function KeptWork(): JSX.Element {
  const [list, setList] = useState(() => shelf.list());
  const remove = (kept: Kept): void => {
    const undo = (): void => {
      shelf.save(kept, kept.work);
      setList(shelf.list());
    };
    discard(kept);
    setList(shelf.list());
    notify(`${kept.work.name} is deleted.`, { action: { label: "Undo", run: undo } });
  };
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  return list.length === 0 ? (
    <p class="faint">Whatever you write or change is kept here, in this browser.</p>
  ) : (
    <ul class="list">
      {list.map((kept) => (
        <li key={kept.id}>
          <button
            type="button"
            class="entry"
            aria-current={isOnBench(kept)}
            onClick={() => attempt(() => reopen(kept))}
          >
            <b class="grows">{kept.work.name}</b>
            <span class="faint">
              {titleOf(machineOf(kept.work.setup))} · {when.format(kept.saved || 0)}
            </span>
          </button>
          <Button
            label={`Delete ${kept.work.name}`}
            icon="trash"
            look="bare"
            action={() => remove(kept)}
          />
        </li>
      ))}
    </ul>
  );
}

export function Files(): JSX.Element {
  const { hasBasic, hasDeck, usualExtension } = machine.value;
  const save = (label: string, action: () => void): JSX.Element => (
    <Button label={label} icon="download" action={action} />
  );
  return (
    <>
      <h3>Begin</h3>
      <div class="row">
        {hasBasic && <Button label="New BASIC program" action={() => newProgram(true)} />}
        <Button label="New assembly program" action={() => newProgram(false)} />
        <Button label="Open files…" action={() => pickFiles(open, true)} />
        <Button
          label="Read a printed listing…"
          action={() => show({ kind: "listing", text: "" })}
        />
      </div>
      <p class="faint">Or drop a program, a recording, a state or a zip anywhere on the page.</p>
      <h3>Download {work.value.name}</h3>
      <div class="row">
        {save("Source", downloadSource)}
        {save(`Program (${usualExtension})`, () => downloadProgram(usualExtension))}
        {hasDeck && save("Tape sound (.wav)", () => downloadProgram(".wav"))}
        {save("The machine's state", downloadState)}
        {status.peek().hasPaper && save("The printer's paper", downloadPaper)}
      </div>
      {saved.value.length > 0 && (
        <>
          <h3>Saved and recorded</h3>
          <Saved />
        </>
      )}
      <h3>Your programs</h3>
      <KeptWork />
      {leftMachines.value.length > 0 && (
        <>
          <h3>Go back to a machine that you left</h3>
          <LeftMachines />
        </>
      )}
    </>
  );
}
