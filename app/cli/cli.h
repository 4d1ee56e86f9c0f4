/* The commands of `kit8`, and how their arguments are read. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "kit8/kit8.h"

enum { EXIT_DONE, EXIT_WRONG_INPUT, EXIT_WRONG_USAGE };

typedef struct Flag {
    const char *name;  /* with its dashes */
    const char *alias; /* a short name, or NULL */
    const char *value; /* what follows it, or NULL */
    const char *help;
    bool repeats;
    Kit8OutputKind output; /* what it writes to the file that it names, if anything */
} Flag;

typedef struct Argument {
    const Flag *flag; /* NULL for a plain word */
    const char *value;
} Argument;

typedef struct Command Command;

typedef struct Arguments {
    const Command *command;
    Argument *items;
    size_t count;
} Arguments;

struct Command {
    const char *name;
    const char *usage;
    const char *summary;
    const char *examples;
    const Flag *flags; /* up to a NULL name */
    size_t least_words;
    size_t most_words;
    /* A failure with no message has been reported already. */
    bool (*run)(const Arguments *arguments, Kit8Error *error);
    bool dash_is_screen; /* an output named `-` is standard output */
    /* Whether the last word names what is written. NULL if it never does. */
    bool (*ends_with_output)(const Arguments *arguments);
};

extern const Command run_command, test_command, asm_command, dis_command, convert_command,
    info_command, machines_command, firmware_command;
extern const Command import_command, debug_command, dap_command;

/* Up to a NULL. */
extern const Command *const commands[];

/* arguments.c */

/* Free `arguments->items` either way. */
bool arguments_parse(const Command *command, char **words, int count, Arguments *arguments,
                     Kit8Error *error);
/* The values of a flag by its long name, or with NULL the plain words, counting from 0. NULL after
 * the last. A flag with no value gives "". */
const char *argument_at(const Arguments *arguments, const char *flag, size_t index);
const char *argument(const Arguments *arguments, const char *flag);
void command_print_help(const Command *command);

/* outputs.c */

/* Fails if an output would replace a file that the command names or has read, has the extension of
 * another type, or cannot be written. It runs before every command. A command that writes several
 * files calls it again once it has read its inputs, so that it writes all of them or none. */
bool outputs_check(const Arguments *arguments, Kit8Error *error);
/* The last word, if that names an output; else NULL. */
const char *arguments_output_word(const Arguments *arguments);

/* options.c: what several commands take */

/* The machine with each --set. */
bool options_setup(const Arguments *arguments, const Kit8MachineInfo *machine, Kit8Setup *setup,
                   Kit8Error *error);

/* The value of --org: hexadecimal, bare or in any of the usual spellings. */
bool options_origin(const char *text, int *address, Kit8Error *error);

enum { FIRMWARE_LIMIT = 16 };

typedef struct FirmwareList {
    Kit8Firmware items[FIRMWARE_LIMIT];
    size_t count;
} FirmwareList;

/* Reads each --firmware NAME=FILE. Free the list either way. */
bool options_firmware(const Arguments *arguments, FirmwareList *list, Kit8Error *error);
void firmware_list_free(FirmwareList *list);

/* A line on standard error, with the program's name before it. */
void print_warning(const char *format, ...) KIT8_PRINTF(1);

#endif
