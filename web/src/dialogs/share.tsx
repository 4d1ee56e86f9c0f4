import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { machine } from "../bench/machine";
import { messageOf } from "../bench/notices";
import { work } from "../bench/work";
import { fragmentOf } from "../formats/link";
import { Button, useLoaded } from "../ui/controls";

/** Longer ones are cut by some programs for mail and chat. */
const SAFE_LENGTH = 2000;

function makeLink(): Promise<{ link: string; failure?: string }> {
  return fragmentOf(work.peek()).then(
    (fragment) => ({ link: new URL(fragment, location.href).href }),
    (error) => ({ link: "", failure: messageOf(error) }),
  );
}

export function Share(): JSX.Element {
  const { link = "", failure } = useLoaded(makeLink) ?? {};
  const field = useRef<HTMLInputElement>(null);
  const [label, setLabel] = useState("Copy");
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(link);
      setLabel("Copied");
    } catch {
      setLabel("Press Ctrl+C");
    }
  };
  return failure ? (
    <p role="alert">{failure}</p>
  ) : (
    <>
      <p>
        This link holds <b>{work.value.name}</b> and the {machine.value.title} with its add-ons.
        Nothing is sent to a server.
      </p>
      <div class="row">
        <input
          ref={field}
          class="grows"
          aria-label="Link"
          readOnly
          value={link}
          onFocus={() => field.current?.select()}
        />
        <Button label={label} icon="link" look="primary" action={copy} />
      </div>
      {link.length > SAFE_LENGTH && (
        <p class="faint">
          It has {link.length.toLocaleString("en")} characters, and some chat programs cut such
          links short.
        </p>
      )}
    </>
  );
}
