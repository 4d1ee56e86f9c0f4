/* Building machines, putting one in the place of another, and returning to one that was left. */
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "core/snapshot.h"
#include "debug/debugger.h"
#include "kit8/state.h"
#include "session/session.h"

void firmware_free(Firmware *firmware)
{
    for (size_t i = 0; i < firmware->count; i++) {
        kit8_buffer_free(&firmware->items[i].image);
    }
    firmware->count = 0;
}

static bool add_own_image(Kit8Session *session, const Kit8FirmwareInfo *info, Firmware *firmware,
                          Kit8Error *error)
{
    Kit8Buffer path = {0};
    Kit8Firmware own = {0};
    Kit8Error failure;
    kit8_buffer_print(&path, "%s/%s.rom", session->firmware_folder, info->name);
    const bool is_read =
        kit8_firmware_read(&own, info, session->host, kit8_buffer_text(&path), &failure);
    kit8_buffer_free(&path);
    if (is_read) {
        firmware->items[firmware->count++] = own;
        return true;
    }
    kit8_buffer_free(&own.image);
    if (failure.status != KIT8_NO_FILE && error) {
        *error = failure;
    }
    return failure.status == KIT8_NO_FILE;
}

bool session_gather_firmware(Kit8Session *session, const Firmware *given,
                             const Kit8MachineInfo *machine, Firmware *firmware, Kit8Error *error)
{
    const Kit8FirmwareInfo *info;
    for (size_t i = 0; (info = kit8_firmware_at(machine, i)); i++) {
        const Kit8Firmware *found = NULL;
        for (size_t each = 0; each < given->count; each++) {
            found = given->items[each].info == info ? &given->items[each] : found;
        }
        if (found) {
            Kit8Firmware *copy = &firmware->items[firmware->count++];
            copy->info = info;
            kit8_buffer_add(&copy->image, found->image.data, found->image.size);
        } else if (session->firmware_folder && !add_own_image(session, info, firmware, error)) {
            return false;
        }
    }
    return true;
}

Kit8Machine *session_build_machine(Kit8Session *session, const Firmware *given,
                                   const Kit8Setup *setup, Kit8Error *error)
{
    Firmware firmware = {0};
    Kit8Machine *machine = NULL;
    if (session_gather_firmware(session, given, setup->machine, &firmware, error)) {
        Kit8Setup whole = *setup;
        whole.firmware = firmware.items;
        whole.firmware_count = firmware.count;
        machine = kit8_machine_new(&whole);
    }
    firmware_free(&firmware);
    return machine;
}

Kit8Machine *session_load_machine(Kit8Session *session, const Firmware *given, const char *path,
                                  const Kit8Buffer *state, Kit8Error *error)
{
    Kit8Setup setup;
    if (!kit8_state_describe(state->data, state->size, &setup, NULL, error)) {
        fail_in(error, path, 0);
        return NULL;
    }
    Firmware firmware = {0};
    Kit8Machine *machine = NULL;
    if (session_gather_firmware(session, given, setup.machine, &firmware, error)) {
        machine = kit8_state_load(state->data, state->size, firmware.items, firmware.count, error);
        if (!machine) {
            fail_in(error, path, 0);
        }
    }
    firmware_free(&firmware);
    return machine;
}

void seat_free(Seat *seat)
{
    kit8_debugger_free(seat->debugger);
    kit8_machine_free(seat->machine);
    kit8_program_free(seat->program);
    free(seat->program_path);
    free(seat->started_lines);
    free(seat->tape_name);
    entry_free(&seat->entry);
    *seat = (Seat){0};
}

/* A failure that goes on is told only once. */
void session_keep_memory(Kit8Session *session)
{
    Kit8Error error;
    const bool ok = kit8_save_kept(session->seat.machine, session->host, &error);
    if (!ok && !session->pace.has_failed_to_keep) {
        session_tell_error(session, &error);
    }
    session->pace.has_failed_to_keep = !ok;
}

/* What tells two machines of one kind apart: the options that were chosen, and the add-ons. */
static void add_differences(const Kit8Machine *machine, Kit8Buffer *text)
{
    const Unit *board = machine_board(machine);
    const Kit8Option *options = board->type->info.options;
    for (int i = 0; options && options[i].name; i++) {
        char value[32];
        option_text(&options[i], board->options[i], value);
        if (machine->setup.chosen >> i & 1 && !options[i].is_file) {
            kit8_buffer_print(text, ", %s=%s", options[i].name, value);
        }
    }
    for (size_t i = 1; i < machine->unit_count; i++) {
        const Kit8UnitInfo *addon = &machine->units[i]->type->info;
        if (!addon->built_in) {
            kit8_buffer_print(text, ", %s", addon->title);
        }
    }
}

/* A machine that is left gives up its history, which may be large. */
void session_keep_copy(Kit8Session *session, Seat *seat)
{
    const Kit8MachineInfo *info = seat->machine->setup.machine;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%s%s%s, after %.0f s", info->board->title,
                      seat->program_path ? " with " : "",
                      seat->program_path ? path_name(seat->program_path) : "",
                      (double)seat->machine->now / info->clock_hz);
    add_differences(seat->machine, &text);
    seat->entry = entry_new(seat->program ? kit8_program_name(seat->program) : "",
                            seat->program_path, info, &text);
    seat->entry.tag = seat->tag;
    kit8_history_stop(seat->machine);
    kit8_set_sound(seat->machine, 0, NULL, NULL);
    keyboard_release_all(seat->machine);
    if (session->left.count == KIT8_LEFT_MACHINE_LIMIT) {
        seat_free(&session->left.items[--session->left.count]);
    }
    ARRAY_ADD(session->left, *seat);
    memmove(session->left.items + 1, session->left.items, (session->left.count - 1) * sizeof *seat);
    session->left.items[0] = *seat;
    *seat = (Seat){0};
}

