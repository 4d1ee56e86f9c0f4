/* The Sharp MZ-80K: what its files share. */
#ifndef MACHINES_MZ80K_MZ80K_H
#define MACHINES_MZ80K_MZ80K_H

#include "chips/i8253.h"
#include "chips/i8255.h"
#include "chips/z80.h"
#include "core/machine.h"
#include "machines/mz80k/watch.h"

enum { MZ_CLOCK_HZ = 2000000 };
enum { MZ_OPTION_RAM };
enum { MZ_FIRMWARE_MONITOR, MZ_FIRMWARE_FONT };
enum { MZ_SIGNAL_VIDEO, MZ_SIGNAL_TAPEOUT, MZ_SIGNAL_CAP, MZ_SIGNAL_MOTOR, MZ_SIGNAL_SPEAKER };

enum {
    MZ_RAM = 0x1000,
    MZ_HEADER = 0x10F0, /* and the top of the monitor's stack */
    MZ_FREE_RAM = 0x1200,
    MZ_VIDEO_RAM = 0xD000,
    MZ_VIDEO_RAM_SIZE = 0x400,
    MZ_PORTS = 0xE000,
};

/* The 8255's port C. */
enum {
    MZ_PICTURE_ON = 0x01,
    MZ_TAPE_OUT = 0x02,
    MZ_LAMP_GREEN = 0x04,
    MZ_MOTOR_TOGGLE = 0x08,
    MZ_MOTOR_RUNS = 0x10,
    MZ_TAPE_IN = 0x20,
    MZ_CURSOR_PHASE = 0x40,
    MZ_IN_PICTURE = 0x80,
};

enum {
    MZ_COLUMNS = 40,
    MZ_ROWS = 25,
    MZ_PICTURE_LINES = 200,
    MZ_FRAME_LINES = 260,
    MZ_LINE_CYCLES = 128,
    MZ_KEY_ROWS = 10,
};

typedef struct MzVideo {
    Cycle next_line_at; /* the first line that has not been taken from the video RAM */
    uint8_t codes[2][MZ_PICTURE_LINES][MZ_COLUMNS]; /* of the even and the odd frames */
    bool lit[2][MZ_PICTURE_LINES];
} MzVideo;

typedef struct MzKeys {
    uint8_t rows[16]; /* 1 for a key that is down */
    uint32_t looks[16];
    Cycle last_scan;
    Cycle break_tested_at; /* by the monitor */
    Cycle polled_at;       /* any other look at the keys */
    bool has_program;      /* one has been started in place of the prompt */
    uint32_t quick_scans;  /* in a row, with no key down */
    bool is_awaited;       /* the last key came while a program was scanning for it like that */
} MzKeys;

typedef struct Mz {
    Z80 cpu;
    uint8_t memory[0x10000]; /* as the CPU reads it, but for the ports */
    uint16_t ram_size;
    Cycle powered_at;
    I8255 ppi;
    I8253 timer;
    Cycle timer_at;
    bool speaker_high;
    Cycle cursor_released_at;
    bool has_reset_toggle; /* C3 has risen since the mode word, as it does when a monitor starts */
    bool wants_motor;      /* it has been asked for while PLAY was up */
    bool told_of_mz700;
    MzKeys keys;
    MzVideo video;
    MzWatch watch;
} Mz;

static inline Kit8Machine *mz_machine(const Mz *board)
{
    return unit_of_state((void *)board)->machine;
}

/* An output that is not yet driven floats high. */
static inline uint8_t mz_port_c(const Mz *board)
{
    return i8255_read(&board->ppi, I8255_C, 0xFF);
}

extern const Kit8MachineInfo mz80k_info;

/* board.c */
void mz_power_on(Unit *unit);
bool mz_run(Unit *unit, Cycle limit, CpuStops stops);
uint8_t mz_peek(const Unit *unit, uint16_t address);
void mz_poke(Unit *unit, uint16_t address, uint8_t byte);
bool mz_check_ram(const Unit *unit, uint16_t address, Kit8Error *error);

/* ports.c */
uint8_t mz_read_port(Mz *board, uint16_t address, Cycle now);
void mz_write_port(Mz *board, uint16_t address, uint8_t byte, Cycle now);
/* Brings the 8253 and the speaker up to `now`. Returns when INT may change. */
Cycle mz_catch_up_timer(Mz *board, Cycle now);
void mz_outside_changed(Unit *unit);
uint64_t mz_signal(Unit *unit, int signal);

/* video.c */
extern const ScreenType mz_screen;
void mz_catch_up_video(Mz *board, Cycle now);

/* keys.c */
extern const Kit8Key mz_keys[];
uint8_t mz_read_keys(Mz *board, unsigned row, Cycle now);
void mz_key_changed(Unit *unit, int key);
uint32_t mz_key_looks(const Unit *unit, int key);
bool mz_overlooks_key(const Unit *unit, int key);
bool mz_is_busy(const Unit *unit, KeySource source);
/* Whether a program has been scanning the keyboard for long enough to take a key. */
bool mz_awaits_key(const Mz *board);
bool mz_spell(const Kit8Machine *machine, const char **text, Strokes *strokes, Kit8Error *error);
/* The display code that a key gives in SML mode, or -1. */
int mz_small_code(int key);

/* characters.c */
uint32_t mz_character_of(uint8_t display_code);
/* -1 if there is none. */
int mz_display_code_of(uint32_t character);
uint32_t mz_character_of_ascii(uint8_t ascii);
bool mz_encode_text(const char *text, Kit8Buffer *bytes, Kit8Error *error);

/* files.c */
enum {
    MZ_TYPE_AT = 0,
    MZ_NAME_AT = 1,
    MZ_NAME_SIZE = 16,
    MZ_SIZE_AT = 0x12,
    MZ_LOAD_AT = 0x14,
    MZ_START_AT = 0x16,
    MZ_COMMENT_AT = 0x18,
    MZ_HEADER_SIZE = 128,
};

enum { MZ_MACHINE_CODE = 1, MZ_BASIC_PROGRAM = 2, MZ_BASIC_DATA = 3, MZ_700_BASIC_PROGRAM = 5 };

/* Fills in the program's header, name and entry. */
void mz_take_header(Kit8Program *program, const uint8_t header[MZ_HEADER_SIZE]);
/* Adds the header, which it makes if the program has none, and the body. */
bool mz_add_file(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);
void mz_describe(const Kit8Program *program, Kit8Buffer *text);
Resemblance mz_resembles_files(const Kit8Buffer *file);
bool mz_read_files(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
bool mz_write_files(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);

/* tape.c */
extern const struct TapeFormat mz_tape;

/* start.c */
bool mz_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);
bool mz_run_to_prompt(Kit8Machine *machine, Cycle limit);
bool mz_start(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error);
/* `deed` is what the program does, in words. It is told once. */
void mz_notice_mz700(Mz *board, const char *deed, uint16_t address);

/* programming.c, panel.c */
extern const Programming mz_programming;
void mz_draw(Unit *unit, PanelBuilder *panel);

/* state.c */
void mz_fields(Fields *fields, Unit *unit);
void mz_describe_chips(Unit *unit, Kit8Buffer *text);

#endif
