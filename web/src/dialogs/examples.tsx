/** The gallery. Its pictures are made by running each example. */
import type { JSX } from "preact";
import { openAndRun } from "../bench/actions";
import { machineTypes } from "../bench/library";
import { attempt } from "../bench/notices";
import type { Example } from "../course/content";
import { loadExamples } from "../course/examples";
import { setupLines } from "../formats/setup";
import { isBasic } from "../formats/work";
import type { Dots, Part } from "../library/types";
import { inkedPart } from "../panel/dots";
import { bounds } from "../panel/layout";
import { css, viewBox } from "../panel/paint";
import { Digit, Screen } from "../panel/parts";
import { useLoaded } from "../ui/controls";
import { Icon } from "../ui/icons";
import { inWorker } from "../worker/client";
import { useMachineChoice } from "./by-machine";

const previews = new Map<string, Promise<Part[][]>>();

/** The gallery does without them if they cannot be made. */
function previewsOf(machine: string, examples: Example[]): Promise<Part[][]> {
  const works = examples.map((example) => example.work);
  const made = previews.get(machine) ?? inWorker("previewPrograms", works).catch(() => []);
  previews.set(machine, made);
  return made;
}

function Picture({ dots }: { dots: Dots }): JSX.Element {
  const inked = inkedPart(dots);
  return (
    <span class="preview" style={{ background: css(dots.paper), color: css(dots.ink) }}>
      {inked ? (
        <Screen dots={inked} style={{ width: `${1.5 * inked.width}px` }} />
      ) : (
        <Icon name="chip" />
      )}
    </span>
  );
}

function Preview({ parts }: { parts: Part[] }): JSX.Element {
  if (parts[0]?.dots) {
    return <Picture dots={parts[0].dots} />;
  }
  return (
    <span class="preview">
      {parts.length > 0 && (
        <svg viewBox={viewBox(bounds(parts, 30))} class="digits" aria-hidden="true">
          {parts.map((part) => (
            <Digit part={part} />
          ))}
        </svg>
      )}
    </span>
  );
}

function Gallery({ machine, examples }: { machine: string; examples: Example[] }): JSX.Element {
  const allAddons = machineTypes.find(({ name }) => name === machine)?.allAddons;
  const pictures = useLoaded(() => previewsOf(machine, examples), machine);
  return (
    <ul class="gallery">
      {examples.map(({ id, title, summary, work }, index) => {
        const addons = setupLines(work.setup).filter(({ command }) => command === "attach");
        const tags = new Set([
          isBasic(work) ? "BASIC" : "assembly",
          ...addons.map(({ name }) => allAddons?.find((each) => each.name === name)?.title),
        ]);
        return (
          <li key={id}>
            <button type="button" onClick={() => attempt(() => openAndRun(work))}>
              <Preview parts={pictures?.[index] ?? []} />
              <b>{title}</b>
              <span class="summary">{summary}</span>
              <span class="tags faint">{[...tags].join(" · ")}</span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}

export function Examples(): JSX.Element {
  const [machine, choice] = useMachineChoice();
  const examples = useLoaded(loadExamples)?.filter((example) => example.machine === machine);
  // Those that need no add-on come first.
  const ordered = examples?.toSorted(
    (a, b) => +a.work.setup.includes("attach") - +b.work.setup.includes("attach"),
  );
  return (
    <>
      {choice}
      {ordered && <Gallery machine={machine} examples={ordered} />}
    </>
  );
}
