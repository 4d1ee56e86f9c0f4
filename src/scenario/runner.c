/* The commands of a scenario. */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "kit8/state.h"
#include "scenario/condition.h"
#include "scenario/coverage.h"

enum { DEFAULT_WITHIN_MS = 60000, PRESS_MS = 100, CHORD_STEP_MS = 20, CHORD_LIMIT = 8 };

typedef struct Runner {
    const Kit8Host *host;
    const char *path;
    const Kit8Firmware *firmware;
    size_t firmware_count;
    Kit8Machine *machine;
    Cycle elapsed;
    char *recording_path; /* where the tape in the deck is still to go */
    Covering covering;
} Runner;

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
    kit8_fail(asked->error, KIT8_BAD_INPUT, "expected%s%s, saw %s", kit8_buffer_text(&text), middle,
              kit8_buffer_text(seen));
    kit8_buffer_free(&text);
    kit8_buffer_free(seen);
    return false;
}

static bool save_recording(Runner *runner, Kit8Error *error)
{
    char *path = runner->recording_path;
    if (!path) {
        return true;
    }
    runner->recording_path = NULL;
    kit8_deck_set_mode(runner->machine, KIT8_DECK_STOPPED);
    const bool ok = kit8_tape_write(kit8_deck_status(runner->machine).tape, runner->host, path,
                                    &runner->machine->setup, error);
    free(path);
    return ok;
}

/* Writes all that the machine still owes to files. */
static bool finish_machine(Runner *runner, Kit8Error *error)
{
    const bool saved = save_recording(runner, error);
    return (!runner->machine || kit8_save_kept(runner->machine, runner->host, error)) && saved;
}

static bool change_machine(Runner *runner, Kit8Machine *machine, Kit8Error *error)
{
    const bool saved = finish_machine(runner, error);
    kit8_machine_free(runner->machine);
    runner->machine = machine;
    covering_follow(&runner->covering, machine);
    runner->elapsed = KIT8_NEVER;
    return saved;
}

static bool run_machine(Runner *runner, Words *words)
{
    const char *name = words_take(words, "the machine's name");
    const Kit8MachineInfo *info = name ? kit8_find_machine(name, words->error) : NULL;
    if (!info) {
        return false;
    }
    Kit8Setup setup = kit8_setup(info);
    setup.firmware = runner->firmware;
    setup.firmware_count = runner->firmware_count;
    while (words->count > 0) {
        if (!kit8_setup_set(&setup, words_take(words, "an option"), words->error)) {
            return false;
        }
    }
    return change_machine(runner, kit8_machine_new(&setup), words->error);
}

static bool run_attach(Runner *runner, Words *words)
{
    const size_t count = words->count;
    const char **texts = allocate(count * sizeof(char *));
    for (size_t i = 0; i < count; i++) {
        texts[i] = words_take(words, "");
    }
    const bool ok = machine_attach(
        runner->machine, &(Attachment){texts, count, runner->host, runner->path}, words->error);
    free((void *)texts);
    return ok;
}

static bool run_detach(Runner *runner, Words *words)
{
    const char *name = words_take(words, "the add-on's name");
    return name && words_end(words) &&
           kit8_detach(runner->machine, name, runner->host, words->error);
}

/* The caller frees it. */
static char *take_path(Runner *runner, Words *words)
{
    const char *name = words_take(words, "the file's name");
    return name ? path_beside(runner->path, name) : NULL;
}

static bool run_state(Runner *runner, Words *words)
{
    char *path = take_path(runner, words);
    Kit8Machine *machine = path && words_end(words)
                               ? kit8_state_read(runner->host, path, runner->firmware,
                                                 runner->firmware_count, words->error)
                               : NULL;
    free(path);
    return machine && change_machine(runner, machine, words->error);
}

static bool run_save(Runner *runner, Words *words)
{
    char *path = take_path(runner, words);
    const bool ok = path && words_end(words) &&
                    kit8_state_write(runner->machine, runner->host, path, words->error);
    free(path);
    return ok;
}

