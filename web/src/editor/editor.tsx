/** The editor, and how it keeps in step with the bench. */
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { computed, effect, untracked } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { keying } from "../bench/keying";
import { machineCount } from "../bench/machine";
import { attempt } from "../bench/notices";
import {
  frames,
  inspect,
  inspection,
  isInStep,
  type Problem,
  startedPath,
  toggleBreakpoint,
} from "../bench/program";
import { wantedLine } from "../bench/view";
import { breakpoints, changeWork, work, workCount } from "../bench/work";
import { isBasic } from "../formats/work";
import { assembly, basic, highlights } from "./languages";
import { breakpointLines, margins, showBreakpoints, showCurrentLine, showLines } from "./margins";
import { rangeOf } from "./places";

const MS_BEFORE_INSPECTING = 250;
const TAB_STOP = 8;

let timer = 0;

/** The line that is about to run or has made the call, or whose bytes are being keyed in. */
const currentLine = computed((): number => {
  const address = keying.value?.presses[keying.value.index]?.address;
  if (!isInStep.value) {
    return 0;
  }
  const found =
    address === undefined || frames.value.length > 0
      ? frames.value.find((frame) => frame.path === startedPath.value)
      : inspection.value.lines.find(
          (line) => address >= line.address && address < line.address + line.size,
        );
  return found?.line ?? 0;
});

function diagnosticOf(doc: Text, { line, column, severity, message }: Problem): Diagnostic {
  const rest = rangeOf(doc, line, column, Number.POSITIVE_INFINITY);
  const word = /^[^\s,;]*/.exec(doc.sliceString(rest.from, rest.to))?.[0] ?? "";
  return { ...rest, ...(column > 0 && { to: rest.from + word.length }), severity, message };
}

function takeEdit({ docChanged, state }: ViewUpdate): void {
  if (docChanged && state.doc.toString() !== work.peek().text) {
    breakpoints.value = breakpointLines(state);
    changeWork({ text: state.doc.toString() });
  }
}

/** Tab goes on to the next column. After Escape it leaves the editor. */
function toNextColumn(view: EditorView): boolean {
  const { empty, head } = view.state.selection.main;
  if (!empty) {
    return indentMore(view);
  }
  const column = head - view.state.doc.lineAt(head).from;
  view.dispatch(view.state.replaceSelection(" ".repeat(TAB_STOP - (column % TAB_STOP))));
  return true;
}

function toggleAtCursor({ state }: EditorView): boolean {
  attempt(() => toggleBreakpoint(state.doc.lineAt(state.selection.main.head).number));
  return true;
}

function newState(): EditorState {
  const inBasic = isBasic(work.peek());
  const keys = [
    { key: "Tab", run: toNextColumn, shift: indentLess },
    { key: "Mod-b", run: toggleAtCursor },
    // These are the page's own.
    ...[...defaultKeymap, ...lintKeymap].filter(({ key }) => key !== "Mod-Enter" && key !== "F8"),
    ...historyKeymap,
  ];
  return EditorState.create({
    doc: work.peek().text,
    extensions: [
      inBasic ? basic : assembly,
      syntaxHighlighting(highlights),
      margins((line) => attempt(() => toggleBreakpoint(line))),
      history(),
      EditorView.lineWrapping,
      keymap.of(keys),
      indentUnit.of(" ".repeat(TAB_STOP)),
      EditorState.tabSize.of(TAB_STOP),
      placeholder(`Write ${inBasic ? "BASIC" : "assembly"} here, or drop a file on the page.`),
      EditorView.editorAttributes.of({ class: inBasic ? "in-basic" : "" }),
      EditorView.contentAttributes.of({ "aria-label": "Program. Escape and then Tab leaves it." }),
      EditorView.updateListener.of(takeEdit),
    ],
  });
}

function reveal(view: EditorView, line: number, moveCursor: boolean): void {
  if (line >= 1 && line <= view.state.doc.lines) {
    const { from } = view.state.doc.line(line);
    const effects = EditorView.scrollIntoView(from, { y: "nearest", yMargin: 60 });
    view.dispatch({ effects, ...(moveCursor && { selection: { anchor: from } }) });
  }
}

/** A text that is changed from outside comes as an edit, which can be undone. */
function followText(view: EditorView): void {
  const { text } = work.value;
  if (text !== view.state.doc.toString()) {
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
  }
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(inspect), MS_BEFORE_INSPECTING);
}

/** While there is an error the margin keeps what it had, so that it does not flicker. */
function followInspection(view: EditorView): void {
  const { text, lines, problems } = inspection.value;
  if (text === view.state.doc.toString()) {
    const diagnostics = problems.map((problem) => diagnosticOf(view.state.doc, problem));
    const isStale = lines.length === 0 && problems.length > 0;
    view.dispatch(setDiagnostics(view.state, diagnostics), {
      effects: isStale ? [] : showLines(view.state, lines),
    });
    view.dom.toggleAttribute("data-stale", isStale);
  }
}

/** A view takes no change while it is telling of one, so each is made just afterwards. */
function follow<T>(read: () => T, apply: (value: T) => void): () => void {
  return effect(() => {
    const value = read();
    queueMicrotask(() => apply(value));
  });
}

function connect(view: EditorView): (() => void)[] {
  return [
    effect(() => {
      workCount.value;
      untracked(() => {
        view.setState(newState());
        view.dispatch({ effects: showBreakpoints(view.state, breakpoints.peek()) });
        attempt(inspect);
      });
    }),
    follow(
      () => [work.value, machineCount.value],
      () => followText(view),
    ),
    follow(
      () => inspection.value,
      () => followInspection(view),
    ),
    follow(
      () => breakpoints.value,
      (lines) => view.dispatch({ effects: showBreakpoints(view.state, lines) }),
    ),
    follow(
      () => currentLine.value,
      (line) => {
        view.dispatch({ effects: showCurrentLine(view.state, line) });
        reveal(view, line, false);
      },
    ),
    follow(
      () => wantedLine.value,
      ({ line }) => reveal(view, line, true),
    ),
  ];
}

export default function Editor(): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const view = new EditorView({ parent: parent.current as HTMLElement });
    const ends = connect(view);
    return () => {
      for (const end of ends) {
        end();
      }
      view.destroy();
    };
  }, []);
  return <div class="editor" ref={parent} />;
}
