/** A scanned listing, with the importer's repairs and doubts marked in it as it is corrected. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { machine } from "../bench/machine";
import { messageOf, sentence } from "../bench/notices";
import { focusEditor, show } from "../bench/view";
import { takeUp, unkept } from "../bench/work";
import { rangeOf } from "../editor/places";
import { counted } from "../formats/numbers";
import { workName } from "../formats/work";
import { type Finding, FindingKind, type ImportedListing } from "../library/types";
import { Button, Message } from "../ui/controls";
import { inWorker } from "../worker/client";

const MS_BEFORE_READING = 400;
const LISTED_LIMIT = 200;
const KIND_NAMES = {
  [FindingKind.Doubt]: "doubt",
  [FindingKind.Repair]: "repair",
  [FindingKind.Note]: "note",
} as const;
const SEVERITIES = { doubt: "error", repair: "info", note: "hint" } as const;

function messageWithCandidates({ kind, message, candidates }: Finding): string {
  const listed = candidates.map((candidate) => `\`${candidate}\``).join(" or ");
  return sentence(message) + (listed && kind === FindingKind.Doubt ? `; perhaps ${listed}` : "");
}

function diagnosticOf(doc: Text, finding: Finding): Diagnostic {
  return {
    ...rangeOf(doc, finding.line, finding.column, finding.length),
    severity: SEVERITIES[KIND_NAMES[finding.kind]],
    markClass: `finding-${KIND_NAMES[finding.kind]}`,
    message: messageWithCandidates(finding),
  };
}

function summaryOf({ codeBytes, uncheckedBytes, basicLines, findings }: ImportedListing): string {
  const count = (kind: FindingKind): string =>
    counted(findings.filter((finding) => finding.kind === kind).length, KIND_NAMES[kind]);
  const read = [
    basicLines > 0 && `${counted(basicLines, "line")} of BASIC`,
    codeBytes > 0 && counted(codeBytes, "byte"),
    uncheckedBytes > 0 && `${uncheckedBytes} of them printed only once and so unchecked`,
  ];
  return `${read.filter(Boolean).join(", ")}: ${count(FindingKind.Doubt)}, ${count(FindingKind.Repair)}`;
}

function openInEditor({ source, basicLines }: ImportedListing): void {
  const name = workName("listing", basicLines > 0);
  takeUp(unkept({ name, setup: machine.peek().setup, text: source }));
  show(undefined);
  focusEditor();
}

function useReading(text: string): ImportedListing | string | undefined {
  const [read, setRead] = useState<{ text: string; result: ImportedListing | string }>();
  useEffect(() => {
    const outdated = new AbortController();
    const start = (): unknown =>
      text.trim() &&
      inWorker("importListing", { setup: machine.peek().setup, text }, outdated.signal)
        .catch(messageOf)
        .then((result) => outdated.signal.aborted || setRead({ text, result }));
    const timer = setTimeout(start, MS_BEFORE_READING);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [text]);
  return read?.text === text ? read.result : undefined;
}

/** What was pasted outlasts the dialog, so that closing it by accident loses no corrections. */
let lastText = "";

export function Listing({ initial }: { initial: string }): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const [text, setText] = useState(initial || lastText);
  const reading = useReading(text);
  const listing = typeof reading === "object" ? reading : undefined;
  lastText = text;

  useLayoutEffect(() => {
    const extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder(
        `Paste a listing or a hex dump for the ${machine.peek().title}, as it was scanned.`,
      ),
      EditorView.contentAttributes.of({ "aria-label": "Listing" }),
      EditorView.updateListener.of(
        ({ docChanged, state }) => docChanged && setText(state.doc.toString()),
      ),
    ];
    view.current = new EditorView({ doc: text, extensions, parent: parent.current as HTMLElement });
    requestAnimationFrame(() => view.current?.focus());
    return () => view.current?.destroy();
  }, []);
  useEffect(() => {
    const state = view.current?.state;
    if (state && reading) {
      const marks = listing?.findings.map((finding) => diagnosticOf(state.doc, finding));
      view.current?.dispatch(setDiagnostics(state, marks ?? []));
    }
  }, [reading]);

  const select = ({ line, column, length }: Finding): void => {
    const { from, to } = rangeOf((view.current as EditorView).state.doc, line, column, length);
    view.current?.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.current?.focus();
  };
  const doubtsFirst = listing?.findings.toSorted(
    (a, b) => +(b.kind === FindingKind.Doubt) - +(a.kind === FindingKind.Doubt),
  );
  return (
    <>
      <div class="editor" ref={parent} />
      <ul class="list findings" aria-label="Findings">
        {doubtsFirst?.slice(0, LISTED_LIMIT).map((finding) => (
          <li>
            <button type="button" class="entry" onClick={() => select(finding)}>
              <b
                class={`finding-${KIND_NAMES[finding.kind]}`}
              >{`${KIND_NAMES[finding.kind]}, line ${finding.line}`}</b>
              <span class="grows">
                <Message text={messageWithCandidates(finding)} />
              </span>
            </button>
          </li>
        ))}
      </ul>
      <div class="row">
        <output class="grows">
          <Message
            text={listing ? summaryOf(listing) : String(reading ?? (text.trim() && "Reading…"))}
          />
        </output>
        <Button
          label="Open in the editor"
          look="primary"
          disabled={!listing}
          action={() => listing && openInEditor(listing)}
        />
      </div>
    </>
  );
}
