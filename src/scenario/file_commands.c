/* The commands for machines, add-ons, programs and tapes. */
#include <stdlib.h>

#include "base/message.h"
#include "base/path.h"
#include "kit8/output.h"
#include "kit8/state.h"
#include "scenario/runner.h"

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

bool runner_finish_machine(Runner *runner, Kit8Error *error)
{
    const bool saved = save_recording(runner, error);
    return (!runner->machine || kit8_save_kept(runner->machine, runner->host, error)) && saved;
}

static bool change_machine(Runner *runner, Kit8Machine *machine, Kit8Error *error)
{
    const bool saved = runner_finish_machine(runner, error);
    kit8_machine_free(runner->machine);
    runner->machine = machine;
    covering_follow(&runner->covering, machine);
    runner->elapsed = KIT8_NEVER;
    return saved;
}

bool run_machine(Runner *runner, Words *words)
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

bool run_attach(Runner *runner, Words *words)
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

bool run_detach(Runner *runner, Words *words)
{
    const char *name = words_take(words, "the add-on's name");
    return name && words_end(words) &&
           kit8_detach(runner->machine, name, runner->host, words->error);
}

/* The caller frees it. */
static char *take_path(Runner *runner, Words *words)
{
    const char *name = words_take(words, "the file's name");
    if (!name) {
        return NULL;
    }
    /* In quotes, the \n of "games\new.p" has been taken for a line feed. */
    Kit8Buffer written = {0};
    for (; *name; name++) {
        kit8_buffer_add(&written, *name == '\n' ? "\\n" : name, *name == '\n' ? 2 : 1);
    }
    char *path = path_beside(runner->path, kit8_buffer_text(&written));
    kit8_buffer_free(&written);
    return path;
}

bool run_state(Runner *runner, Words *words)
{
    char *path = take_path(runner, words);
    Kit8Machine *machine = path && words_end(words)
                               ? kit8_state_read(runner->host, path, runner->firmware,
                                                 runner->firmware_count, words->error)
                               : NULL;
    free(path);
    return machine && change_machine(runner, machine, words->error);
}

bool run_save(Runner *runner, Words *words)
{
    char *path = take_path(runner, words);
    const bool ok = path && words_end(words) &&
                    kit8_check_output(NULL, path, KIT8_OUTPUT_STATE, words->error) &&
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
                     fail_in(words->error, path, 0));
    kit8_program_free(program);
    free(path);
    return ok;
}

bool run_load(Runner *runner, Words *words)
{
    return load_program(runner, words, false);
}

bool run_start(Runner *runner, Words *words)
{
    return load_program(runner, words, true);
}

bool run_power(Runner *runner, Words *words)
{
    kit8_power_cycle(runner->machine);
    return words_end(words);
}

bool run_tape(Runner *runner, Words *words)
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

bool run_record(Runner *runner, Words *words)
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

bool run_rewind(Runner *runner, Words *words)
{
    if (!words_end(words) || !save_recording(runner, words->error)) {
        return false;
    }
    kit8_deck_rewind(runner->machine);
    kit8_deck_set_mode(runner->machine, KIT8_DECK_PLAYING);
    return kit8_deck_status(runner->machine).tape ||
           kit8_fail(words->error, KIT8_BAD_USAGE,
                     MESSAGE("deck-is-empty", "the deck is empty; use `tape` or `record` first"));
}

bool run_stop(Runner *runner, Words *words)
{
    kit8_deck_set_mode(runner->machine, KIT8_DECK_STOPPED);
    return words_end(words);
}

bool run_basic(Runner *runner, Words *words)
{
    const MachineType *type = runner->machine->type;
    const Basic *basic = type->programming->basic;
    if (!basic) {
        return kit8_fail(words->error, KIT8_BAD_USAGE,
                         MESSAGE("no-basic", "the %s has no BASIC; use `load` or `poke`"),
                         type->info->board->title);
    }
    const char *text = words_take_string(words, "a block of BASIC");
    covering_load(&runner->covering, runner->machine, runner->host, NULL, NULL);
    return text && words_end(words) && basic->put_program(runner->machine, text, words->error);
}
