/** The machine's add-ons, options and ROMs, all as the library describes them. */
import type { JSX } from "preact";
import { pickFiles } from "../bench/actions";
import { kit8 } from "../bench/library";
import { machine, machineCount } from "../bench/machine";
import { attempt, sentence } from "../bench/notices";
import { chooseRom, forgetRom, ownRoms } from "../bench/roms";
import { noteSetup, rebuildMachine } from "../bench/work";
import { optionOf, type SetupLine, setupLines, setupText, withOption } from "../formats/setup";
import { Refusal } from "../library/refusal";
import type { Firmware, Option, Unit } from "../library/types";
import { Button } from "../ui/controls";

interface FieldProps {
  option: Option;
  line: SetupLine;
  change(value: string): void;
}

function OptionField({ option, line, change }: FieldProps): JSX.Element {
  const value = optionOf(line, option.name) ?? option.initial;
  const onChange = (event: Event): void => {
    const field = event.currentTarget as HTMLInputElement;
    const wanted = field.value;
    // It shows the new value only once the machine has taken it.
    field.value = value;
    attempt(() => change(wanted));
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it holds one of two
    <label class="option">
      <span class="grows">
        <b>{option.name}</b> <span class="faint">{option.help}</span>
      </span>
      {option.choices ? (
        <select value={value} onChange={onChange}>
          {option.choices.split("|").map((choice) => (
            <option>{choice}</option>
          ))}
        </select>
      ) : (
        <input
          type="number"
          min={option.least}
          max={option.most}
          value={value}
          onChange={onChange}
        />
      )}
    </label>
  );
}

function command(line: string): void {
  kit8.command(line);
  noteSetup();
}

function rebuildWith(line: SetupLine, changed: SetupLine): void {
  const lines = setupLines(machine.peek().setup);
  const index = lines.findIndex((each) => setupText([each]) === setupText([line]));
  rebuildMachine(setupText(lines.with(index, changed)));
}

/** Where there may be several, attaching it again would add one, so the machine is built anew. */
function changeAddon(addon: Unit, line: SetupLine, name: string, value: string): void {
  if (addon.repeats) {
    rebuildWith(line, withOption(line, name, value));
  } else {
    command(`attach ${addon.name} ${name}=${value}`);
  }
}

function Addon({ addon }: { addon: Unit }): JSX.Element {
  const attached = setupLines(machine.value.setup).filter(
    (line) => line.command === "attach" && line.name === addon.name,
  );
  const toggle = (event: Event): void => {
    (event.currentTarget as HTMLInputElement).checked = attached.length > 0;
    attempt(() => command(`${attached.length > 0 ? "detach" : "attach"} ${addon.name}`));
  };
  return (
    <li class="addon">
      <label>
        <input type="checkbox" checked={attached.length > 0} onChange={toggle} />
        <span>
          <b>{addon.title}</b> <span class="faint">{addon.summary}</span>
        </span>
      </label>
      {attached.flatMap((line) =>
        addon.options.map((option) => (
          <OptionField
            option={option}
            line={line}
            change={(value) => changeAddon(addon, line, option.name, value)}
          />
        )),
      )}
      {addon.repeats && attached.length > 0 && (
        <Button label="Add another" look="quiet" action={() => command(`attach ${addon.name}`)} />
      )}
    </li>
  );
}

/** The add-ons stay if they fit the machine as it then is. */
function changeOption(board: SetupLine, name: string, value: string): void {
  const changed = withOption(board, name, value);
  try {
    rebuildWith(board, changed);
  } catch (error) {
    if (!(error instanceof Refusal)) {
      throw error;
    }
    rebuildMachine(setupText([changed]));
    throw new Refusal(`The add-ons are taken off, as they do not fit: ${error.message}`);
  }
}

function Rom({ firmware }: { firmware: Firmware }): JSX.Element {
  const { name, help, size } = firmware;
  machineCount.value;
  const choose = (): void => pickFiles(([file]) => file && attempt(() => chooseRom(name, file)));
  return (
    <div class="option">
      <span class="grows">
        <b>{name}</b> <span class="faint">{`${sentence(help)}; ${size / 1024} KB`}</span>
      </span>
      {ownRoms.has(name) ? (
        <Button label="Forget mine" action={() => forgetRom(name)} />
      ) : (
        <Button label="Use mine…" action={choose} />
      )}
    </div>
  );
}

export function Setup(): JSX.Element {
  const { addons, options, firmware, setup } = machine.value;
  const board = setupLines(setup)[0] as SetupLine;
  return (
    <>
      {addons.length > 0 && <h3>Add-ons</h3>}
      <ul class="addons">
        {addons.map((addon) => (
          <Addon key={addon.name} addon={addon} />
        ))}
      </ul>
      {options.length > 0 && <h3>Options, which switch it off and on</h3>}
      {options.map((option) => (
        <OptionField
          option={option}
          line={board}
          change={(value) => changeOption(board, option.name, value)}
        />
      ))}
      <h3>Your own ROM</h3>
      <p class="faint">It stays in this browser, and is never part of a link.</p>
      {firmware.map((each) => (
        <Rom key={each.name} firmware={each} />
      ))}
    </>
  );
}
