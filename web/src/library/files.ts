/** The files that the library can ask for. */

export interface Sound {
  rate: number;
  channels: Float32Array[];
}

export interface Host {
  read(path: string): Uint8Array | undefined;
  readSound(path: string): Sound | undefined;
  write(path: string, bytes: Uint8Array): void;
  report?(text: string): void;
  /** The samples are good only until it returns. */
  play?(samples: Float32Array): void;
}

/** An INCLUDE may lead through `.` and `..`, and be in another case than its file. */
function plainPath(path: string): string {
  const steps: string[] = [];
  for (const step of path.toLowerCase().split(/[/\\]/)) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") {
      steps.pop();
    } else if (step !== ".") {
      steps.push(step);
    }
  }
  return steps.join("/");
}

export class MemoryFiles implements Host {
  readonly sounds = new Map<string, Sound>();
  private readonly contents = new Map<string, Uint8Array>();
  private record = { paths: new Set<string>(), reports: "" };
  play?: (samples: Float32Array) => void;

  read(path: string): Uint8Array | undefined {
    const bytes = this.contents.get(plainPath(path));
    if (bytes) {
      this.record.paths.add(path);
    }
    return bytes;
  }

  readSound(path: string): Sound | undefined {
    return this.sounds.get(path);
  }

  write(path: string, content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    this.contents.set(plainPath(path), bytes);
  }

  remove(path: string): void {
    this.contents.delete(plainPath(path));
    this.sounds.delete(path);
  }

  /** Reads a file that the library has written, and forgets it. */
  take(path: string): Uint8Array {
    const bytes = this.read(path) ?? new Uint8Array();
    this.remove(path);
    return bytes;
  }

  report(text: string): void {
    this.record.reports += text;
  }

  /** Does something, and tells which files the library read for it and what it reported. */
  watch<T>(action: () => T): { result: T; paths: Set<string>; reports: string } {
    this.record = { paths: new Set(), reports: "" };
    const result = action();
    const { paths, reports } = this.record;
    this.record = { paths: new Set(), reports: "" };
    return { result, paths, reports };
  }
}