static bool load_program(Runner *runner, Words *words, bool starts)
{
    char *path = take_path(runner, words);
    const bool has_address = words->count > 0;
    uint64_t address = 0;
    bool ok = path && (!has_address || words_take_hex(words, "an address", 0xFFFF, &address)) &&
              words_end(words);
    Kit8Program *program =
        ok ? kit8_program_read(runner->host, path, &runner->machine->setup,
                               has_address ? (int)address : KIT8_OWN_ADDRESS, words->error)
           : NULL;
    if (program) {
        covering_load(&runner->covering, runner->machine, runner->host, path, program);
    }
    ok = program && ((starts ? kit8_start(runner->machine, program, KIT8_NEVER, words->error)
                             : kit8_load(runner->machine, program, words->error)) ||
                     kit8_fail_at(words->error, "%s", path));
    kit8_program_free(program);
    free(path);
    return ok;
}

static bool run_load(Runner *runner, Words *words)
{
    return load_program(runner, words, false);
}

static bool run_start(Runner *runner, Words *words)
{
    return load_program(runner, words, true);
}

static bool run_power(Runner *runner, Words *words)
{
    kit8_power_cycle(runner->machine);
    return words_end(words);
}

static bool run_tape(Runner *runner, Words *words)
{
    char *path = take_path(runner, words);
    const bool is_raw = path && words_skip(words, "raw");
    Kit8Tape *tape = path && words_end(words) && save_recording(runner, words->error)
                         ? (is_raw ? kit8_tape_read_raw : kit8_tape_read)(
                               runner->host, path, &runner->machine->setup, words->error)
                         : NULL;
    if (tape) {
        kit8_deck_insert(runner->machine, tape);
        kit8_deck_set_mode(runner->machine, KIT8_DECK_PLAYING);
    }
    free(path);
    return tape != NULL;
}

static bool run_record(Runner *runner, Words *words)
{
    if (!save_recording(runner, words->error)) {
        return false;
    }
    char *path = words->count > 0 ? take_path(runner, words) : NULL;
    if (!words_end(words) ||
        (path && !kit8_check_output_type(path, &runner->machine->setup, words->error))) {
        free(path);
        return false;
    }
    runner->recording_path = path;
    kit8_deck_set_mode(runner->machine, KIT8_DECK_RECORDING);
    return true;
}

static bool run_rewind(Runner *runner, Words *words)
{
    if (!words_end(words) || !save_recording(runner, words->error)) {
        return false;
    }
    kit8_deck_rewind(runner->machine);
    kit8_deck_set_mode(runner->machine, KIT8_DECK_PLAYING);
    return kit8_deck_status(runner->machine).tape ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     "the deck is empty; use `tape` or `record` first");
}

static bool run_stop(Runner *runner, Words *words)
{
    kit8_deck_set_mode(runner->machine, KIT8_DECK_STOPPED);
    return words_end(words);
}

static bool run_poke(Runner *runner, Words *words)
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

static bool run_set(Runner *runner, Words *words)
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

static bool run_input(Runner *runner, Words *words)
{
    const char *name = words_take(words, "an input");
    SignalPlace place;
    uint64_t value;
    return name && machine_find_input(runner->machine, name, &place, words->error) &&
           words_take_hex(words, "a value for it", UINT64_MAX >> (64 - place.info->bits), &value) &&
           words_end(words) && kit8_set_input(runner->machine, name, value, words->error);
}

typedef struct Chord {
    int keys[CHORD_LIMIT];
    int count;
} Chord;

static bool take_chord(const Runner *runner, Words *words, Chord *chord)
{
    const char *rest = words_take(words, "a key");
    for (chord->count = 0; rest; chord->count++) {
        if (chord->count == CHORD_LIMIT) {
            return kit8_fail(words->error, KIT8_BAD_USAGE, "a chord has at most %d keys",
                             CHORD_LIMIT);
        }
        const char *plus = *rest ? strchr(rest + 1, '+') : NULL;
        char *name = text_duplicate_part(rest, plus ? (size_t)(plus - rest) : strlen(rest));
        chord->keys[chord->count] = kit8_find_key(runner->machine, name, words->error);
        free(name);
        if (chord->keys[chord->count] < 0) {
            return false;
        }
        rest = plus ? plus + 1 : NULL;
    }
    return chord->count > 0;
}

