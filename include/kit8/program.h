/* Programs: bytes at their addresses, in files and in a machine. */
#ifndef KIT8_PROGRAM_H
#define KIT8_PROGRAM_H

#include "kit8/machine.h"

#include "kit8/message.h"

KIT8_BEGIN

typedef struct Kit8Program Kit8Program;

/* Bytes that follow each other. */
typedef struct Kit8Block {
    uint16_t address;
    size_t size;
    const uint8_t *bytes;
} Kit8Block;

void kit8_program_free(Kit8Program *program);
uint16_t kit8_program_entry(const Kit8Program *program);
/* UTF-8, from its header or its file's name. */
const char *kit8_program_name(const Kit8Program *program);
/* It loses any header that it came with. */
void kit8_program_rename(Kit8Program *program, const char *name);
/* Steps `block`, which starts as {0}, through the program in the order of addresses. */
bool kit8_program_next_block(const Kit8Program *program, Kit8Block *block);

/* Steps through the warnings about the file that it was read from, and returns NULL after the last.
 * Each has that file as its place. The first program of a file has them all. */
const Kit8Message *kit8_program_warning(const Kit8Program *program, size_t index);
/* Whether kit8_program_salvage() found the file damaged. The first program of a file tells. */
bool kit8_program_is_damaged(const Kit8Program *program);

/* A file or a tape may hold several programs, which then follow the first and are freed with it.
 * This takes them off it, and returns them, or NULL. */
Kit8Program *kit8_program_split(Kit8Program *program);
/* Puts `rest` after the last that follows `program`. */
void kit8_program_join(Kit8Program *program, Kit8Program *rest);
/* Adds lines of `what: value` about it. `machine` may be NULL. */
void kit8_program_describe(const Kit8Program *program, const Kit8MachineInfo *machine,
                           Kit8Buffer *text);

/* False for BASIC, of which kit8_program_describe() says how it starts. `machine` may be NULL. */
bool kit8_program_starts_at_entry(const Kit8Program *program, const Kit8MachineInfo *machine);

typedef enum Kit8FileKind {
    KIT8_FILE_UNKNOWN,
    KIT8_FILE_PROGRAM,
    KIT8_FILE_SOURCE,
    KIT8_FILE_SOUND,
    KIT8_FILE_ARCHIVE, /* a host may read what is in one by a path such as games.zip/maze.p */
    KIT8_FILE_SCENARIO,
    KIT8_FILE_STATE,
} Kit8FileKind;

typedef struct Kit8FileType {
    Kit8FileKind kind;
    const char *title;              /* such as "Intel HEX" */
    const char *extension;          /* its usual one; "" if it is unknown */
    const Kit8MachineInfo *machine; /* NULL unless it is for one alone */
    bool is_recognised;             /* by its content; else only the extension speaks for it */
    bool is_misnamed;               /* its extension is that of another type */
} Kit8FileType;

/* By the content, and where that does not tell, by the extension. Fails if it cannot be read. */
bool kit8_identify(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                   Kit8FileType *type, Kit8Error *error);

/* How likely it is the one to start, of the files in an archive: a program as it was saved goes
 * before its text, its recording and its source. 0 if it is none for this machine. */
int kit8_rank_file(const Kit8Host *host, const char *path, const Kit8Setup *setup);

/* By the extension alone, in either case. In all of this header `setup` may be NULL, for no
 * machine. */
Kit8FileKind kit8_file_kind(const char *path, const Kit8Setup *setup);
/* Fails, with the types to choose from, unless a program or tape can be written to `path`. */
bool kit8_check_output_type(const char *path, const Kit8Setup *setup, Kit8Error *error);
/* The one machine that has this type of file, or NULL. */
const Kit8MachineInfo *kit8_machine_for_file(const char *path);
/* Of the type of file in which the machine's programs are best kept. */
const char *kit8_usual_extension(const Kit8MachineInfo *machine);

enum { KIT8_OWN_ADDRESS = -1 };

/* Reads a program file, assembles a source, or takes the programs off a recording, of which the
 * first must be good. Unless
 * `address` is KIT8_OWN_ADDRESS the first byte goes there, and a file of no known type is raw
 * bytes. */
Kit8Program *kit8_program_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                               int address, Kit8Error *error);
/* Reads as kit8_program_read() does with KIT8_OWN_ADDRESS, but also returns what can be saved of a
 * damaged program file, such as one that is cut short. A warning then says what is wrong. */
Kit8Program *kit8_program_salvage(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                                  Kit8Error *error);
/* To a program file, a sound file, or source. The programs that follow it are written too if the
 * type can hold several. */
bool kit8_program_write(const Kit8Program *program, const Kit8Host *host, const char *path,
                        const Kit8Setup *setup, Kit8Error *error);

/* Puts it in memory at once. Changes nothing if a byte falls outside RAM. */
bool kit8_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);

/* The program that the machine has just saved, recorded or not; or NULL. The caller frees it. */
Kit8Program *kit8_take_saved(Kit8Machine *machine);
/* A machine that works its own deck does not save until that records. If it is waiting so, this
 * lets it go on while the deck stays as it is, and returns true. Call it whenever you call
 * kit8_take_saved(), which then gets the program. Otherwise the machine waits, with a notice. */
bool kit8_allow_save(Kit8Machine *machine);

/* Loads and starts it as a user would, through the firmware's keys, which takes emulated time.
 * It returns before the program's first instruction, or at `limit`, which is no failure. */
bool kit8_start(Kit8Machine *machine, const Kit8Program *program, Kit8Cycle limit,
                Kit8Error *error);

KIT8_END

#endif
