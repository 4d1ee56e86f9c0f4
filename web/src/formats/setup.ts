/** A machine's setup: the `machine`, `attach` and `input` lines of a scenario. */

export interface SetupLine {
  command: string;
  name: string;
  words: string[];
}

export function setupLines(text: string): SetupLine[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((line) => line.replace(/(^|\s)#.*/, "").trim())
    .filter((line) => line !== "")
    .map((line) => {
      const [command = "", name = "", ...words] = line.split(/\s+/);
      return { command: command.toLowerCase(), name, words };
    });
}

function setupText(lines: SetupLine[]): string {
  return lines.map((line) => `${[line.command, line.name, ...line.words].join(" ")}\n`).join("");
}

export function machineOf(setup: string): string {
  return setupLines(setup)[0]?.name.toLowerCase() ?? "";
}

export function optionOf(line: SetupLine | undefined, name: string): string | undefined {
  return line?.words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
}

function isSetting(line: SetupLine): boolean {
  return line.command === "attach" || line.command === "input";
}

/** What a scenario sets up before it lets its program run. */
export function setupOfScenario(scenario: string): string {
  const lines = setupLines(scenario);
  const loaded = lines.findIndex((line) => line.command === "load");
  const end = lines.findIndex((line, index) => index > Math.max(loaded, 0) && !isSetting(line));
  const start = lines.slice(0, end < 0 ? undefined : end);
  return setupText(start.filter((line, index) => index === 0 || isSetting(line)));
}
