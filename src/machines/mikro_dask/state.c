/* The board's state: as saved fields, and in words. */
#include "machines/mikro_dask/mikro_dask.h"

static void led_fields(Fields *fields, DaskLed *led)
{
    FIELD(fields, led, selects);
    FIELD_ARRAY(fields, led, counts);
    FIELD_ARRAY(fields, led, times);
}

static void memory_fields(Fields *fields, Dask *board)
{
    fields_bytes(fields, "ram_2", board->chips[DASK_CHIP_RAM_2], DASK_CHIP_SIZE);
    fields_bytes(fields, "ram_3", board->chips[DASK_CHIP_RAM_3], DASK_CHIP_SIZE);
    FIELD_DERIVED(fields, board, chips);
    FIELD_DERIVED(fields, board, socket_chips);
    FIELD_DERIVED(fields, board, pages);
    FIELD_DERIVED(fields, board, listeners);
    FIELD_DERIVED(fields, board, first_listener);
}

void dask_fields(Fields *fields, Unit *unit)
{
    Dask *board = unit_state(unit);
    FIELD_GROUP(fields, board, cpu, m6502_fields);
    FIELD_PAST(fields, board, powered_at);
    FIELD(fields, board, in_reset);
    FIELD_NEAR(fields, board, pins_seen, DASK_AMV_PERIOD, 0);
    FIELD_NEAR(fields, board, next_led_count, DASK_LED_COUNT_CYCLES, DASK_LED_COUNT_CYCLES);
    fields_require(fields, "pins_seen", board->pins_seen >= board->powered_at);
    memory_fields(fields, board);
    FIELD_GROUPS(fields, board, leds, led_fields);
    FIELD_ARRAY(fields, board, displays);
    FIELD(fields, board, keyboard);
    FIELD(fields, board, control);
    FIELD_TIME(fields, board, control_unread_since);
    FIELD_TIME(fields, board, control_unread_total);
    FIELD(fields, board, port);
    FIELD_GROUP(fields, board, port_lights, duty_fields);
    FIELD(fields, board, beeps);
    FIELD_PAST(fields, board, beep_start);
    FIELD(fields, board, beep_edges);
    FIELD(fields, board, counter);
}

void dask_describe_chips(Unit *unit, Kit8Buffer *text)
{
    const Dask *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    if (dask_has_cpu(unit->machine)) {
        m6502_describe(&board->cpu, text);
        kit8_buffer_print(text, "displays\tlatches\t%02X %02X %02X\n", board->displays[2],
                          board->displays[1], board->displays[0]);
        kit8_buffer_print(text, "port\tlatch\toutput %02X; input %02X\n", board->port,
                          dask_port_inputs(unit->machine));
        kit8_buffer_print(text, "beeper\tstate\t%s\n",
                          dask_is_beeping(board, now) ? "sounding" : "silent");
        kit8_buffer_print(text, "AMV\toutput\t%s\n", dask_amv_is_low(board, now) ? "low" : "high");
    } else {
        kit8_buffer_print(text, "switchboard\tcounter\taddress %04X\n", board->counter);
    }
    kit8_buffer_print(text, "keyboard\tlatches\tdata %02X; control %X\n", board->keyboard,
                      board->control);
}
