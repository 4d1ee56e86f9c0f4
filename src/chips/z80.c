#include "chips/z80.h"

#include <string.h>

void z80_power_on(Z80 *cpu, Cycle now)
{
    *cpu = (Z80){.cycle = now, .sp = 0xFFFF, .advance = 1};
    memset(cpu->reg, 0xFF, sizeof cpu->reg);
    memset(cpu->second, 0xFF, sizeof cpu->second);
    z80_reset(cpu);
}

void z80_reset(Z80 *cpu)
{
    cpu->pc = 0;
    cpu->i = 0;
    z80_set_r(cpu, 0);
    cpu->q = 0;
    cpu->im = 0;
    cpu->prefix = 0;
    cpu->iff1 = false;
    cpu->iff2 = false;
    cpu->halted = false;
    cpu->nmi_pending = false;
    cpu->int_held_at = KIT8_NEVER;
    cpu->nmi_held_at = KIT8_NEVER;
    cpu->iff2_read_at = KIT8_NEVER;
    z80_recheck_pins(cpu);
}

void z80_fields(Fields *fields, Z80 *cpu)
{
    FIELD(fields, cpu, pc);
    FIELD(fields, cpu, sp);
    FIELD(fields, cpu, wz);
    FIELD_ARRAY(fields, cpu, reg);
    FIELD_ARRAY(fields, cpu, second);
    FIELD(fields, cpu, i);
    FIELD(fields, cpu, r_count);
    FIELD(fields, cpu, r_loaded);
    FIELD(fields, cpu, q);
    FIELD_UP_TO(fields, cpu, im, 2);
    FIELD(fields, cpu, prefix);
    fields_require(fields, "prefix",
                   !cpu->prefix || cpu->prefix == Z80_IX || cpu->prefix == Z80_IY);
    FIELD(fields, cpu, iff1);
    FIELD(fields, cpu, iff2);
    FIELD(fields, cpu, halted);
    FIELD(fields, cpu, nmi_pending);
    FIELD(fields, cpu, nmi_is_due);
    FIELD_TIME(fields, cpu, int_held_at);
    FIELD_TIME(fields, cpu, nmi_held_at);
    FIELD_TIME(fields, cpu, iff2_read_at);
    FIELD_DERIVED(fields, cpu, cycle);
    FIELD_DERIVED(fields, cpu, advance);
    /* After power-on it asks for its pins. */
    FIELD_DERIVED(fields, cpu, int_line);
    FIELD_DERIVED(fields, cpu, pins_change);
    FIELD_DERIVED(fields, cpu, deadline);
}

void z80_describe(const Z80 *cpu, Kit8Buffer *text)
{
    kit8_buffer_print(text, "Z80\tstate\t%s\n", cpu->halted ? "halted" : "running");
    kit8_buffer_print(text, "Z80\tinterrupts\t%s%s; mode %d", cpu->iff1 ? "on" : "off",
                      cpu->iff2 && !cpu->iff1 ? " until RETN" : "", cpu->im);
    if (cpu->im == 2) {
        kit8_buffer_print(text, ", table at %02X00", cpu->i);
    }
    kit8_buffer_print(text, "%s\n", cpu->nmi_pending ? "; an NMI waits" : "");
}

/* The registers by name. The first ones are bytes and pairs of the two sets. */

enum { F_INDEX = 1, SP_INDEX = 18, PC_INDEX, I_INDEX, R_INDEX };

static const CpuRegister registers[] = {
    {"A", 8},    {"F", 8},    {"B", 8},    {"C", 8},    {"D", 8},   {"E", 8},
    {"H", 8},    {"L", 8},    {"AF", 16},  {"BC", 16},  {"DE", 16}, {"HL", 16},
    {"AF'", 16}, {"BC'", 16}, {"DE'", 16}, {"HL'", 16}, {"IX", 16}, {"IY", 16},
    {"SP", 16},  {"PC", 16},  {"I", 8},    {"R", 8},    {NULL, 0},
};

