/** What lights up and what moves. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Box, type Dots, PartKind } from "../library/types";
import { paintDots } from "./dots";
import {
  Chip,
  Connector,
  Glyph,
  Module,
  Pin,
  Plate,
  Ribbon,
  Speaker,
  Tracks,
  Wire,
} from "./hardware";
import { css, inset, isLight, middle, mix, type Painter, Print, Slab, shade, times } from "./paint";

const Label: Painter = ({ part }) => (
  <Print
    box={part}
    text={part.text}
    size={part.height}
    colour={part.colour}
    align={part.align}
    bold={part.kind === PartKind.Legend}
  />
);

/** Where each of a to g starts, as shares of the figure 8, and whether it lies across. */
const SEGMENTS = [
  [0, 0, true],
  [1, 0, false],
  [1, 0.5, false],
  [0, 1, true],
  [0, 0.5, false],
  [0, 0, false],
  [0, 0.5, true],
] as const;

/** Seven bars with pointed ends and the point, about the middle of the box. */
function segmentPaths({ width, height }: Box): string[] {
  const half = width * 0.068;
  const gap = half * 0.32;
  const figure = {
    x: width * -0.32,
    y: height * -0.42,
    width: width * 0.53,
    height: height * 0.84,
  };
  const bars = SEGMENTS.map(([right, down, across]) => {
    const end = (across ? figure.width : figure.height / 2) - gap;
    const along = [gap, gap + half, end - half, end, end - half, gap + half];
    const aside = [0, -half, -half, 0, half, half];
    const [xs, ys] = across ? [along, aside] : [aside, along];
    const [x, y] = [figure.x + right * figure.width, figure.y + down * figure.height];
    return `M${xs.map((each, index) => `${x + each} ${y + (ys[index] ?? 0)}`).join(" ")}z`;
  });
  const point = `${figure.x + figure.width + half * 1.6} ${figure.y + figure.height}`;
  return [...bars, `M${point}a${half * 1.1} ${half * 1.1} 0 1 1 0 0.01z`];
}

/** Multiplexed at a seventh of the time a segment has its full colour; beyond that it burns. */
export const Digit: Painter = ({ part }) => {
  const { x, y } = middle(part);
  const segments = segmentPaths(part).map((path, segment) => {
    const level = (part.glow[segment] ?? 0) / 128;
    return (
      <>
        <path d={path} fill="none" stroke-width={part.width * 0.2} stroke-opacity={0.07 * level} />
        <path
          d={path}
          fill={css(shade(part.colour, Math.max(0, level - 1) * 0.7))}
          fill-opacity={Math.min(1, 0.06 + level * level)}
          stroke-width={part.width * 0.08}
          stroke-opacity={0.14 * level}
          paint-order="stroke"
        />
      </>
    );
  });
  return (
    <g transform={`matrix(1 0 -0.1 1 ${x} ${y})`} stroke={css(part.colour)} stroke-linejoin="round">
      {segments}
    </g>
  );
};

const Lamp: Painter = ({ part }) => {
  const glow = (part.glow[0] ?? 0) / 255;
  const radius = part.width / 2;
  const { x: cx, y: cy } = middle(part);
  const body = mix(shade(part.colour, -0.72), part.colour, glow);
  return (
    <>
      <circle cx={cx} cy={cy + 1.2} r={radius + 1} opacity={0.35} />
      {times(3, (ring) => (
        <circle
          cx={cx}
          cy={cy}
          r={radius + 2 + 2 * ring}
          fill={css(part.colour)}
          opacity={0.14 * glow}
        />
      ))}
      <circle cx={cx} cy={cy} r={radius} fill={css(body)} />
      <circle cx={cx} cy={cy} r={radius} fill="url(#burning)" opacity={0.8 * glow * glow} />
      <circle cx={cx - radius * 0.32} cy={cy - radius * 0.36} r={radius * 0.2} fill="#fff6" />
    </>
  );
};

/** With no keyboard at hand, the keys need not name the host's. */
const isTouchOnly = matchMedia("(hover: none)").matches;

