/* The keyboard's two latches, and the switchboard's counter. */
#include "machines/mikro_dask/mikro_dask.h"

static bool is_down(const Unit *unit, int key)
{
    return unit->machine->keyboard.keys[key].down;
}

static void take_digit(Unit *unit, int digit)
{
    Dask *board = unit_state(unit);
    for (int other = 0; other < DASK_KEY_CTRL; other++) {
        if (other != digit && is_down(unit, other)) {
            return;
        }
    }
    if (is_down(unit, DASK_KEY_CTRL) || unit->inputs[DASK_INPUT_CTRL_LOCK]) {
        board->control = (uint8_t)digit;
        if (dask_has_cpu(unit->machine)) {
            board->control_unread_since = earlier(board->control_unread_since, unit->machine->now);
        }
    } else {
        board->keyboard = (uint8_t)(board->keyboard << 4 | digit);
    }
}

static uint16_t counted(const Dask *board, int key)
{
    switch (key) {
    case DASK_KEY_ADR_1:
        return (board->counter & 0xFF00) | board->keyboard;
    case DASK_KEY_ADR_2:
        return (uint16_t)(board->keyboard << 8 | (board->counter & 0xFF));
    case DASK_KEY_OP:
        return board->counter + 1;
    case DASK_KEY_NED:
        return board->counter - 1;
    default:
        return board->counter;
    }
}

void dask_follow_data_key(Unit *unit)
{
    const Dask *board = unit_state(unit);
    if (is_down(unit, DASK_KEY_DATA)) {
        dask_poke(unit, board->counter, board->keyboard);
    }
}

void dask_key_changed(Unit *unit, int key)
{
    Dask *board = unit_state(unit);
    if (key == DASK_KEY_RESET) {
        dask_set_reset(unit, is_down(unit, key));
    } else if (is_down(unit, key) && key < DASK_KEY_CTRL) {
        take_digit(unit, key);
    } else if (is_down(unit, key)) {
        board->counter = counted(board, key);
    }
    dask_follow_data_key(unit);
}

/* The latches take any key at once, so every millisecond is a look. But while a control key waits
 * to be read, the next key could spoil it, and that time does not count. */
uint32_t dask_key_looks(const Unit *unit, int key)
{
    const Dask *board = unit_state(unit);
    (void)key;
    return (uint32_t)((earlier(unit->machine->now, board->control_unread_since) -
                       board->control_unread_total) /
                      (DASK_CLOCK_HZ / 1000));
}
