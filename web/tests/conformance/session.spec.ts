// The session's table of cases, which also runs natively, on the bridge. The table tells its format.
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { readPcm } from "../../src/formats/pcm";
import { MemoryFiles } from "../../src/library/files";
import { Refusal } from "../../src/library/refusal";
import { EventKind, KeyUse, Modifier } from "../../src/library/types";
import { loadKit8, root } from "../../tools/node";

const MODIFIERS = { shift: Modifier.Shift, ctrl: Modifier.Ctrl, alt: Modifier.Alt };

/** Each step has the lines that follow it: a file's text, or the events that it must give. */
function readCases(text) {
  const cases = [];
  for (const [index, line] of text.split("\n").entries()) {
    const [, word, rest] = /^(\S*) ?(.*)$/.exec(line);
    if (word === "case") {
      cases.push({ title: rest, steps: [] });
    } else if (word === "|" || word === "=") {
      cases.at(-1).steps.at(-1).lines.push(rest);
    } else if (word !== "" && !word.startsWith("#")) {
      cases.at(-1).steps.push({ word, rest, lines: [], place: `cases.txt:${index + 1}` });
    }
  }
  return cases;
}

function describe({ kind, path, name, message }) {
  const kindName = EventKind[kind].replace(/\B[A-Z]/g, "-$&").toLowerCase();
  return [kindName, path, name, message && `(${message.id})`].filter(Boolean).join(" ");
}

/** Returns the failure as the table writes it, in a list. */
function failuresOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof Refusal) {
      return [`fails (${error.record.id})`];
    }
    throw error;
  }
}

function giveSound(kit8, files, path) {
  files.sound = readPcm(files.read(path), path);
  for (let frame = 0, count = 1; count > 0; frame += count) {
    count = kit8.listen(path, frame);
  }
  kit8.end_sound();
}

function takeEvents(kit8, files) {
  const seen = [];
  for (let event = kit8.next_event(); event; event = kit8.next_event()) {
    seen.push(describe(event));
    if (event.kind === EventKind.SoundWanted) {
      seen.push(...failuresOf(() => giveSound(kit8, files, event.path)));
    }
  }
  return seen;
}

function wait(kit8, seconds) {
  const { name } = kit8.describe_machine();
  const end =
    kit8.status().now + seconds * kit8.catalog().find((type) => type.name === name).clockHz;
  kit8.set_paused(false);
  for (let at = kit8.status(); at.now < end && !at.isPaused; at = kit8.status()) {
    kit8.advance(0.02);
  }
}

function stepsOn(kit8) {
  let answer = "";
  return {
    do(line) {
      answer = "";
      answer = kit8.command(line);
    },
    attach: (description) => kit8.attach(description, false),
    open: (paths) => kit8.open_files(paths.replaceAll(" ", "\0"), paths.split(" ").length),
    paste: (text) => kit8.paste(text.replaceAll("\\n", "\n")),
    down(keys) {
      const [name, ...held] = keys.split("+");
      const modifiers = held.reduce((sum, each) => sum + MODIFIERS[each], 0);
      if (kit8.key_down(name, name, modifiers).use === KeyUse.ForText && name.length === 1) {
        kit8.key_text(name, name);
      }
    },
    up: kit8.key_up,
    pad: (numbers) => kit8.pad_button(...numbers.split(" ").map(Number)),
    stick: (numbers) => kit8.pad_stick(...numbers.split(" ").map(Number)),
    wait: (seconds) => wait(kit8, Number(seconds)),
    answers: (text, place) => expect(answer, place).toContain(text),
    lacks: (text, place) => expect(answer, place).not.toContain(text),
  };
}

for (const { title, steps } of readCases(readFileSync(`${root}tests/session/cases.txt`, "utf8"))) {
  test(title, async () => {
    const files = new MemoryFiles();
    const kit8 = await loadKit8(files);
    const actions = stepsOn(kit8);
    for (const { word, rest, lines, place } of steps) {
      if (word === "file") {
        files.write(rest, lines.map((line) => `${line}\n`).join(""));
      } else {
        const failures = failuresOf(() => actions[word](rest, place));
        expect([...takeEvents(kit8, files), ...failures], place).toEqual(lines);
      }
    }
  });
}
