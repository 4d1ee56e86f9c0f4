/** The calls of web/bridge/, by their names there. One that fails throws a `Refusal`. */
import type * as T from "./types";

export interface Calls {
  // catalog.c
  catalog(): T.MachineType[];
  describe_machine(): T.MachineFacts;
  use_firmware(name: string, path: string): void;

  // machine.c
  new_machine(name: string, options: string, commands: string): void;
  set_sample_rate(rate: number): void;
  command(line: string): void;
  power_cycle(): void;
  run_to_prompt(seconds: number): boolean;
  run_freely(seconds: number): void;
  status(): T.Status;
  take_news(): T.News;
  display_text(): string;
  stroke_for_character(character: number): number;
  stroke_for_host_key(name: string): number;
  key_at_place(place: string): number;
  queue_key(stroke: number, down: boolean): void;
  touch_key(stroke: number, down: boolean): void;
  play_key(stroke: number, down: boolean): void;
  enter(text: string): void;
  set_deck_mode(mode: T.DeckMode): void;
  rewind_tape(): void;
  insert_program(path: string, name: string): void;
  write_tape(path: string): void;
  write_state(path: string): void;
  read_state(path: string): void;

  // host.c
  begin_tape(): void;
  continue_tape(path: string, frame: number): number;
  finish_tape(): void;

  // panel.c
  panel_changes(): T.PanelChanges;
  paper(): T.Dots;
  press_part(index: number, down: boolean): void;
  turn_part(index: number, steps: number): void;
  connect_part(plug: number, pin: number): void;

  // programs.c
  assembly_lines(path: string): T.ProgramLine[];
  basic_lines(text: string): T.ProgramLine[];
  is_keyword(word: string): boolean;
  use_source(path: string, isBasic: boolean): void;
  start_program(path: string): { isAtBasicLevel: boolean; warnings: string[] };
  list_presses(path: string): T.Press[];
  convert(from: string, to: string): void;
  write_source(from: string, to: string, machine: string): void;
  identify(path: string): T.FileType;
  read_text(path: string): string;

  // tools.c, which only the workers' module has
  run_scenario(path: string): void;
  find_programs(path: string): T.Find[];
  import_listing(text: string, size: number, basicPath: string): T.ImportedListing;

  // debugger.c and analyser.c
  go(motion: T.Motion, backwards: boolean): void;
  go_to_writer(address: number): void;
  run(cycles: number): T.Run;
  pause_machine(): void;
  seek(cycle: number): void;
  set_basic_level(on: boolean): void;
  add_firmware_source(): void;
  source_text(path: string): string;
  break_at_line(path: string, line: number): number;
  clear_line_breaks(path: string): void;
  debugger_command(line: string): { answer: string; isGoing: boolean; isAtBasicLevel: boolean };
  evaluate(expression: string): number;
  set_value(name: string, expression: string): void;
  values(group: T.ValueGroup): T.Value[];
  explain(): string;
  frames(): T.Frame[];
  disassemble_around(address: number, before: number, count: number): T.Instruction[];
  peek(address: number, count: number): number[];
  describe_chips(): string;
  analyse(expressions: string, from: number): T.Change[][];
}
