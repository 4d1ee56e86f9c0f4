#include "chips/m6502.h"

void m6502_power_on(M6502 *cpu, Cycle now, uint16_t pc)
{
    *cpu = (M6502){
        .reg = {.cycle = now, .pc = pc, .s = 0xFD},
        .nmi_edge_at = KIT8_NEVER,
        .near_branch_at = KIT8_NEVER,
        .far_branch_at = KIT8_NEVER,
        .no_poll_at = now,
        .old_i_at = KIT8_NEVER,
    };
    m6502_set_p(&cpu->reg, M6502_IF);
}

void m6502_reset(M6502 *cpu)
{
    cpu->jammed = false;
    cpu->reset_pending = true;
    m6502_recheck_pins(cpu);
}

void m6502_set_irq(M6502 *cpu, bool low, Cycle cycle)
{
    const bool was_low = cpu->irq_rose_at == KIT8_NEVER;
    if (low && !was_low) {
        cpu->irq_fell_at = cycle;
        cpu->irq_rose_at = KIT8_NEVER;
    } else if (was_low && !low) {
        cpu->irq_rose_at = cycle;
    }
}

void m6502_set_nmi(M6502 *cpu, bool low, Cycle cycle)
{
    if (low && !cpu->nmi_low) {
        cpu->nmi_edge_at = earlier(cpu->nmi_edge_at, cycle);
    } else if (cpu->nmi_low && !low) {
        cpu->nmi_rose_at = cycle;
    }
    cpu->nmi_low = low;
}

static void register_fields(Fields *fields, M6502Registers *reg)
{
    uint8_t p = m6502_p(reg);
    FIELD(fields, reg, pc);
    FIELD(fields, reg, a);
    FIELD(fields, reg, x);
    FIELD(fields, reg, y);
    FIELD(fields, reg, s);
    fields_bytes(fields, "p", &p, 1);
    if (fields_are_loading(fields)) {
        m6502_set_p(reg, p);
    }
    FIELD_DERIVED(fields, reg, sign);
    FIELD_DERIVED(fields, reg, nonzero);
    FIELD_DERIVED(fields, reg, carry);
    FIELD_DERIVED(fields, reg, others);
    FIELD_DERIVED(fields, reg, cycle);
}

void m6502_fields(Fields *fields, M6502 *cpu)
{
    register_fields(fields, &cpu->reg);
    FIELD(fields, cpu, jammed);
    FIELD(fields, cpu, reset_pending);
    FIELD(fields, cpu, nmi_low);
    FIELD(fields, cpu, old_i);
    FIELD_TIME(fields, cpu, irq_fell_at);
    FIELD_TIME(fields, cpu, irq_rose_at);
    FIELD_TIME(fields, cpu, nmi_rose_at);
    FIELD_TIME(fields, cpu, nmi_edge_at);
    FIELD_TIME(fields, cpu, near_branch_at);
    FIELD_TIME(fields, cpu, far_branch_at);
    FIELD_TIME(fields, cpu, no_poll_at);
    FIELD_TIME(fields, cpu, old_i_at);
    FIELD_DERIVED(fields, cpu, pins_change);
    FIELD_DERIVED(fields, cpu, deadline);
}

void m6502_describe(const M6502 *cpu, Kit8Buffer *text)
{
    kit8_buffer_print(text, "6502\tstate\t%s\n",
                      cpu->jammed ? "jammed" : (cpu->reset_pending ? "being reset" : "running"));
    kit8_buffer_print(text, "6502\tinterrupts\tIRQ %s and %s; NMI %s%s\n",
                      cpu->irq_rose_at == KIT8_NEVER ? "low" : "high",
                      cpu->reg.others & M6502_IF ? "masked" : "allowed",
                      cpu->nmi_low ? "low" : "high",
                      cpu->nmi_edge_at != KIT8_NEVER ? ", and one waits" : "");
}

enum { A_INDEX, X_INDEX, Y_INDEX, P_INDEX, SP_INDEX, PC_INDEX };

static const CpuRegister registers[] = {{"A", 8},  {"X", 8},   {"Y", 8}, {"P", 8},
                                        {"SP", 8}, {"PC", 16}, {NULL, 0}};

static const CpuFlag flags[] = {{"N", M6502_NF}, {"V", M6502_VF}, {"D", M6502_DF}, {"I", M6502_IF},
                                {"Z", M6502_ZF}, {"C", M6502_CF}, {NULL, 0}};

static uint16_t get_register(const void *state, int index)
{
    const M6502Registers *reg = &((const M6502 *)state)->reg;
    const uint16_t values[] = {reg->a, reg->x, reg->y, m6502_p(reg), reg->s, reg->pc};
    return values[index];
}

static void set_register(void *state, int index, uint16_t value)
{
    M6502 *cpu = state;
    uint8_t *const bytes[] = {[A_INDEX] = &cpu->reg.a,
                              [X_INDEX] = &cpu->reg.x,
                              [Y_INDEX] = &cpu->reg.y,
                              [SP_INDEX] = &cpu->reg.s};
    if (index == PC_INDEX) {
        cpu->reg.pc = value;
        cpu->jammed = cpu->reset_pending = false;
    } else if (index == P_INDEX) {
        m6502_set_p(&cpu->reg, (uint8_t)value);
    } else {
        *bytes[index] = (uint8_t)value;
    }
}

static bool is_halted(const void *state)
{
    return ((const M6502 *)state)->jammed;
}

/* As JSR does, it pushes the address before the one to go on at. */
static void call(void *state, uint16_t address, CpuPush pushes[2])
{
    M6502Registers *reg = &((M6502 *)state)->reg;
    const uint16_t back = reg->pc - 1;
    pushes[0] = (CpuPush){0x100 | reg->s--, (uint8_t)(back >> 8)};
    pushes[1] = (CpuPush){0x100 | reg->s--, (uint8_t)back};
    set_register(state, PC_INDEX, address);
}

static Transfer transfer_of(uint8_t first, uint8_t second)
{
    (void)second;
    if (first == 0x00 || first == 0x20) {
        return TRANSFER_CALL;
    }
    if (first == 0x40 || first == 0x60) {
        return TRANSFER_RETURN;
    }
    return first == 0x4C || first == 0x6C || (first & 0x1F) == 0x10 ? TRANSFER_JUMP : TRANSFER_NONE;
}

static uint16_t stack_top(const void *state)
{
    return (uint16_t)(0x101 + ((const M6502 *)state)->reg.s);
}

const CpuType m6502_type = {
    .registers = registers,
    .flags = flags,
    .pc_register = PC_INDEX,
    .sp_register = SP_INDEX,
    .flags_register = P_INDEX,
    .get = get_register,
    .set = set_register,
    .is_halted = is_halted,
    .call = call,
    .look_ahead = m6502_look_ahead,
    .transfer_of = transfer_of,
    .stack_top = stack_top,
    .stack_end = 0x200,
    .return_offset = 1,
    .interrupt_extra = 1,
};
