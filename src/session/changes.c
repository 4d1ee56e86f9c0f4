/* Changing the add-ons and the options of the machine. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "session/session.h"

static void tell_change(Kit8Session *session, const char *name)
{
    session_renew_condition(session);
    session_tell(session, KIT8_EVENT_SETUP_CHANGED, NULL, name, NULL);
    session_tell_notices(session);
}

static bool fail_restart_needed(const Kit8Session *session, Kit8Error *error)
{
    return kit8_fail(
        error, KIT8_BAD_USAGE,
        MESSAGE("restart-needed", "this switches the %s off and on, which clears its memory"),
        session_machine_info(session)->board->title);
}

static bool would_restart(const Kit8Machine *machine, const char *name)
{
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        if (same_name((*addon)->info.name, name)) {
            return (*addon)->restarts && !machine_addon(machine, *addon) && machine->now > 0;
        }
    }
    return false;
}

bool session_attach_words(Kit8Session *session, const char *const *words, size_t count,
                          bool may_restart, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    const char *name = count > 0 ? words[0] : "";
    const bool restarts = would_restart(session->seat.machine, name);
    if (restarts && !may_restart) {
        return fail_restart_needed(session, error);
    }
    Seat copy = restarts ? session_copy_seat(session) : (Seat){0};
    const bool ok = machine_attach(session->seat.machine,
                                   &(Attachment){words, count, session->host, ""}, error);
    if (ok && restarts) {
        session_keep_copy(session, &copy);
    }
    seat_free(&copy);
    if (ok) {
        tell_change(session, name);
    }
    return ok;
}

bool kit8_session_attach(Kit8Session *session, const char *description, bool may_restart,
                         Kit8Error *error)
{
    char *copy = text_duplicate(description);
    const AttachmentWords words = attachment_split(copy);
    const bool ok = session_attach_words(session, words.items, words.count, may_restart, error);
    free((void *)words.items);
    free(copy);
    return ok;
}

static bool keeps_memory(const Kit8Machine *machine, const char *name)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        const Unit *unit = machine->units[i];
        if (same_name(unit->type->info.name, name) && unit->type->kept_size > 0 && !unit->file) {
            return true;
        }
    }
    return false;
}

/* An add-on that is taken out takes its paper and its battery RAM with it. */
bool kit8_session_detach(Kit8Session *session, const char *name, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    Kit8Machine *machine = session->seat.machine;
    const bool loses_memory = keeps_memory(machine, name);
    Seat copy = session_copy_seat(session);
    const bool ok = kit8_detach(machine, name, session->host, error);
    if (ok && kit8_paper(machine).height < kit8_paper(copy.machine).height) {
        session_tear_off_paper(session, kit8_paper(copy.machine));
    }
    if (ok && loses_memory) {
        session_keep_copy(session, &copy);
    }
    seat_free(&copy);
    if (ok) {
        tell_change(session, name);
    }
    return ok;
}

bool kit8_session_change_addon(Kit8Session *session, const char *name, size_t number,
                               const char *assignment, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    Kit8Machine *machine = session->seat.machine;
    Attachment attachment = {(const char *[]){name, assignment}, 2, session->host, ""};
    for (size_t i = 1; i < machine->unit_count && !attachment.unit; i++) {
        if (same_name(machine->units[i]->type->info.name, name) && number-- == 0) {
            attachment.unit = machine->units[i];
        }
    }
    if (!attachment.unit) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("no-such-addon-attached", "no such %.60s is attached"), name);
    }
    /* A file takes the place of what the battery RAM holds. */
    const bool may_lose_memory = keeps_memory(machine, name);
    Seat copy = may_lose_memory ? session_copy_seat(session) : (Seat){0};
    const bool ok = machine_attach(machine, &attachment, error);
    if (ok && may_lose_memory && !keeps_memory(machine, name)) {
        session_keep_copy(session, &copy);
    }
    seat_free(&copy);
    if (ok) {
        tell_change(session, name);
    }
    return ok;
}

/* What outlasts the power goes over to the new machine: battery RAM, EPROMs and the tape. */
static void carry_over(Kit8Machine *from, Kit8Machine *to)
{
    for (size_t i = 1; i < from->unit_count; i++) {
        const Unit *old = from->units[i];
        const size_t size = old->type->kept_size;
        Unit *unit = size > 0 ? machine_addon(to, old->type) : NULL;
        if (unit) {
            memcpy(unit_state(unit), unit_state(old), size);
            unit->file = old->file ? text_duplicate(old->file) : NULL;
            unit->in_file = old->file ? duplicate(old->in_file, size) : NULL;
        }
    }
    kit8_power_cycle(to);
    const Kit8DeckStatus deck = kit8_deck_status(from);
    if (deck.tape) {
        from->deck.tape->sharers++;
        machine_cue_tape(to, from->deck.tape, deck.position);
    }
    if (deck.tape && deck.mode == KIT8_DECK_STOPPED) {
        kit8_deck_set_mode(to, KIT8_DECK_STOPPED);
    }
}

static bool rebuild(Kit8Session *session, const Kit8Setup *setup, const char *lines,
                    Kit8Error *error)
{
    Kit8Machine *machine = session_build_machine(session, &session->firmware, setup, error);
    if (!machine) {
        return false;
    }
    session_do_setup_lines(session, machine, lines, true, &(Kit8Error){0});
    session_end_recording(session);
    session_keep_memory(session);
    carry_over(session->seat.machine, machine);
    session_replace_machine(session, machine,
                            message_new(KIT8_NOTE,
                                        MESSAGE("restarted", "the %s has been switched off and on"),
                                        setup->machine->board->title));
    session_set_text(&session->seat.tape_name, session->left.items[0].tape_name);
    return true;
}

/* With no assignment, the options stay as they are. */
static bool change(Kit8Session *session, const char *assignment, bool may_restart, Kit8Error *error)
{
    if (!session_check_machine(session, error)) {
        return false;
    }
    Kit8Buffer lines = {0};
    Kit8Setup setup;
    kit8_describe_setup(session->seat.machine, &lines);
    const bool ok = setup_read_machine(kit8_buffer_text(&lines), &setup, error) &&
                    (!assignment || kit8_setup_set(&setup, assignment, error)) &&
                    (may_restart || fail_restart_needed(session, error)) &&
                    rebuild(session, &setup, kit8_buffer_text(&lines), error);
    kit8_buffer_free(&lines);
    return ok;
}

bool kit8_session_change_option(Kit8Session *session, const char *assignment, bool may_restart,
                                Kit8Error *error)
{
    return change(session, assignment, may_restart, error);
}

bool kit8_session_rebuild(Kit8Session *session, Kit8Error *error)
{
    return change(session, NULL, true, error);
}
