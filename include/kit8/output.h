/* What may be written where: the names that fit each kind of output, and how several programs go
 * into one file. */
#ifndef KIT8_OUTPUT_H
#define KIT8_OUTPUT_H

#include "kit8/program.h"

KIT8_BEGIN

/* What is to be written. */
typedef enum Kit8OutputKind {
    KIT8_OUTPUT_NONE,
    KIT8_OUTPUT_PROGRAM, /* a program or a tape, in the format that the extension tells */
    KIT8_OUTPUT_RAW,     /* raw bytes, such as a ROM image */
    KIT8_OUTPUT_SOURCE,
    KIT8_OUTPUT_SYMBOLS,
    KIT8_OUTPUT_LISTING,
    KIT8_OUTPUT_TRACE,
    KIT8_OUTPUT_COVERAGE,
    KIT8_OUTPUT_TEST_RESULTS,
    KIT8_OUTPUT_PICTURE,
    KIT8_OUTPUT_SOUND,
    KIT8_OUTPUT_STATE,
    KIT8_OUTPUT_SCENARIO,
} Kit8OutputKind;

/* Fails with KIT8_BAD_USAGE if `path` has the extension of another type of file. A name with no
 * extension, or with one that stands for no known type, passes.
 *
 * If `host` is not NULL, it is asked for the file that is there now, and the check also fails where
 * that file is plainly of another type, whatever its name. Nothing is written. */
bool kit8_check_output(const Kit8Host *host, const char *path, Kit8OutputKind kind,
                       Kit8Error *error);

/* Adds the start of a file's name for a program of this name: up to 39 small letters, digits and
 * dashes, so that a name from a tape cannot lead to another folder. It may add nothing. */
void kit8_file_stem_for(const char *name, Kit8Buffer *stem);

/* No file or tape holds more programs than this. */
enum { KIT8_PROGRAMS_IN_FILE_LIMIT = 256 };

/* Whether a file of this name can hold several programs such as this one, one after another.
 * `setup` may be NULL. */
bool kit8_file_holds_several(const Kit8Program *program, const char *path, const Kit8Setup *setup);
/* Whether a file of this name is a plain image of memory, into which programs can be merged. */
bool kit8_file_holds_memory(const char *path);
/* Adds the bytes of `other` to `program`, which keeps its entry unless only `other` names one. If
 * the two have different bytes at one address, it fails and changes nothing. */
bool kit8_program_merge(Kit8Program *program, const Kit8Program *other, Kit8Error *error);

KIT8_END

#endif
