/** The bridge's calls, answers and enums, which `npm run types` makes from the C side. */
import type * as Bridge from "../../../build/bridge-types/index";

export * from "../../../build/bridge-types/index";

export interface Dots extends Bridge.Dots {
  /** The page's own copy of what `pointer` points at. */
  bits?: Uint8Array;
}

export interface Part extends Bridge.Part {
  dots?: Dots;
}

export type Box = Pick<Part, "x" | "y" | "width" | "height">;
