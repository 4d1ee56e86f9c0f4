import type { Dots } from "../library/types";

/** As a canvas has it in memory: red in the lowest byte. */
function pixel(colour: number): number {
  return 0xff000000 | ((colour & 0xff) << 16) | (colour & 0xff00) | (colour >> 16);
}

/** Each dot becomes `zoom` pixels each way, so that smoothing the rest leaves it crisp. */
export function paintDots(canvas: HTMLCanvasElement, dots: Dots, zoom = 1): void {
  const { width, height, bits } = dots;
  const context = canvas.getContext("2d");
  if (!context || !bits || width * height === 0) {
    return;
  }
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const [ink, paper] = [pixel(dots.ink), pixel(dots.paper)];
  for (let at = 0; at < pixels.length; at++) {
    pixels[at] = (bits[at >> 3] ?? 0) & (0x80 >> (at & 7)) ? ink : paper;
  }
  if (canvas.width !== width * zoom || canvas.height !== height * zoom) {
    Object.assign(canvas, { width: width * zoom, height: height * zoom });
  }
  context.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(canvas, 0, 0, width, height, 0, 0, canvas.width, canvas.height);
}

/** Without the paper round it. Nothing if it is blank. */
export function inkedPart(dots: Dots): Dots | undefined {
  const stride = dots.width / 8;
  const inked = Array.from(dots.bits ?? [], (byte, at) => (byte ? [at] : [])).flat();
  if (inked.length === 0) {
    return undefined;
  }
  const columns = inked.map((at) => at % stride);
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  const [top = 0, bottom = 0] = [inked[0], inked.at(-1)].map((at = 0) => Math.floor(at / stride));
  const isKept = (_: number, at: number): boolean => at % stride >= left && at % stride <= right;
  const bits = dots.bits?.subarray(top * stride, (bottom + 1) * stride).filter(isKept);
  return { ...dots, width: 8 * (right - left + 1), height: bottom - top + 1, bits };
}
