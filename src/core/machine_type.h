/* What a machine gives the core. A machine is one of these, and a line in machines/table.c. */
#ifndef CORE_MACHINE_TYPE_H
#define CORE_MACHINE_TYPE_H

#include "base/cpu.h"
#include "core/basic.h"
#include "core/keyboard.h"
#include "core/keying.h"
#include "core/unit.h"
#include "kit8/program.h"

/* An image, and how the build makes it from firmware/. */
typedef struct FirmwareType {
    Kit8FirmwareInfo info;
    const char *source;
    const char *define; /* "NAME=VALUE" for the assembler, or NULL */
    uint16_t address;
    void (*finish)(uint8_t *image); /* run on the built image and on a user's; may be NULL */
    const char *only_with; /* the "KEY=VALUE" or the add-on without which it is unused; or NULL */
} FirmwareType;

typedef enum Resemblance {
    UNLIKE,
    SOMEWHAT_LIKE, /* so that other bytes may be by chance */
    JUST_LIKE,
} Resemblance;

/* A type of program file. */
typedef struct FileFormat {
    const char *extension;
    const char *title;
    /* How far the content looks like this type. NULL if nothing tells. */
    Resemblance (*resembles)(const Kit8Buffer *file);
    bool (*read)(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error);
    bool (*write)(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error);
} FileFormat;

typedef struct MachineSymbol {
    const char *name;
    uint16_t value;
    bool is_routine;
} MachineSymbol;

/* What the assembler and the readers of files need to know. */
typedef struct Programming {
    uint16_t origin; /* where programs go if they do not say */
    uint16_t last_free;
    /* Fills in the firmware's entry points and cells, counting from 0. False after the last. */
    bool (*symbol_at)(const int *options, size_t index, MachineSymbol *symbol);
    /* Adds UTF-8 text in the machine's own character set. NULL if that is Latin-1. */
    bool (*encode_text)(const char *text, Kit8Buffer *bytes, Kit8Error *error);
    const FileFormat *formats; /* beside .hex and .bin; up to a NULL extension; may be NULL */
    /* Adds lines of `what: value` about a program. May be NULL. */
    void (*describe)(const Kit8Program *program, Kit8Buffer *text);
    /* Whether the firmware starts the program as BASIC, and not at its entry. May be NULL. */
    bool (*starts_as_basic)(const Kit8Program *program);
    bool places_raw;               /* given an address, a file of these formats is raw bytes */
    const struct TapeFormat *tape; /* if the machine has a deck; see tape/format.h */
    const Basic *basic;            /* in ROM or to be loaded; NULL if it has none */
    /* As kit8_list_presses(), on a trainer; else NULL. */
    void (*key_in)(const Kit8Program *program, Keying *keying);
    const char *keys_in_only_with; /* "KEY=VALUE", or NULL */
} Programming;

/* How slowly keys must come for the machine to tell them apart. */
typedef struct KeyPace {
    int hold_ms;
    int gap_ms;
    int lead_ms;    /* from a modifier to its key */
    int hold_looks; /* the same, in looks of the machine at the key */
    int gap_looks;
} KeyPace;

/* A program looks for nothing but BREAK if it has tested that within the first of these times, and
 * has read no other key within the second. */
enum { BREAK_TEST_GAP_MS = 500, SLOWEST_POLL_MS = 2000 };

/* The start of a keypad's list, so that a digit is its own index. */
/* clang-format off */
#define KEY_FOR(digit) {.name = #digit, .characters = #digit}
#define HEX_DIGIT_KEYS \
    KEY_FOR(0), KEY_FOR(1), KEY_FOR(2), KEY_FOR(3), KEY_FOR(4), KEY_FOR(5), \
    KEY_FOR(6), KEY_FOR(7), KEY_FOR(8), KEY_FOR(9), KEY_FOR(A), KEY_FOR(B), \
    KEY_FOR(C), KEY_FOR(D), KEY_FOR(E), KEY_FOR(F)
/* clang-format on */

enum { DISPLAY_DIGITS = 6 };

typedef struct ScreenType {
    Kit8Screen shape; /* with no cells and no dots */
    void (*read_cells)(Unit *board, Kit8Cell *cells);
    void (*read_dots)(Unit *board, uint8_t *dots);
    bool (*is_report)(Unit *board, const char *bottom_row); /* NULL if it shows none */
    /* While the debugger is stopped: the picture of what memory holds now, wherever the beam is.
     * The board is that of a copy of the machine, so this may run it and change it. */
    void (*read_still_dots)(Unit *board, uint8_t *dots);
} ScreenType;

