/* MIKRO-DASK: a 6502 computer that the pupil builds from modules, and joins with wires. */
#ifndef MACHINES_MIKRO_DASK_MIKRO_DASK_H
#define MACHINES_MIKRO_DASK_MIKRO_DASK_H

#include "chips/m6502.h"
#include "core/duty.h"
#include "core/machine.h"

enum { DASK_CLOCK_HZ = 1000000, DASK_AMV_PERIOD = 2 * DASK_CLOCK_HZ };

enum { DASK_OPTION_STAGE };
enum { DASK_COMPUTER, DASK_SWITCHBOARD };
#define DASK_WITH_CPU "stage=computer"
#define DASK_WITHOUT_CPU "stage=switchboard"

/* After the sixteen digits. */
enum {
    DASK_KEY_CTRL = 16,
    DASK_KEY_RESET,
    DASK_KEY_ADR_1,
    DASK_KEY_ADR_2,
    DASK_KEY_OP,
    DASK_KEY_NED,
    DASK_KEY_DATA
};

enum {
    DASK_INPUT_CTRL_LOCK,
    DASK_INPUT_NMI,
    DASK_INPUT_IRQ,
    DASK_INPUT_DIP,
    DASK_INPUT_MEMORY_POWER,
    DASK_INPUT_PORT_IN,
    DASK_INPUT_UV,
};

enum {
    DASK_SIGNAL_KEYBOARD,
    DASK_SIGNAL_CONTROL,
    DASK_SIGNAL_PORT,
    DASK_SIGNAL_DECODER_LEDS,
    DASK_SIGNAL_MEMORY_LEDS,
    DASK_SIGNAL_BEEP,
    DASK_SIGNAL_BEEPS,
    DASK_SIGNAL_AMV,
    DASK_SIGNAL_SPEAKER,
};

/* The decoder's sixteen lines. An option that is a wire has a line's number, or DASK_LINES for
 * none. */
enum { DASK_DECODER = 0x8000, DASK_LINES = 16 };
#define DASK_LINE_CHOICES                                                                          \
    "8000|8001|8002|8003|8004|8005|8006|8007|8008|8009|800A|800B|800C|800D|800E|800F|none"

/* The options of `wiring`. */
enum {
    DASK_WIRE_DISPLAY_0,
    DASK_WIRE_KEYBOARD = 3,
    DASK_WIRE_CONTROL,
    DASK_WIRE_CLEAR,
    DASK_WIRE_BEEPER,
    DASK_WIRE_PORT,
    DASK_WIRES,
};

/* Memory comes in chips and pages of 2 KB. */
enum { DASK_CHIP_SIZE = 0x800, DASK_PAGES = 32, DASK_SOCKETS = 3 };
enum {
    DASK_CHIP_SYSTEM,
    DASK_CHIP_RAM_2,
    DASK_CHIP_RAM_3,
    DASK_CHIP_SPARE,
    DASK_CHIP_NONE,
    DASK_CHIPS
};

/* The options of `sockets`, and their values. */
enum { DASK_SOCKET_1, DASK_SOCKET_3, DASK_SOCKET_BURNER };
enum { DASK_HOLDS_OWN, DASK_HOLDS_SPARE, DASK_HOLDS_NONE };
enum { DASK_BURNER_EMPTY };

/* The activity LEDs: the three sockets', then the decoder's. */
enum { DASK_LED_LINES = DASK_SOCKETS, DASK_LEDS = DASK_LED_LINES + DASK_LINES };
enum { DASK_LED_TIMES = 64, DASK_LED_COUNTS = 8, DASK_LED_COUNT_CYCLES = 10000 };

typedef struct DaskLed {
    uint32_t selects;
    uint32_t counts[DASK_LED_COUNTS]; /* `selects` at the last multiples of DASK_LED_COUNT_CYCLES */
    Cycle times[DASK_LED_TIMES];      /* of the last selects */
} DaskLed;

/* A page that one socket answers alone takes the short way. */
typedef struct DaskPage {
    uint8_t sockets; /* a bit for each that is selected */
    bool is_plain;
    bool writable;
    /* In bytes from the start of `leds` and of `chips`, as every cycle needs both. */
    uint16_t led_at;
    uint16_t chip_at;
} DaskPage;

/* An input on a decoder line: a unit and one of its options. */
typedef struct DaskListener {
    uint8_t unit;
    uint8_t wire;
} DaskListener;

enum { DASK_LISTENER_LIMIT = 24 };

