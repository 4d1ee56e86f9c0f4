/* The machines as they describe themselves, and the choices from which one is built.
 *
 * Every list here ends with an entry whose name is NULL, and may be NULL when it is empty. Names
 * are matched in either case. */
#ifndef KIT8_CATALOG_H
#define KIT8_CATALOG_H

#include "kit8/base.h"

KIT8_BEGIN

typedef struct Kit8Option {
    const char *name;
    const char *help;
    const char *initial;
    const char *choices; /* "a|b|c", or NULL for a decimal number from `least` to `most` */
    int least;
    int most;
    bool is_file; /* its value is a path, and it has no default */
} Kit8Option;

/* An output to look at, or an input to drive. */
typedef struct Kit8Signal {
    const char *name;
    const char *help;
    int bits;
    uint32_t initial; /* of an input */
} Kit8Signal;

typedef enum Kit8KeyRole {
    KIT8_KEY_PLAIN,    /* the machine looks at it */
    KIT8_KEY_MODIFIER, /* held together with another */
    KIT8_KEY_SHIFT,    /* a modifier that chooses between a key's characters */
    KIT8_KEY_WIRED,    /* acts on the hardware at once */
    KIT8_KEY_RESET,    /* wired, and the machine's reset */
} Kit8KeyRole;

typedef struct Kit8Key {
    const char *name;
    const char *help;
    const char *characters; /* each of them types it, in either case; may be NULL */
    const char *host_keys;  /* "Escape|Up": host keys with no character; may be NULL */
    Kit8KeyRole role;
    int recovery_ms;       /* how long the machine takes no key after this one */
    const char *only_with; /* "KEY=VALUE", the option without which it is not there; or NULL */
    const char *shifted_characters; /* these three may be NULL */
    const char *shifted_host_keys;
    const char *place; /* the key that lies where it does, as marked on a US keyboard */
} Kit8Key;

/* Adds its characters and host keys, as in "M, @, Left", with the shifted host keys last. */
void kit8_describe_host_keys(const Kit8Key *key, Kit8Buffer *text);

/* A machine's board, or an add-on. */
typedef struct Kit8UnitInfo {
    const char *name;
    const char *title;
    const char *summary;
    const Kit8Option *options;
    const Kit8Signal *inputs;
    const Kit8Signal *signals;
    const char *only_with; /* of an add-on: as of a key */
    bool built_in;         /* it is always attached, and only there for its options */
} Kit8UnitInfo;

typedef struct Kit8FirmwareInfo {
    const char *name;
    const char *help;
    size_t size;
} Kit8FirmwareInfo;

typedef struct Kit8MachineInfo {
    const Kit8UnitInfo *board;
    const char *cpu;
    uint32_t clock_hz;
    const Kit8Key *keys;
    bool has_deck;
    bool has_screen; /* and a typewriter's keyboard; else digits and a keypad */
    const char
        *pad_keys; /* for a game pad's up, down, left, right and fire: "7,6,5,8,0"; or NULL */
    const char *saved_extension; /* of the files for kit8_take_saved(); NULL if it gives none */
} Kit8MachineInfo;

/* These count from 0, and return NULL after the last. */
const Kit8MachineInfo *kit8_machine_at(size_t index);
const Kit8UnitInfo *kit8_addon_at(const Kit8MachineInfo *machine, size_t index);
const Kit8FirmwareInfo *kit8_firmware_at(const Kit8MachineInfo *machine, size_t index);

const Kit8MachineInfo *kit8_find_machine(const char *name, Kit8Error *error);
/* Among the firmware of all machines. */
const Kit8FirmwareInfo *kit8_find_firmware(const char *name, Kit8Error *error);
/* The built-in image, of `firmware->size` bytes. */
const uint8_t *kit8_firmware_image(const Kit8FirmwareInfo *firmware);

/* An image to use in place of a built-in one. */
typedef struct Kit8Firmware {
    const Kit8FirmwareInfo *info;
    Kit8Buffer image; /* the caller frees it */
} Kit8Firmware;

/* Fails if the file is not of the size that `info` has. */
bool kit8_firmware_read(Kit8Firmware *firmware, const Kit8FirmwareInfo *info, const Kit8Host *host,
                        const char *path, Kit8Error *error);

enum { KIT8_OPTION_LIMIT = 16 };

/* A machine with its options. */
typedef struct Kit8Setup {
    const Kit8MachineInfo *machine;
    int options[KIT8_OPTION_LIMIT]; /* the index of a choice, or the number */
    uint32_t chosen; /* a bit for each that has been set; kit8_start() may change the others */
    const Kit8Firmware *firmware; /* those that the machine has no use for are passed over */
    size_t firmware_count;
} Kit8Setup;

/* With every option at its default. */
Kit8Setup kit8_setup(const Kit8MachineInfo *machine);
/* `assignment` is "KEY=VALUE". */
bool kit8_setup_set(Kit8Setup *setup, const char *assignment, Kit8Error *error);
/* Whether the option has that value. NULL always holds. */
bool kit8_setup_has(const Kit8Setup *setup, const char *assignment);
/* The firmware that the CPU starts in, with these options. */
const Kit8FirmwareInfo *kit8_setup_firmware(const Kit8Setup *setup);

KIT8_END

#endif