/* What the instruction at PC has to do with the picture. */
typedef enum PictureWork {
    NO_PICTURE,
    PICTURE_CODE,
    PICTURE_DATA, /* it is fetched to be shown, and is not done */
} PictureWork;

/* What a scenario does to the CPU from outside. */
typedef enum Intrusion { BEFORE_SET, BEFORE_JUMP, BEFORE_CALL, AFTER_CALL } Intrusion;

typedef struct MachineType {
    const Kit8MachineInfo *info;
    const UnitType *board;
    const UnitType *const *addons; /* up to a NULL */
    const FirmwareType *firmware;  /* up to a NULL name */
    const Programming *programming;
    const CpuType *cpu; /* its state is the first member of the board's */
    KeyPace key_pace;

    /* After an option has been set: suits those that are not chosen to it, or fails if it does not
     * go with those that are. May be NULL. */
    bool (*settle_options)(Kit8Setup *setup, Kit8Error *error);
    /* Which of `firmware` the CPU starts in. NULL means the first. */
    int (*main_firmware)(const int *options);
    /* Runs as z80_run() does, and leaves the time in the machine's `now`. */
    bool (*run)(Unit *board, Cycle limit, CpuStops stops);
    uint8_t (*peek)(const Unit *board, uint16_t address);
    void (*poke)(Unit *board, uint16_t address, uint8_t byte);
    /* Fails, with the way out, unless there is RAM at `address`. */
    bool (*check_ram)(const Unit *board, uint16_t address, Kit8Error *error);
    void (*key_changed)(Unit *board, int key); /* may be NULL */
    /* How often the machine has looked at a key. May be NULL. */
    uint32_t (*key_looks)(const Unit *board, int key);
    /* A program that takes typed text is not yet ready for the next key. May be NULL. */
    bool (*is_busy)(const Unit *board, KeySource source);
    /* The program looks for nothing but BREAK, so this key would be lost. May be NULL. */
    bool (*overlooks_key)(const Unit *board, int key);
    /* Takes a character that has no stroke of its own off the text, and adds its strokes. May be
     * NULL. */
    bool (*spell)(const Kit8Machine *machine, const char **text, Strokes *strokes,
                  Kit8Error *error);

    /* An add-on, one of its inputs or the deck has changed. May be NULL. */
    void (*outside_changed)(Unit *board);
    /* The lit segments, left to right, with a in bit 0. NULL if there are no digits. */
    void (*digits)(Unit *board, uint8_t segments[DISPLAY_DIGITS]);

    const ScreenType *screen; /* or NULL */

    /* As kit8_load(), where it takes more than putting the bytes in RAM. May be NULL. */
    bool (*load)(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);
    /* These may be NULL too. The last four are as their namesakes in the API. */
    void (*intrude)(Kit8Machine *machine, Intrusion intrusion);
    bool (*is_at_tape)(const Unit *board);
    bool (*is_loading)(const Unit *board);
    bool (*wants_tape)(Unit *board, Kit8Buffer *name);
    bool (*allow_save)(Unit *board);
    Kit8Program *(*take_saved)(Unit *board);
    /* As kit8_run_to_prompt() and kit8_start(). Both must work with any compatible firmware. */
    bool (*run_to_prompt)(Kit8Machine *machine, Cycle limit);
    bool (*start)(Kit8Machine *machine, const Kit8Program *program, Cycle limit, Kit8Error *error);

    /* For the debugger, on a machine whose interrupts do nothing but make its picture; else NULL.
     */
    PictureWork (*picture_work)(const Unit *board);
} MachineType;

/* Up to a NULL. */
extern const MachineType *const machine_types[];

const MachineType *machine_type_of(const Kit8MachineInfo *info);

typedef struct BuiltImage {
    const char *name;
    const uint8_t *bytes;
    size_t size;
} BuiltImage;

/* The images that the build has made, and the files that it made them from, by such paths as
 * firmware/FOLDER/FILE.asm. Each goes up to a NULL name. */
extern const BuiltImage built_images[];
extern const BuiltImage built_sources[];

#endif
