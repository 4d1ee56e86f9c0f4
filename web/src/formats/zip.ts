import { unzipSync } from "fflate";
import { Refusal } from "../library/refusal";

const MEMBER_LIMIT = 10_000;
const UNPACKED_LIMIT = 256 << 20;

/** The files in an archive, by path. Folders, and what macOS adds, are left out. */
export function unpackZip(bytes: Uint8Array): [string, Uint8Array][] {
  let count = 0;
  let size = 0;
  const filter = (member: { name: string; originalSize: number }): boolean => {
    size += member.originalSize;
    if (++count > MEMBER_LIMIT || size > UNPACKED_LIMIT) {
      throw new Refusal("an archive may hold 10,000 files and 256 MB; unpack it");
    }
    return !/\/$|^__MACOSX\/|(^|\/)\._[^/]*$/.test(member.name);
  };
  try {
    const members = Object.entries(unzipSync(bytes, { filter }));
    return members.sort(([a], [b]) => (a < b ? -1 : 1));
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal("this is no zip archive, or a damaged one");
  }
}