static void leave_seat(Kit8Session *session)
{
    Seat *seat = &session->seat;
    Kit8Error error;
    session_take_saved(session);
    session_end_recording(session);
    session_keep_memory(session);
    session->loss = session->pace.has_failed_to_keep ? KIT8_BAD_FILE : session->loss;
    session_tear_off_paper(session, kit8_paper(seat->machine));
    Kit8Buffer answer = {0};
    if (seat->debugger && !kit8_debugger_end_commands(seat->debugger, &answer, &error)) {
        session_tell_error(session, &error);
    }
    kit8_buffer_free(&answer);
    session_keep_copy(session, seat);
}

static void set_up_debugger(Kit8Session *session)
{
    Seat *seat = &session->seat;
    Kit8Error error;
    if (seat->debugger) {
        debugger_resume_history(seat->debugger);
        kit8_debugger_pause(seat->debugger);
        return;
    }
    seat->debugger = kit8_debugger_new(seat->machine, session->host);
    if (session->firmware_sources &&
        !kit8_debugger_add_firmware(seat->debugger, session->firmware_sources, &error)) {
        session_tell_error(session, &error);
    }
}

/* The new machine gets the time that the one before had left. */
static Cycle carry_limit(const Kit8Session *session, const Kit8Machine *machine)
{
    const Kit8Machine *before = session->seat.machine;
    if (!before || session->end.limit == KIT8_NEVER) {
        return session->end.limit;
    }
    return machine->now + rescale(later(session->end.limit, before->now) - before->now,
                                  before->setup.machine->clock_hz,
                                  machine->setup.machine->clock_hz);
}

static void take_seat(Kit8Session *session, Seat seat, Kit8Message *message)
{
    Kit8Machine *machine = seat.machine;
    session->end.limit = carry_limit(session, machine);
    session_stop_listening(session);
    if (session->seat.machine) {
        leave_seat(session);
    }
    entry_free(&seat.entry);
    session->seat = seat;
    session->pace.owed = 0;
    session->pace.is_paused = session->pace.is_going_back = false;
    session->is_recording_unsaved = kit8_deck_status(machine).mode == KIT8_DECK_RECORDING;
    kit8_set_sound(machine, session->sample_rate, session->sound_sink, session->sound_context);
    if (session->flags & KIT8_SESSION_DEBUGS) {
        set_up_debugger(session);
    } else if (session->flags & KIT8_SESSION_KEEPS_HISTORY) {
        kit8_history_start(machine);
    }
    session_set_up_keys(session);
    session_tell(session, KIT8_EVENT_MACHINE_CHANGED, NULL, machine->setup.machine->board->name,
                 message);
    session_renew_condition(session);
}

void session_replace_machine(Kit8Session *session, Kit8Machine *machine, Kit8Message *message)
{
    take_seat(session, (Seat){machine}, message);
}

Seat session_copy_seat(Kit8Session *session)
{
    const Seat *seat = &session->seat;
    Kit8Machine *copy = kit8_machine_new(&seat->machine->setup);
    const FirmwareType *firmware = copy->type->firmware;
    for (size_t i = 0; firmware[i].info.name; i++) {
        memcpy(copy->firmware[i], seat->machine->firmware[i], firmware[i].info.size);
        copy->users_firmware[i] = seat->machine->users_firmware[i];
    }
    size_t bytes = 0;
    Snapshot *snapshot = snapshot_take(seat->machine, NULL, &bytes);
    snapshot_restore(copy, snapshot);
    snapshot_free(snapshot, &bytes);
    /* A recording goes on in the machine itself, and is saved from there. */
    if (kit8_deck_status(copy).mode == KIT8_DECK_RECORDING) {
        kit8_deck_set_mode(copy, KIT8_DECK_STOPPED);
    }
    Seat result = {copy, .tag = seat->tag};
    session_set_text(&result.program_path, seat->program_path);
    session_set_text(&result.started_lines, seat->started_lines);
    session_set_text(&result.tape_name, seat->tape_name);
    return result;
}

void session_keep_and_tell(Kit8Session *session, Seat *copy)
{
    session_keep_copy(session, copy);
    session_say(session, message_new(KIT8_NOTE, MESSAGE("machine-kept",
                                                        "the machine as it was before is kept")));
}

void kit8_session_set_tag(Kit8Session *session, unsigned tag)
{
    session->seat.tag = tag;
}

unsigned kit8_session_tag(const Kit8Session *session)
{
    return session->seat.tag;
}

const Kit8Entry *kit8_session_left_machine(const Kit8Session *session, size_t index)
{
    return index < session->left.count ? &session->left.items[index].entry : NULL;
}

bool kit8_session_return_to(Kit8Session *session, size_t index, Kit8Error *error)
{
    if (index >= session->left.count) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("no-machine-left", "there is no such machine to go back to"));
    }
    const Seat seat = session->left.items[index];
    memmove(session->left.items + index, session->left.items + index + 1,
            (--session->left.count - index) * sizeof seat);
    take_seat(session, seat,
              message_new(KIT8_NOTE, MESSAGE("returned", "this is the %s as it was left"),
                          seat.machine->setup.machine->board->title));
    return true;
}
