import type { JSX } from "preact";
import { busyWith, dismiss, notices } from "../bench/notices";
import { Button, Message } from "./controls";

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite">
      {busyWith.value && <p class="notice">{busyWith.value}</p>}
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={`notice ${notice.isError ? "error" : ""}`}
          role={notice.isError ? "alert" : undefined}
        >
          <p>
            <Message text={notice.text} />
          </p>
          {notice.action && <Button label={notice.action.label} action={notice.action.run} />}
          <Button label="Dismiss" icon="close" look="bare" action={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
