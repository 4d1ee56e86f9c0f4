/** Buttons, tabs and the like. */
import type { ComponentChildren, ComponentType, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { attempt, notify } from "../bench/notices";
import { Icon, type IconName } from "./icons";

interface ButtonProps {
  label: string;
  action(): unknown;
  icon?: IconName;
  /** A quiet one has no frame, and a bare one shows only its icon. */
  look?: "primary" | "quiet" | "bare";
  hint?: string;
  pressed?: boolean;
  disabled?: boolean;
}

export function Button(props: ButtonProps): JSX.Element {
  const { label, action, icon, look, hint, pressed, disabled } = props;
  return (
    <button
      type="button"
      class={`button ${look ?? ""}`}
      title={hint ?? (look === "bare" ? label : undefined)}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={() => attempt(action)}
    >
      {icon && <Icon name={icon} />}
      {look !== "bare" && <span class="label">{label}</span>}
    </button>
  );
}

interface ChoicesProps<T> {
  label: string;
  choices: [value: T, title: string][];
  chosen: T;
  choose(value: T): unknown;
  look?: "tabs" | "segments";
}

/** One of a few. */
export function Choices<T>({ label, choices, chosen, choose, look }: ChoicesProps<T>): JSX.Element {
  return (
    <fieldset class={look ?? "segments"} aria-label={label}>
      {choices.map(([value, title]) => (
        <button
          key={title}
          type="button"
          aria-pressed={value === chosen}
          onClick={() => attempt(() => choose(value))}
        >
          {title}
        </button>
      ))}
    </fieldset>
  );
}

interface LineFormProps {
  label: string;
  placeholder: string;
  /** The line stays if this fails. */
  take(line: string): void;
  children?: ComponentChildren;
}

/** A line of text, which Enter sends. */
export function LineForm({ label, placeholder, take, children }: LineFormProps): JSX.Element {
  const submit = (event: Event): void => {
    const form = event.currentTarget as HTMLFormElement;
    event.preventDefault();
    attempt(() => {
      take(String(new FormData(form).get("line")));
      form.reset();
    });
  };
  return (
    <form class="line-form" onSubmit={submit}>
      <input
        name="line"
        aria-label={label}
        placeholder={placeholder}
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      {children}
    </form>
  );
}

/** The library puts names and code between backticks. */
export function Message({ text }: { text: string }): JSX.Element {
  return (
    <>{text.split(/`([^`\n]*)`/).map((part, index) => (index % 2 ? <code>{part}</code> : part))}</>
  );
}

/** Nothing until it has come. */
export function useLoaded<T>(load: () => Promise<T>, key?: unknown): T | undefined {
  const [loaded, setLoaded] = useState<{ key: unknown; value: T }>();
  useEffect(() => {
    load().then(
      (value) => setLoaded({ key, value }),
      () => notify("A part of kit8 could not be loaded. Reload the page.", { isError: true }),
    );
  }, [key]);
  return loaded && loaded.key === key ? loaded.value : undefined;
}

/** A part of the page that is fetched when it is first shown. */
export function lazy(load: () => Promise<{ default: ComponentType }>): ComponentType {
  return () => {
    const Loaded = useLoaded(load)?.default;
    return Loaded ? <Loaded /> : null;
  };
}
