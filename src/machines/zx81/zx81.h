/* The ZX81's hardware: what its files share. Its BASIC and its files are in basic.h. */
#ifndef MACHINES_ZX81_ZX81_H
#define MACHINES_ZX81_ZX81_H

#include "chips/z80.h"
#include "core/machine.h"
#include "machines/zx81/basic.h"
#include "machines/zx81/tv.h"

enum { ZX_CLOCK_HZ = 3250000, ZX_LINE_CYCLES = 207, ZX_SYNC_CYCLES = 16, ZX_FRAME_CYCLES = 64170 };
enum {
    ZX_OPTION_RAM,
    ZX_OPTION_TV,
    ZX_OPTION_LOWRAM,
    ZX_OPTION_M1NOT,
    ZX_OPTION_WRX,
    ZX_OPTION_CHR128,
    ZX_OPTION_QUICKSILVA,
    ZX_OPTION_RAMTOP
};
enum { ZX_RAM_1K, ZX_RAM_2K, ZX_RAM_16K, ZX_RAM_32K, ZX_RAM_48K };
enum { ZX_SIGNAL_NMI, ZX_SIGNAL_VSYNC };
enum { ZX_ROM_SIZE = 0x2000, ZX_RAM = 0x4000, ZX_UPPER = 0x8000, ZX_QUICKSILVA_RAM = 0x8400 };
enum { ZX_PAGE_SIZE = 0x400, ZX_PAGES = 64, ZX_NOWHERE = 0x10000, ZX_BLANK = 0x10400 };
/* In `write_at`, for a page of RAM whose writes may show that the program needs an option. */
enum { ZX_WATCHED = ZX_NOWHERE + 1 };

/* A program's end must be this far below RAMTOP. */
enum { ZX_STACK_ROOM = 62, ZX_LOWEST_RAMTOP = 0x4100 };
enum { ZX_FULL_DISPLAY = 1 + ZX_ROWS * (ZX_COLUMNS + 1) };
/* Where a statement and an error end, the bit of FLAGS for a run, and two values of ERR_NR. */
enum { ZX_END_STATEMENT = 0x0676, ZX_RUNNING = 0x80, ZX_NO_REPORT = 0xFF, ZX_REPORT_4 = 3 };

/* What a device can hang on, in the order of the option `from`. */
enum {
    ZX_PORT_OUT,
    ZX_PORT_OUT1,
    ZX_PORT_LATCH = 7,
    ZX_PORT_PA,
    ZX_PORT_PB,
    ZX_PORT_MIC,
    ZX_PORTS
};

/* Keys are numbered 5 x half-row + line. */
enum {
    ZX_KEY_SHIFT = 0,
    ZX_KEY_0 = 20,
    ZX_KEY_9 = 21,
    ZX_KEY_ENTER = 30,
    ZX_KEY_SPACE = 35,
    ZX_KEYS = 40
};

typedef struct ZxUla {
    Cycle next_sync; /* the start of the first HSYNC that has not been dealt with */
    Cycle wait_from; /* of the first in which WAIT may still fall; KIT8_NEVER with the NMI off */
    Cycle nmi_at;    /* the next falling edge of NMI that the CPU has not seen */
    bool vsync;
    uint8_t row;
    Cycle last_interrupt;
} ZxUla;

/* What can be told of the program from outside, whatever the firmware. */
typedef struct ZxWatch {
    uint16_t pc; /* at the last NMI */
    uint16_t sp;
    uint8_t registers[6];
    uint32_t samples; /* in this margin */
    uint32_t still;
    Cycle idle_at;        /* the end of the last margin, if the program marked time in it; or 0 */
    bool is_fast_picture; /* the last one was made with no margin for the program */
    Cycle polled_at;
    Cycle polled_since;
    uint32_t scans;
    uint32_t scans_at_key;
    Cycle key_moved_at;
    bool is_awaited; /* the last key came while the editor waited for it */
    Cycle listens_since;
    uint32_t listens;
    Cycle loading_at;
    Cycle listened_at;
    uint32_t unbroken_listens;
    Cycle break_tested_at; /* by BASIC, between two lines */
    /* When a margin last ended in a program's own picture code; and the place and the value of the
     * address at which the interrupted program will go on. */
    Cycle driver_at;
    uint16_t resume_place;
    uint16_t resume_address;
} ZxWatch;

