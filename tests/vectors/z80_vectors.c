/* The Z80 against the SingleStepTests vectors, T-state by T-state. */
#include <string.h>

#include "support/flat_z80.h"
#include "vectors/vectors.h"

static const char *const named[][2] = {
    {"a", "A"},   {"f", "F"},   {"b", "B"},     {"c", "C"},     {"d", "D"},     {"e", "E"},
    {"h", "H"},   {"l", "L"},   {"af_", "AF'"}, {"bc_", "BC'"}, {"de_", "DE'"}, {"hl_", "HL'"},
    {"ix", "IX"}, {"iy", "IY"}, {"sp", "SP"},   {"pc", "PC"},   {"i", "I"},     {"r", "R"},
};

static int index_of(const char *name)
{
    return find_named(z80_type.registers, sizeof(CpuRegister), "", name, NULL);
}

static void set_state(Z80 *cpu, const json_t *state)
{
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        z80_type.set(cpu, index_of(named[i][1]), (uint16_t)number_of(state, named[i][0]));
    }
    cpu->wz = (uint16_t)number_of(state, "wz");
    cpu->q = (uint8_t)number_of(state, "q");
    cpu->im = (uint8_t)number_of(state, "im");
    cpu->iff1 = number_of(state, "iff1");
    cpu->iff2 = number_of(state, "iff2");
}

static const char *compare_state(const Z80 *cpu, const json_t *state, bool returned)
{
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (z80_type.get(cpu, index_of(named[i][1])) != number_of(state, named[i][0])) {
            return named[i][0];
        }
    }
    const struct {
        const char *key;
        unsigned value;
    } hidden[] = {
        {"wz", cpu->wz},
        {"q", cpu->q},
        {"im", cpu->im},
        {"iff1", cpu->iff1},
        {"iff2", cpu->iff2},
        {"p", cpu->iff2_read_at == cpu->cycle},
        {"ei", cpu->int_held_at == cpu->cycle && !returned}, /* RETN may hold INT off too */
    };
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        if (hidden[i].value != number_of(state, hidden[i].key)) {
            return hidden[i].key;
        }
    }
    return NULL;
}

typedef struct Pins {
    unsigned address;
    int data; /* -1 for none */
    const char *strobes;
} Pins;

/* What each T-state shows, worked out from the accesses and their cycles. */
static void trace_pins(const FlatZ80 *flat, Pins *trace, size_t length)
{
    static const char *const strobes[] = {"r-m-", "r-m-", "-wm-", "r--i", "-w-i"};
    for (const BusAccess *access = flat->accesses; access < flat->accesses + flat->access_count;
         access++) {
        const size_t strobe = (size_t)access->cycle + (access->kind >= INPUT ? 2 : 1);
        const bool writes = access->kind == WRITE || access->kind == OUTPUT;
        for (size_t t = (size_t)access->cycle; t < length; t++) {
            trace[t] =
                (Pins){access->kind == FETCH && t > strobe ? access->refresh : access->address,
                       t == strobe + !writes ? access->byte : -1,
                       t == strobe ? strobes[access->kind] : "----"};
        }
    }
}

static const char *check(const json_t *vector)
{
    FlatZ80 *flat = flat_z80_new();
    const json_t *final = json_object_get(vector, "final");
    const json_t *cycles = json_object_get(vector, "cycles");
    set_state(&flat->cpu, json_object_get(vector, "initial"));
    set_ram(flat->memory, json_object_get(vector, "initial"));
    flat->port_byte = (int)number_at(json_array_get(json_object_get(vector, "ports"), 0), 1);

    const size_t length = flat_z80_step(flat);
    Pins trace[32] = {0};
    if (length != json_array_size(cycles) || length > COUNT_OF(trace)) {
        return "the number of T-states";
    }
    trace_pins(flat, trace, length);
    for (size_t t = 0; t < length; t++) {
        const json_t *pins = json_array_get(cycles, t);
        const int data = json_is_null(json_array_get(pins, 1)) ? -1 : (int)number_at(pins, 1);
        if (!trace[t].strobes || trace[t].address != number_at(pins, 0) || trace[t].data != data ||
            strcmp(trace[t].strobes, json_string_value(json_array_get(pins, 2))) != 0) {
            return "the bus";
        }
    }
    return ram_is(flat->memory, final)
               ? compare_state(&flat->cpu, final, flat->accesses[0].byte == 0xED)
               : "memory";
}

TEST(every_vector_passes)
{
    check_vectors("z80.jsonl.gz", 71000, check);
}

RUN_TESTS(CASE(every_vector_passes))
