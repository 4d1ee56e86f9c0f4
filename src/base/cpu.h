/* A CPU as the tools see it, whichever it is. Each CPU chip provides one CpuType. */
#ifndef BASE_CPU_H
#define BASE_CPU_H

#include "base/base.h"

typedef struct CpuRegister {
    const char *name;
    int bits;
} CpuRegister;

typedef struct CpuFlag {
    const char *name;
    uint8_t mask;
} CpuFlag;

/* Where a run ends before its time. */
typedef struct CpuStops {
    bool at_halt;
    bool at_address;
    uint16_t address;
} CpuStops;

/* A byte that a call puts on the stack. */
typedef struct CpuPush {
    uint16_t address;
    uint8_t byte;
} CpuPush;

typedef struct CpuType {
    const CpuRegister *registers; /* both lists end with a NULL name */
    const CpuFlag *flags;
    int pc_register;
    int sp_register;
    int flags_register;
    uint16_t (*get)(const void *cpu, int index);
    void (*set)(void *cpu, int index, uint16_t value);
    bool (*is_halted)(const void *cpu);
    /* Halted, with an interrupt to come before the instruction at PC. May be NULL. */
    bool (*awaits_interrupt)(const void *cpu);
    /* Enters a subroutine in no time. The caller stores the return address. */
    void (*call)(void *cpu, uint16_t address, CpuPush pushes[2]);
} CpuType;

#endif