/* The first four and the last four bytes of the mirror at C000. */
enum { ZX_MIRROR_ENDS = 8 };

/* What a program has shown so far of the options that it needs, or of what its user should know. */
typedef struct ZxSigns {
    bool may_poke_stacks;

    uint8_t mirror_written; /* a bit for each of ZX_MIRROR_ENDS */
    uint8_t mirror_before[ZX_MIRROR_ENDS];
    Cycle mirror_written_at;

    /* Of the last line that was drawn from low RAM with interrupts off. */
    Cycle drawn_at;
    uint16_t row_address;
    uint8_t row_page; /* I */
    uint32_t row_lines;

    /* Of characters that are drawn with the ROM's code for their dots. */
    Cycle rom_frame_at;
    uint32_t rom_characters;
    uint32_t rom_frames;

    /* Of a tone on the tape output. */
    Cycle tone_edge_at;
    uint32_t tone_periods;
    bool has_drawn; /* a character, since that edge */
    bool told_of_music;
} ZxSigns;

/* Listens to what the machine sends, for a SAVE. */
typedef struct ZxSaving {
    Cycle rose_at;
    Cycle pulse_at;
    ZxBits bits;
    bool is_complete;
} ZxSaving;

/* What the add-ons have changed in the machine. */
typedef struct ZxWiring {
    bool is_tapped;
    bool has_own_map; /* so no option is chosen for a program */
    bool holds_nmi;
    bool decodes_ports; /* the ULA gets only FC-FF */
} ZxWiring;

typedef struct Zx {
    Z80 cpu;
    ZxUla ula;
    /* Where in `store` each page lies. RAM is at its own first address there. */
    uint32_t read_at[ZX_PAGES];
    uint32_t write_at[ZX_PAGES];
    uint8_t store[ZX_BLANK + ZX_PAGE_SIZE];
    ZxWiring wiring;
    uint8_t ports[ZX_PORTS];
    uint8_t keys[8]; /* 1 for a key that is down */
    Cycle powered_at;
    bool adapts;      /* it may switch on the options that its program turns out to need */
    bool owes_ramtop; /* the option is still to be put into effect, as the ROM boots */
    ZxSigns signs;
    bool told_of_rom;
    bool tape_high;
    bool has_asked_for_tape;
    ZxWatch watch;
    Z80 interrupted; /* its registers, while a scenario borrows the CPU */
    Cycle interrupted_at;
    bool owes_registers;
    bool is_called;
    Tv tv;
    ZxSaving saving;
} Zx;

/* How an add-on meets the machine. Any of these may be NULL. */
typedef struct ZxAddon {
    uint8_t (*in)(Unit *unit, uint16_t port, Cycle now); /* FF where it does not answer */
    void (*out)(Unit *unit, uint16_t port, uint8_t byte, Cycle now);
    /* Changes the map and the wiring of a plain machine. It is called after any change. */
    void (*rewire)(Unit *unit, Zx *board);
    /* These four make the bus a tapped one. The first two return true if memory is left out. */
    bool (*read)(Unit *unit, uint16_t address, uint8_t *byte, Cycle now);
    bool (*write)(Unit *unit, uint16_t address, uint8_t byte, Cycle now);
    void (*address)(Unit *unit, uint16_t address, Cycle now);
    uint8_t (*dots)(Unit *unit, uint16_t address, uint8_t dots);
    /* Of a device whose first option is `from`. The value may be the same as before. */
    void (*port_changed)(Unit *unit, uint8_t value, Cycle now);
    void (*close_keys)(Unit *unit, uint8_t rows[8], Cycle now);
    bool (*cuts_keys)(Unit *unit, Cycle now);
    void (*keys_changed)(Unit *unit);
    void (*catch_up)(Unit *unit, Cycle now); /* after each run */
} ZxAddon;

