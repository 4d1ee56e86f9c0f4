/* Starting a program as a user does, by watching the board and pressing keys. That works with any
 * monitor that follows the manual. */
#include <string.h>

#include "base/message.h"
#include "machines/lc80/lc80.h"

enum {
    POLL_MS = 10,
    PROMPT_PATIENCE_MS = 30000, /* the original's greeting takes 14 s */
    SETTLE_MS = 100,            /* a key that is down when the prompt comes is ignored */
    RESET_MS = 50,
    FIRST_NOTE_EDGES = 8,
};

static bool shows_prompt(Kit8Machine *machine)
{
    static const uint8_t prompt[DISPLAY_DIGITS] = {0x00, 0x38, 0x39, 0x40, 0x7F, 0x3F};
    uint8_t segments[DISPLAY_DIGITS];
    lc80_digits(machine_board(machine), segments);
    return memcmp(segments, prompt, sizeof prompt) == 0;
}

/* From its first note on, a monitor has set up the RAM, and RES keeps it. */
static bool has_set_up(Kit8Machine *machine)
{
    const Lc80 *board = unit_state(machine_board(machine));
    return board->speaker_edges >= FIRST_NOTE_EDGES || shows_prompt(machine);
}

static bool await(Kit8Machine *machine, bool (*holds)(Kit8Machine *), Cycle limit)
{
    limit = earlier(limit, machine->now + machine_ms(machine, PROMPT_PATIENCE_MS));
    while (!holds(machine)) {
        if (machine->now >= limit) {
            return false;
        }
        machine_wait(machine, machine_ms(machine, POLL_MS), limit);
    }
    return true;
}

bool lc80_run_to_prompt(Kit8Machine *machine, Cycle limit)
{
    if (!await(machine, shows_prompt, limit)) {
        return false;
    }
    machine_wait(machine, machine_ms(machine, SETTLE_MS), limit);
    return true;
}

static bool reset_to_prompt(Kit8Machine *machine, Cycle limit)
{
    if (!await(machine, has_set_up, limit)) {
        return false;
    }
    kit8_set_key(machine, LC80_KEY_RES, true);
    machine_wait(machine, machine_ms(machine, RESET_MS), limit);
    kit8_set_key(machine, LC80_KEY_RES, false);
    return await(machine, shows_prompt, limit);
}

static bool key_in_and_run(Kit8Machine *machine, uint16_t entry, Cycle limit)
{
    keyboard_type_key(machine, LC80_KEY_ADR);
    if (entry != LC80_RAM) { /* which is the current address after RES */
        for (int shift = 12; shift >= 0; shift -= 4) {
            keyboard_type_key(machine, entry >> shift & 0x0F);
        }
    }
    machine_finish_typing(machine, limit);
    machine_wait(machine, machine_ms(machine, SETTLE_MS), limit);
    kit8_set_key(machine, LC80_KEY_EX, true);
    const bool started =
        machine_run(machine, earlier(limit, machine->now + machine_ms(machine, SETTLE_MS)),
                    (CpuStops){.at_address = true, .address = entry});
    kit8_set_key(machine, LC80_KEY_EX, false);
    return started;
}

bool lc80_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error)
{
    const char *fault = "did not show its prompt";
    if (reset_to_prompt(machine, limit) && kit8_load(machine, program, error)) {
        if (key_in_and_run(machine, kit8_program_entry(program), limit)) {
            return true;
        }
        fault = "did not answer ADR and EX; the program may overwrite its RAM at 23D0-23FF";
    }
    return machine->now >= limit ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("monitor-did-not-start", "cannot start it, as the monitor %s"), fault);
}

void lc80_key_in(const Kit8Program *program, Keying *keying)
{
    keying_explain(keying, KEYING_NONE, "back to the monitor");
    keying_press(keying, LC80_KEY_RES);
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        keying_explain(keying, block.address, "the address %04X", block.address);
        keying_press(keying, LC80_KEY_ADR);
        keying_digits(keying, block.address, 4);
        for (int i = 0; i < (int)block.size; i++) {
            const int address = block.address + i;
            keying_explain(keying, address, "the byte %02X, for %04X", block.bytes[i], address);
            keying_press(keying, i == 0 ? LC80_KEY_DAT : LC80_KEY_PLUS);
            keying_digits(keying, block.bytes[i], 2);
        }
    }
    keying_explain(keying, KEYING_NONE, "run from %04X", kit8_program_entry(program));
    keying_press(keying, LC80_KEY_ADR);
    keying_digits(keying, kit8_program_entry(program), 4);
    keying_press(keying, LC80_KEY_EX);
}