static void move_chord(Kit8Machine *machine, const Chord *chord, bool down, int step_ms)
{
    for (int i = 0; i < chord->count; i++) {
        machine_wait(machine, i ? machine_ms(machine, step_ms) : 0, KIT8_NEVER);
        kit8_set_key(machine, chord->keys[i], down);
    }
}

static bool run_press(Runner *runner, Words *words)
{
    Kit8Machine *machine = runner->machine;
    do {
        Chord chord;
        if (!take_chord(runner, words, &chord)) {
            return false;
        }
        move_chord(machine, &chord, true, CHORD_STEP_MS);
        machine_wait(machine, machine_ms(machine, PRESS_MS), KIT8_NEVER);
        move_chord(machine, &chord, false, 0);
        machine_wait(machine, machine_ms(machine, PRESS_MS), KIT8_NEVER);
    } while (words->count > 0);
    return true;
}

static bool move_keys(Runner *runner, Words *words, bool down)
{
    do {
        Chord chord;
        if (!take_chord(runner, words, &chord)) {
            return false;
        }
        move_chord(runner->machine, &chord, down, 0);
    } while (words->count > 0);
    return true;
}

static bool run_hold(Runner *runner, Words *words)
{
    return move_keys(runner, words, true);
}

static bool run_release(Runner *runner, Words *words)
{
    return move_keys(runner, words, false);
}

static bool type_text(Runner *runner, Words *words, bool as_lines)
{
    const bool is_block = words->count > 0 && words->next->is_block;
    const char *text = words_take_string(words, "the text");
    Kit8Machine *machine = runner->machine;
    if (!text || !words_end(words) ||
        !(as_lines ? kit8_enter : kit8_type)(machine, text, words->error) ||
        (as_lines && !is_block && !kit8_enter(machine, "\n", words->error))) {
        return false;
    }
    machine->keyboard.needs_editor = true;
    machine_finish_typing(machine, KIT8_NEVER);
    if (!as_lines) { /* so that a `press` may follow */
        machine_await_next_key(machine);
    }
    return true;
}

static bool run_type(Runner *runner, Words *words)
{
    return type_text(runner, words, false);
}

static bool run_enter(Runner *runner, Words *words)
{
    return type_text(runner, words, true);
}

static bool run_basic(Runner *runner, Words *words)
{
    const MachineType *type = runner->machine->type;
    if (!type->put_basic) {
        return kit8_fail(words->error, KIT8_BAD_USAGE, "the %s has no BASIC; use `load` or `poke`",
                         type->info->board->title);
    }
    const char *text = words_take_string(words, "a block of BASIC");
    covering_load(&runner->covering, runner->machine, runner->host, NULL, NULL);
    return text && words_end(words) && type->put_basic(runner->machine, text, words->error);
}

static bool run_wait(Runner *runner, Words *words)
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

static bool run_until(Runner *runner, Words *words)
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

static bool run_call(Runner *runner, Words *words)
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
                     "expected the call of %04X to return within %gs, saw pc %04X",
                     (unsigned)address, (double)(limit - start) / machine->type->info->clock_hz,
                     machine_pc(machine));
}

static bool run_expect(Runner *runner, Words *words)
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

typedef struct CommandType {
    const char *name;
    bool (*run)(Runner *runner, Words *words);
    bool is_live; /* it may be given to a machine that a person is using */
    bool needs_deck;
} CommandType;