static inline Unit *zx_unit(const Zx *board)
{
    return unit_of_state((void *)board);
}

static inline Zx *zx_of(const Kit8Machine *machine)
{
    return unit_state(machine_board(machine));
}

static inline uint8_t zx_byte(const Zx *board, uint16_t address)
{
    return board->store[board->read_at[address / ZX_PAGE_SIZE] + address % ZX_PAGE_SIZE];
}

static inline uint16_t zx_word(const Zx *board, uint16_t address)
{
    return (uint16_t)(zx_byte(board, address) | zx_byte(board, (uint16_t)(address + 1)) << 8);
}

static inline bool zx_nmi_is_on(const Zx *board)
{
    return board->ula.wait_from != KIT8_NEVER;
}

extern const Kit8MachineInfo zx81_info;

/* board.c */
void zx_power_on(Unit *unit);
bool zx_run(Unit *unit, Cycle limit, CpuStops stops);

/* tapped.c */
bool zx_run_tapped(Zx *board, Cycle limit, CpuStops stops);

/* wiring.c */
extern const UnitType *const zx_addons[];
void zx_rewire_addons(Zx *board);
void zx_catch_up_addons(Zx *board, Cycle now);
void zx_tell_of_keys(Zx *board);
uint8_t zx_addons_in(Zx *board, uint16_t port, Cycle now);
void zx_addons_out(Zx *board, uint16_t port, uint8_t byte, Cycle now);
uint8_t zx_tap_read(Zx *board, uint16_t address);
bool zx_tap_write(Zx *board, uint16_t address, uint8_t byte);
void zx_tap_address(Zx *board, uint16_t address, Cycle now);
uint8_t zx_tap_dots(Zx *board, uint16_t address, uint8_t dots);
void zx_set_port(Zx *board, int port, uint8_t value, Cycle now);
/* Whether a device hangs on that port. */
bool zx_port_has_device(Zx *board, int port);
/* The keyboard's lines that are closed in the half-rows with a 0 in `rows`; and whether they are
 * cut off from the ULA. */
unsigned zx_closed_lines(Zx *board, unsigned rows, Cycle now);
bool zx_lines_are_cut(Zx *board, Cycle now);

/* memory.c */
void zx_map_memory(Zx *board);
uint8_t zx_peek(const Unit *unit, uint16_t address);
void zx_poke(Unit *unit, uint16_t address, uint8_t byte);
bool zx_check_ram(const Unit *unit, uint16_t address, Kit8Error *error);

/* ramtop.c */
/* For a value of the option `ram`; and the least such value, from 16K up, for a RAMTOP. */
unsigned zx_highest_ramtop(int ram);
int zx_ram_for(unsigned ramtop);
bool zx_settle_options(Kit8Setup *setup, Kit8Error *error);
void zx_poke_word(Zx *board, uint16_t address, unsigned word);
/* Whether SP, ERR_SP and RAMTOP are as BASIC keeps them. Only then can the stacks be moved. */
bool zx_has_usual_stacks(const Zx *board);
/* Both set RAMTOP and ERR_SP. The second leaves SP, and the word at ERR_SP, to its caller. */
void zx_move_stacks(Zx *board, unsigned top);
void zx_empty_stacks(Zx *board, unsigned top);
/* It is called after each instruction while `owes_ramtop` is set. */
void zx_follow_boot(Zx *board);

