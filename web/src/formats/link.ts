/** A piece of work as the fragment of a link, which a browser never sends to the server. */
import { Refusal } from "../library/refusal";
import { fromBase64, isBase64, toBase64 } from "./base64";
import { readWork, type Work } from "./work";

const VERSION = 1;
export const LINK_LIMIT = 64_000;
export const UNPACKED_LIMIT = 1_000_000;

const TOO_LARGE = "it unpacks to more than the limit of 1 MB";
const DAMAGED = "it is cut short or damaged; ask for it again, and copy all of it";

async function pass(bytes: BlobPart, through: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array>(through).getReader();
  const whole = new Uint8Array(UNPACKED_LIMIT);
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if (size + piece.value.length > whole.length) {
      await reader.cancel();
      throw new Refusal(TOO_LARGE);
    }
    whole.set(piece.value, size);
    size += piece.value.length;
  }
  return whole.subarray(0, size);
}

export async function fragmentOf(work: Work): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(work));
  const fits = json.length <= UNPACKED_LIMIT;
  const packed = fits ? toBase64(await pass(json, new CompressionStream("deflate"))) : "";
  if (!fits || packed.length > LINK_LIMIT) {
    throw new Refusal(
      "This program is too large for a link, which holds 64,000 characters. " +
        "Download it, and send the file.",
    );
  }
  return `#v${VERSION}=${packed}`;
}

async function unpack(packed: string): Promise<unknown> {
  try {
    const json = await pass(fromBase64(packed), new DecompressionStream("deflate"));
    return JSON.parse(new TextDecoder().decode(json));
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(DAMAGED);
  }
}

export async function workOf(fragment: string): Promise<Work> {
  const [, version, packed = ""] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) {
    throw new Refusal("it was made by a later kit8 than this one");
  }
  if (packed.length > LINK_LIMIT) {
    throw new Refusal("it is longer than the limit of 64,000 characters");
  }
  if (Number(version) !== VERSION || !isBase64(packed)) {
    throw new Refusal(DAMAGED);
  }
  return readWork(await unpack(packed));
}
