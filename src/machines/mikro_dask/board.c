/* The CPU on its bus, with the pins that the hand and the AMV pull. */
#include <string.h>

#include "chips/m6502_core.h"
#include "machines/mikro_dask/mikro_dask.h"

/* The AMV falls at 2 s, 4 s and so on, each time for 100 ms. */
enum { AMV_PERIOD = DASK_AMV_PERIOD, AMV_LOW = DASK_CLOCK_HZ / 10 };
enum { AMV_TO_NMI, AMV_TO_IRQ, AMV_TO_NONE };

static const Kit8Option amv_options[] = {
    {"to", "the CPU's pin that AMV-UD is wired to", "nmi", "nmi|irq|none"}, {0}};

const UnitType dask_amv = {
    .info = {"amv", "AMV wire", "lets the oscillator interrupt every two seconds", amv_options,
             .only_with = DASK_WITH_CPU},
};

bool dask_amv_is_low(const Dask *board, Cycle now)
{
    const Cycle time = now - board->powered_at;
    return time >= AMV_PERIOD && time % AMV_PERIOD < AMV_LOW;
}

static Cycle next_amv_change(const Dask *board, Cycle after)
{
    const Cycle phase = (after - board->powered_at) % AMV_PERIOD;
    return after - phase + (phase < AMV_LOW ? AMV_LOW : AMV_PERIOD);
}

static void drive_pins(Dask *board, Cycle now)
{
    const Unit *unit = unit_of_state(board);
    const Unit *amv = machine_addon(unit->machine, &dask_amv);
    const int pulled = amv && dask_amv_is_low(board, now) ? amv->options[0] : AMV_TO_NONE;
    m6502_set_nmi(&board->cpu, !unit->inputs[DASK_INPUT_NMI] || pulled == AMV_TO_NMI, now);
    m6502_set_irq(&board->cpu, !unit->inputs[DASK_INPUT_IRQ] || pulled == AMV_TO_IRQ, now);
    board->pins_seen = now;
}

static inline Cycle m6502_bus_update_pins(M6502 *cpu, Cycle now)
{
    Dask *board = (Dask *)cpu;
    while (next_amv_change(board, board->pins_seen) <= now) {
        drive_pins(board, next_amv_change(board, board->pins_seen));
    }
    for (; board->next_led_count <= now; board->next_led_count += DASK_LED_COUNT_CYCLES) {
        for (DaskLed *led = board->leds; led < board->leds + DASK_LEDS; led++) {
            led->counts[board->next_led_count / DASK_LED_COUNT_CYCLES % DASK_LED_COUNTS] =
                led->selects;
        }
    }
    return earlier(next_amv_change(board, board->pins_seen), board->next_led_count);
}

/* The decoder, empty space, or chips that lie over each other. Two drivers give the AND. */
NEVER_INLINE uint8_t access_slowly(Dask *board, uint16_t address, bool writes, uint8_t data,
                                   Cycle now)
{
    const unsigned sockets = board->pages[address / DASK_CHIP_SIZE].sockets;
    uint8_t byte = 0xFF;
    if (sockets) {
        for (int socket = 0; socket < DASK_SOCKETS; socket++) {
            if (sockets >> socket & 1) {
                dask_light(&board->leds[socket], now);
            }
        }
        if (writes) {
            dask_poke(unit_of_state(board), address, data);
        }
        byte = dask_peek(unit_of_state(board), address);
    }
    if (address / DASK_LINES == DASK_DECODER / DASK_LINES) {
        byte &= dask_select(board, address % DASK_LINES, writes, data, now);
    }
    return byte;
}

ALWAYS_INLINE uint8_t *select_byte(Dask *board, const DaskPage *page, uint16_t address, Cycle cycle)
{
    dask_light((DaskLed *)(void *)((uint8_t *)board->leds + page->led_at), cycle);
    return (uint8_t *)board->chips + page->chip_at + address % DASK_CHIP_SIZE;
}

