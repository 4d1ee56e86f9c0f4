/** The debugger's pane: moving both ways, and a choice of views. */
import { signal } from "@preact/signals";
import type { ComponentType, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { runToStart, togglePause } from "../bench/actions";
import { files, kit8 } from "../bench/library";
import { machine, machineCount, status } from "../bench/machine";
import { attempt, sentence } from "../bench/notices";
import { isAtBasicLevel, isInStep, startedPath } from "../bench/program";
import { go, look, moment, pause, seek, stop } from "../bench/running";
import { duration } from "../formats/numbers";
import { Motion } from "../library/types";
import { Button, Choices, Message } from "../ui/controls";
import type { IconName } from "../ui/icons";
import { Analyser } from "./analyser";
import { Code } from "./code";
import { Commands } from "./commands";
import { Memory } from "./memory";
import { Chips, Registers, Variables } from "./values";

function Processor(): JSX.Element {
  return (
    <div class="processor">
      <Registers />
      <Code />
    </div>
  );
}

const VIEWS = { CPU: Processor, Variables, Memory, Chips, Analyser, Commands };
type View = keyof typeof VIEWS;

const chosenView = signal<View | undefined>(undefined);
let hasFirmwareOf = 0;

/** It is large, and so is fetched only now. */
async function addFirmwareSource(): Promise<void> {
  const texts = (await import("./firmware-files")).default;
  if (hasFirmwareOf !== machineCount.peek()) {
    hasFirmwareOf = machineCount.peek();
    for (const [path, text] of texts) {
      files.write(path, text);
    }
    kit8.add_firmware_source();
    look();
  }
}

/** While it runs, each of the steps only pauses it. */
function Moves(): JSX.Element {
  const move = (
    label: string,
    icon: IconName,
    keys: string,
    motion: Motion,
    back = false,
  ): JSX.Element => (
    <Button
      label={label}
      icon={icon}
      look="bare"
      hint={label + keys}
      action={() => (stop.peek() || motion === Motion.Continue ? go(motion, back) : pause())}
    />
  );
  return (
    <div class="moves">
      <Button
        label="Start, and stop at the first line"
        icon="start"
        look="bare"
        action={runToStart}
      />
      {move("Back to a breakpoint", "rewind", " (Shift+F8)", Motion.Continue, true)}
      {move("Step back", "back", " (Shift+F10)", Motion.StepOver, true)}
      {move("Step", "over", " (F10)", Motion.StepOver)}
      {move("Step into", "into", " (F7)", Motion.StepInto)}
      {move("Step out", "out", "", Motion.StepOut)}
      <Button
        label={stop.value ? "Continue" : "Pause"}
        icon={stop.value ? "play" : "pause"}
        hint="F8"
        action={togglePause}
      />
    </div>
  );
}

function TimeSlider(): JSX.Element {
  const STEPS = 1000;
  const { now, first, last } = status.value;
  const behind = last > now ? `${duration((last - now) / machine.value.clockHz)} ago` : "now";
  return (
    <label class="time">
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={behind}
        max={STEPS}
        value={last > first ? (STEPS * (now - first)) / (last - first) : STEPS}
        onPointerDown={() => stop.peek() ?? pause()}
        onInput={({ currentTarget }) =>
          attempt(() => seek(first + ((last - first) * currentTarget.valueAsNumber) / STEPS))
        }
      />
      <span class="faint">{behind}</span>
    </label>
  );
}

function Explanation(): JSX.Element {
  moment.value;
  const isEdited = startedPath.value !== undefined && !isInStep.value;
  return (
    <p class="explanation" aria-live="polite">
      {stop.value?.message && <b>{sentence(stop.value.message).replace(/\.?$/, ". ")}</b>}
      {stop.value ? (
        <Message text={kit8.explain()} />
      ) : (
        <span class="faint">
          Running. Click beside a line to stop there, or drag the slider back.
        </span>
      )}
      {isEdited && <span class="faint"> The text has changed since it was run.</span>}
    </p>
  );
}

export default function Debugger(): JSX.Element {
  const { hasBasic } = machine.value;
  const names = (Object.keys(VIEWS) as View[]).filter((name) => hasBasic || name !== "Variables");
  const usual = isAtBasicLevel.value ? "Variables" : "CPU";
  const shown = names.find((name) => name === chosenView.value) ?? usual;
  const View: ComponentType = VIEWS[shown];
  useEffect(() => attempt(addFirmwareSource), [machineCount.value]);
  return (
    <section class="debugger card" aria-label="Debugger">
      <div class="toolbar">
        <Moves />
        <TimeSlider />
      </div>
      <Explanation />
      <div class="views">
        <Choices
          label="View"
          look="tabs"
          choices={names.map((name) => [name, name])}
          chosen={shown}
          choose={(name) => {
            chosenView.value = name;
          }}
        />
        {hasBasic && (
          <Choices
            label="Step by"
            choices={[
              [true, "BASIC"],
              [false, machine.value.cpu.toUpperCase()],
            ]}
            chosen={isAtBasicLevel.value}
            choose={(on) => {
              kit8.set_basic_level(on);
              look();
            }}
          />
        )}
      </div>
      <div class="view">
        <View />
      </div>
    </section>
  );
}
