/** Small helpers over SVG: colours, shapes and text. */
import type { JSX } from "preact";
import { Align, type Box, type Part } from "../library/types";

export type Painter = (props: { part: Part }) => JSX.Element;

export const GOLD = 0xd2b25e;
const FONT = 'system-ui, "DejaVu Sans", sans-serif';

export function css(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

function channels(colour: number): number[] {
  return [16, 8, 0].map((shift) => (colour >> shift) & 0xff);
}

/** From `from` at 0 to `to` at 1. */
export function mix(from: number, to: number, amount: number): number {
  const ends = channels(to);
  return channels(from).reduce(
    (mixed, start, index) =>
      (mixed << 8) | Math.round(start + ((ends[index] ?? 0) - start) * amount),
    0,
  );
}

/** Towards white for a positive amount, towards black for a negative one. */
export function shade(colour: number, amount: number): number {
  return mix(colour, amount < 0 ? 0 : 0xffffff, Math.abs(amount));
}

export function isLight(colour: number): boolean {
  const [red = 0, green = 0, blue = 0] = channels(colour);
  return 0.3 * red + 0.6 * green + 0.1 * blue > 140;
}

export function inset({ x, y, width, height }: Box, amount: number): Box {
  return { x: x + amount, y: y + amount, width: width - 2 * amount, height: height - 2 * amount };
}

export function middle({ x, y, width, height }: Box): { x: number; y: number } {
  return { x: x + width / 2, y: y + height / 2 };
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function viewBox({ x, y, width, height }: Box): string {
  return `${x} ${y} ${width} ${height}`;
}

/** What the parts refer to. It stands once in the page. */
export function Gradients(): JSX.Element {
  return (
    <svg class="gradients" aria-hidden="true">
      <linearGradient id="shading" x2="0" y2="1">
        <stop stop-color="#fff" stop-opacity="0.07" />
        <stop offset="0.3" stop-opacity="0" stop-color="#888" />
        <stop offset="1" stop-opacity="0.2" />
      </linearGradient>
      <radialGradient id="burning">
        <stop stop-color="#fff6d8" />
        <stop offset="1" stop-color="#fff6d8" stop-opacity="0" />
      </radialGradient>
    </svg>
  );
}

interface SlabProps {
  box: Box;
  radius: number;
  colour: number;
  /** Of its shadow. */
  depth?: number;
}

/** A box that is lit from above. */
export function Slab({ box, radius, colour, depth }: SlabProps): JSX.Element {
  const shape = { ...inset(box, 0), rx: radius };
  return (
    <>
      {depth ? <rect {...shape} y={box.y + depth} opacity={0.3} /> : null}
      <rect {...shape} fill={css(colour)} />
      <rect {...shape} fill="url(#shading)" stroke="#fff" stroke-opacity={0.07} />
    </>
  );
}

interface PrintProps {
  box: Box;
  text: string;
  size: number;
  colour: number;
  align?: Align;
  bold?: boolean;
}

const ruler = document.createElement("canvas").getContext("2d");
const RULER_SIZE = 100;

function widthAtSizeOne(text: string, weight: number): number {
  if (!ruler) {
    return text.length * 0.6;
  }
  ruler.font = `${weight} ${RULER_SIZE}px ${FONT}`;
  return ruler.measureText(text).width / RULER_SIZE;
}

/** One line, in the middle of the box from top to bottom. It is made smaller if it is too wide. */
export function Print({ box, text, size, colour, align, bold }: PrintProps): JSX.Element {
  const CAPITAL_HEIGHT = 0.72;
  const weight = bold ? 700 : 400;
  const fitted = Math.min(size, box.width / widthAtSizeOne(text, weight));
  const [share, anchor] = (
    {
      [Align.Left]: [0, "start"],
      [Align.Centre]: [0.5, "middle"],
      [Align.Right]: [1, "end"],
    } as const
  )[align ?? Align.Centre];
  return (
    <text
      x={box.x + share * box.width}
      y={box.y + (box.height + CAPITAL_HEIGHT * fitted) / 2}
      text-anchor={anchor}
      font-family={FONT}
      font-size={fitted}
      font-weight={weight}
      fill={css(colour)}
    >
      {text}
    </text>
  );
}
