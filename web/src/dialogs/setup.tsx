/** The machine's add-ons, options and ROMs, all as the library describes them. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { pickFiles } from "../bench/actions";
import { kit8 } from "../bench/library";
import { machine, machineCount } from "../bench/machine";
import { attempt, sentence } from "../bench/notices";
import { hasOwnRom, readRom, useRom } from "../bench/roms";
import { act } from "../bench/session";
import { optionOf, type SetupLine, setupLines } from "../formats/setup";
import { Refusal, refusedAs } from "../library/refusal";
import type { Addon, Firmware, Option } from "../library/types";
import { Button } from "../ui/controls";

/** A change that waits for the user's word, as it switches the machine off and on. */
const pending = signal<{ owner: string; value?: string; run(): void } | undefined>(undefined);

/** `owner` names the control, below which the question is asked if the session needs a restart. */
function change(owner: string, call: (mayRestart: boolean) => void, value?: string): void {
  pending.value = undefined;
  try {
    act(() => call(false));
  } catch (error) {
    if (!refusedAs(error, "restart-needed")) {
      throw error;
    }
    pending.value = { owner, value, run: () => act(() => call(true)) };
  }
}

function Question({ owner }: { owner: string }): JSX.Element | null {
  const frame = useRef<HTMLFieldSetElement>(null);
  const asked = pending.value?.owner === owner ? pending.value : undefined;
  useLayoutEffect(() => frame.current?.scrollIntoView({ block: "nearest" }), [asked]);
  const answer = (goesAhead: boolean) => (): unknown => {
    frame.current?.previousElementSibling
      ?.querySelector<HTMLElement>("input, select, button")
      ?.focus();
    pending.value = undefined;
    return goesAhead && asked?.run();
  };
  return asked ? (
    <fieldset class="row question" aria-label="Restart" ref={frame}>
      <p class="grows" role="status">
        This switches the {machine.value.title} off and on, which clears its memory. You can go back
        afterwards.
      </p>
      <Button label="Go ahead" look="primary" action={answer(true)} />
      <Button label="Cancel" action={answer(false)} />
    </fieldset>
  ) : null;
}

interface FieldProps {
  option: Option;
  value: string;
  set(value: string): void;
}

function OptionField({ option, value, set }: FieldProps): JSX.Element {
  const onChange = (event: Event): void => {
    const field = event.currentTarget as HTMLInputElement;
    const wanted = field.value;
    // It shows the new value only once the session has taken it.
    field.value = value;
    attempt(() => set(wanted));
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

/** A failure names the add-on by its title. */
function changeAddon(addon: Addon, call: (mayRestart: boolean) => void): void {
  try {
    change(`add-on ${addon.name}`, call);
  } catch (error) {
    if (!(error instanceof Refusal && error.record)) {
      throw error;
    }
    throw new Refusal(`“${addon.title}”: ${error.record.sentence}`);
  }
}

function AddonEntry({ addon }: { addon: Addon }): JSX.Element {
  const { name } = addon;
  const attached = setupLines(machine.value.setup).filter(
    (line) => line.command === "attach" && line.name === name,
  );
  const attach = (): void => changeAddon(addon, (mayRestart) => kit8.attach(name, mayRestart));
  const detach = (): void => changeAddon(addon, () => kit8.detach(name));
  const toggle = (event: Event): void => {
    (event.currentTarget as HTMLInputElement).checked = attached.length > 0;
    attempt(attached.length > 0 ? detach : attach);
  };
  return (
    <li class="addon">
      <label>
        <input type="checkbox" checked={attached.length > 0} onChange={toggle} />
        <span>
          <b>{addon.title}</b> <span class="faint">{addon.summary}</span>
        </span>
      </label>
      <Question owner={`add-on ${name}`} />
      {attached.flatMap((line, number) =>
        addon.options.map((option) => (
          <OptionField
            option={option}
            value={optionOf(line, option.name) ?? option.initial}
            set={(value) =>
              changeAddon(addon, () => kit8.change_addon(name, number, `${option.name}=${value}`))
            }
          />
        )),
      )}
      {addon.repeats && attached.length > 0 && (
        <Button label="Add another" look="quiet" action={attach} />
      )}
    </li>
  );
}

function BoardOption({ option, board }: { option: Option; board?: SetupLine }): JSX.Element {
  const owner = `option ${option.name}`;
  const wanted = pending.value?.owner === owner ? pending.value.value : undefined;
  const set = (value: string): void =>
    change(owner, (mayRestart) => kit8.change_option(`${option.name}=${value}`, mayRestart), value);
  return (
    <>
      <OptionField
        option={option}
        value={wanted ?? optionOf(board, option.name) ?? option.initial}
        set={set}
      />
      <Question owner={owner} />
    </>
  );
}

function Rom({ firmware }: { firmware: Firmware }): JSX.Element {
  const { name, help, size } = firmware;
  const owner = `ROM ${name}`;
  machineCount.value;
  const ask = (image?: Uint8Array): void => {
    pending.value = { owner, run: () => useRom(name, image) };
  };
  const choose = (): void =>
    pickFiles(([file]) => file && attempt(async () => ask(await readRom(name, file))));
  return (
    <>
      <div class="option">
        <span class="grows">
          <b>{name}</b> <span class="faint">{`${sentence(help)}; ${size / 1024} KB`}</span>
        </span>
        {hasOwnRom(name) ? (
          <Button label="Forget mine" action={() => ask()} />
        ) : (
          <Button label="Use mine…" action={choose} />
        )}
      </div>
      <Question owner={owner} />
    </>
  );
}

function dropQuestion(): void {
  pending.value = undefined;
}

export function Setup(): JSX.Element {
  const { addons, options, firmware, setup } = machine.value;
  const [board] = setupLines(setup);
  useEffect(() => dropQuestion, []);
  return (
    <>
      {addons.length > 0 && <h3>Add-ons</h3>}
      <ul class="addons">
        {addons.map((addon) => (
          <AddonEntry key={addon.name} addon={addon} />
        ))}
      </ul>
      {options.length > 0 && <h3>Options, which switch it off and on</h3>}
      {options.map((option) => (
        <BoardOption key={option.name} option={option} board={board} />
      ))}
      <h3>Your own ROM</h3>
      <p class="faint">It stays in this browser, and is never part of a link.</p>
      {firmware.map((each) => (
        <Rom key={each.name} firmware={each} />
      ))}
    </>
  );
}
