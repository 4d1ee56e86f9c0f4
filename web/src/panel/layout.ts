/** How a panel is fitted to the room that there is: as it is described, or module by module. */
import { type Box, ModuleLook, type Part, PartKind } from "../library/types";

/** A picture of some of the parts, which shows `view` of the panel. */
export interface Sheet {
  view: Box;
  parts: Part[];
  scale: number;
  /** Of its height alone. */
  stretch?: number;
}

interface Room {
  width: number;
  height: number;
}

const PHONE_WIDTH = 440;
const LARGE_MODULE = 600;
/** As in the style sheet. */
const SHEET_GAP = 8;
const LARGEST_SCALE = 1.35;
/** Below the first the modules are moved if that helps, and below the second they scroll. */
const READABLE_SCALE = 0.52;
const SMALLEST_SCALE = 0.46;

export function bounds(boxes: Box[], margin = 0): Box {
  const x = Math.min(...boxes.map((box) => box.x)) - margin;
  const y = Math.min(...boxes.map((box) => box.y)) - margin;
  const right = Math.max(...boxes.map((box) => box.x + box.width)) + margin;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height)) + margin;
  return { x, y, width: right - x, height: bottom - y };
}

function holds(outer: Box, inner: Box): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

function count(parts: Part[], ...kinds: PartKind[]): number {
  return parts.filter((part) => kinds.includes(part.kind)).length;
}

/** Each starts with its module. Cables and wires cannot follow modules that move. */
function modulesOf(parts: Part[]): Part[][] {
  const modules: Part[][] = [];
  for (const part of parts) {
    if (part.kind === PartKind.Module) {
      modules.push([part]);
    } else if (part.kind !== PartKind.Wire && part.kind !== PartKind.Ribbon) {
      modules.at(-1)?.push(part);
    }
  }
  return modules;
}

function shows(part: Part): boolean {
  return part.kind === PartKind.Digit || (part.kind === PartKind.Screen && !part.ornament);
}

/** Keys in blocks, from left to right, where there is a gap between them. */
function keyBlocks(parts: Part[]): Part[][] {
  const BLOCK_GAP = 20;
  const blocks: Part[][] = [];
  let right = Number.NEGATIVE_INFINITY;
  for (const key of parts.filter(({ kind }) => kind === PartKind.Key).sort((a, b) => a.x - b.x)) {
    if (key.x > right + BLOCK_GAP) {
      blocks.push([]);
    }
    blocks.at(-1)?.push(key);
    right = Math.max(right, key.x + key.width);
  }
  return blocks;
}

/** A large module is cut down to what is used on it, so that its keys stay large enough to tap. */
function viewsOf(board: Part, parts: Part[]): Box[] {
  const screens = parts.filter(({ kind }) => kind === PartKind.Screen);
  const used = parts.filter(({ kind, ornament }) => kind !== PartKind.Label && !ornament);
  if (board.width > LARGE_MODULE && parts.some(shows)) {
    return [bounds(screens.length > 0 ? screens : used, 22)];
  }
  const blocks = board.width > LARGE_MODULE ? keyBlocks(parts) : [];
  return blocks.length > 1 ? blocks.map((block) => bounds(block, 12)) : [];
}

function sheetsOf([module, ...parts]: Part[]): Sheet[] {
  const board = module as Part;
  const cuts = viewsOf(board, parts).map((view) => ({
    view,
    parts: [
      { ...board, ...view, value: ModuleLook.Case },
      ...parts.filter((part) => holds(view, part)),
    ],
    scale: 1,
  }));
  return cuts.length > 0 ? cuts : [{ view: bounds([board]), parts: [board, ...parts], scale: 1 }];
}

/** What is looked at comes first, then the keys, and then the rest as it comes. */
function importance({ parts }: Sheet): number {
  const isDisplay =
    parts.some((part) => part.dots && shows(part)) || count(parts, PartKind.Digit) > 2;
  return isDisplay ? 2 : Number(count(parts, PartKind.Key) >= 16);
}

function scaled(sheets: Sheet[], scale: number, room: Room): Sheet[] {
  return sheets.map((sheet) => ({
    ...sheet,
    scale: Math.min(scale, Math.floor(room.width) / sheet.view.width),
  }));
}

/** When they flow as words do. */
function heightOf(sheets: Sheet[], room: Room): number {
  let [x, top, bottom] = [0, 0, 0];
  for (const { view, scale } of sheets) {
    if (x > 0 && x + view.width * scale > room.width) {
      [x, top] = [0, bottom + SHEET_GAP];
    }
    x += view.width * scale + SHEET_GAP;
    bottom = Math.max(bottom, top + view.height * scale);
  }
  return bottom;
}

/** A wide keyboard is made taller, as a finger needs. */
function forPhone(sheet: Sheet): Sheet {
  return importance(sheet) === 1 && sheet.scale < 0.4 ? { ...sheet, stretch: 1.45 } : sheet;
}

export function layOut(parts: Part[], whole: Box, room: Room): Sheet[] {
  const described = Math.min(room.width / whole.width, room.height / whole.height, LARGEST_SCALE);
  const asDescribed = [{ view: whole, parts, scale: described }];
  if (described >= READABLE_SCALE) {
    return asDescribed;
  }
  const sheets = modulesOf(parts)
    .flatMap(sheetsOf)
    .sort((a, b) => importance(b) - importance(a));
  if (room.width < PHONE_WIDTH) {
    return scaled(sheets, 1.1, room).map(forPhone);
  }
  let scale = 1;
  while (scale > SMALLEST_SCALE && heightOf(scaled(sheets, scale, room), room) > room.height) {
    scale -= 0.02;
  }
  return scale > described * 1.2 ? scaled(sheets, scale, room) : asDescribed;
}
