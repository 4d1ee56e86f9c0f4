#include "scenario/condition.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/message.h"
#include "core/segments.h"
#include "scenario/listen.h"

enum { LOOK_MS = 10, SHOWN_BYTES = 32, DIGIT_POINT = 1 << 24 };

void see(Kit8Buffer *seen, const char *format, ...)
{
    if (seen) {
        va_list arguments;
        va_start(arguments, format);
        buffer_print_list(seen, format, arguments);
        va_end(arguments);
    }
}

static bool halt_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    (void)condition;
    const bool halted = machine->type->cpu->is_halted(machine_cpu(machine));
    see(seen, "%s, at pc %04X", halted ? "halt" : "no halt", machine_pc(machine));
    return halted;
}

static bool parse_pc(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    (void)machine;
    return words_take_hex(words, "an address", 0xFFFF, &condition->address);
}

static bool pc_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    see(seen, "pc %04X", machine_pc(machine));
    return machine_pc(machine) == condition->address;
}

static bool parse_register(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const char *name = words_take(words, "a register");
    condition->index = name ? machine_find_register(machine, name, words->error) : -1;
    return condition->index >= 0 &&
           words_take_hex(words, "a value for it",
                          (1U << machine->type->cpu->registers[condition->index].bits) - 1,
                          &condition->value);
}

static bool register_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const CpuRegister *info = &machine->type->cpu->registers[condition->index];
    const uint16_t value = machine->type->cpu->get(machine_cpu(machine), condition->index);
    see(seen, "reg %s %0*X", info->name, info->bits / 4, value);
    return value == condition->value;
}

static bool parse_flag(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const char *name = words_take(words, "a flag");
    condition->index =
        name ? find_named(machine->type->cpu->flags, sizeof(CpuFlag), "flag", name, words->error)
             : -1;
    return condition->index >= 0 && words_take_hex(words, "a flag's value", 1, &condition->value);
}

static bool flag_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const CpuType *cpu = machine->type->cpu;
    const bool set =
        cpu->get(machine_cpu(machine), cpu->flags_register) & cpu->flags[condition->index].mask;
    see(seen, "flag %s %d", cpu->flags[condition->index].name, set);
    return set == condition->value;
}

static bool parse_bytes(Words *words, Kit8Condition *condition)
{
    do {
        uint64_t byte = 0;
        const bool any = words_skip(words, "..");
        if (!any && !words_take_hex(words, "a byte", 0xFF, &byte)) {
            return false;
        }
        ARRAY_ADD(condition->wanted, (Wanted){(uint32_t)byte, any ? 0 : 0xFF});
    } while (words->count > 0 && !same_name(words->next->text, "within"));
    return true;
}

static bool matches(Wanted wanted, uint32_t value)
{
    return ((wanted.value ^ value) & wanted.mask) == 0;
}

static bool parse_memory(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    return parse_pc(machine, words, condition) && parse_bytes(words, condition);
}

static bool memory_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const size_t count = condition->wanted.count;
    size_t same = 0;
    while (same < count && matches(condition->wanted.items[same],
                                   kit8_peek(machine, (uint16_t)(condition->address + same)))) {
        same++;
    }
    /* Of a long row, the part from the first difference is shown. */
    const size_t first = count > SHOWN_BYTES && same < count ? same : 0;
    see(seen, "mem %04X", (uint16_t)(condition->address + first));
    for (size_t i = first; seen && i < earlier(count, first + SHOWN_BYTES); i++) {
        see(seen, " %02X", kit8_peek(machine, (uint16_t)(condition->address + i)));
    }
    return same == count;
}

static bool check_digits(const Kit8Machine *machine, Words *words, const Kit8Condition *condition)
{
    if (!machine->type->digits) {
        return kit8_fail(words->error, KIT8_BAD_USAGE,
                         MESSAGE("no-digits", "the %s has no digits; look at its %s"),
                         machine->type->info->board->title,
                         machine->type->screen ? "screen" : "signals");
    }
    return condition->wanted.count == DISPLAY_DIGITS ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     MESSAGE("wrong-digit-count", "the display has %d digits, but this gives %zu"),
                     DISPLAY_DIGITS, condition->wanted.count);
}

static bool parse_segments(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    return parse_bytes(words, condition) && check_digits(machine, words, condition);
}

static void see_digits(Kit8Machine *machine, uint8_t segments[DISPLAY_DIGITS], Kit8Buffer *seen)
{
    machine->type->digits(machine_board(machine), segments);
    if (seen) {
        see(seen, "display \"");
        segments_to_text(segments, DISPLAY_DIGITS, seen);
        see(seen, "\", segments");
        for (int digit = 0; digit < DISPLAY_DIGITS; digit++) {
            see(seen, " %02X", segments[digit]);
        }
    }
}

