/** What the bridge answers with. The numbers of the enumerations are those of include/kit8/. */

export interface Option {
  name: string;
  help: string;
  initial: string;
  /** "a|b|c", or "" for a number from `least` to `most`. */
  choices: string;
  least: number;
  most: number;
}

export interface Unit {
  name: string;
  title: string;
  summary: string;
  /** Of an add-on: each `attach` adds another. */
  repeats?: boolean;
  options: Option[];
}

export interface Firmware {
  name: string;
  help: string;
  size: number;
}

export interface MachineType extends Unit {
  cpu: string;
  clockHz: number;
  hasDeck: boolean;
  hasScreen: boolean;
  hasBasic: boolean;
  usualExtension: string;
  firmware: Firmware[];
}

export interface Key {
  name: string;
  help: string;
  hostKeys: string;
  isThere: boolean;
  resets: boolean;
}

export interface MachineFacts {
  name: string;
  setup: string;
  canKeyIn: boolean;
  keys: Key[];
  addons: Unit[];
}

export enum DeckMode {
  Stopped,
  Playing,
  Cued,
  Recording,
}

export interface Status {
  now: number;
  /** The ends of the history. */
  first: number;
  last: number;
  isTyping: boolean;
  isAtChore: boolean;
  isLoading: boolean;
  hasPaper: boolean;
  deckMode: DeckMode;
  tapePosition: number;
  /** Below 0 if the deck is empty. */
  tapeSeconds: number;
}

export interface News {
  notice?: string;
  wanted?: string;
  savedName?: string;
  savedPath?: string;
}

export enum PartKind {
  Module,
  Label,
  Digit,
  Lamp,
  Key,
  Switch,
  Wheel,
  Screen,
  Plug,
  Rotor,
  Plate,
  Chip,
  Connector,
  Glyph,
  Legend,
  Tracks,
  Speaker,
  Ribbon,
  Pin,
  Wire,
}

export enum ModuleLook {
  NameAbove,
  NameBelow,
  Case,
}

export enum Align {
  Centre,
  Left,
  Right,
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Dots {
  width: number;
  height: number;
  ink: number;
  paper: number;
  pointer: number;
  /** Copied from `pointer`, which is good only until the machine runs. */
  bits?: Uint8Array;
}

export interface Part extends Box {
  index: number;
  kind: PartKind;
  colour: number;
  text: string;
  hint: string;
  align: Align;
  ornament: boolean;
  hasLegends: boolean;
  value: number;
  glow: number[];
  key: number;
  /** The input that it drives, or what its option is for. */
  control: string;
  mask: number;
  dots?: Dots;
}

export interface PanelChanges {
  width: number;
  height: number;
  isWhole: boolean;
  parts: Part[];
}

export interface ProgramLine {
  line: number;
  address: number;
  size: number;
  /** The first few. */
  bytes: number[];
  path?: string;
  leastCycles?: number;
  mostCycles?: number;
  fault?: string;
}

export interface Press {
  key: number;
  modifier: number;
  address: number;
  purpose: string;
}

export interface FileType {
  kind: "unknown" | "program" | "source" | "sound" | "archive" | "scenario" | "state";
  title: string;
  extension: string;
  machine: string;
  isRecognised: boolean;
  rank: number;
}

export interface Find {
  path: string;
  name: string;
  title: string;
  machine: string;
  /** "" if it is good. */
  damage: string;
}

export interface Finding {
  kind: "note" | "repair" | "doubt";
  line: number;
  /** This and the length count Unicode characters. */
  column: number;
  length: number;
  message: string;
  candidates: string[];
}

export interface ImportedListing {
  source: string;
  codeBytes: number;
  uncheckedBytes: number;
  basicLines: number;
  findings: Finding[];
}

export enum Motion {
  Continue,
  Into,
  Over,
  Out,
  Instruction,
}

export enum StopReason {
  NotStopped,
  Step,
  Breakpoint,
  Watchpoint,
  Pause,
  History,
  End,
}

export interface Run {
  reason: StopReason;
  message: string;
  cycles: number;
  /** It is at something that only keeps a person waiting. */
  isHurried: boolean;
}

export enum ValueGroup {
  Registers,
  Flags,
  Signals,
  BasicVariables,
  SystemVariables,
}

export interface Value {
  name: string;
  text: string;
  hasChanged: boolean;
}

export interface Frame {
  address: number;
  name: string;
  path: string;
  line: number;
  isFirmware: boolean;
}

export interface Instruction {
  address: number;
  label: string;
  text: string;
}

/** `changes` edges that fall together in a plot; `at` goes from 0 to 1. */
export interface Change {
  at: number;
  value: number;
  changes: number;
}
