/** Examples and lessons, from the texts of their files. */
import { machineOf, setupOfScenario } from "../formats/setup";
import { stemOf, type Work, workName } from "../formats/work";

export interface Example {
  /** FOLDER/NAME */
  id: string;
  title: string;
  summary: string;
  machine: string;
  work: Work;
}

export interface Lesson {
  /** MACHINE/FOLDER */
  id: string;
  title: string;
  machine: string;
  markdown: string;
  scenario: string;
  start: Work;
  answer: string;
}

/** By the last steps of their paths, in order, and as clean text. */
function byPath(files: Record<string, string>, steps: number): Map<string, string> {
  const entries = Object.entries(files).map(([path, text]): [string, string] => [
    path.split("/").slice(-steps).join("/"),
    text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"),
  ]);
  return new Map(entries.sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true })));
}

/** The first paragraph of the comment that it opens with, up to how the command line runs it. */
function summaryOf(text: string): string {
  const lines = text.split("\n");
  const end = lines.findIndex((line) => !/^[;#] \S/.test(line));
  return lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.slice(2))
    .join(" ")
    .replace(/\. [^.]*:$/, ".");
}

function asComment(scenario: string): string {
  return scenario.replace(/^(?:# ?)?(?=.)/gm, "; ");
}

function withoutCommand(text: string): string {
  return text.replace(/^(?:[;#]\n)?[;#] {3,}kit8 run .*\n/m, "");
}

/** An example is a scenario, which says what it needs, and a program of the same name. */
export function readExamples(files: Record<string, string>): Example[] {
  const texts = byPath(files, 2);
  return [...texts].flatMap(([path, scenario]) => {
    if (!path.endsWith(".k8")) {
      return [];
    }
    const id = path.replace(/\.k8$/, "");
    const listing = texts.get(`${id}.bas`);
    // With no program it is done by hand, and the scenario tells how.
    const text = listing ?? texts.get(`${id}.asm`) ?? asComment(scenario);
    const setup = setupOfScenario(scenario);
    const title = stemOf(path).replaceAll("-", " ");
    const work = {
      name: workName(stemOf(path), listing !== undefined),
      setup,
      text: withoutCommand(text),
    };
    return {
      id,
      title: title.charAt(0).toUpperCase() + title.slice(1),
      summary: summaryOf(text),
      machine: machineOf(setup),
      work: { ...work, ...(text.includes("--keys position") && { gameKeys: true }) },
    };
  });
}

export function readLessons(files: Record<string, string>): Lesson[] {
  const texts = byPath(files, 3);
  return [...texts].flatMap(([path, page]) => {
    const id = path.replace(/\/[^/]*$/, "");
    const extension = texts.has(`${id}/start.bas`) ? "bas" : "asm";
    const scenario = texts.get(`${id}/check.k8`);
    if (!path.endsWith("/lesson.md") || !scenario) {
      return [];
    }
    const [heading = "", ...rest] = page.split("\n");
    const setup = setupOfScenario(scenario);
    const name = workName(id.replace(/^.*\/\d*-?/, ""), extension === "bas");
    return {
      id,
      title: heading.replace(/^#\s*/, ""),
      machine: machineOf(setup),
      markdown: rest.join("\n"),
      scenario,
      start: { name, setup, text: texts.get(`${id}/start.${extension}`) ?? "", lesson: id },
      answer: texts.get(`${id}/answer.${extension}`) ?? "",
    };
  });
}
