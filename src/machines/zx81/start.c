/* Putting programs into a running machine, by the documented state after a LOAD. */
#include <string.h>

#include "base/message.h"
#include "machines/zx81/machine_code.h"
#include "machines/zx81/zx81.h"

enum { SLOW_IF_WANTED = 0x0207, COMMAND_LINE = 0xFFFE };
enum { BOOT_MS = 10000, EXPANDED_FROM = 0x4D00, K_CURSOR = 0xB0 };

static void poke_word(Kit8Machine *machine, uint16_t address, unsigned word)
{
    kit8_poke(machine, address, (uint8_t)word);
    kit8_poke(machine, (uint16_t)(address + 1), (uint8_t)(word >> 8));
}

static void poke_bytes(Kit8Machine *machine, unsigned address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        kit8_poke(machine, (uint16_t)(address + i), bytes[i]);
    }
}

bool zx_run_to_prompt(Kit8Machine *machine, Cycle limit)
{
    limit = earlier(limit, machine->now + machine_ms(machine, BOOT_MS));
    while (!zx_editor_waits(zx_of(machine))) {
        if (machine->now >= limit) {
            return false;
        }
        machine_wait(machine, machine_ms(machine, 2), limit);
    }
    return true;
}

static void boot_if_new(Kit8Machine *machine)
{
    if (zx_of(machine)->ula.last_interrupt == 0 && machine_pc(machine) < ZX_ROM_SIZE) {
        zx_run_to_prompt(machine, KIT8_NEVER);
    }
}

static bool is_in_picture_code(const Zx *board)
{
    const uint16_t pc = board->cpu.pc;
    return !zx_nmi_is_on(board) || board->cpu.halted || board->cpu.nmi_pending ||
           board->cpu.prefix || zx_is_in_driver(board) || (pc >= 0x0066 && pc < 0x007E) ||
           (pc >= 0x0220 && pc < 0x02BB);
}

/* Runs until the interrupted program goes on, or in FAST to the next VSYNC. */
static void leave_picture(Kit8Machine *machine)
{
    const Zx *board = zx_of(machine);
    const Cycle limit = machine->now + (Cycle)2 * ZX_FRAME_CYCLES;
    const bool has_picture = (board->ula.last_interrupt > 0 &&
                              machine->now - board->ula.last_interrupt < ZX_FRAME_CYCLES) ||
                             zx_is_in_driver(board);
    const bool is_slow = zx_byte(board, ZX_CDFLAG) & ZX_IS_SLOW;
    bool was_in_vsync = true;
    while ((has_picture || (is_slow && zx_nmi_is_on(board))) && machine->now < limit &&
           (is_slow ? is_in_picture_code(board) : was_in_vsync || !board->ula.vsync)) {
        was_in_vsync = board->ula.vsync;
        kit8_run_to(machine, machine->now + 1);
    }
}

void zx_return_registers(Zx *board)
{
    memcpy(board->cpu.reg, board->interrupted.reg, Z80_A + 1);
    memcpy(board->cpu.second, board->interrupted.second, Z80_L + 1);
    board->owes_registers = false;
    board->interrupted_at = KIT8_NEVER;
}

void zx_intrude(Kit8Machine *machine, Intrusion intrusion)
{
    Zx *board = zx_of(machine);
    if (intrusion == AFTER_CALL) {
        board->is_called = false;
        board->owes_registers = true;
    } else if (board->interrupted_at != machine->now) {
        leave_picture(machine);
        board->interrupted = board->cpu;
    }
    board->interrupted_at = machine->now;
    board->is_called = intrusion == BEFORE_CALL;
    board->owes_registers &= intrusion != BEFORE_JUMP;
}

static bool check_size(const Kit8Machine *machine, size_t size, Kit8Error *error)
{
    return zx_check_ram(machine_board(machine), (uint16_t)(ZX_VERSN + size - 1), NULL) ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("needs-more-ram",
                             "its %zu bytes do not fit in the RAM; it needs the option ram=%s"),
                     size, ZX_VERSN + size <= ZX_UPPER ? "16k" : "48k");
}

static unsigned users_ramtop(const Kit8Machine *machine)
{
    return machine->setup.chosen >> ZX_OPTION_RAMTOP & 1
               ? (unsigned)machine->setup.options[ZX_OPTION_RAMTOP]
               : 0;
}

/* A RAMTOP that the user has set stays, so the program must keep clear of the stacks below it. */
static bool check_ramtop(const Kit8Machine *machine, const Kit8Program *program, size_t size,
                         Kit8Error *error)
{
    const unsigned top = users_ramtop(machine);
    if (top && ZX_VERSN + size + ZX_STACK_ROOM > top) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("needs-higher-ramtop",
                    "its %zu bytes do not fit below ramtop=%u; give at least %zu, or none"),
            size, top, ZX_VERSN + size + ZX_STACK_ROOM);
    }
    for (unsigned depth = top ? ZX_STACK_ROOM : 0; depth > 0; depth--) {
        if (program->used[top - depth]) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                MESSAGE("bytes-in-stack",
                        "its bytes at %04X lie in the stack below ramtop=%u; give the address "
                        "at which that code begins, or no ramtop"),
                top - depth, top);
        }
    }
    return true;
}

