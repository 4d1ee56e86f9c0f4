/* The commands that change the machine from outside, run it and check it. */
#include "scenario/runner.h"

#include "base/message.h"

enum { DEFAULT_WITHIN_MS = 60000 };

/* Prefixes a failed check with the words that asked for it. */
static bool fail_check(const Words *asked, const char *middle, Kit8Buffer *seen)
{
    enum { SHOWN_LIMIT = 300 };
    Kit8Buffer text = {0};
    for (size_t i = 0; i < asked->count && text.size < SHOWN_LIMIT; i++) {
        const char *quote = asked->next[i].quoted ? "\"" : "";
        if (asked->next[i].is_block) {
            kit8_buffer_print(&text, " as in the block");
        } else {
            kit8_buffer_print(&text, " %s%.200s%s", quote, asked->next[i].text, quote);
        }
    }
    kit8_fail(asked->error, KIT8_BAD_INPUT, MESSAGE("check-failed", "expected%s%s, saw %s"),
              kit8_buffer_text(&text), middle, kit8_buffer_text(seen));
    kit8_buffer_free(&text);
    kit8_buffer_free(seen);
    return false;
}

bool run_poke(Runner *runner, Words *words)
{
    uint64_t address;
    if (!words_take_hex(words, "an address", 0xFFFF, &address)) {
        return false;
    }
    do {
        uint64_t byte;
        if (!words_take_hex(words, "a byte", 0xFF, &byte)) {
            return false;
        }
        kit8_poke(runner->machine, (uint16_t)address++, (uint8_t)byte);
    } while (words->count > 0);
    return true;
}

static void intrude(Kit8Machine *machine, Intrusion intrusion)
{
    if (machine->type->intrude) {
        history_begin_change(machine);
        machine->type->intrude(machine, intrusion);
        history_end_change(machine);
    }
}

bool run_set(Runner *runner, Words *words)
{
    const char *name = words_take(words, "a register");
    const int index = name ? machine_find_register(runner->machine, name, words->error) : -1;
    uint64_t value;
    if (index < 0 || !words_take_hex(words, "a value for it", 0xFFFF, &value) ||
        !words_end(words)) {
        return false;
    }
    intrude(runner->machine,
            index == runner->machine->type->cpu->pc_register ? BEFORE_JUMP : BEFORE_SET);
    return kit8_set_register(runner->machine, name, (uint16_t)value, words->error);
}

bool run_input(Runner *runner, Words *words)
{
    const char *name = words_take(words, "an input");
    SignalPlace place;
    uint64_t value;
    return name && machine_find_input(runner->machine, name, &place, words->error) &&
           words_take_hex(words, "a value for it", UINT64_MAX >> (64 - place.info->bits), &value) &&
           words_end(words) && kit8_set_input(runner->machine, name, value, words->error);
}

bool run_wait(Runner *runner, Words *words)
{
    Cycle duration;
    if (!words_take_duration(words, runner->machine->type->info, &duration) || !words_end(words)) {
        return false;
    }
    machine_wait(runner->machine, duration, KIT8_NEVER);
    return true;
}

/* Reads `[within DURATION]` to the end of the line. */
static bool take_limit(const Runner *runner, Words *words, Cycle *limit)
{
    Cycle duration = machine_ms(runner->machine, DEFAULT_WITHIN_MS);
    const bool ok = !words_skip(words, "within") ||
                    words_take_duration(words, runner->machine->type->info, &duration);
    *limit = runner->machine->now + duration;
    return ok && words_end(words);
}

bool run_until(Runner *runner, Words *words)
{
    const Words asked = *words;
    Kit8Machine *machine = runner->machine;
    const Cycle start = machine->now;
    Kit8Condition *condition = condition_parse(machine, words, true);
    const bool has_limit = words->count > 0;
    Cycle limit;
    bool ok = condition && take_limit(runner, words, &limit);
    if (ok && !kit8_run_until(machine, condition, limit)) {
        Kit8Buffer seen = {0};
        ok = condition_holds(machine, condition, &seen) ||
             fail_check(&asked, has_limit ? "" : " within 60s", &seen);
        kit8_buffer_free(&seen);
    }
    runner->elapsed = machine->now - start;
    kit8_condition_free(condition);
    return ok;
}

bool run_call(Runner *runner, Words *words)
{
    Kit8Machine *machine = runner->machine;
    const CpuType *cpu = machine->type->cpu;
    uint64_t address;
    Cycle limit;
    if (!words_take_hex(words, "an address", 0xFFFF, &address)) {
        return false;
    }
    intrude(machine, BEFORE_CALL);
    if (!take_limit(runner, words, &limit)) {
        return false;
    }
    const Cycle start = machine->now;
    const uint16_t stack = cpu->get(machine_cpu(machine), cpu->sp_register);
    const CpuStops back = {.at_address = true, .address = machine_pc(machine)};
    CpuPush pushes[2];
    cpu->call(machine_cpu(machine), (uint16_t)address, pushes);
    for (size_t i = 0; i < COUNT_OF(pushes); i++) {
        kit8_poke(machine, pushes[i].address, pushes[i].byte);
    }
    while (machine_run(machine, limit, back)) {
        if (cpu->get(machine_cpu(machine), cpu->sp_register) == stack) {
            runner->elapsed = machine->now - start;
            intrude(machine, AFTER_CALL);
            return true;
        }
    }
    return kit8_fail(words->error, KIT8_BAD_INPUT,
                     MESSAGE("call-did-not-return",
                             "expected the call of %04X to return within %gs, saw pc %04X"),
                     (unsigned)address, (double)(limit - start) / machine->type->info->clock_hz,
                     machine_pc(machine));
}

bool run_expect(Runner *runner, Words *words)
{
    const Words asked = *words;
    Kit8Condition *condition = condition_parse(runner->machine, words, false);
    bool ok = condition && words_end(words);
    if (ok) {
        Kit8Buffer seen = {0};
        condition->elapsed = runner->elapsed;
        ok = condition_holds(runner->machine, condition, &seen) || fail_check(&asked, "", &seen);
        kit8_buffer_free(&seen);
    }
    kit8_condition_free(condition);
    return ok;
}
