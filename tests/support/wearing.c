#include "support/wearing.h"

#include <stdlib.h>
#include <string.h>

#include "core/pulses.h"
#include "tape/code.h"

static Kit8Program *random_listing(uint64_t *seed, size_t size)
{
    Kit8Buffer text = {0};
    for (unsigned line = 10; text.size < size; line += 10) {
        const unsigned a = random_below(seed, 1000);
        const unsigned b = random_below(seed, 26);
        if (a % 3 == 0) {
            kit8_buffer_print(&text, "%u PRINT \"%c%u HAS %u\";%c\n", line, 'A' + b, a, b, 'Z' - b);
        } else {
            kit8_buffer_print(&text, a % 3 == 1 ? "%u LET %c=%u\n" : "%u IF %c THEN GOTO %u\n",
                              line, 'A' + b, a);
        }
    }
    memory_put_text("random.bas", kit8_buffer_text(&text));
    kit8_buffer_free(&text);
    return kit8_program_read(&memory_host, "random.bas", NULL, KIT8_OWN_ADDRESS, NULL);
}

Kit8Program *random_program(const char *machine, uint64_t *seed, size_t size)
{
    if (strcmp(machine, "zx81") == 0) {
        return random_listing(seed, size);
    }
    Kit8Program *program = program_new();
    for (size_t i = 0; i < size; i++) {
        const uint8_t byte = i % 100 >= 80 ? 0 : (uint8_t)random_below(seed, 256);
        program_put(program, 0x2000 + i, &byte, 1, NULL);
    }
    kit8_program_rename(program, "C0DE");
    return program;
}

void record_tape(Recording *recording, const Kit8Tape *tape)
{
    const size_t size = recording->count * sizeof(float);
    Kit8Buffer samples = {(uint8_t *)recording->samples, size, size};
    kit8_tape_render(tape, WEARING_RATE, collect_samples, &samples);
    *recording = (Recording){(float *)(void *)samples.data, samples.size / sizeof(float)};
}

void record_silence(Recording *recording, double seconds)
{
    Kit8Tape *tape = tape_new();
    tape_add_silence(tape, 1e6 * seconds, NULL);
    record_tape(recording, tape);
    kit8_tape_free(tape);
}

Kit8Tape *short_tape_of(const char *machine, const Kit8Program *program)
{
    enum { LONGEST_TONE = 4000 };
    const Kit8Setup setup = kit8_setup(kit8_find_machine(machine, NULL));
    Kit8Tape *whole = kit8_tape_of(program, &setup, NULL);
    Kit8Tape *tape = tape_new();
    const Pulse *pulses = whole->pulses.items;
    for (size_t i = 0, alike = 0; i < whole->pulses.count; i++) {
        alike = i >= 2 && pulses[i].ticks == pulses[i - 2].ticks ? alike + 1 : 0;
        if (alike >= LONGEST_TONE && i + 2 < whole->pulses.count &&
            pulses[i + 2].ticks == pulses[i].ticks) {
            i++;
        } else {
            tape_extend(tape, pulses[i].level, tape->ticks + pulses[i].ticks);
        }
    }
    kit8_tape_free(whole);
    return tape;
}

void record_program(Recording *recording, const char *machine, const Kit8Program *program)
{
    Kit8Tape *tape = short_tape_of(machine, program);
    record_tape(recording, tape);
    kit8_tape_free(tape);
}

void spoil(Recording *recording, uint64_t *seed, double second, double length, float gain,
           float noise)
{
    const size_t end = earlier((size_t)((second + length) * WEARING_RATE), recording->count);
    for (size_t i = (size_t)(second * WEARING_RATE); i < end; i++) {
        recording->samples[i] =
            gain * recording->samples[i] + noise * ((float)random_below(seed, 2001) / 1000 - 1);
    }
}

void cut_out(Recording *recording, double second, double length)
{
    const size_t first = (size_t)(second * WEARING_RATE);
    const size_t end = earlier((size_t)((second + length) * WEARING_RATE), recording->count);
    memmove(recording->samples + first, recording->samples + end,
            (recording->count - end) * sizeof(float));
    recording->count -= end - first;
}

Kit8Rescue *rescue_recording(const Recording *recording)
{
    Kit8Rescue *rescue = kit8_rescue_new();
    assert_true(kit8_rescue_listen(
        rescue, &(Kit8Sound){recording->samples, recording->count, 1, WEARING_RATE}, NULL));
    kit8_rescue_end(rescue);
    return rescue;
}

size_t count_wrong(const Kit8Find *find, const Kit8Program *program, size_t *covered)
{
    Kit8Program *found = kit8_find_program(find);
    size_t wrong = 0;
    *covered = 0;
    for (int address = 0; address < ADDRESS_SPACE; address++) {
        if (found->used[address] != program->used[address] ||
            found->bytes[address] != program->bytes[address]) {
            bool is_covered = false;
            for (const Kit8Doubt *doubt = find->doubts; doubt < find->doubts + find->doubt_count;
                 doubt++) {
                is_covered |= doubt->address >= 0 && address >= doubt->address &&
                              address < doubt->address + (int)doubt->size;
            }
            wrong++;
            *covered += is_covered;
        }
    }
    kit8_program_free(found);
    return wrong;
}
