/** What the machine has saved or the deck has recorded, and the machines that were left. */
import type { JSX } from "preact";
import { leftMachines, returnTo } from "../bench/left";
import { titleOf } from "../bench/library";
import { machine } from "../bench/machine";
import { attempt, sentence } from "../bench/notices";
import { downloadSaved, insertSaved, saved } from "../bench/saved";
import { focusMachine, show } from "../bench/view";
import { workOfTag } from "../bench/work";
import type { Entry } from "../library/types";
import { Button, Message } from "../ui/controls";

function SavedEntry({ entry, index }: { entry: Entry; index: number }): JSX.Element {
  const { description, path } = entry;
  const insert = (): void => {
    show(undefined);
    focusMachine();
    insertSaved(index);
  };
  return (
    <li>
      <span class="grows saved-entry">
        <Message text={sentence(description)} />{" "}
        <span class="faint">
          {titleOf(entry.machine)}
          {path ? "" : ", on a recording"}
        </span>
      </span>
      <Button
        label="Put in the deck"
        icon="tape"
        look="bare"
        disabled={entry.machine !== machine.value.name}
        action={insert}
      />
      <Button
        label="Download"
        icon="download"
        look="bare"
        disabled={!path}
        action={() => downloadSaved(path)}
      />
    </li>
  );
}

export function Saved(): JSX.Element {
  return (
    <>
      <ul class="list" aria-label="Saved and recorded">
        {saved.value.map((entry, index) => <SavedEntry entry={entry} index={index} />).reverse()}
      </ul>
      <p class="faint">
        What the machine saves and the deck records is listed here until the page is closed.
        Download what you want to keep.
      </p>
    </>
  );
}

export function LeftMachines(): JSX.Element {
  return (
    <ul class="list" aria-label="Machines that you left">
      {leftMachines.value.map(({ description, tag }, index) => (
        <li>
          <button type="button" class="entry" onClick={() => attempt(() => returnTo(index))}>
            <b class="grows">{workOfTag(tag)?.name}</b> <span class="faint">{description}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
