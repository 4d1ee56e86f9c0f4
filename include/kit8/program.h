/* Programs: bytes at their addresses, in files and in a machine. */
#ifndef KIT8_PROGRAM_H
#define KIT8_PROGRAM_H

#include "kit8/machine.h"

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

typedef enum Kit8FileKind {
    KIT8_FILE_UNKNOWN,
    KIT8_FILE_PROGRAM,
    KIT8_FILE_SOURCE,
    KIT8_FILE_SOUND,
} Kit8FileKind;

/* By the extension, in either case. In all of this header `setup` may be NULL, for no machine. */
Kit8FileKind kit8_file_kind(const char *path, const Kit8Setup *setup);
/* Fails, with the types to choose from, unless a program or tape can be written to `path`. */
bool kit8_check_output_type(const char *path, const Kit8Setup *setup, Kit8Error *error);
/* The one machine that has this type of file, or NULL. */
const Kit8MachineInfo *kit8_machine_for_file(const char *path);

enum { KIT8_OWN_ADDRESS = -1 };

/* Reads a program file, assembles a source, or takes the first program off a recording. Unless
 * `address` is KIT8_OWN_ADDRESS the first byte goes there, and a file of no known type is raw
 * bytes. */
Kit8Program *kit8_program_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                               int address, Kit8Error *error);
/* To a program file or a sound file. */
bool kit8_program_write(const Kit8Program *program, const Kit8Host *host, const char *path,
                        const Kit8Setup *setup, Kit8Error *error);

/* Puts it in memory at once. Changes nothing if a byte falls outside RAM. */
bool kit8_load(Kit8Machine *machine, const Kit8Program *program, Kit8Error *error);

/* The program that the machine has just saved, recorded or not; or NULL. The caller frees it. */
Kit8Program *kit8_take_saved(Kit8Machine *machine);

/* Loads and starts it as a user would, through the firmware's keys, which takes emulated time.
 * It returns before the program's first instruction, or at `limit`, which is no failure. */
bool kit8_start(Kit8Machine *machine, const Kit8Program *program, Kit8Cycle limit,
                Kit8Error *error);

#endif