static bool segments_hold(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    uint8_t segments[DISPLAY_DIGITS];
    see_digits(machine, segments, seen);
    bool all = true;
    for (int digit = 0; digit < DISPLAY_DIGITS; digit++) {
        all &= matches(condition->wanted.items[digit], segments[digit]);
    }
    return all;
}

/* Each digit wanted is a character, with DIGIT_POINT added for its point. */
static bool parse_display(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const char *text = words_take_string(words, "the text of the display");
    while (text && *text) {
        const char *at = text;
        const uint32_t character = kit8_next_character(&text);
        if (segments_of_character(character) < 0) {
            return kit8_fail(
                words->error, KIT8_BAD_USAGE,
                MESSAGE("bad-digit",
                        "a digit cannot show `%.*s`; use 0-9, letters, `-`, a space or `?`, each "
                        "with at most one `.` after it"),
                (int)(text - at), at);
        }
        const bool point = *text == '.';
        text += point;
        ARRAY_ADD(condition->wanted,
                  (Wanted){character | (point ? DIGIT_POINT : 0), character != '?'});
    }
    return text && check_digits(machine, words, condition);
}

static bool display_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    uint8_t segments[DISPLAY_DIGITS];
    see_digits(machine, segments, seen);
    bool all = true;
    for (int digit = 0; digit < DISPLAY_DIGITS; digit++) {
        const Wanted wanted = condition->wanted.items[digit];
        const bool has_point = segments[digit] & SEGMENT_POINT;
        const bool wants_point = wanted.value & DIGIT_POINT;
        all &= wanted.mask ? has_point == wants_point &&
                                 segments_show(segments[digit], wanted.value & ~DIGIT_POINT)
                           : has_point || !wants_point;
    }
    return all;
}

static bool parse_signal(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    const char *name = words_take(words, "a signal");
    SignalPlace place;
    if (!name || !machine_find_signal(machine, name, &place, words->error)) {
        return false;
    }
    condition->name = place.info->name;
    condition->index = place.info->bits;
    return words_take_hex(words, "a value for it", UINT64_MAX >> (64 - place.info->bits),
                          &condition->value);
}

static bool signal_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    uint64_t value = 0;
    const bool there = kit8_signal(machine, condition->name, &value, NULL);
    see(seen, "signal %s %0*" PRIX64, condition->name,
        condition->index > 16 ? 1 : (condition->index + 3) / 4, value);
    return there && value == condition->value;
}

static bool parse_tolerance(Words *words, Kit8Condition *condition)
{
    return words->count == 0 || words_take_decimal(words, "%", 100, &condition->percent);
}

static bool is_near(double value, const Kit8Condition *condition)
{
    return fabs(value - condition->amount) <= condition->amount * condition->percent / 100;
}

static bool parse_elapsed(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    Cycle cycles = 0;
    const bool ok = words_take_duration(words, machine->type->info, &cycles);
    condition->amount = (double)cycles;
    return ok && parse_tolerance(words, condition);
}

static bool elapsed_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    if (condition->elapsed == KIT8_NEVER) {
        see(seen, "no `call` or `until` before it");
        return condition->inverted;
    }
    see(seen, "elapsed %" PRIu64 "t, which is %.6gms", condition->elapsed,
        1000.0 * (double)condition->elapsed / machine->type->info->clock_hz);
    return is_near((double)condition->elapsed, condition);
}

static bool parse_tone(Kit8Machine *machine, Words *words, Kit8Condition *condition)
{
    (void)machine;
    condition->percent = 2;
    return words_take_decimal(words, "Hz", 20000, &condition->amount) &&
           parse_tolerance(words, condition);
}

static Heard hear(Kit8Machine *machine, Kit8Buffer *seen)
{
    const Heard heard = listen_to(machine);
    if (heard.hz > 0) {
        see(seen, "tone %.1fHz", heard.hz);
    } else {
        see(seen, heard.silent ? "silence" : "a sound with no pitch");
    }
    return heard;
}

static bool tone_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    const Heard heard = hear(machine, seen);
    return heard.hz > 0 && is_near(heard.hz, condition);
}

static bool silence_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    (void)condition;
    return hear(machine, seen).silent;
}