/* RAMTOP is raised for a program that reaches the stacks, as its user would have done first. It is
 * lowered for code that lies high, as the loader in that code's .p file does. */
static void make_room_for(Kit8Machine *machine, size_t size, unsigned code_top)
{
    Zx *board = zx_of(machine);
    const int ram = zx_unit(board)->options[ZX_OPTION_RAM];
    const unsigned top = zx_word(board, ZX_RAMTOP);
    if (users_ramtop(machine)) {
        return;
    }
    if (code_top < top) {
        zx_empty_stacks(board, code_top);
    } else if (ZX_VERSN + size + ZX_STACK_ROOM > top && ram >= ZX_RAM_32K) {
        zx_empty_stacks(board, zx_highest_ramtop(ram));
    }
}

static void end_load(Kit8Machine *machine, const Kit8Buffer *image)
{
    Zx *board = zx_of(machine);
    Z80 *cpu = &board->cpu;
    poke_bytes(machine, ZX_VERSN, image->data, image->size);
    kit8_poke(machine, ZX_ERR_NR, ZX_NO_REPORT);
    kit8_poke(machine, ZX_FLAGS, ZX_RUNNING);
    poke_word(machine, ZX_PPC, COMMAND_LINE);
    kit8_poke(machine, ZX_CDFLAG, zx_byte(board, ZX_CDFLAG) & ZX_WANTS_SLOW);
    z80_type.set(cpu, z80_type.pc_register, SLOW_IF_WANTED);
    cpu->sp = zx_word(board, ZX_ERR_SP);
    poke_word(machine, cpu->sp, ZX_END_STATEMENT);
    z80_set_pair(cpu, Z80_IY, ZX_ERR_NR);
    cpu->i = 0x1E;
    cpu->im = 1;
    cpu->iff1 = cpu->iff2 = cpu->nmi_pending = board->owes_registers = false;
    zx_switch_nmi(board, false, machine->now);
    board->ula.nmi_at = KIT8_NEVER;
    board->watch.idle_at = 0;
}

static bool lay_out(const Kit8Machine *machine, const Kit8Program *program, ZxCodeLayout *layout,
                    Kit8Error *error)
{
    *layout = (ZxCodeLayout){.top = ADDRESS_SPACE};
    return program->used[ZX_VERSN] ||
           zx_lay_out_code(program, users_ramtop(machine), layout, error);
}

static bool load_image(Kit8Machine *machine, const Kit8Program *program, ZxCodeLayout layout,
                       Cycle limit, Kit8Error *error)
{
    Kit8Buffer image = {0};
    const bool is_code = !program->used[ZX_VERSN];
    const unsigned given = (unsigned)machine->setup.options[ZX_OPTION_RAMTOP];
    const bool has_little_ram = !zx_check_ram(machine_board(machine), EXPANDED_FROM, NULL) ||
                                layout.top < EXPANDED_FROM || (given && given < EXPANDED_FROM);
    bool ok = is_code ? zx_add_caller(program, layout, &image, error)
                      : zx_add_image(program, &image, error);
    if (ok && (is_code || program->is_from_text) && has_little_ram) {
        zx_collapse_display(&image);
    }
    ok = ok && check_size(machine, image.size, error) &&
         check_ramtop(machine, program, image.size, error) &&
         (!is_code || machine_check_fit(machine, program, error));
    if (ok && zx_of(machine)->ula.last_interrupt == 0) {
        zx_run_to_prompt(machine, limit);
    }
    if (ok && machine->now < limit) {
        make_room_for(machine, image.size, layout.top);
        if (is_code) {
            machine_poke_program(machine, program);
        }
        end_load(machine, &image);
    }
    kit8_buffer_free(&image);
    return ok;
}

bool zx_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    if (!program->is_placed) {
        ZxCodeLayout layout;
        return lay_out(machine, program, &layout, error) &&
               load_image(machine, program, layout, KIT8_NEVER, error);
    }
    if (!machine_check_fit(machine, program, error)) {
        return false;
    }
    boot_if_new(machine);
    machine_poke_program(machine, program);
    return true;
}

/* What one program was given, the next does not inherit. */
static void reset_options(Kit8Machine *machine)
{
    const Kit8Setup usual = kit8_setup(&zx81_info);
    Kit8Setup *setup = &machine->setup;
    for (int option = 0; option < KIT8_OPTION_LIMIT; option++) {
        if (!(setup->chosen >> option & 1)) {
            setup->options[option] = usual.options[option];
        }
    }
    zx_settle_options(setup, NULL);
    memcpy(machine_board(machine)->options, setup->options, sizeof setup->options);
}