static const struct {
    uint8_t low;
    uint8_t high;
    bool second;
} places[SP_INDEX] = {
    {Z80_A, 0, false},     {Z80_F, 0, false},         {Z80_B, 0, false},
    {Z80_C, 0, false},     {Z80_D, 0, false},         {Z80_E, 0, false},
    {Z80_H, 0, false},     {Z80_L, 0, false},         {Z80_F, Z80_A, false},
    {Z80_C, Z80_B, false}, {Z80_E, Z80_D, false},     {Z80_L, Z80_H, false},
    {Z80_F, Z80_A, true},  {Z80_C, Z80_B, true},      {Z80_E, Z80_D, true},
    {Z80_L, Z80_H, true},  {Z80_IXL, Z80_IXH, false}, {Z80_IYL, Z80_IYH, false},
};

static const CpuFlag flags[] = {
    {"S", Z80_SF}, {"Z", Z80_ZF}, {"H", Z80_HF}, {"P", Z80_PF},
    {"N", Z80_NF}, {"C", Z80_CF}, {NULL, 0},
};

static uint16_t get_register(const void *state, int index)
{
    const Z80 *cpu = state;
    switch (index) {
    case SP_INDEX:
        return cpu->sp;
    case PC_INDEX:
        return cpu->pc;
    case I_INDEX:
        return cpu->i;
    case R_INDEX:
        return z80_r(cpu);
    default: {
        const uint8_t *set = places[index].second ? cpu->second : cpu->reg;
        const unsigned high = registers[index].bits == 16 ? set[places[index].high] : 0;
        return (uint16_t)(high << 8 | set[places[index].low]);
    }
    }
}

static void set_register(void *state, int index, uint16_t value)
{
    Z80 *cpu = state;
    switch (index) {
    case SP_INDEX:
        cpu->sp = value;
        break;
    case PC_INDEX:
        cpu->pc = value;
        cpu->prefix = 0;
        cpu->halted = false;
        break;
    case I_INDEX:
        cpu->i = (uint8_t)value;
        break;
    case R_INDEX:
        z80_set_r(cpu, (uint8_t)value);
        break;
    default: {
        uint8_t *set = places[index].second ? cpu->second : cpu->reg;
        set[places[index].low] = (uint8_t)value;
        if (registers[index].bits == 16) {
            set[places[index].high] = (uint8_t)(value >> 8);
        }
    }
    }
    z80_recheck_pins(cpu);
}

static bool is_halted(const void *state)
{
    return ((const Z80 *)state)->halted;
}

static bool awaits_interrupt(const void *state)
{
    const Z80 *cpu = state;
    return cpu->halted && (cpu->iff1 || cpu->nmi_is_due || cpu->nmi_pending);
}

static void call(void *state, uint16_t address, CpuPush pushes[2])
{
    Z80 *cpu = state;
    pushes[0] = (CpuPush){--cpu->sp, (uint8_t)(cpu->pc >> 8)};
    pushes[1] = (CpuPush){--cpu->sp, (uint8_t)cpu->pc};
    set_register(cpu, PC_INDEX, address);
}

static Transfer transfer_of(uint8_t first, uint8_t second)
{
    if (first == 0xED) {
        return (second & 0xC7) == 0x45
                   ? TRANSFER_RETURN
                   : ((second & 0xF4) == 0xB0 ? TRANSFER_REPEAT : TRANSFER_NONE);
    }
    if (first == 0xCD || (first & 0xC7) == 0xC4 || (first & 0xC7) == 0xC7) {
        return TRANSFER_CALL;
    }
    if (first == 0xC9 || (first & 0xC7) == 0xC0) {
        return TRANSFER_RETURN;
    }
    const bool is_relative = (first & 0xC7) == 0 && first >= 0x10;
    const bool is_indirect = first == 0xE9 || ((first & 0xDF) == 0xDD && second == 0xE9);
    return is_relative || is_indirect || first == 0xC3 || (first & 0xC7) == 0xC2 ? TRANSFER_JUMP
                                                                                 : TRANSFER_NONE;
}

static uint16_t stack_top(const void *state)
{
    return ((const Z80 *)state)->sp;
}

const CpuType z80_type = {
    .registers = registers,
    .flags = flags,
    .pc_register = PC_INDEX,
    .sp_register = SP_INDEX,
    .flags_register = F_INDEX,
    .get = get_register,
    .set = set_register,
    .is_halted = is_halted,
    .awaits_interrupt = awaits_interrupt,
    .call = call,
    .look_ahead = z80_look_ahead,
    .transfer_of = transfer_of,
    .stack_top = stack_top,
};
