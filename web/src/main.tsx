import { render } from "preact";
import { arrive } from "./bench/arrival";
import { listenToSession } from "./bench/events";
import { loadLibrary } from "./bench/library";
import { useKeptRoms } from "./bench/roms";
import { startFrames, stop } from "./bench/running";
import { startSpeaker } from "./bench/speaker";
import { openDebugger, theme } from "./bench/view";
import { StopReason } from "./library/types";
import { listenToUser } from "./ui/input";
import { Page } from "./ui/page";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/bench.css";
import "./styles/editor.css";
import "./styles/debugger.css";
import "./styles/lesson.css";
import "./styles/dialogs.css";

const root = document.getElementById("page") as HTMLElement;

async function start(): Promise<void> {
  theme.subscribe((chosen) => {
    document.documentElement.dataset.theme = chosen;
  });
  await loadLibrary();
  listenToSession();
  useKeptRoms();
  await arrive();
  startSpeaker();
  listenToUser();
  stop.subscribe((at) => at && at.reason !== StopReason.Pause && openDebugger());
  root.replaceChildren();
  render(<Page />, root);
  startFrames();
  performance.mark("running");
  // Without it the page still works, but not offline.
  navigator.serviceWorker?.register("offline.js").catch(() => undefined);
}

start().catch((error: unknown) => {
  const text = `kit8 could not start (${String(error)}). Reload the page, or try a newer browser.`;
  root.replaceChildren(
    Object.assign(document.createElement("p"), { className: "waiting", textContent: text }),
  );
});
