/** A logic analyser. It plots any expressions over the time before now, by running that again. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { kit8 } from "../bench/library";
import { machine, machineCount, status } from "../bench/machine";
import { attempt, messageOf } from "../bench/notices";
import { moment, pause, seek, stop } from "../bench/running";
import { duration, hex } from "../formats/numbers";
import { Refusal } from "../library/refusal";
import { type Change, ValueGroup } from "../library/types";
import { Button, LineForm, Message } from "../ui/controls";

const TRACE_LIMIT = 16;
const SPANS = [1e-4, 1e-3, 0.01, 0.1, 0.5, 2];
/** A value is written into a stretch that has at least this share of the width for each digit. */
const ROOM_FOR_DIGIT = 0.02;

const span = signal(0.1);
const chosen = signal<string[] | undefined>(undefined);
machineCount.subscribe(() => {
  chosen.value = undefined;
});

function levelPath(changes: Change[]): string {
  const steps = changes.map(({ at, value, changes: count }) => {
    const level = value ? 0.15 : 0.85;
    return `H${at}${count > 1 && at > 0 ? `V${1 - level}` : ""}V${level}`;
  });
  return `M0 ${changes[0]?.value ? 0.15 : 0.85}${steps.join("")}H1`;
}

function busPath(changes: Change[]): string {
  return `M0 0.15H1M0 0.85H1${changes
    .slice(1)
    .map(({ at }) => `M${at} 0.15V0.85`)
    .join("")}`;
}

function Trace({ name, changes }: { name: string; changes: Change[] }): JSX.Element {
  const isLevel = changes.every(({ value }) => value === 0 || value === 1);
  const edges = changes.reduce((sum, each) => sum + each.changes, -1);
  const labels = changes.flatMap(({ at, value }, index) => {
    const width = (changes[index + 1]?.at ?? 1) - at;
    const text = hex(value, 2);
    return isLevel || width < ROOM_FOR_DIGIT * text.length ? (
      []
    ) : (
      <span style={{ left: `${100 * at}%`, width: `${100 * width}%` }}>{text}</span>
    );
  });
  return (
    <div class="trace" role="img" aria-label={`${name} changes ${edges} times`}>
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <path d={isLevel ? levelPath(changes) : busPath(changes)} />
      </svg>
      {labels}
    </div>
  );
}

function Plot({
  names,
  traces,
  from,
}: {
  names: string[];
  traces: Change[][];
  from: number;
}): JSX.Element {
  const [cursor, setCursor] = useState(1);
  const length = status.peek().now - from;
  const seconds = length / machine.value.clockHz;
  const shareAt = (event: MouseEvent): number => {
    const { left, width } = (event.currentTarget as Element).getBoundingClientRect();
    return Math.max(0, Math.min(1, (event.clientX - left) / width));
  };
  const remove = (name: string): void => {
    chosen.value = names.filter((each) => each !== name);
  };
  return (
    <div class="plot">
      <div>
        {names.map((name, index) => (
          <div key={name} class="trace-name">
            <Button label={`Remove ${name}`} icon="close" look="bare" action={() => remove(name)} />
            <span class="grows">{name.replace(/^signal\./, "")}</span>
            <b>{hex(traces[index]?.findLast(({ at }) => at <= cursor)?.value ?? 0, 1)}</b>
          </div>
        ))}
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the slider does the same by keys */}
      <div
        class="traces"
        title="Double-click to go to this moment"
        onPointerMove={(event) => setCursor(shareAt(event))}
        onPointerLeave={() => setCursor(1)}
        onDblClick={(event) => seek(from + shareAt(event) * length)}
      >
        {traces.map((changes, index) => (
          <Trace name={names[index] ?? ""} changes={changes} />
        ))}
        <div class="cursor" style={{ left: `${100 * cursor}%` }} />
        <div class="axis faint">
          <span>{duration(seconds)} before</span>
          <span>{cursor < 1 ? `${duration((1 - cursor) * seconds)} before` : "now"}</span>
        </div>
      </div>
    </div>
  );
}

function analyse(names: string[]): JSX.Element {
  const { now, first } = status.peek();
  const from = Math.max(first, now - span.value * machine.value.clockHz);
  try {
    return (
      <Plot
        names={names}
        traces={kit8.analyse(names.join("\n"), from).map(({ changes }) => changes)}
        from={from}
      />
    );
  } catch (error) {
    const forget = (): void => {
      chosen.value = [];
    };
    return (
      <p>
        <Message text={messageOf(error)} /> <Button label="Clear the plot" action={forget} />
      </p>
    );
  }
}

export function Analyser(): JSX.Element {
  const signals = kit8.values(ValueGroup.Signals).map(({ name }) => `signal.${name}`);
  const names = chosen.value ?? signals.slice(0, 4);
  const stoppedAt = stop.value && moment.value;
  const plot = useMemo(() => stoppedAt && analyse(names), [stoppedAt, String(names), span.value]);
  const add = (name: string): void => {
    if (names.length >= TRACE_LIMIT) {
      throw new Refusal(`The analyser has ${TRACE_LIMIT} channels. Remove one first.`);
    }
    kit8.evaluate(name);
    chosen.value = [...new Set([...names, name])];
  };
  return (
    <div class="analyser">
      <div class="toolbar">
        <select
          aria-label="Add a signal"
          value=""
          onChange={({ currentTarget }) => attempt(() => add(currentTarget.value))}
        >
          <option value="">Add a signal</option>
          {signals.map((name) => (
            <option value={name}>{name.replace("signal.", "")}</option>
          ))}
        </select>
        <LineForm
          label="Add an expression"
          placeholder="or any value: A, [2000], PC&80"
          take={add}
        />
        <select
          aria-label="Time shown"
          value={span.value}
          onChange={({ currentTarget }) => {
            span.value = Number(currentTarget.value);
          }}
        >
          {SPANS.map((seconds) => (
            <option value={seconds}>{duration(seconds)}</option>
          ))}
        </select>
      </div>
      {plot || (
        <p>
          <Button
            label="Stop, and plot what has just happened"
            icon="pause"
            action={() => pause()}
          />
        </p>
      )}
    </div>
  );
}
