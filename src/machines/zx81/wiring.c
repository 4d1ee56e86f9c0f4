/* Hands what happens in the machine to its add-ons. */
#include <string.h>

#include "machines/zx81/kochbuch/kochbuch.h"

const UnitType *const zx_addons[] = {
    &zx_printer,      &zx_base_board,
    &zx_output_ports, &zx_economy_port,
    &zx_pio,          &zx_speaker,
    &zx_leds,         &zx_tone_generator,
    &zx_dialler,      &zx_light_organ,
    &zx_speech,       &zx_hires,
    &zx_ram_at_32k,   &zx_ram_at_8k,
    &zx_reset_button, &zx_turbo,
    &zx_auto_repeat,  &zx_key_beep,
    &zx_bus_speaker,  &zx_shift_lock,
    &zx_key_input,    NULL,
};

static const ZxAddon *addon_of(const Unit *unit)
{
    return unit->type->wiring;
}

/* The body runs for each `unit` that has the hook. */
#define FOR_ADDONS_WITH(hook)                                                                      \
    for (size_t i = 1; i < zx_unit(board)->machine->unit_count; i++)                               \
        for (Unit *unit = zx_unit(board)->machine->units[i]; unit && addon_of(unit)->hook;         \
             unit = NULL)

void zx_rewire_addons(Zx *board)
{
    const Kit8Machine *machine = zx_unit(board)->machine;
    board->wiring = (ZxWiring){0};
    for (size_t i = 1; i < machine->unit_count; i++) {
        const ZxAddon *addon = addon_of(machine->units[i]);
        board->wiring.is_tapped |= addon->read || addon->write || addon->address || addon->dots;
    }
    FOR_ADDONS_WITH(rewire)
    {
        addon_of(unit)->rewire(unit, board);
    }
    FOR_ADDONS_WITH(port_changed)
    {
        addon_of(unit)->port_changed(unit, board->ports[unit->options[OPTION_FROM]], machine->now);
    }
    zx_tell_of_keys(board);
}

void zx_catch_up_addons(Zx *board, Cycle now)
{
    FOR_ADDONS_WITH(catch_up)
    {
        addon_of(unit)->catch_up(unit, now);
    }
}

void zx_tell_of_keys(Zx *board)
{
    FOR_ADDONS_WITH(keys_changed)
    {
        addon_of(unit)->keys_changed(unit);
    }
}

uint8_t zx_addons_in(Zx *board, uint16_t port, Cycle now)
{
    uint8_t byte = 0xFF;
    zx_tap_address(board, port, now);
    FOR_ADDONS_WITH(in)
    {
        byte &= addon_of(unit)->in(unit, port, now);
    }
    return byte;
}

void zx_addons_out(Zx *board, uint16_t port, uint8_t byte, Cycle now)
{
    zx_tap_address(board, port, now);
    FOR_ADDONS_WITH(out)
    {
        addon_of(unit)->out(unit, port, byte, now);
    }
}

void zx_tap_address(Zx *board, uint16_t address, Cycle now)
{
    FOR_ADDONS_WITH(address)
    {
        addon_of(unit)->address(unit, address, now);
    }
}

uint8_t zx_tap_read(Zx *board, uint16_t address)
{
    uint8_t byte;
    zx_tap_address(board, address, board->cpu.cycle);
    FOR_ADDONS_WITH(read)
    {
        if (addon_of(unit)->read(unit, address, &byte, board->cpu.cycle)) {
            return byte;
        }
    }
    return zx_byte(board, address);
}

bool zx_tap_write(Zx *board, uint16_t address, uint8_t byte)
{
    bool is_taken = false;
    zx_tap_address(board, address, board->cpu.cycle);
    FOR_ADDONS_WITH(write)
    {
        is_taken |= addon_of(unit)->write(unit, address, byte, board->cpu.cycle);
    }
    return is_taken;
}

uint8_t zx_tap_dots(Zx *board, uint16_t address, uint8_t dots)
{
    FOR_ADDONS_WITH(dots)
    {
        dots = addon_of(unit)->dots(unit, address, dots);
    }
    return dots;
}

void zx_set_port(Zx *board, int port, uint8_t value, Cycle now)
{
    board->ports[port] = value;
    FOR_ADDONS_WITH(port_changed)
    {
        if (unit->options[OPTION_FROM] == port) {
            addon_of(unit)->port_changed(unit, value, now);
        }
    }
}

bool zx_port_has_device(Zx *board, int port)
{
    bool has_device = false;
    FOR_ADDONS_WITH(port_changed)
    {
        has_device |= unit->options[OPTION_FROM] == port;
    }
    return has_device;
}

unsigned zx_closed_lines(Zx *board, unsigned rows, Cycle now)
{
    uint8_t keys[sizeof board->keys];
    memcpy(keys, board->keys, sizeof keys);
    FOR_ADDONS_WITH(close_keys)
    {
        addon_of(unit)->close_keys(unit, keys, now);
    }
    unsigned lines = 0;
    for (size_t row = 0; row < sizeof keys; row++) {
        lines |= rows >> row & 1 ? 0 : keys[row];
    }
    return lines;
}

bool zx_lines_are_cut(Zx *board, Cycle now)
{
    bool is_cut = false;
    FOR_ADDONS_WITH(cuts_keys)
    {
        is_cut |= addon_of(unit)->cuts_keys(unit, now);
    }
    return is_cut;
}
