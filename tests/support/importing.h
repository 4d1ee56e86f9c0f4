/* For the tests of the reader of listings. */
#ifndef TESTS_IMPORTING_H
#define TESTS_IMPORTING_H

#include "support/support.h"

typedef struct Imported {
    Kit8Import *import; /* NULL if it was refused */
    Kit8Error error;
    Kit8ImportSummary summary;
    Kit8Buffer bytes;    /* each block as "2000: 3E 01", with "; " between them */
    Kit8Buffer findings; /* a line each: "2:6+4 repair: MESSAGE [CANDIDATE] [CANDIDATE]" */
} Imported;

/* The result lasts until the next call. `options` needs no setup. */
const Imported *import_with(const char *machine, const char *text, Kit8ImportOptions options);
const Imported *import_text(const char *machine, const char *text);

/* In the form of Imported.bytes. */
void spell_program(const Kit8Program *program, Kit8Buffer *text);
/* Whether the last import's source assembles to its program. */
bool source_gives_program(const char *machine, const Imported *imported);

#endif