/* choices.c */
/* The machine adapts, and the user has not set that option. */
bool zx_may_choose(const Zx *board, int option);
/* If so, raises the option to `value` and says why. Returns whether it has changed. */
bool zx_adapt(Zx *board, int option, int value, const char *reason);
/* Before the machine boots. `code_top` is as in a ZxCodeLayout, for machine code. */
void zx_choose_for_file(Zx *board, const Kit8Program *program, unsigned code_top);
/* Marks the pages that are ZX_WATCHED. It is called after any change of the map or of `adapts`. */
void zx_watch_pages(Zx *board);
/* A write to such a page, or to one that is ZX_NOWHERE. */
void zx_write_watched(Zx *board, uint16_t address, uint8_t byte);
/* SP has just been loaded, with ERR_NR at ZX_REPORT_4. */
void zx_meet_report_4(Zx *board);

/* patterns.c */
/* The dots of a character, where I does not point at the ROM's font. */
uint8_t zx_unusual_pattern(Zx *board, uint8_t code);

/* ula.c */
void zx_catch_up(Zx *board, Cycle now);
void zx_switch_nmi(Zx *board, bool on, Cycle now);
void zx_restart_line(Zx *board, Cycle now);
uint8_t zx_in(Zx *board, uint16_t port, Cycle now);
void zx_out(Zx *board, uint16_t port, uint8_t byte, Cycle now);
/* The address of each cell's code in the display file, or 0 where its row has ended. */
void zx_find_cells(const Zx *board, uint16_t addresses[ZX_ROWS * ZX_COLUMNS]);
extern const ScreenType zx_screen;

/* still.c */
void zx_read_still_dots(Unit *unit, uint8_t *dots);

/* watch.c */
void zx_watch_nmi(Zx *board);
void zx_watch_margin_end(Zx *board, Cycle now);
void zx_watch_keys(Zx *board, uint16_t port, Cycle now);
void zx_watch_sync(Zx *board, Cycle now);
/* An OUT to the ULA's own ports is about to end VSYNC. */
void zx_watch_tone(Zx *board, Cycle now);
/* Ends the last bit of a SAVE, which no pulse follows. */
void zx_watch_silence(Zx *board);
/* The editor or INPUT is waiting, and would take a key now. */
bool zx_editor_waits(const Zx *board);
/* A program's own picture code is running, and has not yet gone back to what it interrupted. */
bool zx_is_in_driver(const Zx *board);
bool zx_overlooks_key(const Unit *unit, int key);
uint32_t zx_key_looks(const Unit *unit, int key);
bool zx_is_busy(const Unit *unit, KeySource source);
bool zx_is_at_tape(const Unit *unit);
bool zx_is_loading(const Unit *unit);
bool zx_wants_tape(Unit *unit, Kit8Buffer *name);
Kit8Program *zx_take_saved(Unit *unit);

/* keys.c */
extern const Kit8Key zx_keys[];
/* By key: the codes that it gives with SHIFT, after FUNCTION, and with SHIFT in graphics mode. */
typedef struct ZxKeyCodes {
    uint8_t shifted;
    uint8_t function;
    uint8_t graphic;
} ZxKeyCodes;
extern const ZxKeyCodes zx_key_codes[ZX_KEYS];
/* Its own character's code, or -1. */
int zx_plain_code(int key);
void zx_key_changed(Unit *unit, int key);

/* typing.c */
extern const BasicEditor zx_editor;
bool zx_spell(const Kit8Machine *machine, const char **text, Strokes *strokes, Kit8Error *error);

/* start.c */
bool zx_run_to_prompt(Kit8Machine *machine, Cycle limit);
bool zx_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);
bool zx_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error);
void zx_type_run(Kit8Machine *machine, Cycle limit);
bool zx_put_basic(Kit8Machine *machine, const char *text, Kit8Error *error);
void zx_intrude(Kit8Machine *machine, Intrusion intrusion);
void zx_return_registers(Zx *board);

/* interpreter.c */
PictureWork zx_picture_work(const Unit *unit);

/* printer.c, panel.c */
extern const UnitType zx_printer;
void zx_draw(Unit *unit, PanelBuilder *panel);

/* state.c */
void zx_fields(Fields *fields, Unit *unit);
void zx_describe_chips(Unit *unit, Kit8Buffer *text);

#endif
