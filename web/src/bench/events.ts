/** What the page does when the session tells it of something. */
import { batch } from "@preact/signals";
import { toBase64 } from "../formats/base64";
import { machineOf } from "../formats/setup";
import { stemOf, type Work, workName } from "../formats/work";
import { EventKind, type MessageRecord, Severity } from "../library/types";
import { downloadDots } from "./downloads";
import { noteLeftMachines } from "./left";
import { files, kit8 } from "./library";
import { adoptMachine, lookAtSetup, machine } from "./machine";
import { attempt, clearErrors, notify, sentence, withdraw } from "./notices";
import { noteSource, restoreSource, runFromStart, soundSourcePath, useSource } from "./program";
import { followStop, look, pause, resume } from "./running";
import { noteSaved } from "./saved";
import { followEventsWith, type News, type Purpose } from "./session";
import { focusEditor, focusMachine, show } from "./view";
import { followTag, noteSetup, takeUp, unkept, work } from "./work";

/** What the events of one call have come to so far. */
interface Course extends Purpose {
  /** The path of a text that has been opened into the editor. */
  opened?: string;
  hasChangedSetup?: boolean;
}

let soundsWanted = 0;

function say(message: MessageRecord | undefined, topic?: string): void {
  if (message) {
    notify(sentence(message.text), { isError: message.severity === Severity.Error, topic });
  }
}

function takeUpText(stem: string, inBasic: boolean, content: Pick<Work, "text" | "files">): void {
  lookAtSetup();
  takeUp(unkept({ name: workName(stem, inBasic), setup: machine.peek().setup, ...content }));
}

function includedFiles(path: string): Pick<Work, "files"> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const included = kit8.files_read().flatMap((each) => {
    const bytes = each !== path && each.startsWith(folder) && files.read(each);
    return bytes ? [[each.slice(folder.length), toBase64(bytes)]] : [];
  });
  return included.length > 0 ? { files: Object.fromEntries(included) } : {};
}

function openText(path: string): void {
  const isSource = kit8.is_source(path);
  const content = { text: kit8.read_text(path), ...(isSource && includedFiles(path)) };
  takeUpText(stemOf(path), !isSource, content);
}

/** The editor gets the listing or the disassembly of a program that is no text. */
function openListing({ path, name }: News): void {
  const { hasBasic } = machine.peek();
  const written = `written/${workName("", hasBasic)}`;
  attempt(() => kit8.write_started(written));
  const text = new TextDecoder().decode(files.take(written));
  takeUpText(stemOf(path) || name.toLowerCase(), hasBasic, { text });
}

function followStart(event: News, course: Course): void {
  clearErrors();
  if (event.path === course.ownSource) {
    noteSource(event.path);
  } else {
    if (event.path !== course.opened) {
      openListing(event);
    }
    attempt(() => work.peek().text !== "" && useSource(soundSourcePath()));
  }
  if (course.staysPaused) {
    pause();
    return;
  }
  runFromStart();
  if (!course.ownSource) {
    focusMachine();
  }
}

function followMachine({ message }: News, course: Course): void {
  // A launch has given its machine a work already, and it has no message.
  course.hasChangedSetup = kit8.tag() === 0 || message !== undefined;
  withdraw("tape");
  adoptMachine();
  if (followTag()) {
    attempt(restoreSource);
  }
  (course.staysPaused ? pause : resume)();
}

function offerChoice({ message }: News): void {
  const title = sentence(message?.sentence ?? "which one?");
  show({ kind: "choice", title, choices: kit8.choices().map(({ description }) => description) });
}

async function giveSound(path: string): Promise<void> {
  const own = ++soundsWanted;
  await (await import("./recordings")).giveSound(path, () => own === soundsWanted);
}

/** The editor marks what the assembler says of a line, and a kept machine has its own notice. */
function isShownElsewhere(message: MessageRecord | undefined, course: Course): boolean {
  const isInEditor = Boolean(message?.line && (course.opened ?? course.ownSource));
  return isInEditor || message?.id === "machine-kept";
}

/** A kind that is not known here is passed over, apart from its message. */
function follow(event: News, course: Course): void {
  const { message, path, paper } = event;
  switch (event.kind) {
    case EventKind.MachineChanged:
      followMachine(event, course);
      break;
    case EventKind.SetupChanged:
      clearErrors();
      course.hasChangedSetup = true;
      break;
    case EventKind.ChoiceNeeded:
      offerChoice(event);
      break;
    case EventKind.SoundWanted:
      attempt(() => giveSound(path));
      break;
    case EventKind.Opened:
      openText(path);
      course.opened = path;
      break;
    case EventKind.Started:
      followStart(event, course);
      break;
    case EventKind.Stopped:
      followStop();
      break;
    case EventKind.TapeInserted:
    case EventKind.TapeWanted:
      say(message, "tape");
      look();
      break;
    case EventKind.Saved:
      noteSaved(event);
      break;
    case EventKind.PaperTornOff:
      notify("The printer's paper is torn off.", {
        action: { label: "Download", run: () => paper && downloadDots(paper) },
      });
      break;
    default:
      say(isShownElsewhere(message, course) ? undefined : message);
  }
}

function followEvents(events: News[], purpose: Purpose): void {
  const course: Course = { ...purpose };
  for (const event of events) {
    attempt(() => follow(event, course));
  }
  if (course.opened && !events.some(({ kind }) => kind === EventKind.Started)) {
    focusEditor();
  }
  if (course.hasChangedSetup) {
    // The work must be for the machine, so a program for another makes way.
    if (machineOf(work.peek().setup) !== machine.peek().name) {
      takeUpText("", machine.peek().hasBasic, { text: "" });
    }
    noteSetup();
  }
  noteLeftMachines(events);
}

export function listenToSession(): void {
  followEventsWith((events, purpose) => batch(() => followEvents(events, purpose)));
}
