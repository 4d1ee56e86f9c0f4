/* What the parts of `kit8 convert` share. */
#ifndef CLI_CONVERSION_H
#define CLI_CONVERSION_H

#include "cli/cli.h"
#include "cli/inputs.h"

typedef struct Conversion {
    const Arguments *arguments;
    const char *output; /* NULL when it plays */
    size_t input_count;
    Kit8Setup own_setup;
    const Kit8Setup *setup; /* that, or NULL if neither a flag nor OUT tells the machine */
    Inputs inputs;
    const Kit8File *warned_of; /* the last file whose warnings have been printed */
    size_t damaged;            /* how many of the programs that it has taken are in doubt */
    void *last_names; /* a tree of the names in the folder, each with the last number it got */
} Conversion;

/* convert.c */

const char *conversion_flag(const Conversion *conversion, const char *name);
/* The item's program, which the caller frees. It tells on standard error of any damage. */
Kit8Program *conversion_take(Conversion *conversion, const Kit8Item *item, Kit8Error *error);
/* Warns of signals in the recordings that could not be read. */
void conversion_tell_of_recordings(const Conversion *conversion);

/* convert_to_file.c */

/* The programs that are to go to `path`, joined or merged as its type needs. It fails if an input
 * would be left out. `setup` gets their machine, which may be NULL. */
Kit8Program *conversion_gather(Conversion *conversion, const char *path, Kit8Setup *setup,
                               Kit8Error *error);
bool convert_to_file(Conversion *conversion, Kit8Error *error);

/* convert_to_folder.c */

/* Writes one under a name that is not taken, and prints a line about it. */
bool conversion_write_item(Conversion *conversion, const Kit8Item *item, const char *folder,
                           Kit8Error *error);
void conversion_forget_names(Conversion *conversion);
bool convert_to_folder(Conversion *conversion, Kit8Error *error);

/* convert_play.c, convert_listen.c */

bool convert_play(Conversion *conversion, Kit8Error *error);
bool convert_listen(Conversion *conversion, Kit8Error *error);

#endif
