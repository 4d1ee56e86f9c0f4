/* For the tests of the reader of listings. */
#ifndef TESTS_IMPORTING_H
#define TESTS_IMPORTING_H

#include "support/support.h"

#define BYTES(imported) kit8_buffer_text(&(imported)->bytes)
#define FINDINGS(imported) kit8_buffer_text(&(imported)->findings)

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
/* Fails unless the program has the bytes that each repair names, and that each doubt says are
 * taken. It goes by the findings' words, as a user would. Returns how many findings it could check.
 */
int assert_findings_are_written(const char *machine, const Imported *imported);
/* The last import's source. It lasts until the next call. */
const char *source_of(const Imported *imported);
/* Replaces one character by another that a scan confuses with it, if it finds any. */
void misread_one(uint64_t *seed, Kit8Buffer *text);

#endif
