import type { JSX } from "preact";

/** Strokes on a grid of 24. */
const PATHS = {
  play: "M8 5.5v13l10.5-6.5z",
  rewind: "M16 5.5v13L5.5 12z",
  pause: "M8.5 6v12M15.5 6v12",
  stop: "M7 7h10v10H7z",
  record: "M12 7a5 5 0 1 0 0 10 5 5 0 0 0 0-10z",
  fast: "M4 7v10l7-5zM13 7v10l7-5z",
  start: "M6 6v12M19 6v12l-9-6z",
  reset: "M5 12a7 7 0 1 0 2.2-5.1L5 9M5 4.5V9h4.5",
  power: "M12 4v8M7.5 7a7 7 0 1 0 9 0",
  sound: "M4 10v4h3l5 4V6l-5 4zM15.5 9.5a3.5 3.5 0 0 1 0 5M18 7a7 7 0 0 1 0 10",
  silent: "M4 10v4h3l5 4V6l-5 4zM16 10l4 4M20 10l-4 4",
  tape: "M3 6h18v12H3zM8 10a1.5 1.5 0 1 0 0 3h8a1.5 1.5 0 1 0 0-3z",
  plug: "M9 3v4M15 3v4M6 7h12v4a6 6 0 0 1-12 0zM12 17v4",
  keys: "M3 7h18v11H3zM7 11h.01M11 11h.01M15 11h.01M18 11h.01M8 14.5h8",
  pad: "M7 7h10a4.5 4.5 0 0 1 4.5 5l-.5 4a2 2 0 0 1-3.6 1L16 15H8l-1.4 2A2 2 0 0 1 3 16l-.5-4A4.5 4.5 0 0 1 7 7zM8 9.5v3M6.5 11h3M16 11h.01",
  expand: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  debug:
    "M8 10a4 4 0 0 1 8 0v5a4 4 0 0 1-8 0zM8 11h8M4 13h4M16 13h4M5 7l3 2M19 7l-3 2M5 19l3-2M19 19l-3-2",
  into: "M12 3v11M8 10l4 4 4-4M12 19.5h.01",
  out: "M12 15V4M8 8l4-4 4 4M12 19.5h.01",
  over: "M4 13a8.2 8.2 0 0 1 15.5-2M20 6v5h-5M12 18h.01",
  back: "M20 13a8.2 8.2 0 0 0-15.5-2M4 6v5h5M12 18h.01",
  grid: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  book: "M12 7c-2-2-5-2-8.5-2v13c3.5 0 6.5 0 8.5 2 2-2 5-2 8.5-2V5C17 5 14 5 12 7v13",
  folder: "M3 6h6l2 2.5h10V19H3z",
  link: "M10 14l4-4M11 7l1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 0 1-6-6L7 11",
  help: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM9.5 9.5a2.5 2.5 0 1 1 3.6 2.2c-.7.4-1.1.9-1.1 1.8M12 16.7h.01",
  close: "M6 6l12 12M18 6L6 18",
  check: "M5 12.5l4.5 4.5L19 7.5",
  download: "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14",
  trash: "M5 7h14M9.5 7V4.5h5V7M7 7l1 13h8l1-13",
  code: "M8.5 7l-5 5 5 5M15.5 7l5 5-5 5",
  chip: "M7 7h10v10H7zM10 3.5V7M14 3.5V7M10 17v3.5M14 17v3.5M3.5 10H7M3.5 14H7M17 10h3.5M17 14h3.5",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