static const CommandType commands[] = {
    {"machine", run_machine, false, false}, {"attach", run_attach, true, false},
    {"detach", run_detach, true, false},    {"load", run_load, true, false},
    {"tape", run_tape, false, true},        {"record", run_record, false, true},
    {"rewind", run_rewind, false, true},    {"stop", run_stop, false, true},
    {"poke", run_poke, true, false},        {"set", run_set, true, false},
    {"input", run_input, true, false},      {"press", run_press, false, false},
    {"hold", run_hold, true, false},        {"release", run_release, true, false},
    {"type", run_type, false, false},       {"enter", run_enter, false, false},
    {"basic", run_basic, false, false},     {"wait", run_wait, false, false},
    {"until", run_until, false, false},     {"call", run_call, false, false},
    {"expect", run_expect, false, false},   {"state", run_state, false, false},
    {"save", run_save, false, false},       {"start", run_start, false, false},
    {"power", run_power, true, false},      {0},
};

static const CommandType *find_command(const Command *command, Kit8Error *error)
{
    const int index =
        find_named(commands, sizeof *commands, "command", command->words.items[0].text, error);
    return index < 0 ? NULL : &commands[index];
}

static bool run_command(Runner *runner, const CommandType *type, const Command *command,
                        Kit8Error *error)
{
    if (!runner->machine && type->run != run_machine && type->run != run_state) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "there is no machine yet; start with a line such as `machine %s`",
                         kit8_machine_at(0)->board->name);
    }
    if (runner->machine && type->needs_deck && !runner->machine->type->info->has_deck) {
        return kit8_fail(error, KIT8_BAD_USAGE, "the %s has no cassette deck",
                         runner->machine->type->info->board->title);
    }
    Words words = {command->words.items + 1, command->words.count - 1, error};
    return type->run(runner, &words);
}

static bool run_script(Runner *runner, const Script *script, int *line, Kit8Error *error)
{
    if (script->commands.count == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT, "the scenario has no commands");
    }
    for (size_t i = 0; i < script->commands.count; i++) {
        const Command *command = &script->commands.items[i];
        const CommandType *type = find_command(command, error);
        *line = command->line;
        if (!type || !run_command(runner, type, command, error)) {
            finish_machine(runner, NULL);
            return false;
        }
    }
    return finish_machine(runner, error);
}

bool kit8_scenario_run(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                       size_t firmware_count, Kit8Error *error)
{
    return kit8_scenario_cover(host, path, firmware, firmware_count, NULL, error);
}

bool kit8_scenario_cover(const Kit8Host *host, const char *path, const Kit8Firmware *firmware,
                         size_t firmware_count, Kit8Coverage *coverage, Kit8Error *error)
{
    Kit8Buffer text = {0};
    Script script = {0};
    Runner runner = {.host = host,
                     .path = path,
                     .firmware = firmware,
                     .firmware_count = firmware_count,
                     .covering.result = coverage};
    int line = 1;
    const bool ok = text_read(host, path, &text, error) &&
                    ((script_parse((char *)text.data, &script, &line, error) &&
                      run_script(&runner, &script, &line, error)) ||
                     kit8_fail_at(error, "%s:%d", path, line));
    covering_follow(&runner.covering, NULL);
    kit8_machine_free(runner.machine);
    script_free(&script);
    kit8_buffer_free(&text);
    return ok;
}

static bool run_live(Runner *runner, const Command *command, Kit8Error *error)
{
    const CommandType *type = find_command(command, NULL);
    if (type && type->is_live) {
        return run_command(runner, type, command, error);
    }
    Kit8Buffer choices = {0};
    for (type = commands; type->name; type++) {
        if (type->is_live) {
            list_add(&choices, type->name);
        }
    }
    return fail_unknown(error, "command", command->words.items[0].text, &choices);
}

bool kit8_scenario_command(Kit8Machine *machine, const Kit8Host *host, const char *line,
                           Kit8Error *error)
{
    char *copy = text_duplicate(line);
    Script script = {0};
    Runner runner = {.host = host, .path = "", .machine = machine};
    int number;
    bool ok = script_parse(copy, &script, &number, error);
    for (size_t i = 0; ok && i < script.commands.count; i++) {
        ok = run_live(&runner, &script.commands.items[i], error);
    }
    script_free(&script);
    free(copy);
    return ok;
}
