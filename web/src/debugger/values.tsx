/** Registers, flags, BASIC's variables and the chips. */
import type { JSX } from "preact";
import { kit8 } from "../bench/library";
import { attempt } from "../bench/notices";
import { look, moment, stop } from "../bench/running";
import { type Value, ValueGroup } from "../library/types";

function valuesOf(group: ValueGroup): Value[] {
  moment.value;
  return kit8.values(group);
}

function markOf(value: Value): string {
  return value.hasChanged && stop.value ? "changed" : "";
}

function set(name: string, digits: string): void {
  attempt(() => kit8.set_value(name, /^[\da-f]+$/i.test(digits) ? `$${digits}` : digits));
  look();
}

export function Registers(): JSX.Element {
  return (
    <div>
      <div class="registers">
        {valuesOf(ValueGroup.Registers).map((value) => (
          <label key={value.name} class={markOf(value)}>
            <span>{value.name}</span>
            <input
              value={value.text}
              readOnly={!stop.value}
              spellcheck={false}
              aria-description={markOf(value) || undefined}
              onChange={({ currentTarget }) => set(value.name, currentTarget.value.trim())}
            />
          </label>
        ))}
      </div>
      <fieldset class="flags" aria-label="Flags">
        {valuesOf(ValueGroup.Flags).map((flag) => (
          <button
            key={flag.name}
            type="button"
            class={markOf(flag)}
            aria-pressed={flag.text !== "0"}
            disabled={!stop.value}
            onClick={() => set(flag.name, flag.text === "0" ? "1" : "0")}
          >
            <span>{flag.name}</span> {flag.text}
          </button>
        ))}
      </fieldset>
    </div>
  );
}

function ValueList({ title, values }: { title: string; values: Value[] }): JSX.Element {
  return (
    <section class="value-list" aria-label={title}>
      <h3>{title}</h3>
      {values.length === 0 && <p class="faint">None yet.</p>}
      <dl>
        {values.map((value) => (
          <div key={value.name} class={markOf(value)}>
            <dt>{value.name}</dt>
            <dd>{value.text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Variables(): JSX.Element {
  return (
    <div class="value-lists">
      <ValueList title="The program's variables" values={valuesOf(ValueGroup.BasicVariables)} />
      <ValueList title="System variables" values={valuesOf(ValueGroup.SystemVariables)} />
    </div>
  );
}

export function Chips(): JSX.Element {
  const signals = valuesOf(ValueGroup.Signals);
  const chips = new Map<string, Value[]>();
  for (const line of kit8.describe_chips().split("\n").filter(Boolean)) {
    const [chip = "", name = "", text = ""] = line.split("\t");
    chips.set(chip, [...(chips.get(chip) ?? []), { name, text, hasChanged: false }]);
  }
  return (
    <div class="value-lists">
      {Array.from(chips, ([chip, values]) => (
        <ValueList key={chip} title={chip} values={values} />
      ))}
      {signals.length > 0 && <ValueList title="Signals" values={signals} />}
    </div>
  );
}
