/* Reads the files that the MZ-80K saves from the pulses on its tape output, as they go out. */
#ifndef MACHINES_MZ80K_SAVING_H
#define MACHINES_MZ80K_SAVING_H

#include "base/fields.h"
#include "core/program.h"

typedef enum MzSavedPart { MZ_NO_PART, MZ_HEADER_PART, MZ_BODY_PART } MzSavedPart;

typedef struct MzSaving {
    Cycle rose_at;
    uint16_t ones; /* between the parts: the last row of long pulses, and the short ones after it */
    uint16_t zeros;

    uint32_t bits; /* of the part that is going out; each byte has nine */
    uint16_t sum;  /* of its ones */
    uint16_t last_bytes;
    uint8_t part;       /* an MzSavedPart */
    bool has_made_part; /* a whole one has gone out; it is for the caller to clear this */

    bool expects_body;
    bool is_new_file; /* `next_header` has had no body yet */
    bool is_due;      /* the bodies are to be given out once the output is quiet */
    bool is_overdue;  /* they are to be given out at once */
    uint16_t bodies;  /* only a data file has more than one */
    uint16_t bodies_given;
    uint8_t next_header[PROGRAM_HEADER_LIMIT];
    uint8_t header[PROGRAM_HEADER_LIMIT]; /* of the bodies in `bytes` */
    uint8_t bytes[ADDRESS_SPACE];
} MzSaving;

void mz_saving_edge(MzSaving *saving, bool is_high, Cycle now);
/* The program has turned to its user. A data file may never be closed, so it is given out as far as
 * it has come. If it goes on, it is given out again, whole. */
static inline void mz_saving_pause(MzSaving *saving)
{
    saving->is_due |= saving->bodies > saving->bodies_given;
}
/* As kit8_take_saved(). A data file is a program for each of its bodies. */
Kit8Program *mz_saving_take(MzSaving *saving, Cycle now);
void mz_saving_fields(Fields *fields, MzSaving *saving);

#endif
