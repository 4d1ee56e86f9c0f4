/* Starting a program as a pupil does: RESET, the address with CTRL+1, and CTRL+3. */
#include "machines/mikro_dask/mikro_dask.h"

/* The monitor is done with anything within this. */
enum { MONITOR_MS = 20, CONTROL_ADDRESS = 1, CONTROL_RUN = 3 };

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
           kit8_fail(error, KIT8_BAD_INPUT,
                     "cannot start it, as the monitor did not answer CTRL+1 and CTRL+3; are the "
                     "EPROM and the keyboard's wires in their places?");
}
