/** What takes the mouse, a finger or the keyboard. Each lies, unseen, over its part. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { kit8 } from "../bench/library";
import { machine, panel } from "../bench/machine";
import { attempt } from "../bench/notices";
import { look } from "../bench/running";
import { noteSetup } from "../bench/work";
import { type Part, PartKind } from "../library/types";
import { inset, middle } from "./paint";

type Handle = (props: { part: Part }) => JSX.Element;

/** The wire that is being pulled from a plug to a pin. */
export const pulledWire = signal<Part | undefined>(undefined);

function placeOf(event: MouseEvent): DOMPoint {
  const toPage = (event.currentTarget as SVGGraphicsElement).getScreenCTM();
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(toPage?.inverse());
}

function isNear(part: Part, { x, y }: DOMPoint, reach: number): boolean {
  const box = inset(part, -reach);
  return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

function capture(event: PointerEvent): void {
  (event.currentTarget as Element).setPointerCapture(event.pointerId);
}

function turn(part: Part, steps: number): void {
  kit8.turn_part(part.index, steps);
  noteSetup();
}

/** A key that a handle takes is not for the machine. */
function keysOf(actions: Record<string, () => void>): (event: KeyboardEvent) => void {
  return (event) => {
    const action = actions[event.key];
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      action();
    }
  };
}

function turningKeys(part: Part): (event: KeyboardEvent) => void {
  const on = (): void => turn(part, 1);
  return keysOf({ " ": on, Enter: on, ArrowUp: on, ArrowDown: () => turn(part, -1) });
}

function nameOf(part: Part): string {
  const lowest = 31 - Math.clz32(part.mask & -part.mask);
  return part.kind === PartKind.Switch
    ? `${part.control} bit ${lowest}`
    : `${part.control} digit ${lowest / 4}`;
}

/** The machine's keys have the host's, so only push buttons are stops for Tab. */
const KeyHandle: Handle = ({ part }) => {
  const press = (down: boolean): void => {
    kit8.press_part(part.index, down);
    look();
  };
  const tap = (): void => {
    press(true);
    setTimeout(() => press(false), 150);
  };
  return (
    <rect
      {...inset(part, -3)}
      role="button"
      aria-label={machine.value.keys[part.key]?.name ?? part.text}
      tabindex={part.key < 0 ? 0 : undefined}
      onPointerDown={(event) => {
        capture(event);
        press(true);
      }}
      onLostPointerCapture={() => press(false)}
      // A screen reader clicks with no pointer.
      onClick={(event) => event.detail === 0 && tap()}
      onKeyDown={keysOf({ " ": tap, Enter: tap })}
      onContextMenu={(event) => event.preventDefault()}
    />
  );
};

const SwitchHandle: Handle = ({ part }) => (
  <rect
    {...inset(part, -3)}
    role="switch"
    aria-label={nameOf(part)}
    aria-checked={part.value === 1}
    tabindex={0}
    onClick={() => turn(part, 1)}
    onKeyDown={turningKeys(part)}
  />
);

const WheelHandle: Handle = ({ part }) => (
  <rect
    {...inset(part, -1)}
    role="spinbutton"
    aria-label={nameOf(part)}
    aria-valuenow={part.value}
    tabindex={0}
    onClick={(event) => turn(part, placeOf(event).y < middle(part).y ? 1 : -1)}
    onKeyDown={turningKeys(part)}
  />
);

function pull(plug: Part, to: DOMPoint): void {
  if (pulledWire.peek() || !isNear(plug, to, 2)) {
    const { x, y } = middle(plug);
    const ends = { x, y, width: to.x - x, height: to.y - y, value: to.y < y ? 1 : 2 };
    pulledWire.value = { ...plug, ...ends, kind: PartKind.Wire };
  }
}

function drop(plug: Part, at: DOMPoint): void {
  const pin = panel
    .peek()
    .parts.find(({ value: part }) => part.kind === PartKind.Pin && isNear(part, at, 9));
  attempt(() => kit8.connect_part(plug.index, pin?.value.index ?? -1));
  noteSetup();
}

/** A click takes the next choice, and a mouse can drag its wire to a pin. */
const PlugHandle: Handle = ({ part }) => (
  <rect
    {...inset(part, -2)}
    role="button"
    aria-label={`${part.control}: ${part.text}`}
    tabindex={0}
    onPointerDown={capture}
    onPointerMove={(event) =>
      event.buttons === 1 && event.pointerType === "mouse" && pull(part, placeOf(event))
    }
    onPointerCancel={() => {
      pulledWire.value = undefined;
    }}
    onClick={(event) => {
      if (pulledWire.peek()) {
        pulledWire.value = undefined;
        drop(part, placeOf(event));
      } else {
        turn(part, 1);
      }
    }}
    onContextMenu={(event) => {
      event.preventDefault();
      turn(part, -1);
    }}
    onKeyDown={turningKeys(part)}
  />
);

export const handles: Partial<Record<PartKind, Handle>> = {
  [PartKind.Key]: KeyHandle,
  [PartKind.Switch]: SwitchHandle,
  [PartKind.Wheel]: WheelHandle,
  [PartKind.Plug]: PlugHandle,
};
