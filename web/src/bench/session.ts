/** Calls on the library's session, and the events that they leave. */
import { batch } from "@preact/signals";
import type { Dots, SessionEvent } from "../library/types";
import { kit8 } from "./library";

export type News = SessionEvent & { paper?: Dots };

export interface Purpose {
  /** The path of the editor's text, if that is what is being started. */
  ownSource?: string;
  /** Whether a new machine or program waits for the user, and does not run at once. */
  staysPaused?: boolean;
}

type Follower = (events: News[], purpose: Purpose) => void;

let follow: Follower | undefined;

export function followEventsWith(follower: Follower): void {
  follow = follower;
}

export function takeEvents(purpose: Purpose = {}): void {
  const events: News[] = [];
  for (let event = kit8.next_event(); event; event = kit8.next_event()) {
    events.push(event.paper ? { ...event, paper: kit8.copyDots(event.paper) } : event);
  }
  if (events.length > 0) {
    follow?.(events, purpose);
  }
}

/** Makes calls on the session. The page then follows its events, even if a call has failed. */
export function act<T>(calls: () => T, purpose: Purpose = {}): T {
  return batch(() => {
    try {
      return calls();
    } finally {
      takeEvents(purpose);
    }
  });
}
