/* Putting programs into a running machine, by the documented state after a LOAD. */
#include <string.h>

#include "machines/zx81/zx81.h"

enum { SLOW_IF_WANTED = 0x0207, END_STATEMENT = 0x0676, COMMAND_LINE = 0xFFFE, RUNNING = 0x80 };
enum { BOOT_MS = 10000, EXPANDED_FROM = 0x4D00, STACK_ROOM = 62, K_CURSOR = 0xB0 };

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
           board->cpu.prefix || (pc >= 0x0066 && pc < 0x007E) || (pc >= 0x0220 && pc < 0x02BB);
}

/* Runs until the interrupted program goes on, or in FAST to the next VSYNC. */
static void leave_picture(Kit8Machine *machine)
{
    const Zx *board = zx_of(machine);
    const Cycle limit = machine->now + (Cycle)2 * ZX_FRAME_CYCLES;
    const bool has_picture =
        board->ula.last_interrupt > 0 && machine->now - board->ula.last_interrupt < ZX_FRAME_CYCLES;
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
                     "its %zu bytes do not fit in the RAM; it needs the option ram=%s", size,
                     ZX_VERSN + size <= ZX_UPPER ? "16k" : "48k");
}

/* A program that reaches the stack gets RAMTOP raised, as its user would have done first. */
static void make_room_for(Kit8Machine *machine, size_t size)
{
    const Zx *board = zx_of(machine);
    if (ZX_VERSN + size + STACK_ROOM > zx_word(board, ZX_RAMTOP) &&
        zx_unit(board)->options[ZX_OPTION_RAM] >= ZX_RAM_32K) {
        const unsigned top = zx_unit(board)->options[ZX_OPTION_RAM] == ZX_RAM_48K ? 0xFFFF : 0xC000;
        poke_word(machine, ZX_RAMTOP, top);
        poke_word(machine, (uint16_t)(top - 2), 0x3E00);
        poke_word(machine, ZX_ERR_SP, top - 4);
    }
}

static void end_load(Kit8Machine *machine, const Kit8Buffer *image)
{
    Zx *board = zx_of(machine);
    Z80 *cpu = &board->cpu;
    make_room_for(machine, image->size);
    poke_bytes(machine, ZX_VERSN, image->data, image->size);
    kit8_poke(machine, ZX_ERR_NR, 0xFF);
    kit8_poke(machine, ZX_FLAGS, RUNNING);
    poke_word(machine, ZX_PPC, COMMAND_LINE);
    kit8_poke(machine, ZX_CDFLAG, zx_byte(board, ZX_CDFLAG) & ZX_WANTS_SLOW);
    z80_type.set(cpu, z80_type.pc_register, SLOW_IF_WANTED);
    cpu->sp = zx_word(board, ZX_ERR_SP);
    poke_word(machine, cpu->sp, END_STATEMENT);
    z80_set_pair(cpu, Z80_IY, ZX_ERR_NR);
    cpu->i = 0x1E;
    cpu->im = 1;
    cpu->iff1 = cpu->iff2 = cpu->nmi_pending = board->owes_registers = false;
    zx_switch_nmi(board, false, machine->now);
    board->ula.nmi_at = KIT8_NEVER;
    board->watch.idle_at = 0;
}

static bool load_image(Kit8Machine *machine, const Kit8Program *program, Cycle limit,
                       Kit8Error *error)
{
    Kit8Buffer image = {0};
    const bool is_code = !program->used[ZX_VERSN];
    bool ok = zx_add_image(program, true, &image, error);
    if (ok && (is_code || program->is_from_text) &&
        !zx_check_ram(machine_board(machine), EXPANDED_FROM, NULL)) {
        zx_collapse_display(&image);
    }
    ok = ok && check_size(machine, image.size, error) &&
         (!is_code || machine_check_fit(machine, program, error));
    if (ok && zx_of(machine)->ula.last_interrupt == 0) {
        zx_run_to_prompt(machine, limit);
    }
    if (ok && machine->now < limit) {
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
        return load_image(machine, program, KIT8_NEVER, error);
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
    for (int option = 0; option < KIT8_OPTION_LIMIT; option++) {
        if (!(machine->setup.chosen >> option & 1)) {
            machine->setup.options[option] = machine_board(machine)->options[option] =
                usual.options[option];
        }
    }
}

bool zx_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error)
{
    Zx *board = zx_of(machine);
    reset_options(machine);
    kit8_power_cycle(machine);
    board->adapts = true;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        const size_t end =
            block.address + block.size + (block.address == ZX_VERSN ? STACK_ROOM : 0);
        if (block.address < ZX_RAM) {
            zx_adapt(board, ZX_OPTION_LOWRAM, 1, "lies below 16384");
        }
        if (end > ZX_UPPER) {
            zx_adapt(board, ZX_OPTION_RAM, end > 0xC000 ? ZX_RAM_48K : ZX_RAM_32K,
                     "reaches above 32767");
        }
    }
    board->adapts = false;
    const bool ok = load_image(machine, program, limit, error);
    board->adapts = true;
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
         kit8_fail(error, KIT8_BAD_INPUT, "a program is still running; stop it first"));
    const unsigned top = zx_word(board, ZX_RAMTOP);
    const size_t display = (size_t)ZX_ROWS * (top >= EXPANDED_FROM ? ZX_COLUMNS + 1U : 1U);
    if (ok && ZX_PROGRAM + parts.lines.size + display + STACK_ROOM > top) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       "the program's %zu bytes do not fit below RAMTOP, which is %u",
                       parts.lines.size, top);
    }
    if (ok) {
        leave_picture(machine);
        replace_program(machine, &parts);
    }
    zx_parts_free(&parts);
    return ok;
}
