/** Boards, and what is soldered to them. */
import { Align, ModuleLook } from "../library/types";
import { css, GOLD, inset, middle, type Painter, Print, Slab, shade, times } from "./paint";

const TIN = 0xc3c8cc;
const HOLE = "#16191e";

export const Module: Painter = ({ part }) => {
  const { x, y, width, height } = part;
  const isLarge = height > 500 && width > 600;
  const top = part.value === ModuleLook.NameBelow ? height - 31 : 12;
  const title = isLarge
    ? { x: x + 34, y: y + 24, width: width - 56, height: 34 }
    : { x: x + 28, y: y + top, width: width - 56, height: 20 };
  const holes = times(4, (corner) => (
    <circle
      cx={corner & 1 ? x + width - 13 : x + 13}
      cy={corner & 2 ? y + height - 13 : y + 13}
      r={4.2}
      fill={HOLE}
      stroke={css(GOLD)}
      stroke-width={2.4}
    />
  ));
  const size = isLarge ? 38 : 15;
  return part.value === ModuleLook.Case ? (
    <g />
  ) : (
    <>
      {holes}
      <Print box={title} text={part.text} size={size} colour={0xe9f0e4} align={Align.Left} bold />
    </>
  );
};

export const Plate: Painter = ({ part }) => (
  <Slab box={part} radius={9} colour={part.colour} depth={2} />
);

export const Chip: Painter = ({ part }) => {
  const { x, y, width, height } = part;
  const pitch = (width - 6) / (part.value / 2);
  const size = Math.min(15, height * 0.32);
  const line = { x: x + 10, y: y + height / 2 - size - 1, width: width - 20, height: size };
  return (
    <>
      <path
        d={`M${x + 3 + pitch / 4} ${y + height / 2}H${x + width - 3}`}
        stroke={css(TIN)}
        stroke-width={height + 10}
        stroke-dasharray={pitch / 2}
      />
      <Slab box={part} radius={2.5} colour={part.colour} depth={1.5} />
      <path d={`M${x} ${y + height / 2 - 5.5}a5.5 5.5 0 0 1 0 11`} opacity={0.55} />
      <Print box={line} text={part.text} size={size} colour={0xd9dbde} bold />
      <Print
        box={{ ...line, y: line.y + size + 2 }}
        text={part.hint}
        size={size * 0.74}
        colour={0x9ba0a8}
      />
    </>
  );
};

export const Connector: Painter = ({ part }) => {
  const pins = Math.floor((part.width - 4) / 10);
  const left = middle(part).x - (pins - 1) * 5 - 1.8;
  const row = (share: number): string =>
    `M${left} ${part.y + part.height * share}h${pins * 10 - 5}`;
  return (
    <>
      <Slab box={part} radius={2} colour={part.colour} depth={1.5} />
      <path
        d={row(0.28) + row(0.72)}
        stroke={css(GOLD)}
        stroke-width={3.6}
        stroke-dasharray="3.6 6.4"
      />
    </>
  );
};

export const Tracks: Painter = ({ part }) => {
  const across = part.width > part.height;
  const tracks = times(part.value, (track) => {
    const share = (track + 0.5) / part.value;
    const stagger = (track % 2) * 7;
    const x = part.x + (across ? stagger : share * part.width);
    const y = part.y + (across ? share * part.height : stagger);
    const end = across ? `H${part.x + part.width}` : `V${part.y + part.height}`;
    return (
      <>
        <path d={`M${x} ${y}${end}`} stroke={css(part.colour)} stroke-width={1.8} opacity={0.13} />
        <circle cx={x} cy={y} r={2.4} fill={css(GOLD)} opacity={0.55} />
      </>
    );
  });
  return <g>{tracks}</g>;
};

export const Speaker: Painter = ({ part }) => {
  const radius = part.width / 2;
  const { x, y } = middle(part);
  const holes = [1, 6, 12].flatMap((count, ring) =>
    times(count, (hole) => (
      <circle
        cx={x}
        cy={y - radius * 0.3 * ring}
        r={radius * 0.08}
        opacity={0.8}
        transform={`rotate(${(360 * hole) / count} ${x} ${y})`}
      />
    )),
  );
  return (
    <>
      <Slab box={part} radius={radius} colour={shade(TIN, -0.1)} depth={2} />
      <Slab box={inset(part, 3)} radius={radius} colour={shade(part.colour, 0.05)} />
      {holes}
    </>
  );
};

export const Ribbon: Painter = ({ part }) => {
  const { x, y, width, height } = part;
  const strand = (part.value ? width : height) / 8;
  const across = part.value
    ? `M${x} ${y + height / 2}h${width}`
    : `M${x + width / 2} ${y}v${height}`;
  return (
    <>
      <rect {...inset(part, 0)} fill={css(shade(part.colour, -0.25))} />
      <path
        d={across}
        stroke={css(shade(part.colour, 0.1))}
        stroke-width={part.value ? height : width}
        stroke-dasharray={`${0.7 * strand} ${0.3 * strand}`}
      />
    </>
  );
};

export const Pin: Painter = ({ part }) => (
  <circle
    cx={middle(part).x}
    cy={middle(part).y}
    r={part.width * 0.42}
    fill={HOLE}
    stroke={css(part.colour)}
    stroke-width={part.width * 0.33}
  />
);

export const Wire: Painter = ({ part }) => {
  const BOW = 84;
  const [endX, endY] = [part.x + part.width, part.y + part.height];
  const bow = (bit: number): number => (part.value & bit ? -BOW : BOW);
  const curve = `M${part.x} ${part.y}C${part.x} ${part.y + bow(1)} ${endX} ${endY + bow(2)} ${endX} ${endY}`;
  return (
    <g fill="none" stroke-linecap="round">
      <path d={curve} stroke="#000" stroke-width={5} opacity={0.35} transform="translate(0 1)" />
      <path d={curve} stroke={css(part.colour)} stroke-width={3} />
      <circle cx={endX} cy={endY} r={4.5} fill={css(part.colour)} />
    </g>
  );
};

/** On a faint square, which shows where in its cell a graphic lies. */
export const Glyph: Painter = ({ part }) => {
  const dots = part.glow.flatMap((row, y) =>
    times(8, (x) => (row & (0x80 >> x) ? `M${x} ${y}h1v1h-1z` : "")),
  );
  const place = `translate(${part.x} ${part.y}) scale(${part.width / 8} ${part.height / 8})`;
  return (
    <g fill={css(part.colour)} transform={place}>
      <rect width={8} height={8} opacity={0.13} />
      <path d={dots.join("")} />
    </g>
  );
};