static const ConditionType types[] = {
    {"halt", EVERY_INSTRUCTION, NULL, halt_holds},
    {"pc", EVERY_INSTRUCTION, parse_pc, pc_holds},
    {"reg", EVERY_LOOK, parse_register, register_holds},
    {"flag", EVERY_LOOK, parse_flag, flag_holds},
    {"mem", EVERY_LOOK, parse_memory, memory_holds},
    {"segments", EVERY_LOOK, parse_segments, segments_hold},
    {"display", EVERY_LOOK, parse_display, display_holds},
    {"text", EVERY_LOOK, parse_text, text_holds},
    {"row", EVERY_LOOK, parse_row, rows_hold},
    {"screen", EVERY_LOOK, parse_screen, rows_hold},
    {"dots", EVERY_LOOK, parse_dots, dots_hold},
    {"report", EVERY_LOOK, parse_report, report_holds},
    {"signal", EVERY_LOOK, parse_signal, signal_holds},
    {"elapsed", ONLY_EXPECT, parse_elapsed, elapsed_holds},
    {"tone", ONLY_EXPECT, parse_tone, tone_holds},
    {"silence", ONLY_EXPECT, NULL, silence_holds},
    {0},
};

Kit8Condition *condition_parse(Kit8Machine *machine, Words *words, bool for_until)
{
    bool inverted = false;
    while (words_skip(words, "not")) {
        inverted = !inverted;
    }
    const char *name = words_take(words, "a condition, such as `halt` or `mem 2040 79`,");
    const int index = name ? find_named(types, sizeof *types, "condition", name, words->error) : -1;
    if (index < 0) {
        return NULL;
    }
    const ConditionType *type = &types[index];
    if (for_until && type->watch == ONLY_EXPECT) {
        kit8_fail(words->error, KIT8_BAD_USAGE,
                  MESSAGE("cannot-wait-for", "`%s` cannot be waited for; use it with `expect`"),
                  type->name);
        return NULL;
    }
    Kit8Condition *condition = allocate(sizeof *condition);
    *condition = (Kit8Condition){.type = type, .inverted = inverted, .elapsed = KIT8_NEVER};
    if (type->parse && !type->parse(machine, words, condition)) {
        kit8_condition_free(condition);
        return NULL;
    }
    return condition;
}

Kit8Condition *kit8_condition_new(Kit8Machine *machine, const char *text, Kit8Error *error)
{
    char *copy = text_duplicate(text);
    Script script = {0};
    int line;
    Kit8Condition *condition = NULL;
    if (script_parse(copy, &script, &line, error)) {
        const Command *command = script.commands.count == 1 ? script.commands.items : &(Command){0};
        Words words = {command->words.items, command->words.count, error};
        condition = condition_parse(machine, &words, true);
        if (condition && !words_end(&words)) {
            kit8_condition_free(condition);
            condition = NULL;
        }
    }
    if (!condition && error) {
        error->status = KIT8_BAD_USAGE;
    }
    script_free(&script);
    free(copy);
    return condition;
}

void kit8_condition_free(Kit8Condition *condition)
{
    if (condition) {
        free(condition->wanted.items);
        kit8_buffer_free(&condition->text);
        free(condition);
    }
}

bool condition_holds(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    return condition->type->holds(machine, condition, seen) != condition->inverted;
}

void kit8_condition_describe(Kit8Machine *machine, const Kit8Condition *condition, Kit8Buffer *seen)
{
    condition_holds(machine, condition, seen);
}

static bool run_to_instruction(Kit8Machine *machine, const Kit8Condition *condition, Cycle limit)
{
    const bool at_halt = condition->type->holds == halt_holds;
    const CpuStops stops = {at_halt, !at_halt, (uint16_t)condition->address};
    const CpuType *cpu = machine->type->cpu;
    /* PC rests after a HALT, but what follows it is not reached until the interrupt has been
     * served. */
    const bool waits_out_halt = !at_halt && !condition->inverted && cpu->awaits_interrupt;
    while (!condition_holds(machine, condition, NULL) ||
           (waits_out_halt && cpu->awaits_interrupt(machine_cpu(machine)))) {
        if (machine->now >= limit) {
            return false;
        }
        machine_run(machine, condition->inverted ? machine->now + 1 : limit, stops);
    }
    return true;
}

bool kit8_run_until(Kit8Machine *machine, Kit8Condition *condition, Kit8Cycle limit)
{
    if (condition->type->watch == EVERY_INSTRUCTION) {
        return run_to_instruction(machine, condition, limit);
    }
    /* The looks keep their beat from call to call, so that where it ends does not depend on them.
     */
    const Cycle beat = machine_ms(machine, LOOK_MS);
    for (;;) {
        if (machine->now >= condition->next_look) {
            if (condition_holds(machine, condition, NULL)) {
                return true;
            }
            const bool on_beat = condition->next_look && machine->now - condition->next_look < beat;
            condition->next_look = (on_beat ? condition->next_look : machine->now) + beat;
        }
        if (machine->now >= limit) {
            return false;
        }
        kit8_run_to(machine, earlier(condition->next_look, limit));
    }
}