typedef struct Dask {
    M6502 cpu;
    Cycle powered_at;
    bool in_reset;
    Cycle pins_seen; /* up to when the AMV has been brought to the CPU's pins */
    Cycle next_led_count;

    uint8_t chips[DASK_CHIPS][DASK_CHIP_SIZE];
    uint8_t socket_chips[DASK_SOCKETS];
    DaskPage pages[DASK_PAGES];
    DaskLed leds[DASK_LEDS];

    DaskListener listeners[DASK_LISTENER_LIMIT]; /* by line */
    uint8_t first_listener[DASK_LINES + 1];

    uint8_t displays[3]; /* from the right */
    uint8_t keyboard;
    uint8_t control;
    Cycle control_unread_since; /* or KIT8_NEVER */
    Cycle control_unread_total;
    uint8_t port;
    DutyLog port_lights; /* the latch, and above it the same inverted */

    uint32_t beeps;
    Cycle beep_start;
    uint32_t beep_edges; /* made so far */

    uint16_t counter; /* the switchboard's address */
} Dask;

/* The `wiring` of a module. Any function may be NULL. */
typedef struct DaskModule {
    int wires; /* so many of its first options are wires to the decoder */
    /* A wire's line is selected. For a read, `data` is FF. Returns what it puts on the bus, or FF.
     */
    uint8_t (*select)(Unit *unit, int wire, bool writes, uint8_t data, Cycle now);
    /* Called after each run, and before the port's latch changes. */
    void (*catch_up)(Unit *unit, Cycle now);
    /* The port's latch, a socket, an input or an option has changed. */
    void (*changed)(Unit *unit, Cycle now);
    void (*reset)(Unit *unit, Cycle now);
} DaskModule;

extern const Kit8MachineInfo dask_info;
extern const Programming dask_programming;
extern const UnitType dask_memory, dask_decoder, dask_wiring, dask_sockets, dask_amv, dask_switches,
    dask_traffic_light, dask_stepper, dask_music, dask_burner;

static inline Dask *dask_of(const Unit *any_unit)
{
    return unit_state(machine_board(any_unit->machine));
}

static inline bool dask_has_cpu(const Kit8Machine *machine)
{
    return machine_board(machine)->options[DASK_OPTION_STAGE] == DASK_COMPUTER;
}

/* The computer has the memory module and the decoder; the switchboard gets them attached. */
static inline bool dask_has(const Kit8Machine *machine, const UnitType *module)
{
    return dask_has_cpu(machine) || machine_addon(machine, module);
}

static inline void dask_light(DaskLed *led, Cycle now)
{
    led->times[led->selects++ % DASK_LED_TIMES] = now;
}

/* board.c */
void dask_power_on(Unit *unit);
bool dask_run(Unit *unit, Cycle limit, CpuStops stops);
void dask_outside_changed(Unit *unit);
void dask_set_reset(Unit *unit, bool held);
/* Calls each module's `catch_up`, and its `changed`. */
void dask_catch_up_modules(Kit8Machine *machine, Cycle now);
void dask_tell_modules(Kit8Machine *machine, Cycle now);
bool dask_amv_is_low(const Dask *board, Cycle now);

/* memory.c */
void dask_map_memory(Unit *unit);
uint8_t dask_peek(const Unit *unit, uint16_t address);
void dask_poke(Unit *unit, uint16_t address, uint8_t byte);
bool dask_check_ram(const Unit *unit, uint16_t address, Kit8Error *error);
/* The one loose EPROM. Call dask_map_memory() after changing it. */
uint8_t *dask_spare(const Kit8Machine *machine);
/* Puts it into a socket, and leaves the one before empty. */
void dask_move_spare(Unit *sockets, int socket);

/* decoder.c */
void dask_connect_lines(Unit *unit);
uint8_t dask_select(Dask *board, int line, bool writes, uint8_t data, Cycle now);
bool dask_is_beeping(const Dask *board, Cycle now);
bool dask_beeper_is_high(const Dask *board, Cycle now);
uint8_t dask_port_inputs(const Kit8Machine *machine);

/* keys.c */
void dask_key_changed(Unit *unit, int key);
uint32_t dask_key_looks(const Unit *unit, int key);
/* While the switchboard's DATA is held, writes the keyboard's latch. */
void dask_follow_data_key(Unit *unit);

/* signals.c */
uint64_t dask_signal(Unit *unit, int signal);
void dask_digits(Unit *unit, uint8_t segments[DISPLAY_DIGITS]);
/* The two digits of a byte, the high one first. */
void dask_byte_segments(uint8_t byte, uint8_t segments[2]);
uint8_t dask_led_glow(const Unit *unit, int index);

/* start.c */
bool dask_run_to_prompt(Kit8Machine *machine, Cycle limit);
void dask_key_in(const Kit8Program *program, Keying *keying);
bool dask_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error);

/* state.c */
void dask_fields(Fields *fields, Unit *unit);
void dask_describe_chips(Unit *unit, Kit8Buffer *text);

#endif
