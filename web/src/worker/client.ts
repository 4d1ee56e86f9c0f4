import toolsUrl from "@wasm/kit8_with_tools.wasm?url";
import { fetchModule } from "../bench/library";
import { Refusal } from "../library/refusal";
import type { Jobs } from "./jobs";
import type { Order } from "./worker";

const PATIENCE_SECONDS = 120;

let module: WebAssembly.Module | undefined;

/** Does a job beside the page, which goes on running its machine. */
export async function inWorker<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[1],
  signal?: AbortSignal,
): Promise<ReturnType<Jobs[Job]>> {
  module ??= await fetchModule(toolsUrl);
  signal?.throwIfAborted();
  const order: Order = { module, job, input };
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let timer = 0;
  return new Promise<ReturnType<Jobs[Job]>>((resolve, reject) => {
    const refuse = (reason: string): void => reject(new Refusal(reason));
    timer = window.setTimeout(
      () => refuse(`This took more than ${PATIENCE_SECONDS} seconds, and was stopped.`),
      PATIENCE_SECONDS * 1000,
    );
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = () => refuse("A part of kit8 could not be loaded. Reload the page.");
    worker.onmessage = ({ data }) =>
      "failure" in data ? refuse(data.failure) : resolve(data.result);
    worker.postMessage(order);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
