/** Prints how many times real time each machine runs at its prompt, here and natively. */
import { execFileSync } from "node:child_process";
import { loadKit8, root } from "./node";

const SECONDS = 300;
const ROUNDS = 5;

/** The least of each. They take turns, so that a busy moment hits all alike. */
function bestOf<Name extends string>(measures: Record<Name, () => number>): Record<Name, number> {
  const best = {} as Record<Name, number>;
  for (let round = 0; round < ROUNDS; round++) {
    for (const name in measures) {
      best[name] = Math.min(best[name] ?? Infinity, measures[name]());
    }
  }
  return best;
}

function secondsFor(action: () => void): number {
  const before = process.cpuUsage();
  action();
  return process.cpuUsage(before).user / 1e6;
}

function nativeSecondsFor(machine: string, seconds: number): number {
  const run = `"$0" run ${machine} --built-in --headless --for ${seconds}s`;
  const script = `TIMEFORMAT=%3U; { time ${run}; } 2>&1`;
  return Number(
    execFileSync("bash", ["--norc", "-c", script, `${root}build/kit8`], { env: { LC_ALL: "C" } }),
  );
}

const kit8 = await loadKit8();

/** As the page does at 50 frames a second. */
function runInSession(): void {
  for (let frame = 0; frame < 50 * SECONDS; frame++) {
    kit8.advance(1 / 50);
  }
}

const rows = kit8.catalog().map(({ name, title }) => {
  kit8.launch(`machine ${name}`);
  kit8.run_to_prompt(30);
  kit8.set_paused(false);
  const { withHistory } = bestOf({
    withHistory: () => secondsFor(runInSession),
  });
  const { free, long, short } = bestOf({
    free: () => secondsFor(() => kit8.run_freely(SECONDS)),
    long: () => nativeSecondsFor(name, SECONDS + 30),
    short: () => nativeSecondsFor(name, 30),
  });
  const native = long - short;
  return {
    machine: title,
    "under the debugger": Math.round(SECONDS / withHistory),
    WebAssembly: Math.round(SECONDS / free),
    native: Math.round(SECONDS / native),
    share: Number((native / free).toFixed(2)),
  };
});
console.table(rows);
