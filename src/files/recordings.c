#include "files/recordings.h"

#include <stdlib.h>

#include "base/message.h"
#include "base/text.h"
#include "core/program.h"
#include "kit8/rescue.h"

enum { RENDERING_RATE = 16000 };

bool kit8_check_find(const Kit8Find *find, Kit8Error *error)
{
    enum { SHOWN = 3 };
    if (find->doubt_count == 0) {
        return true;
    }
    Kit8Buffer name = {0};
    Kit8Buffer text = {0};
    kit8_describe_find(find, &name);
    for (size_t i = 0; i < earlier(find->doubt_count, SHOWN); i++) {
        kit8_buffer_print(&text, "\n  ");
        kit8_describe_doubt(&find->doubts[i], &text);
    }
    if (find->doubt_count > SHOWN) {
        kit8_buffer_print(&text, "\n  and in %zu more places", find->doubt_count - SHOWN);
    }
    kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("damaged-recording", "%s is damaged%s"),
              kit8_buffer_text(&name), kit8_buffer_text(&text));
    kit8_buffer_free(&name);
    kit8_buffer_free(&text);
    return false;
}

bool kit8_check_found(const Kit8Rescue *rescue, const Kit8MachineInfo *machine, Kit8Error *error)
{
    const Kit8Find *other = NULL;
    const Kit8Find *find;
    for (size_t i = 0; (find = kit8_rescue_find(rescue, i)); i++) {
        if (!find->is_fragment && (!machine || find->machine == machine)) {
            return true;
        }
        other = other && !other->is_fragment ? other : find;
    }
    const double seconds = kit8_rescue_outline(rescue, 0).seconds;
    if (other) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("tape-has-other-program",
                    "there is no %s program in these %.1f s of tape, only %s for the %s at %.1f s"),
            machine ? machine->board->title : "whole", seconds,
            other->is_fragment ? "a fragment" : "one", other->machine->board->title, other->from);
    }
    return kit8_fail(
        error, KIT8_BAD_INPUT,
        MESSAGE("tape-has-no-program", "there is no %s%sprogram in these %.1f s of tape"),
        machine ? machine->board->title : "", machine ? " " : "", seconds);
}

/* Takes over the program and those that are joined to it. */
static bool add_to_chain(Kit8Program *first, size_t *count, Kit8Program *program, Kit8Error *error)
{
    Kit8Program *place;
    while (program && (place = program_in_chain(first, (*count)++, error))) {
        Kit8Program *rest = kit8_program_split(program);
        *place = *program;
        free(program);
        program = rest;
    }
    const bool has_all = !program;
    kit8_program_free(program);
    return has_all;
}

static bool take_programs(const Kit8Rescue *rescue, const Kit8Host *host, const char *path,
                          const Kit8MachineInfo *machine, Kit8Program *first, Kit8Error *error)
{
    size_t count = 0;
    const Kit8Find *find;
    if (!kit8_check_found(rescue, machine, error)) {
        return fail_in(error, path, 0);
    }
    for (size_t i = 0; count < PROGRAM_CHAIN_LIMIT && (find = kit8_rescue_find(rescue, i)); i++) {
        Kit8Error damage;
        if (find->is_fragment || (machine && find->machine != machine)) {
            continue;
        }
        if (kit8_check_find(find, &damage)) {
            if (!add_to_chain(first, &count, kit8_find_program(find), error)) {
                return fail_in(error, path, 0);
            }
            machine = find->machine;
        } else if (count > 0) {
            Kit8Message warning;
            message_of_error(&warning, KIT8_WARNING, &damage);
            message_place(&warning, path, 0, 0);
            host_tell(host, &warning);
        } else {
            fail_as(error, &damage);
            return fail_in(error, path, 0);
        }
    }
    return true;
}

bool read_recording(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                    Kit8Program *program, Kit8Error *error)
{
    Kit8Rescue *rescue = kit8_rescue_new();
    const bool ok =
        kit8_rescue_read(rescue, host, path, error) &&
        take_programs(rescue, host, path, setup ? setup->machine : NULL, program, error);
    kit8_rescue_free(rescue);
    return ok;
}

static void listen_to_samples(void *rescue, const float *samples, size_t count)
{
    kit8_rescue_listen(rescue, &(Kit8Sound){samples, count, 1, RENDERING_RATE}, NULL);
}

bool decode_tape(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                 const Kit8Setup *setup, Kit8Program *program, Kit8Error *error)
{
    Kit8Rescue *rescue = kit8_rescue_new();
    kit8_tape_render(tape, RENDERING_RATE, listen_to_samples, rescue);
    kit8_rescue_end(rescue);
    const bool ok = take_programs(rescue, host, path, setup->machine, program, error);
    kit8_rescue_free(rescue);
    return ok;
}
