/* The board's state: as saved fields, and in words. */
#include <string.h>

#include "machines/lc80/lc80.h"

static void memory_fields(Fields *fields, Lc80 *board)
{
    uint8_t *ram = &board->memory[LC80_RAM];
    fields_bytes(fields, "ram", ram, board->ram_size);
    memcpy(ram + LC80_RAM_MIRROR, ram, board->ram_size);
    FIELD_DERIVED(fields, board, memory);
    FIELD_DERIVED(fields, board, ram_size);
}

void lc80_fields(Fields *fields, Unit *unit)
{
    Lc80 *board = unit_state(unit);
    if (fields_are_saving(fields)) {
        lc80_catch_up(board);
    }
    FIELD_GROUP(fields, board, cpu, z80_fields);
    memory_fields(fields, board);
    FIELD_GROUP(fields, board, ctc, z80_ctc_fields);
    FIELD_GROUP(fields, board, user_pio, z80_pio_fields);
    FIELD_GROUP(fields, board, system_pio, z80_pio_fields);
    FIELD(fields, board, in_reset);
    FIELD_ARRAY(fields, board, keys_down);
    FIELD_ARRAY(fields, board, column_looks);
    FIELD_ARRAY(fields, board, column_looked_at);
    FIELD(fields, board, speaker_low);
    FIELD(fields, board, speaker_edges);
    FIELD_NEAR(fields, board, devices_change, 1, KIT8_NEVER);
    FIELD_GROUP(fields, board, lights, duty_fields);
    FIELD_GROUP(fields, board, bus_lights, duty_fields);
    if (fields->version >= 2) {
        FIELD_GROUP(fields, board, watch, lc80_watch_fields);
    }
}

void lc80_describe_chips(Unit *unit, Kit8Buffer *text)
{
    Lc80 *board = unit_state(unit);
    lc80_catch_up(board);
    z80_describe(&board->cpu, text);
    z80_ctc_describe(&board->ctc, "CTC", later(board->cpu.cycle, 1) - 1, text);
    z80_pio_describe(&board->user_pio, "user PIO", text);
    z80_pio_describe(&board->system_pio, "system PIO", text);
}
