/** Files for the user to keep. */
import { stemOf } from "../formats/work";
import type { Dots } from "../library/types";
import { paintDots } from "../panel/dots";
import { files, kit8 } from "./library";
import { soundSourcePath } from "./program";
import { work } from "./work";

export function download(name: string, content: Uint8Array | string | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function downloadWritten(extension: string, write: (path: string) => void): void {
  write(`written/file${extension}`);
  download(stemOf(work.peek().name) + extension, files.take(`written/file${extension}`));
}

export function downloadSource(): void {
  download(work.peek().name, work.peek().text);
}

export function downloadProgram(extension: string): void {
  downloadWritten(extension, (path) => kit8.convert(soundSourcePath(), path));
}

export function downloadTape(): void {
  downloadWritten(".wav", kit8.write_tape);
}

export function downloadState(): void {
  downloadWritten(".k8s", kit8.write_state);
}

export function downloadDots(paper: Dots): void {
  const canvas = document.createElement("canvas");
  paintDots(canvas, paper);
  canvas.toBlob((picture) => picture && download("paper.png", picture));
}

export function downloadPaper(): void {
  downloadDots(kit8.copyDots(kit8.paper()));
}
