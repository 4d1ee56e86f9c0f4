/** Where the machine is: the call stack, and the source or the instructions around it. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { kit8 } from "../bench/library";
import { frames, isAtBasicLevel, startedPath } from "../bench/program";
import { hex } from "../formats/numbers";
import type { Frame } from "../library/types";

const AROUND = 24;

interface Row {
  place: string;
  text: string;
  isCurrent: boolean;
}

function sourceRows({ path, line }: Frame): Row[] {
  const first = Math.max(line - AROUND, 1);
  return kit8
    .source_text(path)
    .split("\n")
    .slice(first - 1, line + AROUND)
    .map((text, index) => ({
      place: String(first + index),
      text,
      isCurrent: first + index === line,
    }));
}

function instructionRows(address: number): Row[] {
  const instructions = kit8.disassemble_around(address, 6, AROUND);
  const width = Math.max(6, ...instructions.map(({ label }) => label.length)) + 2;
  return instructions.map((each) => ({
    place: hex(each.address, 4),
    text: (each.label && `${each.label}: `).padEnd(width) + each.text,
    isCurrent: each.address === address,
  }));
}

/** The editor shows the program's own source, so this shows what it has become. */
function rowsOf(frame: Frame): Row[] {
  if (isAtBasicLevel.value) {
    return frame.path ? sourceRows(frame) : [];
  }
  return frame.path && frame.path !== startedPath.value
    ? sourceRows(frame)
    : instructionRows(frame.address);
}

export function Code(): JSX.Element {
  const stack = frames.value;
  const [choice, setChoice] = useState({ stack, depth: 0 });
  const depth = choice.stack === stack ? choice.depth : 0;
  const frame = stack[depth];
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const current = list.current?.querySelector<HTMLElement>(".current-line");
    list.current?.scrollTo(0, (current?.offsetTop ?? 0) - list.current.clientHeight / 2.5);
  });
  if (!frame) {
    return <div class="code" />;
  }
  return (
    <div class="code">
      <fieldset class="stack" aria-label="Call stack">
        {stack.slice(0, 8).map((each, index) => (
          <button
            type="button"
            aria-pressed={index === depth}
            onClick={() => setChoice({ stack, depth: index })}
          >
            {each.name || hex(each.address, 4)}
          </button>
        ))}
        <span class="faint">{frame.isFirmware && frame.path}</span>
      </fieldset>
      <div class="rows" ref={list}>
        {rowsOf(frame).map(({ place, text, isCurrent }) => (
          <div key={place} class={isCurrent ? "current-line" : ""} aria-current={isCurrent}>
            <span class="faint">{place.padStart(4)}</span> {text}
          </div>
        ))}
      </div>
    </div>
  );
}
