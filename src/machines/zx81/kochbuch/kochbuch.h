/* The add-ons of the ZX 81 Kochbuch: what their files share. */
#ifndef MACHINES_ZX81_KOCHBUCH_KOCHBUCH_H
#define MACHINES_ZX81_KOCHBUCH_KOCHBUCH_H

#include "core/duty.h"
#include "machines/zx81/zx81.h"

extern const UnitType zx_base_board, zx_output_ports, zx_economy_port, zx_pio;
extern const UnitType zx_speaker, zx_leds, zx_tone_generator, zx_dialler, zx_light_organ;
extern const UnitType zx_speech, zx_hires, zx_ram_at_32k, zx_ram_at_8k, zx_reset_button, zx_turbo;
extern const UnitType zx_auto_repeat, zx_key_beep, zx_bus_speaker, zx_shift_lock, zx_key_input;

enum { ZX_MS = ZX_CLOCK_HZ / 1000 };

/* A device on a port has this as its first option, and these two as `fits` and `attached`. */
enum { OPTION_FROM, FROM_FIRST = ZX_PORTS };
#define ZX_PORT_NAMES "OUT|OUT1|OUT2|OUT3|OUT4|OUT5|OUT6|LATCH|PA|PB|MIC|first"
#define ZX_FROM_OPTION                                                                             \
    {                                                                                              \
        "from", "the port that it hangs on", "first", ZX_PORT_NAMES                                \
    }
bool zx_device_fits(const Kit8Machine *machine, const int *options, Kit8Error *error);
void zx_device_attached(Unit *unit, uint32_t named, bool is_new);

/* `place` is in the board's store, or ZX_BLANK for no memory. The bytes repeat after `period`. */
void zx_map_range(Zx *board, unsigned first, unsigned last, uint32_t place, unsigned period);

/* A speaker's cone. */
typedef struct Cone {
    float level;
} Cone;

void zx_cone_move(Unit *unit, Cone *cone, float level, Cycle now);
void zx_cone_fields(Fields *fields, Cone *cone);

/* Each add-on with a speaker lists this signal, and has a function that tells its own part of it.
 * One that makes its own tone gives 1 for as long as it sounds, since its wave is only worked out
 * while someone listens. */
#define ZX_SPEAKER_SIGNAL                                                                          \
    {                                                                                              \
        "SPEAKER", "the level on the speaker, or 1 while it sounds by itself", 1, 0                \
    }

bool zx_base_board_drives(Unit *unit);
bool zx_key_beep_drives(Unit *unit);
bool zx_speech_drives(Unit *unit);
/* The value of that signal. With several speakers it changes whenever one of them does. */
uint64_t zx_speaker_signal(Unit *unit, int signal);

typedef struct Oscillator {
    Cone cone;
    double next_edge;
} Oscillator;

/* Sounds up to `now`, high for `duty` of each period. What cannot be heard is silent. */
void zx_oscillator_run(Unit *unit, Oscillator *oscillator, double hz, double duty, Cycle now);
void zx_oscillator_fields(Fields *fields, Oscillator *oscillator);

/* The `fields` of an add-on whose state is nothing but logs. */
void zx_log_fields(Fields *fields, Unit *unit);

/* A board beside the screen, `rows` high below its name. A device's name tells its port. */
void zx_draw_board(Unit *unit, PanelBuilder *panel, int rows);
Kit8Box zx_row_box(int row, int x, int width);
void zx_draw_name(PanelBuilder *panel, int row, const char *name);
void zx_draw_leds(Unit *unit, PanelBuilder *panel, int row, const char *name, const DutyLog *log);
/* As many as the input has bits, with bit 0 on the right. */
void zx_draw_switches(Unit *unit, PanelBuilder *panel, int row, int input);
void zx_draw_speaker(PanelBuilder *panel, int row);
/* The whole `draw` of an add-on with one switch, or one button. */
void zx_draw_one_switch(Unit *unit, PanelBuilder *panel);
void zx_draw_one_button(Unit *unit, PanelBuilder *panel);

enum { BIT_0_X = 282, BIT_PITCH = 30 };

#endif
