/** The machine's panel, drawn from the library's list of parts. */
import type { Signal } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { panel } from "../bench/machine";
import { type Box, type Part, PartKind } from "../library/types";
import { handles, pulledWire } from "./handles";
import { Wire } from "./hardware";
import { layOut, type Sheet } from "./layout";
import { Slab, viewBox } from "./paint";
import { painters, Screen } from "./parts";

interface LiveProps {
  part: Signal<Part>;
}

function LivePart({ part }: LiveProps): JSX.Element {
  const Painter = painters[part.value.kind];
  return <Painter part={part.value} />;
}

function LiveHandle({ part }: LiveProps): JSX.Element | null {
  const Handle = handles[part.value.kind];
  return Handle ? <Handle part={part.value} /> : null;
}

function LiveScreen({ part, view }: LiveProps & { view: Box }): JSX.Element | null {
  const { x, y, width, height, dots } = part.value;
  const style = {
    left: `${(100 * (x - view.x)) / view.width}%`,
    top: `${(100 * (y - view.y)) / view.height}%`,
    width: `${(100 * width) / view.width}%`,
    height: `${(100 * height) / view.height}%`,
  };
  return dots ? <Screen dots={dots} style={style} /> : null;
}

function PulledWire(): JSX.Element | null {
  return pulledWire.value ? <Wire part={pulledWire.value} /> : null;
}

/** Lights change in every frame. In a layer of their own, they leave the rest as it is painted. */
function isLight({ kind }: Part): boolean {
  return kind === PartKind.Digit || kind === PartKind.Lamp;
}

function SheetView({ sheet, live }: { sheet: Sheet; live: Signal<Part>[] }): JSX.Element {
  const { view, parts, scale, stretch = 1 } = sheet;
  const frame = { viewBox: viewBox(view), preserveAspectRatio: "none" };
  const liveOf = (part: Part): Signal<Part> => live[part.index] as Signal<Part>;
  const draw = (part: Part): JSX.Element => {
    const Painter = painters[part.kind];
    return part.kind === PartKind.Module ? (
      <g key={part.index}>
        <Slab box={part} radius={12} colour={part.colour} />
        <Painter part={part} />
      </g>
    ) : (
      <LivePart key={part.index} part={liveOf(part)} />
    );
  };
  return (
    <div
      class="sheet"
      style={{ width: `${view.width * scale}px`, height: `${view.height * scale * stretch}px` }}
    >
      <svg {...frame} aria-hidden="true">
        {parts.filter((part) => !isLight(part)).map(draw)}
        <PulledWire />
      </svg>
      <svg {...frame} aria-hidden="true" class="lights">
        {parts.filter(isLight).map(draw)}
      </svg>
      {parts
        .filter((part) => part.kind === PartKind.Screen)
        .map((part) => (
          <LiveScreen key={part.index} part={liveOf(part)} view={view} />
        ))}
      <svg {...frame} class="handles" role="group" aria-label={parts[0]?.text}>
        {parts
          .filter((part) => part.kind in handles)
          .map((part) => (
            <LiveHandle key={part.index} part={liveOf(part)} />
          ))}
      </svg>
    </div>
  );
}

export function PanelView({ width, height }: { width: number; height: number }): JSX.Element {
  const shown = panel.value;
  const sheets = useMemo(() => {
    const parts = shown.parts.map((part) => part.peek());
    return layOut(
      parts,
      { x: 0, y: 0, width: shown.width, height: shown.height },
      { width, height },
    );
  }, [shown, width, height]);
  return (
    <div class="sheets">
      {sheets.map((sheet) => (
        <SheetView
          key={sheet.parts[1]?.index ?? sheet.parts[0]?.index}
          sheet={sheet}
          live={shown.parts}
        />
      ))}
    </div>
  );
}
