// The examples and lessons as the page reads them, and setups as it keeps them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { readExamples, readLessons } from "../../src/course/content";
import { assemblerProblems, explainFailure } from "../../src/formats/messages";
import { buildMachine, setupOfScenario } from "../../src/formats/setup";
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
    buildMachine(tools.kit8, work.setup);
    tools.files.write(work.name, work.text);
    expect(() => hasProgram(work) && tools.kit8.start_program(work.name)).not.toThrow();
  }
});

test("each lesson's answer passes, and its start fails with a hint", () => {
  const texts = textsIn("lessons");
  const lessons = readLessons(texts);
  expect(lessons.length).toBe(
    Object.keys(texts).filter((path) => path.endsWith("lesson.md")).length,
  );
  for (const { id, scenario, start, answer } of lessons) {
    buildMachine(tools.kit8, start.setup);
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
    buildMachine(kit8, `machine ${name}`);
    for (const addon of kit8.describe_machine().addons) {
      try {
        kit8.command(`attach ${addon.name}`);
      } catch {
        continue;
      }
      const { setup } = kit8.describe_machine();
      buildMachine(kit8, setup);
      expect(kit8.describe_machine().setup).toBe(setup);
      expect(setup).toContain(`attach ${addon.name}`);
    }
  }
});

test("a setup does nothing but set up, and a wrong one leaves the machine", () => {
  const { kit8 } = tools;
  buildMachine(kit8, "machine mz80k");
  expect(() => buildMachine(kit8, "machine lc80\nload a.hex")).toThrow("one `machine` line");
  expect(() => buildMachine(kit8, "machine lc80\nattach toaster")).toThrow("unknown add-on");
  expect(kit8.describe_machine().name).toBe("mz80k");
  expect(
    setupOfScenario(
      "# a\nMACHINE x k=v # b\nwait 1s\nattach y\nload p\ninput I 1\npress A\ninput I 0",
    ),
  ).toBe("machine x k=v\nattach y\ninput I 1\n");
});

test("messages are taken apart at their places", () => {
  const reports =
    "a.asm:3:9: error: wrong\n    x:1:1: error: quoted\n    ^\nb.inc:7:1: warning: odd\n";
  expect(assemblerProblems(reports, "a.asm")).toEqual([
    { line: 3, column: 9, severity: "error", message: "wrong" },
    { line: 1, column: 0, severity: "warning", message: "b.inc:7: odd" },
  ]);
  const scenario = "# hint: first\nexpect a\n# hint: second\nwait 1s\nexpect b\n# hint: third\n";
  expect(explainFailure("c.k8:5: expected b", "c.k8", scenario)).toEqual({
    hint: "second",
    detail: "expected b",
  });
});
