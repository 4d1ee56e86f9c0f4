/** The debugger's own command language, for watchpoints, conditions and all the rest. */
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { kit8 } from "../bench/library";
import { messageOf } from "../bench/notices";
import { look, pause, setOff, stop } from "../bench/running";
import { act } from "../bench/session";
import { LineForm } from "../ui/controls";

const LOG_LIMIT = 40_000;

const log = signal("Watchpoints, conditions and more: `help` lists the commands.\n");

function answerTo(line: string): string {
  try {
    const answer = act(() => kit8.command(line), { staysPaused: true });
    if (!kit8.status().isPaused) {
      setOff();
    } else if (stop.peek()) {
      look();
    } else {
      pause();
    }
    return answer;
  } catch (error) {
    return `${messageOf(error)}\n`;
  }
}

function take(line: string): void {
  log.value = `${log.value}> ${line}\n${answerTo(line)}`.slice(-LOG_LIMIT);
}

export function Commands(): JSX.Element {
  const shown = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => shown.current?.scrollTo(0, shown.current.scrollHeight));
  return (
    <div class="commands">
      <pre ref={shown} role="log">
        {log.value}
      </pre>
      <LineForm label="Command" placeholder="break loop if B==1" take={take} />
    </div>
  );
}
