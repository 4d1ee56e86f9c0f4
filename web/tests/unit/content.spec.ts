// The examples and lessons as the page reads them, and setups as it keeps them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { readExamples, readLessons } from "../../src/course/content";
import { setupOfScenario } from "../../src/formats/setup";
import { hasProgram } from "../../src/formats/work";
import { MemoryFiles } from "../../src/library/files";
import { jobs } from "../../src/worker/jobs";
import { loadKit8, root } from "../../tools/node";

function textsIn(folder) {
  const paths = readdirSync(join(root, folder), { recursive: true }).filter((path) =>
    /\.\w+$/.test(path),
  );
  return Object.fromEntries(
    paths.map((path) => [path, readFileSync(join(root, folder, path), "utf8")]),
  );
}

const tools = { files: new MemoryFiles() };
test.beforeAll(async () => {
  tools.kit8 = await loadKit8(tools.files);
});

test("every example is in the gallery with a summary, and starts", () => {
  const texts = textsIn("examples");
  const examples = readExamples(texts);
  expect(examples.length).toBe(Object.keys(texts).filter((path) => path.endsWith(".k8")).length);
  for (const { work, summary } of examples) {
    expect(summary).toMatch(/^\S.{15,}/);
    tools.kit8.launch(work.setup);
    tools.files.write(work.name, work.text);
    expect(() => hasProgram(work) && tools.kit8.start(work.name)).not.toThrow();
  }
});

test("each lesson's answer passes, and its start fails with a hint", () => {
  const texts = textsIn("lessons");
  const lessons = readLessons(texts);
  expect(lessons.length).toBe(
    Object.keys(texts).filter((path) => path.endsWith("lesson.md")).length,
  );
  for (const { id, scenario, start, answer } of lessons) {
    tools.kit8.launch(start.setup);
    expect(
      jobs.checkLesson(tools, { scenario, work: { ...start, text: answer } }),
      id,
    ).toBeUndefined();
    expect(jobs.checkLesson(tools, { scenario, work: start }).hint, id).not.toBe("");
  }
});

test("a lesson that was saved on Windows reads the same", () => {
  const texts = textsIn("lessons");
  const windows = Object.entries(texts).map(([path, text]) => [
    path,
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  ]);
  expect(readLessons(Object.fromEntries(windows))).toEqual(readLessons(texts));
});

test("a setup with every add-on that fits builds the same machine again", () => {
  const { kit8 } = tools;
  for (const { name } of kit8.catalog()) {
    kit8.launch(`machine ${name}`);
    for (const addon of kit8.describe_machine().addons) {
      try {
        kit8.attach(addon.name, true);
      } catch {
        continue;
      }
      const { setup } = kit8.describe_machine();
      kit8.launch(setup);
      expect(kit8.describe_machine().setup).toBe(setup);
      expect(setup).toContain(`attach ${addon.name}`);
    }
  }
});

test("a setup does nothing but set up, and a wrong one leaves the machine", () => {
  const { kit8 } = tools;
  kit8.launch("machine mz80k");
  expect(() => kit8.launch("machine lc80\nload a.hex")).toThrow("one `machine` line");
  expect(() => kit8.launch("machine lc80\nattach toaster")).toThrow("unknown add-on");
  expect(kit8.describe_machine().name).toBe("mz80k");
  expect(
    setupOfScenario(
      "# a\nMACHINE x k=v # b\nwait 1s\nattach y\nload p\ninput I 1\npress A\ninput I 0",
    ),
  ).toBe("machine x k=v\nattach y\ninput I 1\n");
});

test("a failed check has the hint above its line, and the assembler's first error", () => {
  const scenario = `machine lc80\n# hint: first\nload program.asm\n# hint: second\nexpect mem 2000 01\n# hint: third\n`;
  const check = (text) => jobs.checkLesson(tools, { scenario, work: { name: "a.asm", text } });
  expect(check(" NOP\n")).toEqual({ hint: "second", detail: expect.stringMatching(/^expected/) });
  expect(check(" NOP\n JP x\n")).toEqual({
    hint: "first",
    detail: expect.stringMatching(/^line 2: /),
  });
});

test("the assembler's messages come with their places", () => {
  const { kit8, files } = tools;
  kit8.launch("machine lc80");
  files.write("a.asm", ' INCLUDE "b.inc"\n JP nowhere\n');
  files.write("b.inc", "\n\n LD Q,1\n");
  const places = kit8.assemble("a.asm").messages.map(({ file, line }) => `${file}:${line}`);
  expect(places.sort()).toEqual(["a.asm:2", "b.inc:3"]);
});
