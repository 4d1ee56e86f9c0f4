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

/* What a run that goes step by step has just done. */
typedef struct CpuStepped {
    bool is_interrupt; /* else an instruction */
    bool is_ready;     /* what comes next is the instruction at PC */
} CpuStepped;

/* Where a run ends before its time. With all of it zero it costs nothing. */
typedef struct CpuStops {
    bool at_halt;
    bool at_address;
    uint16_t address;
    /* Before each instruction at a marked address, once no interrupt comes first. May be NULL. */
    const bool *marks;
    /* After each instruction or interrupt, of which this is told; a halt is no step. May be NULL.
     */
    CpuStepped *stepped;
    /* No stop: it counts the instructions at each address. May be NULL. */
    uint32_t *counts;
} CpuStops;

static inline bool cpu_looks_closely(const CpuStops *stops)
{
    return stops->marks || stops->stepped || stops->counts;
}

typedef enum AccessKind { ACCESS_READ, ACCESS_WRITE, ACCESS_IN, ACCESS_OUT } AccessKind;

typedef struct Access {
    AccessKind kind;
    uint16_t address;
    uint8_t byte; /* of an IN it is not known */
} Access;

enum { ACCESS_LIMIT = 8, CPU_REGISTER_LIMIT = 24 };

/* What the next instruction would do, found by running it on a copy of the CPU. */
typedef struct Outlook {
    uint8_t (*peek)(const void *context, uint16_t address);
    const void *context;
    uint16_t *registers;           /* gets them as they would be; may be NULL */
    Access accesses[ACCESS_LIMIT]; /* but for those that fetch it */
    size_t count;
} Outlook;

static inline void outlook_add(Outlook *outlook, AccessKind kind, uint16_t address, uint8_t byte)
{
    if (outlook->count < ACCESS_LIMIT) {
        outlook->accesses[outlook->count++] = (Access){kind, address, byte};
    }
}

/* What an instruction does to PC, if its condition holds. */
typedef enum Transfer {
    TRANSFER_NONE,
    TRANSFER_JUMP,
    TRANSFER_CALL,
    TRANSFER_RETURN,
    TRANSFER_REPEAT
} Transfer;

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

    /* For the debugger. */
    void (*look_ahead)(const void *cpu, Outlook *outlook);
    Transfer (*transfer_of)(uint8_t first_byte, uint8_t second_byte);
    /* The address of the byte that was pushed last. */
    uint16_t (*stack_top)(const void *cpu);
    uint16_t stack_end;      /* where the stack's page ends, or 0 if it may lie anywhere */
    uint8_t return_offset;   /* what a return adds to the address that a call has pushed */
    uint8_t interrupt_extra; /* the bytes that an interrupt pushes after the address */
} CpuType;

#endif
