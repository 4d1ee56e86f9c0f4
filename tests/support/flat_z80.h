/* A Z80 on 64 KB of RAM that notes every bus access. */
#ifndef TESTS_FLAT_Z80_H
#define TESTS_FLAT_Z80_H

#include "chips/z80.h"

typedef enum BusKind { FETCH, READ, WRITE, INPUT, OUTPUT, ACKNOWLEDGE } BusKind;

typedef struct BusAccess {
    BusKind kind;
    Cycle cycle; /* the first T of the machine cycle */
    uint16_t address;
    uint8_t byte;
    uint16_t refresh; /* I and R */
} BusAccess;

enum { BUS_ACCESS_LIMIT = 256, PORT_ECHOES_HIGH_BYTE = -1 };

typedef struct FlatZ80 {
    Z80 cpu;
    uint8_t memory[0x10000];
    BusAccess accesses[BUS_ACCESS_LIMIT];
    size_t access_count;

    int port_byte;  /* what an input reads */
    Cycle int_from; /* INT is low from this cycle, up to but not in the next */
    Cycle int_until;
    Cycle nmi_at;
    uint8_t vector;
    unsigned waits; /* added to every access */
    int retis;
} FlatZ80;

/* Powered on, with all memory zero. It lasts until the next call. */
FlatZ80 *flat_z80_new(void);
/* One instruction or response. Returns its T-states; `accesses` has its bus cycles. */
unsigned flat_z80_step(FlatZ80 *flat);
void flat_z80_run(FlatZ80 *flat, Cycle limit);

#endif
