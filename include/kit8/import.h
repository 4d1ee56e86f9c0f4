/* The reader of printed listings, typed or scanned. docs/listings.md says what it reads.
 *
 * Give kit8_import() the text. The result has the program, and a finding for each place that was
 * repaired or is in doubt. A program with doubts is the best reading, and may be wrong. Every
 * repair among the findings is in the program. */
#ifndef KIT8_IMPORT_H
#define KIT8_IMPORT_H

#include "kit8/message.h"
#include "kit8/program.h"

KIT8_BEGIN

/* The largest text, in bytes. */
enum { KIT8_IMPORT_LIMIT = 4 << 20 };

typedef enum Kit8ImportPart {
    KIT8_IMPORT_ALL,
    KIT8_IMPORT_CODE,
    KIT8_IMPORT_BASIC,
    KIT8_IMPORT_CODE_OR_BASIC, /* the BASIC only if there is no machine code */
} Kit8ImportPart;

/* Start from {0}. Only `setup` is needed. */
typedef struct Kit8ImportOptions {
    const Kit8Setup *setup;
    const char *name; /* of the program, in UTF-8 */
    Kit8ImportPart part;
    int first_line; /* of the text, from 1; 0 is no limit */
    int last_line;
    int address_base; /* 10 or 16; with 0 the listing tells */
    int byte_base;
    bool has_origin; /* the first byte goes to `origin`, whatever the listing says */
    uint16_t origin;
    bool has_sum; /* all bytes of machine code should add up to `sum`, or to it in 16 bits */
    uint32_t sum;
} Kit8ImportOptions;

typedef enum Kit8FindingKind {
    KIT8_FINDING_NOTE,   /* nothing was changed, and nothing speaks against it */
    KIT8_FINDING_REPAIR, /* the rest of the listing decides what was meant */
    KIT8_FINDING_DOUBT,  /* it does not */
} Kit8FindingKind;

typedef struct Kit8Finding {
    Kit8FindingKind kind;
    int line;   /* from 1 */
    int column; /* from 1; this and the length count Unicode characters */
    int length;
    int address;                   /* of the byte that it is about, or -1 */
    const char *message;           /* one line of UTF-8, with no control character */
    const char *const *candidates; /* what may have been meant, the likeliest first */
    size_t candidate_count;
} Kit8Finding;

typedef struct Kit8ImportSummary {
    size_t code_bytes;
    size_t unchecked_bytes; /* those of them that the listing gives only once */
    size_t basic_lines;
    size_t repairs;
    size_t doubts;
} Kit8ImportSummary;

typedef struct Kit8Import Kit8Import;

/* The text may be in any encoding that kit8 reads. NULL if it holds no listing that can be used. */
Kit8Import *kit8_import(const void *text, size_t size, const Kit8ImportOptions *options,
                        Kit8Error *error);
void kit8_import_free(Kit8Import *import);

/* What these return lasts as long as the import. */
const Kit8Program *kit8_import_program(const Kit8Import *import);
const Kit8ImportSummary *kit8_import_summary(const Kit8Import *import);
/* In the order of the text, counting from 0. NULL after the last. */
const Kit8Finding *kit8_import_finding(const Kit8Import *import, size_t index);
/* The same finding as a record, in which a doubt is a warning. The caller frees it. */
Kit8Message *kit8_import_message(const Kit8Import *import, size_t index);
/* "note", "repair" or "doubt". */
const char *kit8_finding_kind_name(Kit8FindingKind kind);

/* Adds source that assembles to the program, with the listing's labels and comments and the
 * findings. */
void kit8_import_source(const Kit8Import *import, Kit8Buffer *text);

KIT8_END

#endif
