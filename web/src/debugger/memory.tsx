/** Memory, with the bytes that have changed marked. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { kit8 } from "../bench/library";
import { inspection } from "../bench/program";
import { look, moment, setOff } from "../bench/running";
import { hex } from "../formats/numbers";
import { times } from "../panel/paint";
import { Button, LineForm } from "../ui/controls";

const ROW = 8;
const PAGE = 0x100;

const chosen = signal<number | undefined>(undefined);

function choose(address: number): void {
  chosen.value = address & 0xffff;
}

/** Four digits are an address, even at the BASIC level or where a register has such a name. */
function addressOf(text: string): number {
  return kit8.evaluate(/^[\da-f]{4}$/i.test(text.trim()) ? `$${text.trim()}` : text);
}

/** The page as it was at the moment before this one. */
function useBytesBefore(start: number, bytes: number[]): number[] {
  const seen = useRef({ start, at: moment.value, before: bytes, now: bytes });
  const last = seen.current;
  if (last.start !== start || last.at !== moment.value) {
    const before = last.start === start ? last.now : bytes;
    seen.current = { start, at: moment.value, before, now: bytes };
  }
  return seen.current.before;
}

export function Memory(): JSX.Element {
  const address = chosen.value ?? inspection.value.lines[0]?.address ?? 0;
  const start = address - (address % PAGE);
  const bytes = kit8.peek(start, PAGE);
  const before = useBytesBefore(start, bytes);
  const cell = (at: number): JSX.Element => (
    <button
      type="button"
      tabindex={-1}
      class={bytes[at] === before[at] ? "" : "changed"}
      aria-pressed={start + at === address}
      onClick={() => choose(start + at)}
    >
      {hex(bytes[at] ?? 0, 2)}
    </button>
  );
  const poke = (line: string): void => {
    kit8.scenario_command(`poke ${hex(address, 4)} ${line}`);
    look();
  };
  const findWriter = (): void => {
    kit8.go_to_writer(address);
    setOff();
  };
  return (
    <div class="memory">
      <div class="toolbar">
        <LineForm
          label="Go to an address"
          placeholder="Address or name"
          take={(line) => choose(addressOf(line))}
        />
        <Button
          label="The page before"
          icon="rewind"
          look="bare"
          action={() => choose(start - PAGE)}
        />
        <Button label="The next page" icon="play" look="bare" action={() => choose(start + PAGE)} />
        <LineForm label="New bytes" placeholder={`New bytes for ${hex(address, 4)}`} take={poke} />
        <Button
          label="Who wrote it?"
          look="quiet"
          hint={`Go back to the instruction that last wrote ${hex(address, 4)}`}
          action={findWriter}
        />
      </div>
      <div class="dump">
        {times(PAGE / ROW, (row) => (
          <div key={row}>
            <span class="faint">{hex(start + row * ROW, 4)}</span>
            {times(ROW, (column) => cell(row * ROW + column))}
          </div>
        ))}
      </div>
    </div>
  );
}