static void set_adapting(Zx *board, bool adapts)
{
    board->adapts = adapts;
    zx_watch_pages(board);
}

bool zx_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error)
{
    Zx *board = zx_of(machine);
    ZxCodeLayout layout;
    if (!zx_check_entry(program, error) || !lay_out(machine, program, &layout, error)) {
        return false;
    }
    reset_options(machine);
    kit8_power_cycle(machine);
    set_adapting(board, true);
    zx_choose_for_file(board, program, layout.top);
    board->owes_ramtop = machine->setup.options[ZX_OPTION_RAMTOP] != 0;
    set_adapting(board, false); /* the ROM's test of the RAM is no sign of anything */
    const bool ok = load_image(machine, program, layout, limit, error);
    set_adapting(board, true);
    return ok && machine_cue_rest(machine, program, error);
}

/* One that was saved by a command is given the RUN that its user would type. */
void zx_type_run(Kit8Machine *machine, Cycle limit)
{
    const Zx *board = zx_of(machine);
    const bool starts = zx_byte(board, zx_word(board, ZX_NXTLIN)) < ZX_NO_LINE;
    const bool has_variables = zx_byte(board, zx_word(board, ZX_VARS)) != ZX_END_OF_VARS;
    if (!starts && zx_byte(board, ZX_PROGRAM) < ZX_NO_LINE && machine->now < limit) {
        kit8_enter(machine, has_variables ? "GOTO 0\n" : "RUN\n", NULL);
        machine_finish_typing(machine, earlier(limit, machine->now + machine_ms(machine, BOOT_MS)));
    }
}

/* The editor keeps nothing but the system variables while it waits, so it can be left waiting. */
static void replace_program(Kit8Machine *machine, const ZxParts *parts)
{
    const bool is_expanded = zx_word(zx_of(machine), ZX_RAMTOP) >= EXPANDED_FROM;
    unsigned at = ZX_PROGRAM + (unsigned)parts->lines.size;
    poke_bytes(machine, ZX_PROGRAM, parts->lines.data, parts->lines.size);
    poke_word(machine, ZX_D_FILE, at);
    poke_word(machine, ZX_DF_CC, at + 1);
    poke_word(machine, ZX_S_POSN, ZX_ROWS << 8 | (ZX_COLUMNS + 1));
    poke_word(machine, ZX_E_PPC, 0);
    poke_word(machine, ZX_S_TOP, 0);
    kit8_poke(machine, ZX_DF_SZ, 2);
    kit8_poke(machine, (uint16_t)at++, ZX_NEWLINE);
    for (int row = 0; row < ZX_ROWS; row++) {
        const bool is_last = row == ZX_ROWS - 1;
        for (int column = 0; column < (is_expanded ? ZX_COLUMNS : is_last); column++) {
            kit8_poke(machine, (uint16_t)at++, is_last && column == 0 ? K_CURSOR : 0);
        }
        kit8_poke(machine, (uint16_t)at++, ZX_NEWLINE);
    }
    poke_word(machine, ZX_VARS, at);
    poke_bytes(machine, at, (const uint8_t[]){ZX_END_OF_VARS, ZX_CURSOR, ZX_NEWLINE}, 3);
    poke_word(machine, ZX_E_LINE, at + 1);
    poke_word(machine, ZX_CH_ADD, at + 1);
    poke_word(machine, ZX_STKBOT, at + 3);
    poke_word(machine, ZX_STKEND, at + 3);
}

bool zx_put_basic(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    const Zx *board = zx_of(machine);
    ZxParts parts = {0};
    bool ok =
        zx_parse_listing(text, &parts, error) &&
        ((zx_run_to_prompt(machine, KIT8_NEVER) && !(zx_byte(board, ZX_FLAGX) & ZX_IN_INPUT)) ||
         kit8_fail(error, KIT8_BAD_INPUT,
                   MESSAGE("still-running", "a program is still running; stop it first")));
    const unsigned top = zx_word(board, ZX_RAMTOP);
    const size_t display = (size_t)ZX_ROWS * (top >= EXPANDED_FROM ? ZX_COLUMNS + 1U : 1U);
    if (ok && ZX_PROGRAM + parts.lines.size + display + ZX_STACK_ROOM > top) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       MESSAGE("no-room-below-ramtop",
                               "the program's %zu bytes do not fit below RAMTOP, which is %u"),
                       parts.lines.size, top);
    }
    if (ok) {
        leave_picture(machine);
        replace_program(machine, &parts);
    }
    zx_parts_free(&parts);
    return ok;
}
