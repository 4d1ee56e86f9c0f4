/** The machine, with its controls and its deck. */
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { open, pickFiles, powerCycle, reset, togglePause } from "../bench/actions";
import { downloadTape } from "../bench/downloads";
import { letAllKeysGo, takeKeyDown, takeKeyUp } from "../bench/keyboard";
import { keying, stopKeying } from "../bench/keying";
import { kit8 } from "../bench/library";
import { displayText, machine, status } from "../bench/machine";
import { isFast, look, stop } from "../bench/running";
import { act } from "../bench/session";
import { sound } from "../bench/speaker";
import { show, showsDebugger, showsMachineAlone } from "../bench/view";
import { changeWork, work } from "../bench/work";
import { minutes } from "../formats/numbers";
import { DeckKey, DeckMode } from "../library/types";
import { PanelView } from "../panel/panel";
import { Button, LineForm } from "./controls";
import type { IconName } from "./icons";

function flip(flag: { value: boolean }): () => void {
  return () => {
    flag.value = !flag.value;
  };
}

/** A screen reader is told of the display once it has stood still, and can read it at any time. */
function DisplayText(): JSX.Element {
  const MS_STILL = 700;
  const text = displayText.value.replace(/ +$/gm, "").trimEnd();
  const told = useRef("");
  const [news, setNews] = useState("");
  useLayoutEffect(() => {
    const timer = setTimeout(() => {
      const before = new Set(told.current.split("\n"));
      told.current = text;
      setNews(
        text
          .split("\n")
          .filter((row) => !before.has(row))
          .join("\n"),
      );
    }, MS_STILL);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <div class="unseen">
      <section aria-label="Display">
        <pre>{text}</pre>
      </section>
      <p aria-live="polite">{news}</p>
    </div>
  );
}

function Stage(): JSX.Element {
  const room = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => entry && setSize(entry.contentRect));
    observer.observe(room.current as Element);
    return () => observer.disconnect();
  }, []);
  return (
    <div
      class="stage"
      ref={room}
      role="application"
      aria-label={`${machine.value.title}. Your keys press its keys.`}
      tabindex={0}
      onKeyDown={takeKeyDown}
      onKeyUp={takeKeyUp}
      onFocusOut={letAllKeysGo}
    >
      {size.width > 0 && <PanelView width={size.width} height={size.height} />}
    </div>
  );
}

const DECK_DOINGS: Record<DeckMode, string> = {
  [DeckMode.Stopped]: "Stopped",
  [DeckMode.Playing]: "Playing",
  [DeckMode.Cued]: "Ready",
  [DeckMode.Recording]: "Recording",
};

function Deck(): JSX.Element {
  const { deckMode, tapeName, tapePosition, tapeSeconds } = status.value;
  const isEmpty = tapeSeconds < 0;
  const button = (label: string, icon: IconName, key: DeckKey, mode?: DeckMode): JSX.Element => (
    <Button
      label={label}
      icon={icon}
      look="bare"
      pressed={mode === undefined ? undefined : deckMode === mode}
      disabled={isEmpty && key !== DeckKey.Record}
      action={() => {
        act(() => kit8.press_deck(key));
        look();
      }}
    />
  );
  const counter = `${minutes(tapePosition)} / ${minutes(tapeSeconds)}`;
  return (
    <fieldset class="strip deck" aria-label="Cassette deck">
      {button("Rewind", "start", DeckKey.Rewind)}
      {button("Play the tape", "play", DeckKey.Play, DeckMode.Playing)}
      {button("Stop the tape", "stop", DeckKey.Stop)}
      {button("Record on a new tape", "record", DeckKey.Record, DeckMode.Recording)}
      <span class="grows faint">
        {isEmpty ? "No tape" : `${DECK_DOINGS[deckMode]} ${counter} ${tapeName}`}
      </span>
      <Button label="Saved…" look="quiet" action={() => show({ kind: "saved" })} />
      <Button label="Insert…" look="quiet" action={() => pickFiles((files) => open(files, true))} />
      <Button
        label="Download the tape"
        icon="download"
        look="bare"
        disabled={isEmpty}
        action={downloadTape}
      />
    </fieldset>
  );
}

function Keying(): JSX.Element | null {
  if (!keying.value) {
    return null;
  }
  const { presses, index } = keying.value;
  const { key = -1, modifier = -1, purpose = "" } = presses[index] ?? {};
  const names = [modifier, key].flatMap((each) => machine.value.keys[each]?.name ?? []);
  return (
    <fieldset class="strip keying" aria-label="Keying in">
      <kbd>{names.join(" + ")}</kbd>
      <span class="grows">{purpose}</span>
      <progress value={index + 1} max={presses.length} aria-label="Keys pressed" />
      <Button label="Hurry" look="quiet" pressed={isFast.value} action={flip(isFast)} />
      <Button label="Stop" look="quiet" action={stopKeying} />
    </fieldset>
  );
}

function TypingLine(): JSX.Element {
  return (
    <div class="strip">
      <LineForm
        label="A line to key in"
        placeholder="Type a whole line, and Enter keys it in"
        take={(line) => kit8.paste(`${line}\n`)}
      />
    </div>
  );
}

function Controls(): JSX.Element {
  const { canReset, hasDeck, hasScreen } = machine.value;
  const showsDeck = useSignal(false);
  const showsLine = useSignal(false);
  const isSilent = sound.value === "off";
  const toggleSound = (): void => {
    sound.value = isSilent ? "on" : "off";
  };
  return (
    <>
      {showsDeck.value && hasDeck && <Deck />}
      {showsLine.value && hasScreen && <TypingLine />}
      <div class="toolbar machine-controls">
        <Button
          label={stop.value ? "Continue" : "Pause"}
          icon={stop.value ? "play" : "pause"}
          look={stop.value && !showsDebugger.value ? undefined : "bare"}
          hint="Pause or continue (F8)"
          action={togglePause}
        />
        <Button
          label="Fast forward"
          icon="fast"
          look="bare"
          pressed={isFast.value}
          action={flip(isFast)}
        />
        {canReset && <Button label="Reset" icon="reset" look="bare" action={reset} />}
        <Button label="Switch off and on" icon="power" look="bare" action={powerCycle} />
        <Button
          label={isSilent ? "Turn sound on" : "Turn sound off"}
          icon={isSilent ? "silent" : "sound"}
          look="bare"
          action={toggleSound}
        />
        <span class="grows keys-note" aria-hidden="true" />
        {hasScreen && (
          <Button
            label="Type a line"
            icon="keys"
            look="bare"
            pressed={showsLine.value}
            action={flip(showsLine)}
          />
        )}
        {hasScreen && (
          <Button
            label="Game keys"
            icon="pad"
            look="bare"
            hint="Game keys: each key is the machine's key in the same place"
            pressed={work.value.gameKeys === true}
            action={() => changeWork({ gameKeys: !work.value.gameKeys })}
          />
        )}
        {hasDeck && (
          <Button
            label="Tape"
            icon="tape"
            look="quiet"
            pressed={showsDeck.value}
            action={flip(showsDeck)}
          />
        )}
        <Button label="Add-ons" icon="plug" look="quiet" action={() => show({ kind: "setup" })} />
        <span class="not-on-phones">
          <Button
            label="The machine alone"
            icon="expand"
            look="bare"
            pressed={showsMachineAlone.value}
            action={flip(showsMachineAlone)}
          />
        </span>
      </div>
    </>
  );
}

export function MachinePane(): JSX.Element {
  return (
    <section class="machine" aria-label="Machine">
      <Stage />
      <DisplayText />
      <Keying />
      <Controls />
    </section>
  );
}
