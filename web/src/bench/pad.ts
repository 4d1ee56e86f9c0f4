/** Game pads, in the standard layout of the Gamepad API. They all work the same five keys. */
import { PadButton } from "../library/types";
import { kit8 } from "./library";

const BUTTONS: [PadButton, numbers: number[]][] = [
  [PadButton.Up, [12]],
  [PadButton.Down, [13]],
  [PadButton.Left, [14]],
  [PadButton.Right, [15]],
  [PadButton.Fire, [0, 1, 2, 3]],
];

let hasSeenPad = false;

addEventListener("gamepadconnected", () => {
  hasSeenPad = true;
});

/** The browser has no events for a pad's buttons, so each frame looks at them. */
export function lookAtPads(): void {
  if (!hasSeenPad) {
    return;
  }
  const pads = navigator.getGamepads().flatMap((pad) => pad ?? []);
  for (const [button, numbers] of BUTTONS) {
    kit8.pad_button(
      button,
      pads.some(({ buttons }) => numbers.some((number) => buttons[number]?.pressed)),
    );
  }
  const lean = (axis: number): number => pads.reduce((sum, { axes }) => sum + (axes[axis] ?? 0), 0);
  kit8.pad_stick(lean(0), lean(1));
}
