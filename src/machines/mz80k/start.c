/* Loading and starting a program at once, with what a LOAD would leave. It counts only on entry
 * points that every compatible monitor has. */
#include "base/message.h"
#include "core/program.h"
#include "machines/mz80k/mz80k.h"

enum { NEWLIN = 0x0009, WARM_START = 0x0082, BOOT_MS = 1000, PROMPT_PATIENCE_MS = 5000 };

void mz_notice_mz700(Mz *board, const char *deed, uint16_t address)
{
    if (!board->told_of_mz700) {
        board->told_of_mz700 = true;
        machine_warn(
            mz_machine(board),
            MESSAGE("may-need-mz700",
                    "the program %s %04X, so it seems to need an MZ-700; it may fail here, as on "
                    "a real MZ-80K"),
            deed, address);
    }
}

/* A body that runs on past the RAM lands in the video RAM, or nowhere, as it does from tape. */
static bool check_fit(const Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    Kit8Block body = {0};
    if (program->header_size == 0) {
        return machine_check_fit(machine, program, error);
    }
    if (kit8_program_next_block(program, &body) && body.address < MZ_RAM) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("needs-mz700",
                    "it loads at %04X, where the MZ-80K has its ROM; it needs an MZ-700 or "
                    "another later machine, which can put RAM there"),
            body.address);
    }
    for (size_t i = 0; i < body.size && (i == 0 || body.address + i < MZ_PORTS); i++) {
        if (!mz_check_ram(machine_board(machine), (uint16_t)(body.address + i), error)) {
            return false;
        }
    }
    return true;
}

bool mz_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error)
{
    if (!check_fit(machine, program, error)) {
        return false;
    }
    for (size_t i = 0; i < program->header_size; i++) {
        kit8_poke(machine, (uint16_t)(MZ_HEADER + i), program->header[i]);
    }
    machine_poke_program(machine, program);
    return true;
}

bool mz_run_to_prompt(Kit8Machine *machine, Cycle limit)
{
    limit = earlier(limit, machine->now + machine_ms(machine, PROMPT_PATIENCE_MS));
    while (!mz_awaits_key(unit_state(machine_board(machine)))) {
        if (machine->now >= limit) {
            return false;
        }
        machine_wait(machine, machine_ms(machine, 5), limit);
    }
    return true;
}

static bool check_type(const Kit8Program *program, Kit8Error *error)
{
    const int type = program->header_size > 0 ? program->header[MZ_TYPE_AT] : MZ_MACHINE_CODE;
    if (type != MZ_BASIC_PROGRAM && type != MZ_BASIC_DATA && type != MZ_700_BASIC_PROGRAM) {
        return true;
    }
    if (type == MZ_BASIC_DATA) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("data-needs-basic-tape",
                                 "this is data for a BASIC program, and BASIC is "
                                 "itself a tape, which kit8 does not bring"));
    }
    return kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("needs-basic-tape",
                             "this is %s, and BASIC is itself a tape, which kit8 does not bring"),
                     type == MZ_BASIC_PROGRAM ? "a BASIC program"
                                              : "a BASIC program for the MZ-700");
}

static void look_for_later_monitor(Mz *board, const Kit8Program *program)
{
    enum { CALL = 0xCD, JUMP = 0xC3 };
    static const uint16_t entry_points[] = {0x00AD, 0x0893, 0x096C, 0x09D4, 0x09D5};
    for (size_t at = 0; at + 2 < ADDRESS_SPACE; at++) {
        const uint8_t *code = &program->bytes[at];
        for (size_t i = 0;
             program->used[at] && (*code == CALL || *code == JUMP) && i < COUNT_OF(entry_points);
             i++) {
            if (word_at(code + 1) == entry_points[i]) {
                mz_notice_mz700(board, "calls a later monitor's routine at", entry_points[i]);
            }
        }
    }
}

/* LOAD starts nothing below 1200, but some programs are meant to start in their own header. */
static bool can_start(const Kit8Program *program)
{
    const uint16_t entry = kit8_program_entry(program);
    return entry >= MZ_FREE_RAM || program->used[entry] ||
           (entry >= MZ_HEADER + MZ_COMMENT_AT && entry < MZ_HEADER + program->header_size);
}

static void run_to(Kit8Machine *machine, uint16_t address, Cycle limit)
{
    machine_run(machine, earlier(limit, machine->now + machine_ms(machine, BOOT_MS)),
                (CpuStops){.at_address = true, .address = address});
}

static void go_to(Mz *board, uint16_t address, uint16_t stack)
{
    z80_type.set(&board->cpu, z80_type.pc_register, address);
    board->cpu.sp = stack;
}

bool mz_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error)
{
    Mz *board = unit_state(machine_board(machine));
    if (!check_type(program, error) || !check_fit(machine, program, error)) {
        return false;
    }
    if (machine->now > board->powered_at) {
        kit8_power_cycle(machine);
    }
    run_to(machine, WARM_START, limit);
    put_word(&board->memory[MZ_HEADER - 2], WARM_START);
    go_to(board, NEWLIN, MZ_HEADER - 2);
    run_to(machine, WARM_START, limit);

    mz_load(machine, program, error);
    look_for_later_monitor(board, program);
    if (can_start(program)) {
        go_to(board, kit8_program_entry(program), MZ_HEADER);
        board->keys.has_program = true;
    } else {
        machine_notice(
            machine,
            MESSAGE("no-start-address",
                    "the program is loaded at %04X, but its header gives no start (%04X); type "
                    "GOTO$ and the address"),
            word_at(program->header + MZ_LOAD_AT), kit8_program_entry(program));
    }
    return machine_cue_rest(machine, program, error);
}
