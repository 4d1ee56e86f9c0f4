import type { MessageRecord } from "./types";

/** Bad input, with a message for the user that names the place and the cause. */
export class Refusal extends Error {
  /** The library's failures have a record. */
  constructor(
    message: string,
    readonly record?: MessageRecord,
  ) {
    super(message);
  }
}

/** The record of a failure of the library that has this id. */
export function refusedAs(error: unknown, id: string): MessageRecord | undefined {
  return error instanceof Refusal && error.record?.id === id ? error.record : undefined;
}
