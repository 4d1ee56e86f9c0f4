/* Random instruction streams, with interrupts, on our Z80 and on libz80ex side by side. */
#include <string.h>
#include <z80ex/z80ex.h>

#include "support/flat_z80.h"
#include "support/support.h"

enum { STREAMS = 300, STEPS = 2000, XY = Z80_XF | Z80_YF };

static const struct {
    const char *name;
    Z80_REG_T theirs;
} registers[] = {
    {"AF", regAF},   {"BC", regBC},   {"DE", regDE},   {"HL", regHL}, {"AF'", regAF_},
    {"BC'", regBC_}, {"DE'", regDE_}, {"HL'", regHL_}, {"IX", regIX}, {"IY", regIY},
    {"SP", regSP},   {"PC", regPC},   {"I", regI},
};

typedef struct Reference {
    Z80EX_CONTEXT *cpu;
    uint8_t memory[0x10000];
    uint32_t outputs; /* a hash of them */
    uint8_t vector;
} Reference;

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int m1, void *reference)
{
    (void)cpu;
    (void)m1;
    return ((Reference *)reference)->memory[address];
}

static void write_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE byte, void *reference)
{
    (void)cpu;
    ((Reference *)reference)->memory[address] = byte;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *reference)
{
    (void)cpu;
    (void)reference;
    return (Z80EX_BYTE)(port >> 8);
}

static void write_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE byte, void *reference)
{
    (void)cpu;
    ((Reference *)reference)->outputs += (uint32_t)port << 8 | byte;
}

static Z80EX_BYTE read_vector(Z80EX_CONTEXT *cpu, void *reference)
{
    (void)cpu;
    return ((Reference *)reference)->vector;
}

static int index_of(size_t i)
{
    return find_named(z80_type.registers, sizeof(CpuRegister), "", registers[i].name, NULL);
}

static void set_up(uint64_t *seed, FlatZ80 *flat, Reference *reference)
{
    static const uint8_t prefixes[] = {0xCB, 0xDD, 0xED, 0xFD};
    random_fill(seed, flat->memory, sizeof flat->memory);
    for (size_t i = 0; i < sizeof flat->memory; i += 1 + random_below(seed, 12)) {
        flat->memory[i] = prefixes[random_below(seed, 4)];
    }
    z80ex_reset(reference->cpu);
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        const uint16_t value =
            (uint16_t)random_below(seed, registers[i].theirs == regI ? 0x100 : 0x10000);
        z80_type.set(&flat->cpu, index_of(i), value);
        z80ex_set_reg(reference->cpu, registers[i].theirs, value);
    }
    flat->memory[flat->cpu.pc] = 0xC3; /* a jump gives both the same WZ */
    memcpy(reference->memory, flat->memory, sizeof flat->memory);
}

/* Returns the T-states of the response, or 0 if none is asked for or taken. */
static int try_interrupt(uint64_t *seed, FlatZ80 *flat, Reference *reference)
{
    const Z80 *cpu = &flat->cpu;
    const bool held = cpu->int_held_at == cpu->cycle || cpu->nmi_held_at == cpu->cycle;
    const uint32_t choice = random_below(seed, cpu->halted ? 4 : 60);
    if (held || cpu->cycle == 0 || choice > 1) {
        return 0;
    }
    if (choice == 0) {
        flat->nmi_at = 0;
        return z80ex_nmi(reference->cpu);
    }
    /* For IM 0 a restart. */
    flat->vector = reference->vector =
        (uint8_t)(random_below(seed, 256) | (cpu->im == 0 ? 0xC7 : 0));
    flat->int_from = 0;
    return z80ex_int(reference->cpu);
}

/* libz80ex is older than the findings on Q and on repeating block instructions, which the vectors
 * cover. Returns the flags that it cannot be asked about, and whether its WZ is still good. */
