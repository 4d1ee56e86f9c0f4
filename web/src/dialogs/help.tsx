import type { JSX } from "preact";
import { machine } from "../bench/machine";
import { theme } from "../bench/view";
import { Choices } from "../ui/controls";

const KEYS: [keys: string, does: string][] = [
  ["F9, Ctrl+Enter", "run the program"],
  ["F4", "from the editor to the machine, and back"],
  ["Ctrl+B", "a breakpoint on this line, or click beside it"],
  ["F8", "pause, or go on"],
  ["F10, F7", "step; step into a call"],
  ["Shift with those", "the same, backwards in time"],
  ["Escape, Tab", "leave the editor"],
  ["Ctrl+V", "on the machine: key in the copied text"],
];

function KeyTable({ rows }: { rows: [string, string][] }): JSX.Element {
  return (
    <dl class="key-table">
      {rows.map(([keys, does]) => (
        <div>
          <dt>{keys}</dt>
          <dd>{does}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Help(): JSX.Element {
  const { title, keys } = machine.value;
  const named = keys.filter((key) => key.help && key.isThere);
  return (
    <>
      <p>
        Write a program, and Run starts it on the machine. Click the machine, and your keys press
        its keys. The debugger goes backwards too. If you are new to this, begin with the course.
      </p>
      <h3>The workbench's keys</h3>
      <KeyTable rows={KEYS} />
      <h3>The keys of the {title}</h3>
      <KeyTable
        rows={named.map((key) => [key.hostKeys.replace("Tab", "F2"), `${key.name}: ${key.help}`])}
      />
      <h3>Appearance</h3>
      <Choices<typeof theme.value>
        label="Appearance"
        choices={[
          ["system", "As the system"],
          ["light", "Light"],
          ["dark", "Dark"],
        ]}
        chosen={theme.value}
        choose={(chosen) => {
          theme.value = chosen;
        }}
      />
      <p class="faint">
        kit8 is free software under the MIT licence, as are{" "}
        <a href="licences.txt">the libraries in this page</a>.
      </p>
    </>
  );
}
