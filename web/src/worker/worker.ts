/** Does one job, and answers once. */
import { MemoryFiles } from "../library/files";
import { instantiate } from "../library/instance";
import { type Jobs, jobs } from "./jobs";

export interface Order {
  module: WebAssembly.Module;
  job: keyof Jobs;
  input: unknown;
}

self.onmessage = async ({ data }: MessageEvent<Order>): Promise<void> => {
  try {
    const files = new MemoryFiles();
    const kit8 = await instantiate(data.module, files);
    self.postMessage({ result: jobs[data.job]({ kit8, files }, data.input as never) });
  } catch (error) {
    self.postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
};