const Key: Painter = ({ part }) => {
  const sunk = part.value ? 3 : 0;
  const skirt = { ...inset(part, 0), y: part.y + sunk, height: part.height - sunk };
  const top = { x: part.x + 3, y: skirt.y + 1.5, width: part.width - 6, height: part.height - 8 };
  const colour = shade(part.colour, part.value ? -0.25 : 0);
  const ink = isLight(part.colour) ? 0x22242a : 0xfafaf7;
  const hasHint = !isTouchOnly && part.hint !== "" && part.hint !== part.text;
  const face = { ...top, x: top.x + 3, width: top.width - 6 };
  const hint = { ...face, y: top.y + top.height * 0.62, height: top.height * 0.3 };
  const size = Math.max(10, top.height * (part.text.length === 1 ? 0.5 : 0.33));
  return (
    <>
      <Slab box={skirt} radius={7} colour={shade(colour, -0.22)} depth={part.value ? 0 : 2} />
      <rect {...top} rx={5} fill={css(shade(colour, 0.06))} />
      {!part.hasLegends && (
        <Print
          box={hasHint ? { ...face, height: top.height * 0.72 } : face}
          text={part.text === "-" ? "−" : part.text}
          size={size}
          colour={ink}
          bold
        />
      )}
      {!part.hasLegends && hasHint && (
        <Print
          box={hint}
          text={part.hint}
          size={top.height * 0.22}
          colour={mix(ink, colour, 0.2)}
        />
      )}
    </>
  );
};

/** Up is 1. */
const Switch: Painter = ({ part }) => {
  const half = part.height / 2;
  const knob = { ...inset(part, 2), y: part.y + (part.value ? 2 : half), height: half - 2 };
  return (
    <>
      <Slab box={part} radius={4} colour={0x17191d} depth={1} />
      <Slab box={knob} radius={3} colour={part.colour} />
      <Print box={knob} text={String(part.value)} size={knob.height * 0.7} colour={0x33363c} bold />
    </>
  );
};

const Wheel: Painter = ({ part }) => {
  const button = { ...inset(part, 0), height: part.height * 0.28 };
  const face = { ...inset(part, 4), y: part.y + button.height, height: part.height * 0.44 };
  const sign = { size: button.height * 0.7, colour: 0xc9cdd3, bold: true };
  return (
    <>
      <Slab box={part} radius={4} colour={0x282b31} depth={2} />
      <Print box={button} text="+" {...sign} />
      <Print box={{ ...button, y: face.y + face.height }} text="−" {...sign} />
      <Slab box={face} radius={2} colour={part.colour} />
      <Print box={face} text={part.text} size={face.height * 0.62} colour={0x22242a} bold />
    </>
  );
};

const Plug: Painter = ({ part }) => (
  <>
    <Slab box={part} radius={4} colour={part.colour} depth={1.5} />
    <Print box={inset(part, 3)} text={part.text} size={part.height * 0.6} colour={0x1d1f24} bold />
  </>
);

/** A motor seen from its shaft, with a pointer on it. */
const Rotor: Painter = ({ part }) => {
  const radius = part.width / 2;
  const { x, y } = middle(part);
  const marks = times(48, (mark) => (
    <path d={`M0 -88v${mark % 12 ? 5 : 12}`} stroke="#fff9" transform={`rotate(${mark * 7.5})`} />
  ));
  return (
    <>
      <Slab box={part} radius={radius} colour={part.colour} depth={3} />
      <Slab box={inset(part, 6)} radius={radius} colour={0x282b31} />
      <g transform={`translate(${x} ${y}) scale(${radius / 100})`} stroke-width={1.6}>
        {marks}
        <path d="M0 -78L10 25H-10z" fill="#f0643c" transform={`rotate(${part.value})`} />
        <circle r={8} fill="#1b1d22" stroke={css(part.colour)} stroke-width={8} />
      </g>
    </>
  );
};

/** A screen is a canvas over the picture, as not every browser can scale one inside it. */
export function Screen({
  dots,
  style,
}: {
  dots: Dots;
  style?: Record<string, string>;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    if (canvas.current) {
      const pixels = canvas.current.clientWidth * devicePixelRatio;
      paintDots(canvas.current, dots, Math.min(4, Math.ceil(pixels / dots.width) || 1));
    }
  });
  return <canvas class="screen" ref={canvas} style={style} />;
}

export const painters: Record<PartKind, Painter> = {
  [PartKind.Module]: Module,
  [PartKind.Label]: Label,
  [PartKind.Digit]: Digit,
  [PartKind.Lamp]: Lamp,
  [PartKind.Key]: Key,
  [PartKind.Switch]: Switch,
  [PartKind.Wheel]: Wheel,
  [PartKind.Screen]: () => <g />,
  [PartKind.Plug]: Plug,
  [PartKind.Rotor]: Rotor,
  [PartKind.Plate]: Plate,
  [PartKind.Chip]: Chip,
  [PartKind.Connector]: Connector,
  [PartKind.Glyph]: Glyph,
  [PartKind.Legend]: Label,
  [PartKind.Tracks]: Tracks,
  [PartKind.Speaker]: Speaker,
  [PartKind.Ribbon]: Ribbon,
  [PartKind.Pin]: Pin,
  [PartKind.Wire]: Wire,
};
