// The page's own words for the library's messages.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { MemoryFiles } from "../../src/library/files";
import { loadKit8, root } from "../../tools/node";

test("each piece of advice is for a message that the library has", () => {
  const library = readdirSync(`${root}src`, { recursive: true })
    .filter((path) => path.endsWith(".c"))
    .map((path) => readFileSync(`${root}src/${path}`, "utf8"))
    .join("");
  const ids = readFileSync(`${root}web/bridge/messages.c`, "utf8").match(/(?<=\{)"[\w-]+"/g);
  expect(ids.length).toBeGreaterThan(10);
  expect(ids.filter((id) => !library.includes(id))).toEqual([]);
});

test("an add-on that does not fit names others by their titles", async () => {
  const kit8 = await loadKit8(new MemoryFiles());
  kit8.launch("machine zx81");
  const names = kit8.describe_machine().addons.map(({ name }) => name);
  const sentences = [];
  for (const first of ["", "base-board", "hires"]) {
    for (const name of names) {
      kit8.launch(`machine zx81\n${first && `attach ${first}`}`);
      try {
        kit8.attach(name, true);
        kit8.detach(first || name);
      } catch (error) {
        sentences.push(error.record.sentence);
      }
    }
  }
  const shortName = new RegExp(
    `--|\\b(hires|${names.filter((name) => name.includes("-")).join("|")})\\b`,
  );
  expect(sentences).toContainEqual(expect.stringContaining("“Base board”"));
  expect(sentences.filter((sentence) => shortName.test(sentence))).toEqual([]);
});

test("a program that sounds on the tape output gets the page's advice", async () => {
  const files = new MemoryFiles();
  const kit8 = await loadKit8(files);
  const half = (name) => `${name}: DJNZ ${name}\n`;
  files.write(
    "a.asm",
    ` OUT (0FDH),A\nagain: IN A,(0FEH)\n LD B,100\n${half("low")} OUT (0FFH),A\n LD B,100\n${half("high")} JR again\n`,
  );
  kit8.launch("machine zx81");
  kit8.start("a.asm");
  kit8.set_paused(false);
  const texts = [];
  for (let frame = 0; frame < 500; frame++) {
    kit8.advance(1 / 50);
    for (let event = kit8.next_event(); event; event = kit8.next_event()) {
      texts.push(event.message?.text);
    }
  }
  expect(texts).toContainEqual(expect.stringMatching(/tick “Speaker.*” under Add-ons/));
});
