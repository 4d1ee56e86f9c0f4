/** The files that the library can ask for. */

export interface Sound {
  rate: number;
  channels: Float32Array[];
}

export interface Host {
  read(path: string): Uint8Array | undefined;
  readSound(path: string): Sound | undefined;
  write(path: string, bytes: Uint8Array): void;
  /** The paths of the files in a folder or an archive, in the order of their names. */
  list?(path: string): string[];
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

type Members = [name: string, bytes: Uint8Array][];

interface Held {
  /** As it was written. */
  path: string;
  bytes: Uint8Array;
  /** Of an archive that has been unpacked, their paths. */
  members?: string[];
}

export class MemoryFiles implements Host {
  private readonly contents = new Map<string, Held>();
  /** The decoded sound that the library is reading. */
  sound?: Sound;
  play?: (samples: Float32Array) => void;
  unpack?: (bytes: Uint8Array) => Members;

  read(path: string): Uint8Array | undefined {
    return this.contents.get(plainPath(path))?.bytes;
  }

  readSound(_path: string): Sound | undefined {
    return this.sound;
  }

  write(path: string, content: Uint8Array | string): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    if (this.read(path) !== bytes) {
      this.remove(path);
      this.contents.set(plainPath(path), { path, bytes });
    }
  }

  /** An archive takes its members with it. */
  remove(path: string): void {
    const held = this.contents.get(plainPath(path));
    this.contents.delete(plainPath(path));
    for (const member of held?.members ?? []) {
      this.remove(member);
    }
  }

  /** Reads a file that the library has written, and forgets it. */
  take(path: string): Uint8Array {
    const bytes = this.read(path) ?? new Uint8Array();
    this.remove(path);
    return bytes;
  }

  /** An archive is unpacked when it is first listed. Its members then lie under its path. */
  list(path: string): string[] {
    const folder = plainPath(path);
    const archive = this.contents.get(folder);
    if (archive) {
      archive.members ??= this.unpack?.(archive.bytes).map(([name, bytes]) => {
        this.write(`${path}/${name}`, bytes);
        return `${path}/${name}`;
      });
      return archive.members ?? [];
    }
    const folderOf = (key: string): string => key.slice(0, Math.max(0, key.lastIndexOf("/")));
    return [...this.contents]
      .filter(([key]) => folderOf(key) === folder)
      .map(([, held]) => held.path)
      .sort();
  }
}
