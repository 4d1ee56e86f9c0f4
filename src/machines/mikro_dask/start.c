/* Starting a program as a pupil does: RESET, the address with CTRL+1, and CTRL+3. */
#include "machines/mikro_dask/mikro_dask.h"

#include "base/message.h"

/* The monitor is done with anything within this. */
enum { MONITOR_MS = 20, CONTROL_ADDRESS = 1, CONTROL_RUN = 3, CONTROL_STORE_AND_NEXT = 4 };

bool dask_run_to_prompt(Kit8Machine *machine, Cycle limit)
{
    machine_wait(machine, machine_ms(machine, MONITOR_MS), limit);
    return machine->now < limit;
}

static void tap(Kit8Machine *machine, int key)
{
    kit8_set_key(machine, key, true);
    kit8_set_key(machine, key, false);
}

static void tap_with_control(Kit8Machine *machine, int key)
{
    kit8_set_key(machine, DASK_KEY_CTRL, true);
    tap(machine, key);
    kit8_set_key(machine, DASK_KEY_CTRL, false);
}

static bool key_in_and_run(Kit8Machine *machine, uint16_t entry, Cycle limit)
{
    for (int shift = 8; shift >= 0; shift -= 8) {
        tap(machine, entry >> (shift + 4) & 0x0F);
        tap(machine, entry >> shift & 0x0F);
        tap_with_control(machine, CONTROL_ADDRESS);
        dask_run_to_prompt(machine, limit);
    }
    tap_with_control(machine, CONTROL_RUN);
    return machine_run(machine, earlier(limit, machine->now + machine_ms(machine, MONITOR_MS)),
                       (CpuStops){.at_address = true, .address = entry});
}

/* With no CPU it can only be loaded, to be looked at. */
bool dask_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error)
{
    if (!dask_has_cpu(machine)) {
        return kit8_load(machine, program, error);
    }
    uint32_t *lock = &machine_board(machine)->inputs[DASK_INPUT_CTRL_LOCK];
    const uint32_t was_locked = *lock;
    *lock = 0;
    tap(machine, DASK_KEY_RESET);
    dask_run_to_prompt(machine, limit);
    const bool started = kit8_load(machine, program, error) &&
                         key_in_and_run(machine, kit8_program_entry(program), limit);
    *lock = was_locked;
    return started || machine->now >= limit ||
           kit8_fail(
               error, KIT8_BAD_INPUT,
               MESSAGE("dask-monitor-silent",
                       "cannot start it, as the monitor did not answer CTRL+1 and CTRL+3; are the "
                       "EPROM and the keyboard's wires in their places?"));
}

static void key_in_address(const Keying *keying, uint16_t address)
{
    for (int shift = 8; shift >= 0; shift -= 8) {
        keying_digits(keying, address >> shift, 2);
        keying_chord(keying, DASK_KEY_CTRL, CONTROL_ADDRESS);
    }
}

void dask_key_in(const Kit8Program *program, Keying *keying)
{
    keying_explain(keying, KEYING_NONE, "back to the monitor");
    keying_press(keying, DASK_KEY_RESET);
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        keying_explain(keying, block.address, "the address %04X", block.address);
        key_in_address(keying, block.address);
        for (int i = 0; i < (int)block.size; i++) {
            const int address = block.address + i;
            keying_explain(keying, address, "the byte %02X, for %04X", block.bytes[i], address);
            keying_digits(keying, block.bytes[i], 2);
            keying_chord(keying, DASK_KEY_CTRL, CONTROL_STORE_AND_NEXT);
        }
    }
    keying_explain(keying, KEYING_NONE, "run from %04X", kit8_program_entry(program));
    key_in_address(keying, kit8_program_entry(program));
    keying_chord(keying, DASK_KEY_CTRL, CONTROL_RUN);
}