static unsigned doubtful_flags(const FlatZ80 *flat, bool *ends_stream)
{
    const BusAccess *last = &flat->accesses[0];
    for (size_t i = 0; i < flat->access_count; i++) {
        last = flat->accesses[i].kind == FETCH ? &flat->accesses[i] : last;
    }
    const uint8_t page = last > flat->accesses ? last[-1].byte : 0;
    if (page == 0xED && (last->byte & 0xF4) == 0xB0 && flat->cpu.pc == last[-1].address) {
        *ends_stream = last->byte & 2;
        return *ends_stream ? XY | Z80_HF | Z80_PF : XY;
    }
    *ends_stream = page == 0xED && (last->byte & 0xF7) == 0x40; /* IN B,(C) and IN C,(C) */
    return page != 0xED && page != 0xCB && (last->byte & 0xF7) == 0x37 ? XY : 0;
}

static void compare(FlatZ80 *flat, const Reference *reference, unsigned doubtful)
{
    const Z80 *cpu = &flat->cpu;
    const unsigned their_af = z80ex_get_reg(reference->cpu, regAF);
    z80ex_set_reg(reference->cpu, regAF,
                  (Z80EX_WORD)((their_af & ~doubtful) | (cpu->reg[Z80_F] & doubtful)));
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        const bool on_halt = registers[i].theirs == regPC && cpu->halted; /* where their PC rests */
        const uint16_t theirs = z80ex_get_reg(reference->cpu, registers[i].theirs) + on_halt;
        if (z80_type.get(cpu, index_of(i)) != theirs) {
            fail_msg("%s is %04X, not %04X, after %02X %02X", registers[i].name,
                     z80_type.get(cpu, index_of(i)), theirs, flat->accesses[0].byte,
                     flat->accesses[1].byte);
        }
    }
    assert_int_equal(z80_r(cpu), (z80ex_get_reg(reference->cpu, regR) & 0x7F) |
                                     (z80ex_get_reg(reference->cpu, regR7) & 0x80));
    assert_int_equal(cpu->iff1, z80ex_get_reg(reference->cpu, regIFF1));
    assert_int_equal(cpu->iff2, z80ex_get_reg(reference->cpu, regIFF2));
    assert_int_equal(cpu->im, z80ex_get_reg(reference->cpu, regIM));
    uint32_t outputs = 0;
    for (size_t i = 0; i < flat->access_count; i++) {
        outputs += flat->accesses[i].kind == OUTPUT
                       ? (uint32_t)flat->accesses[i].address << 8 | flat->accesses[i].byte
                       : 0;
    }
    assert_int_equal(outputs, reference->outputs);
}

/* Returns the steps done. */
static int run_stream(uint64_t *seed, Reference *reference)
{
    FlatZ80 *flat = flat_z80_new();
    set_up(seed, flat, reference);
    bool ends_stream = false;
    int step = 0;
    for (; step < STEPS && !ends_stream; step++) {
        reference->outputs = 0;
        int cycles = try_interrupt(seed, flat, reference);
        const bool responds = cycles > 0;
        while (!responds && (cycles == 0 || z80ex_last_op_type(reference->cpu) != 0)) {
            cycles += z80ex_step(reference->cpu);
        }
        const bool was_halted = flat->cpu.halted;
        unsigned ours = flat_z80_step(flat);
        flat->int_from = KIT8_NEVER;
        while (flat->cpu.prefix) {
            ours += flat_z80_step(flat);
        }
        assert_int_equal(ours, cycles);
        compare(flat, reference, responds || was_halted ? 0 : doubtful_flags(flat, &ends_stream));
    }
    assert_memory_equal(flat->memory, reference->memory, sizeof flat->memory);
    return step;
}

TEST(agrees_with_libz80ex)
{
    static Reference reference;
    reference.cpu = z80ex_create(read_memory, &reference, write_memory, &reference, read_port,
                                 &reference, write_port, &reference, read_vector, &reference);
    uint64_t seed = 880;
    int steps = 0;
    while (steps < STREAMS * STEPS) {
        steps += run_stream(&seed, &reference);
    }
    z80ex_destroy(reference.cpu);
}

RUN_TESTS(CASE(agrees_with_libz80ex))
