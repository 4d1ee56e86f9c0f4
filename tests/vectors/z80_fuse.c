/* The Z80 against the tests of the Fuse emulator: registers, memory, time and bus events. */
#include <string.h>

#include "core/unit.h"
#include "support/flat_z80.h"
#include "vectors/vectors.h"

/* These are older than the findings on WZ and Q. They differ in flag bits 3 and 5, and the last in
 * where PC rests during HALT. */
static const char outdated[] = "37_1|3f|cb4e|cb5e|cb6e|cb76|76";

static const char *const pairs[] = {"AF",  "BC",  "DE", "HL", "AF'", "BC'",
                                    "DE'", "HL'", "IX", "IY", "SP",  "PC"};

static int index_of(const char *name)
{
    return find_named(z80_type.registers, sizeof(CpuRegister), "", name, NULL);
}

static long take(char **text, int base)
{
    return strtol(*text, text, base);
}

static char *next_filled_line(char **rest)
{
    char *line;
    while ((line = text_next_line(rest)) && !*line) {
    }
    return line;
}

static void take_bytes(char *line, uint8_t *memory)
{
    long address = take(&line, 16);
    for (long byte; (byte = take(&line, 16)) >= 0;) {
        memory[address++ & 0xFFFF] = (uint8_t)byte;
    }
}

/* Returns the T-states to run. */
static Cycle set_up(FlatZ80 *flat, char **input)
{
    Z80 *cpu = &flat->cpu;
    char *line = text_next_line(input);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        z80_type.set(cpu, index_of(pairs[i]), (uint16_t)take(&line, 16));
    }
    line = text_next_line(input);
    cpu->i = (uint8_t)take(&line, 16);
    z80_set_r(cpu, (uint8_t)take(&line, 16));
    cpu->iff1 = take(&line, 10);
    cpu->iff2 = take(&line, 10);
    cpu->im = (uint8_t)take(&line, 10);
    cpu->halted = take(&line, 10);
    const Cycle limit = (Cycle)take(&line, 10);
    for (size_t address = 0; address < sizeof flat->memory; address++) {
        flat->memory[address] = (uint8_t)(0xDEADBEEFU >> (24 - 8 * (address % 4)));
    }
    while ((line = text_next_line(input)) && line[0] != '-') {
        take_bytes(line, flat->memory);
    }
    return limit;
}

/* Fuse stamps a memory access with its end, and a port access with its second T. It does not read
 * the operand of a jump that is not taken, so reads of ours may be left over. */
static bool find_event(const FlatZ80 *flat, size_t *next, char *line)
{
    const Cycle time = (Cycle)take(&line, 10);
    const bool is_port = line[1] == 'P';
    const char direction = line[2];
    line += 3;
    if (direction == 'C') {
        return true;
    }
    const long address = take(&line, 16);
    const long byte = take(&line, 16);
    while (*next < flat->access_count) {
        const BusAccess *access = &flat->accesses[(*next)++];
        const Cycle stamp = access->cycle + (is_port ? 1 : (access->kind == FETCH ? 4 : 3));
        const bool writes = access->kind == WRITE || access->kind == OUTPUT;
        if (stamp == time && access->address == address && access->byte == byte &&
            (access->kind >= INPUT) == is_port && writes == (direction == 'W')) {
            return true;
        }
        if (access->kind != READ) {
            break;
        }
    }
    return false;
}

static bool run_case(char **input, char **expected)
{
    static uint8_t memory[0x10000];
    FlatZ80 *flat = flat_z80_new();
    const Z80 *cpu = &flat->cpu;
    const Cycle limit = set_up(flat, input);
    memcpy(memory, flat->memory, sizeof memory);
    flat_z80_run(flat, limit);

    bool same = true;
    size_t next = 0;
    char *line;
    while ((line = text_next_line(expected))[0] == ' ') {
        same &= find_event(flat, &next, line);
    }
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        same &= z80_type.get(cpu, index_of(pairs[i])) == take(&line, 16);
    }
    line = text_next_line(expected);
    const long rest[] = {cpu->i,  z80_r(cpu),  cpu->iff1,       cpu->iff2,
                         cpu->im, cpu->halted, (long)cpu->cycle};
    for (size_t i = 0; i < COUNT_OF(rest); i++) {
        same &= rest[i] == take(&line, i < 2 ? 16 : 10);
    }
    while ((line = text_next_line(expected)) && *line) {
        take_bytes(line, memory);
    }
    return same && memcmp(memory, flat->memory, sizeof memory) == 0;
}

static void read_whole(const char *name, Kit8Buffer *text)
{
    FILE *file = fopen(vector_path(name), "r");
    assert_non_null(file);
    char piece[4096];
    for (size_t size; (size = fread(piece, 1, sizeof piece, file)) > 0;) {
        kit8_buffer_add(text, piece, size);
    }
    fclose(file);
}

TEST(all_but_the_outdated_pass)
{
    Kit8Buffer files[2] = {0};
    read_whole("fuse/tests.in", &files[0]);
    read_whole("fuse/tests.expected", &files[1]);
    char *input = (char *)files[0].data;
    char *expected = (char *)files[1].data;
    int count = 0;
    int surprises = 0;
    for (const char *name; (name = next_filled_line(&input)); count++) {
        assert_string_equal(name, next_filled_line(&expected));
        const bool passed = run_case(&input, &expected);
        if (passed != (choice_index(outdated, name) < 0)) {
            print_error("%s %s\n", name, passed ? "passes" : "fails");
            surprises++;
        }
    }
    assert_int_equal(surprises, 0);
    assert_int_equal(count, 1335);
    kit8_buffer_free(&files[0]);
    kit8_buffer_free(&files[1]);
}

RUN_TESTS(CASE(all_but_the_outdated_pass))
