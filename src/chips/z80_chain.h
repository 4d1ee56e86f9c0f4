/* The interrupt daisy chain of the Z80 family.
 *
 * Each CTC channel and PIO port has a Z80Source. A machine lists its sources in the order of its
 * IEI-IEO wiring, and calls these from its bus. */
#ifndef CHIPS_Z80_CHAIN_H
#define CHIPS_Z80_CHAIN_H

#include "base/fields.h"

typedef struct Z80Source {
    uint8_t vector;
    bool enabled;
    bool pending;
    bool in_service;
} Z80Source;

enum { Z80_CHAIN_LIMIT = 16 };

typedef struct Z80Chain {
    Z80Source *sources[Z80_CHAIN_LIMIT]; /* up to the first NULL */
} Z80Chain;

/* Whether INT is low. */
bool z80_chain_requests(const Z80Chain *chain);
/* Returns the byte on the bus, FF if no source answers. */
uint8_t z80_chain_acknowledge(const Z80Chain *chain);
void z80_chain_reti(const Z80Chain *chain);

void z80_source_fields(Fields *fields, Z80Source *source);
/* Adds words such as "interrupt on, vector 10, waiting". */
void z80_source_describe(const Z80Source *source, Kit8Buffer *text);

#endif
