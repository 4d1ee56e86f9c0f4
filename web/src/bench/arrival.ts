/** What the page opens with: a link's work, the tab's, the user's latest, or a first example. */
import { loadExamples } from "../course/examples";
import { openLesson } from "../course/progress";
import { workOf } from "../formats/link";
import type { Kept } from "../formats/shelf";
import { Refusal } from "../library/refusal";
import { openAndRun, runIfAny, switchMachine } from "./actions";
import { machineTypes } from "./library";
import { machine } from "./machine";
import { attempt, complain } from "./notices";
import { shelf } from "./storage";
import { show } from "./view";
import { openWork, unkept } from "./work";

async function openExample(id: string): Promise<void> {
  const example = (await loadExamples()).find((each) => each.id === id);
  if (!example) {
    throw new Refusal(`there is no example \`${id.slice(0, 80)}\``);
  }
  openAndRun(example.work);
}

async function openShared(fragment: string): Promise<void> {
  openWork(unkept(await workOf(fragment)));
  show(undefined);
  attempt(runIfAny);
}

/** The fragment is then taken off, so that a reload keeps what the user has done since. */
async function followLink(): Promise<Refusal | undefined> {
  const fragment = location.hash;
  const [, kind, id = ""] = /^#(lesson|example)=(.*)$/.exec(fragment) ?? [];
  history.replaceState(null, "", location.pathname + location.search);
  try {
    if (fragment) {
      await (kind ? (kind === "lesson" ? openLesson : openExample)(id) : openShared(fragment));
    }
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) {
      return new Refusal(`This link cannot be opened: ${error.message}.`);
    }
    throw error;
  }
}

function reopen(kept: Kept | undefined): Refusal | undefined {
  try {
    return kept && void openWork(kept);
  } catch (error) {
    return new Refusal(`${kept?.work.name} cannot be opened: ${(error as Error).message}`);
  }
}

export async function arrive(): Promise<void> {
  const failures = [await followLink()];
  if (!machine.peek()) {
    failures.push(reopen(shelf.ofTab() ?? shelf.list()[0]));
  }
  if (!machine.peek()) {
    await switchMachine(machineTypes[0]?.name ?? "", false);
  }
  failures.filter(Boolean).forEach(complain);
  addEventListener("hashchange", () =>
    attempt(async () => [await followLink()].filter(Boolean).forEach(complain)),
  );
}
