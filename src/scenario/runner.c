#include "scenario/runner.h"

#include <stdlib.h>

#include "base/message.h"

typedef struct CommandType {
    const char *name;
    CommandFunction *run;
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
                         MESSAGE("scenario-needs-machine",
                                 "there is no machine yet; start with a line such as `machine %s`"),
                         kit8_machine_at(0)->board->name);
    }
    if (runner->machine && type->needs_deck && !runner->machine->type->info->has_deck) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("scenario-needs-deck", "the %s has no cassette deck"),
                         runner->machine->type->info->board->title);
    }
    Words words = {command->words.items + 1, command->words.count - 1, error};
    return type->run(runner, &words);
}

static bool run_script(Runner *runner, const Script *script, int *line, Kit8Error *error)
{
    if (script->commands.count == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("empty-scenario", "the scenario has no commands"));
    }
    for (size_t i = 0; i < script->commands.count; i++) {
        const Command *command = &script->commands.items[i];
        const CommandType *type = find_command(command, error);
        *line = command->line;
        if (!type || !run_command(runner, type, command, error)) {
            runner_finish_machine(runner, NULL);
            return false;
        }
    }
    return runner_finish_machine(runner, error);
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
                     fail_in(error, path, line));
    covering_follow(&runner.covering, NULL);
    kit8_machine_free(runner.machine);
    script_free(&script);
    kit8_buffer_free(&text);
    return ok;
}

const char *scenario_live_command(size_t index)
{
    for (const CommandType *type = commands; type->name; type++) {
        if (type->is_live && index-- == 0) {
            return type->name;
        }
    }
    return NULL;
}

static bool run_live(Runner *runner, const Command *command, Kit8Error *error)
{
    const CommandType *type = find_command(command, NULL);
    if (type && type->is_live) {
        return run_command(runner, type, command, error);
    }
    Kit8Buffer choices = {0};
    for (size_t i = 0; scenario_live_command(i); i++) {
        list_add(&choices, scenario_live_command(i));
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
