/** Beside the text: breakpoints, and each line's address, bytes and cycles. All move with it. */
import {
  type EditorState,
  type Extension,
  RangeSet,
  type RangeValue,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutter, lineNumbers } from "@codemirror/view";
import { hex } from "../formats/numbers";
import type { ProgramLine } from "../library/types";

const SHOWN_BYTES = 4;

/** A field that is set as a whole, and otherwise follows the edits. */
function movingSet<T extends RangeValue>(): [
  StateField<RangeSet<T>>,
  (state: EditorState, marks: [number, T][]) => StateEffect<unknown>,
] {
  const replace = StateEffect.define<RangeSet<T>>();
  const field = StateField.define<RangeSet<T>>({
    create: () => RangeSet.empty,
    update: (before, change) =>
      change.effects.find((effect) => effect.is(replace))?.value ?? before.map(change.changes),
  });
  const set = ({ doc }: EditorState, marks: [number, T][]): StateEffect<unknown> => {
    const inText = marks.filter(([line]) => line >= 1 && line <= doc.lines);
    const ranges = inText.map(([line, mark]) => mark.range(doc.line(line).from));
    return replace.of(RangeSet.of(ranges, true));
  };
  return [field, set];
}

function element(className: string, ...content: (string | Node)[]): HTMLElement {
  const span = Object.assign(document.createElement("span"), { className });
  span.append(...content);
  return span;
}

function cyclesOf({ leastCycles, mostCycles }: ProgramLine): string {
  return leastCycles === mostCycles ? String(leastCycles || "") : `${mostCycles}/${leastCycles}`;
}

class Made extends GutterMarker {
  private readonly columns: string[];

  constructor(line: ProgramLine) {
    super();
    const bytes = line.bytes.slice(0, line.size > SHOWN_BYTES ? SHOWN_BYTES - 1 : SHOWN_BYTES);
    const shown = bytes.map((byte) => hex(byte, 2)).join(" ");
    this.columns = [
      hex(line.address, 4),
      line.size > SHOWN_BYTES ? `${shown} …` : shown,
      cyclesOf(line),
    ];
  }

  override eq(other: Made): boolean {
    return String(this.columns) === String(other.columns);
  }

  override toDOM(): Node {
    const names = ["made-address", "made-bytes", "made-cycles"];
    return element("made", ...names.map((name, index) => element(name, this.columns[index] ?? "")));
  }
}

class Breakpoint extends GutterMarker {
  override toDOM(): Node {
    return element("breakpoint");
  }
}

const [madeField, setMade] = movingSet<GutterMarker>();
const [breakpointField, setBreakpointMarks] = movingSet<GutterMarker>();
const [currentField, setCurrent] = movingSet<Decoration>();

/** What a repeat makes belongs to one line, which shows its first round. */
export function showLines(state: EditorState, lines: ProgramLine[]): StateEffect<unknown> {
  const first = new Map(lines.toReversed().map((each) => [each.line, each]));
  return setMade(
    state,
    Array.from(first, ([line, each]) => [line, new Made(each)]),
  );
}

export function showBreakpoints(state: EditorState, lines: number[]): StateEffect<unknown> {
  return setBreakpointMarks(
    state,
    lines.map((line) => [line, new Breakpoint()]),
  );
}

/** 0 is none. */
export function showCurrentLine(state: EditorState, line: number): StateEffect<unknown> {
  return setCurrent(state, [[line, Decoration.line({ class: "current-line" })]]);
}

export function breakpointLines(state: EditorState): number[] {
  const lines = new Set<number>();
  for (const mark = state.field(breakpointField).iter(); mark.value; mark.next()) {
    lines.add(state.doc.lineAt(mark.from).number);
  }
  return [...lines];
}

export function margins(toggle: (line: number) => void): Extension {
  const domEventHandlers = {
    click(view: EditorView, block: { from: number }): boolean {
      toggle(view.state.doc.lineAt(block.from).number);
      return true;
    },
  };
  const marks = (name: string, field: StateField<RangeSet<GutterMarker>>): Extension => [
    field,
    gutter({
      class: name,
      markers: (view) => view.state.field(field),
      renderEmptyElements: true,
      domEventHandlers,
    }),
  ];
  return [
    marks("breakpoints", breakpointField),
    lineNumbers({ domEventHandlers }),
    marks("made-margin", madeField),
    currentField,
    EditorView.decorations.from(currentField),
  ];
}
