/* The LC 80: a U880 at 900 kHz, two PIOs, a CTC, six digits and 25 keys on one board. */
#ifndef MACHINES_LC80_LC80_H
#define MACHINES_LC80_LC80_H

#include "chips/z80.h"
#include "chips/z80_ctc.h"
#include "chips/z80_pio.h"
#include "core/duty.h"
#include "core/machine.h"
#include "machines/lc80/watch.h"

enum { LC80_CLOCK_HZ = 900000 };

/* A14 and A15 are not decoded, nor is A12 for the RAM. */
enum { LC80_MEMORY_SIZE = 0x4000, LC80_RAM = 0x2000, LC80_RAM_MIRROR = 0x1000 };

enum { LC80_OPTION_ROM, LC80_OPTION_RAM };
enum { LC80_ROM_U505, LC80_ROM_2716 }; /* also the order of the firmware */

/* After the sixteen digits. */
enum {
    LC80_KEY_ADR = 16,
    LC80_KEY_DAT,
    LC80_KEY_PLUS,
    LC80_KEY_MINUS,
    LC80_KEY_EX,
    LC80_KEY_ST,
    LC80_KEY_LD,
    LC80_KEY_RES,
    LC80_KEY_NMI,
};

enum { LC80_INPUT_PA, LC80_INPUT_PB, LC80_INPUT_ASTB, LC80_INPUT_BSTB, LC80_INPUT_CLK0 };

enum {
    LC80_SIGNAL_HALT,
    LC80_SIGNAL_OUT,
    LC80_SIGNAL_PA,
    LC80_SIGNAL_PB,
    LC80_SIGNAL_ARDY,
    LC80_SIGNAL_BRDY,
    LC80_SIGNAL_ZC0,
    LC80_SIGNAL_SPEAKER = LC80_SIGNAL_ZC0 + 3,
};

/* The lines in the two duty logs, 1 = lit. `lights` has the segments in its low byte and the digits
 * from the right above the two lamps; `bus_lights` has port A in its low byte. */
enum { LC80_LIGHT_HALT = 8, LC80_LIGHT_OUT = 9, LC80_LIGHT_DIGITS = 10 };
enum { LC80_LIGHT_PB = 8, LC80_LIGHT_ARDY = 12, LC80_LIGHT_BRDY = 13 };

typedef struct Lc80 {
    Z80 cpu;
    uint8_t memory[LC80_MEMORY_SIZE]; /* as the CPU sees it, with every mirror filled in */
    uint16_t ram_size;
    Z80Ctc ctc;
    Z80Pio user_pio;
    Z80Pio system_pio;
    bool in_reset;

    uint8_t keys_down[DISPLAY_DIGITS]; /* the row bits of each column */
    uint32_t column_looks[DISPLAY_DIGITS];
    Cycle column_looked_at[DISPLAY_DIGITS];

    bool speaker_low;
    uint32_t speaker_edges;
    Cycle devices_change; /* when an add-on next changes the user port */
    DutyLog lights;
    DutyLog bus_lights;
    Lc80Watch watch;
} Lc80;

/* The `wiring` of an add-on on the user bus. */
typedef struct Lc80Device {
    /* The levels on port A, 1 where it leaves a pin alone. Lowers `*next_change` to the cycle at
     * which they change. */
    uint8_t (*port_a)(const Unit *unit, Cycle now, Cycle *next_change);
} Lc80Device;

extern const Kit8MachineInfo lc80_info;
extern const Programming lc80_programming;
extern const UnitType lc80_c520;

/* board.c */
void lc80_power_on(Unit *unit);
bool lc80_run(Unit *unit, Cycle limit, CpuStops stops);
uint8_t lc80_peek(const Unit *unit, uint16_t address);
void lc80_poke(Unit *unit, uint16_t address, uint8_t byte);
bool lc80_check_ram(const Unit *unit, uint16_t address, Kit8Error *error);

/* ports.c */
uint8_t lc80_in(Lc80 *board, uint8_t port, Cycle now);
void lc80_out(Lc80 *board, uint8_t port, uint8_t byte, Cycle now);
Z80Chain lc80_chain(Lc80 *board);
/* Brings the chips up to the last T that has run. Returns when INT may change by itself. */
Cycle lc80_catch_up(Lc80 *board);
void lc80_outside_changed(Unit *unit);
void lc80_key_changed(Unit *unit, int key);
uint32_t lc80_key_looks(const Unit *unit, int key);
uint64_t lc80_signal(Unit *unit, int signal);

/* display.c */
/* Between the usual order of segments, a to g and the point, and that of the segment port. */
uint8_t lc80_display_byte(uint8_t segments);
void lc80_digits(Unit *unit, uint8_t segments[DISPLAY_DIGITS]);
void lc80_digit_glow(const Lc80 *board, int from_left, uint8_t glow[8]);

/* panel.c */
void lc80_draw(Unit *unit, PanelBuilder *panel);

/* start.c */
bool lc80_run_to_prompt(Kit8Machine *machine, Cycle limit);
void lc80_key_in(const Kit8Program *program, Keying *keying);
bool lc80_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error);

/* headersave.c */
Resemblance headersave_resembles(const Kit8Buffer *file);
bool headersave_read(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
bool headersave_write(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

/* tape.c */
extern const struct TapeFormat lc80_tape;

/* state.c */
void lc80_fields(Fields *fields, Unit *unit);
void lc80_describe_chips(Unit *unit, Kit8Buffer *text);

#endif