ALWAYS_INLINE uint8_t m6502_bus_read(M6502 *cpu, uint16_t address, Cycle cycle)
{
    Dask *board = (Dask *)cpu;
    const DaskPage *page = &board->pages[address / DASK_CHIP_SIZE];
    if (!page->is_plain) {
        return access_slowly(board, address, false, 0xFF, cycle);
    }
    return *select_byte(board, page, address, cycle);
}

ALWAYS_INLINE void m6502_bus_write(M6502 *cpu, uint16_t address, uint8_t byte, Cycle cycle)
{
    Dask *board = (Dask *)cpu;
    const DaskPage *page = &board->pages[address / DASK_CHIP_SIZE];
    if (!page->is_plain || !page->writable) {
        access_slowly(board, address, true, byte, cycle);
        return;
    }
    *select_byte(board, page, address, cycle) = byte;
}

void dask_power_on(Unit *unit)
{
    Dask *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    board->powered_at = board->pins_seen = now;
    board->next_led_count = now - now % DASK_LED_COUNT_CYCLES;
    board->control_unread_since = KIT8_NEVER;
    memcpy(board->chips[DASK_CHIP_SYSTEM], unit->machine->firmware[0], DASK_CHIP_SIZE);
    memset(board->chips[DASK_CHIP_NONE], 0xFF, DASK_CHIP_SIZE);
    duty_log(&board->port_lights, now, 0xFF00);
    dask_map_memory(unit);
    m6502_power_on(&board->cpu, now,
                   (uint16_t)(dask_peek(unit, M6502_RESET_VECTOR + 1) << 8 |
                              dask_peek(unit, M6502_RESET_VECTOR)));
}

void dask_catch_up_modules(Kit8Machine *machine, Cycle now)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        const DaskModule *module = machine->units[i]->type->wiring;
        if (module && module->catch_up) {
            module->catch_up(machine->units[i], now);
        }
    }
}

void dask_tell_modules(Kit8Machine *machine, Cycle now)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        const DaskModule *module = machine->units[i]->type->wiring;
        if (module && module->changed) {
            module->changed(machine->units[i], now);
        }
    }
}

bool dask_run(Unit *unit, Cycle limit, CpuStops stops)
{
    Dask *board = unit_state(unit);
    bool stopped = false;
    if (unit->machine->takes_no_short_cuts) {
        m6502_recheck_pins(&board->cpu);
        for (DaskPage *page = board->pages; page < board->pages + DASK_PAGES; page++) {
            page->is_plain = false;
        }
    }
    if (board->in_reset || !dask_has_cpu(unit->machine)) {
        board->cpu.reg.cycle = limit;
    } else {
        stopped = m6502_run(&board->cpu, limit, stops);
    }
    const Cycle now = unit->machine->now = board->cpu.reg.cycle;
    if (now >= board->cpu.pins_change) {
        board->cpu.pins_change = m6502_bus_update_pins(&board->cpu, now);
    }
    dask_catch_up_modules(unit->machine, now);
    return stopped;
}

void dask_outside_changed(Unit *unit)
{
    Dask *board = unit_state(unit);
    const Cycle now = unit->machine->now;
    dask_map_memory(unit);
    dask_connect_lines(unit);
    dask_follow_data_key(unit);
    drive_pins(board, now);
    m6502_recheck_pins(&board->cpu);
    dask_tell_modules(unit->machine, now);
}

void dask_set_reset(Unit *unit, bool held)
{
    Dask *board = unit_state(unit);
    Kit8Machine *machine = unit->machine;
    board->in_reset = held;
    m6502_reset(&board->cpu);
    for (size_t i = 1; i < machine->unit_count; i++) {
        const DaskModule *module = machine->units[i]->type->wiring;
        if (module && module->reset) {
            module->reset(machine->units[i], machine->now);
        }
    }
}
