/* What a launch does. All that can be wrong in it is checked before the machine is replaced. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "kit8/state.h"
#include "session/session.h"

static const double slowest_speed = 0.001;
static const double fastest_speed = 10000;

typedef struct Launching {
    Kit8Session *session;
    Kit8Launch *launch;
    Kit8Error *error;
    Kit8Setup setup; /* its machine is NULL until that is known */
    Firmware firmware;
    Kit8Machine *machine;
    bool is_resumed;
    Kit8Contents *contents;
    const Kit8Item *item;
    Kit8Program *program;
    double speed;
    RunEnd end;
} Launching;

static const char *value_of(const Launching *self, Kit8LaunchField field)
{
    return kit8_launch_value(self->launch, field, 0);
}

static bool blame(const Launching *self, Kit8LaunchField field)
{
    return launch_blame(self->launch, field, value_of(self, field));
}

/* Does `act` with each value of the field. */
static bool for_each(Launching *self, Kit8LaunchField field,
                     bool (*act)(Launching *self, const char *value))
{
    const char *value;
    for (size_t i = 0; (value = kit8_launch_value(self->launch, field, i)); i++) {
        if (!act(self, value)) {
            return launch_blame(self->launch, field, value);
        }
    }
    return true;
}

/* The machine */

static bool read_named_machine(Launching *self)
{
    const char *lines = value_of(self, KIT8_LAUNCH_SETUP);
    const char *name = value_of(self, KIT8_LAUNCH_MACHINE);
    if (lines) {
        return setup_read_machine(lines, &self->setup, self->error) ||
               blame(self, KIT8_LAUNCH_SETUP);
    }
    const Kit8MachineInfo *info = name ? kit8_find_machine(name, self->error) : NULL;
    self->setup = info ? kit8_setup(info) : self->setup;
    return info || !name || blame(self, KIT8_LAUNCH_MACHINE);
}

static bool set_option(Launching *self, const char *assignment)
{
    return kit8_setup_set(&self->setup, assignment, self->error);
}

static bool read_image(Launching *self, const Kit8FirmwareInfo *info, const char *path)
{
    Firmware *firmware = &self->firmware;
    Kit8Firmware image = {0};
    if (!kit8_firmware_read(&image, info, self->session->host, path, self->error)) {
        kit8_buffer_free(&image.image);
        return false;
    }
    firmware->items[firmware->count++] = image;
    return true;
}

/* What comes before an `=` is the image's name, unless there is a file of that whole name. */
static bool add_firmware(Launching *self, const char *value)
{
    if (self->firmware.count == SESSION_FIRMWARE_LIMIT) {
        return kit8_fail(self->error, KIT8_BAD_USAGE,
                         MESSAGE("too-many-images", "at most %d images may be given"),
                         SESSION_FIRMWARE_LIMIT);
    }
    const char *equals = strchr(value, '=');
    if (!equals || session_has_file(self->session, value)) {
        return read_image(self, kit8_setup_firmware(&self->setup), value);
    }
    char *name = text_duplicate_part(value, (size_t)(equals - value));
    const Kit8FirmwareInfo *info = kit8_find_firmware(name, self->error);
    free(name);
    return info && read_image(self, info, equals + 1);
}

static bool build_machine(Launching *self)
{
    if (!for_each(self, KIT8_LAUNCH_FIRMWARE, add_firmware)) {
        return false;
    }
    const Kit8FirmwareInfo *main_image = kit8_setup_firmware(&self->setup);
    const Kit8FirmwareInfo *given = self->firmware.items[0].info;
    if (self->firmware.count == 1 && given != main_image) {
        session_say(self->session,
                    message_new(KIT8_WARNING,
                                MESSAGE("other-firmware-given",
                                        "the machine starts in %s; the image given is %s (%s)"),
                                main_image->name, given->name, given->help));
    }
    self->machine =
        session_build_machine(self->session, &self->firmware, &self->setup, self->error);
    const char *lines = value_of(self, KIT8_LAUNCH_SETUP);
    return self->machine &&
           (!lines ||
            session_do_setup_lines(self->session, self->machine, lines, false, self->error) ||
            blame(self, KIT8_LAUNCH_SETUP));
}

static bool attach(Launching *self, const char *description)
{
    return kit8_attach(self->machine, description, self->session->host, self->error);
}

static bool drive_input(Launching *self, const char *assignment)
{
    const int length = (int)strcspn(assignment, "=");
    Kit8Buffer line = {0};
    kit8_buffer_print(&line, "input %.*s %s", length, assignment,
                      assignment + length + (assignment[length] == '='));
    const bool ok = kit8_scenario_command(self->machine, self->session->host,
                                          kit8_buffer_text(&line), self->error);
    kit8_buffer_free(&line);
    return ok;
}

/* A saved state */

static bool is_state(const Launching *self, const char *path)
{
    Kit8FileType type;
    if (value_of(self, KIT8_LAUNCH_IS_STREAM) ||
        !kit8_identify(self->session->host, path, NULL, &type, NULL)) {
        type.kind = kit8_file_kind(path, NULL);
    }
    return type.kind == KIT8_FILE_STATE;
}

static bool check_state_option(Launching *self, const char *assignment)
{
    return kit8_setup_has(&self->setup, assignment) ||
           kit8_fail(self->error, KIT8_BAD_USAGE,
                     MESSAGE("state-keeps-options",
                             "a state keeps the options that it was made with, and %s is none"),
                     assignment);
}

static bool check_state(Launching *self, const char *path, const Kit8Buffer *state)
{
    const Kit8MachineInfo *named = self->setup.machine;
    if (!kit8_state_describe(state->data, state->size, &self->setup, NULL, self->error)) {
        return fail_in(self->error, path, 0);
    }
    if (named && named != self->setup.machine) {
        kit8_fail(self->error, KIT8_BAD_USAGE,
                  MESSAGE("state-of-other-machine", "this is a state of the %s, not of the %s"),
                  self->setup.machine->board->title, named->board->title);
        return fail_in(self->error, path, 0);
    }
    if (value_of(self, KIT8_LAUNCH_PROGRAM)) {
        kit8_fail(self->error, KIT8_BAD_USAGE,
                  MESSAGE("state-has-no-programs", "a state has no programs to choose from"));
        return blame(self, KIT8_LAUNCH_PROGRAM);
    }
    return for_each(self, KIT8_LAUNCH_OPTION, check_state_option);
}

static bool resume(Launching *self, const char *path)
{
    const Kit8Host *host = self->session->host;
    Kit8Buffer state = {0};
    self->is_resumed = true;
    if (host->read(host->context, path, KIT8_STATE_LIMIT, &state, self->error) &&
        check_state(self, path, &state) && for_each(self, KIT8_LAUNCH_FIRMWARE, add_firmware)) {
        self->machine =
            session_load_machine(self->session, &self->firmware, path, &state, self->error);
    }
    kit8_buffer_free(&state);
    if (self->machine && self->firmware.count > 0 && !kit8_uses_own_firmware(self->machine)) {
        session_say_of(
            self->session, path,
            message_new(
                KIT8_WARNING,
                MESSAGE("state-has-own-firmware",
                        "it goes on with the firmware that is in it, not with the one given")));
    }
    return self->machine != NULL;
}

/* A program */

static bool read_contents(Launching *self, const char *path)
{
    Kit8Session *session = self->session;
    const Kit8Setup *setup = self->setup.machine ? &self->setup : NULL;
    Kit8Contents *contents = self->contents =
        session_new_contents(session, setup, setup ? 0 : KIT8_CONTENTS_SKIP_SOURCE);
    bool ok = true;
    session_begin_reading(session);
    if (value_of(self, KIT8_LAUNCH_IS_STREAM)) {
        kit8_contents_add_stream(contents, path);
    } else if (value_of(self, KIT8_LAUNCH_PROGRAM)) {
        kit8_contents_add(contents, path);
    } else {
        ok = kit8_contents_add_likeliest(contents, path, self->error);
    }
    session_end_reading(session);
    kit8_contents_finish(contents);
    return ok && kit8_contents_check(contents, self->error);
}

static bool read_program(Launching *self, const char *path)
{
    if (!read_contents(self, path)) {
        return false;
    }
    if (!self->setup.machine && !kit8_contents_item(self->contents, 0) && !self->contents->rescue) {
        const Kit8FileType *type = &self->contents->files.items[0]->type;
        const bool is_known_for_none = type->is_recognised || strcmp(type->extension, ".txt") == 0;
        return type->kind == KIT8_FILE_UNKNOWN && is_known_for_none
                   ? fail_unusable(path, type, self->error)
                   : fail_machine_needed(path, self->error);
    }
    const Kit8Item *item = self->item =
        kit8_contents_choose(self->contents, value_of(self, KIT8_LAUNCH_PROGRAM), self->error);
    if (!item) {
        return false;
    }
    if (item->find && !kit8_check_find(item->find, self->error)) {
        return fail_in(self->error, path, 0);
    }
    if (!item->machine) {
        return fail_machine_needed(path, self->error);
    }
    for (size_t i = 0; i < item->file->warnings.count; i++) {
        session_say(self->session, kit8_message_copy(item->file->warnings.items[i]));
    }
    self->program = contents_program_and_rest(self->contents, item, self->error);
    return self->program != NULL;
}

/* Source needs the options before it is read. A program file may be what tells the machine. */
static bool make_machine(Launching *self)
{
    const char *path = value_of(self, KIT8_LAUNCH_FILE);
    if (!read_named_machine(self)) {
        return false;
    }
    if (path && is_state(self, path)) {
        return resume(self, path);
    }
    if (self->setup.machine) {
        return for_each(self, KIT8_LAUNCH_OPTION, set_option) &&
               (!path || read_program(self, path)) && build_machine(self);
    }
    if (!path) {
        return fail_machine_needed(NULL, self->error);
    }
    if (!read_program(self, path) || !self->item) {
        return false;
    }
    self->setup = kit8_setup(self->item->machine);
    return for_each(self, KIT8_LAUNCH_OPTION, set_option) && build_machine(self);
}

/* The rest of the description */

static bool read_speed(Launching *self, const char *text)
{
    char *end;
    self->speed = strtod(text, &end); /* which is 0 for `max` */
    return same_name(text, "max") ||
           (!*end && self->speed >= slowest_speed && self->speed <= fastest_speed) ||
           kit8_fail(
               self->error, KIT8_BAD_USAGE,
               MESSAGE("bad-speed", "this is no speed; give `max`, or a number from %g to %g"),
               slowest_speed, fastest_speed);
}

static bool check_keys(Launching *self, const char *text)
{
    return same_name(text, "position") || same_name(text, "character") ||
           kit8_fail(self->error, KIT8_BAD_USAGE,
                     MESSAGE("bad-keys", "give `character` or `position`"));
}

static bool check_pad(Launching *self, const char *names)
{
    int keys[PAD_BUTTONS];
    return pad_find_keys(self->machine, names, keys, self->error);
}

static bool check_record(Launching *self, const char *path)
{
    return machine_check_deck(self->machine, self->error) &&
           kit8_check_output_type(path, &self->machine->setup, self->error);
}

/* It is tried on a spare machine, so that a wrong character is found before anything has run. */
static bool check_text(Launching *self, const char *text)
{
    Kit8Machine *spare = kit8_machine_new(&self->machine->setup);
    const bool ok = kit8_enter(spare, text, self->error);
    kit8_machine_free(spare);
    return ok;
}

static bool read_limit(Launching *self, const char *text)
{
    session_set_text(&self->end.limit_text, text);
    return kit8_parse_duration(self->setup.machine, text, &self->end.limit, self->error);
}

static bool read_patience(Launching *self, const char *text)
{
    if (self->end.limit_text) {
        return true;
    }
    const bool ok = read_limit(self, text);
    self->end.limit += self->machine->now;
    return ok;
}

/* As in a scenario, the condition may end in its own limit. */
static bool read_condition(Launching *self, const char *text)
{
    static const char word[] = " within ";
    const char *within = strstr(text, word);
    within = within && !strchr(within, '"') && !self->end.limit_text ? within : NULL;
    free(self->end.condition_text);
    self->end.condition_text =
        text_duplicate_part(text, within ? (size_t)(within - text) : strlen(text));
    Kit8Condition *condition =
        kit8_condition_new(self->machine, self->end.condition_text, self->error);
    kit8_condition_free(condition);
    return condition && (!within || read_limit(self, within + strlen(word)));
}

static bool check_rest(Launching *self)
{
    return for_each(self, KIT8_LAUNCH_ADDON, attach) &&
           for_each(self, KIT8_LAUNCH_INPUT, drive_input) &&
           for_each(self, KIT8_LAUNCH_SPEED, read_speed) &&
           for_each(self, KIT8_LAUNCH_PAD, check_pad) &&
           for_each(self, KIT8_LAUNCH_KEYS, check_keys) &&
           for_each(self, KIT8_LAUNCH_TIME_LIMIT, read_limit) &&
           for_each(self, KIT8_LAUNCH_CONDITION, read_condition) &&
           for_each(self, KIT8_LAUNCH_PATIENCE, read_patience) &&
           for_each(self, KIT8_LAUNCH_RECORD, check_record) &&
           for_each(self, KIT8_LAUNCH_TEXT, check_text);
}

/* Taking it into use */

static void take_over(Launching *self)
{
    Kit8Session *session = self->session;
    const char *keys = value_of(self, KIT8_LAUNCH_KEYS);
    kit8_session_cancel_choice(session);
    session_free_end(session);
    firmware_free(&session->firmware);
    session->firmware = self->firmware;
    self->firmware.count = 0;
    session_set_text(&session->keys.own_pad, value_of(self, KIT8_LAUNCH_PAD));
    session->keys.own_pad_machine = self->setup.machine;
    session_replace_machine(session, self->machine, NULL);
    self->machine = NULL;

    session->end = self->end;
    self->end = (RunEnd){0};
    session_renew_condition(session);
    session->pace.speed = self->speed;
    session->pace.takes_real_tape_time = value_of(self, KIT8_LAUNCH_REAL_TAPE);
    session->keeps_tapes_raw = value_of(self, KIT8_LAUNCH_RAW_TAPE);
    if (keys) {
        session->keys.is_by_position = same_name(keys, "position");
    }
}

static bool read_symbols(Launching *self, const char *path)
{
    Kit8Debugger *debugger = self->session->seat.debugger;
    return debugger ? kit8_debugger_read_symbols(debugger, path, self->error)
                    : kit8_fail(self->error, KIT8_BAD_USAGE,
                                MESSAGE("symbols-need-debugger", "symbols are for the debugger"));
}

static bool start_program(Launching *self)
{
    Kit8Session *session = self->session;
    const Kit8File *file = self->item->file;
    Kit8Program *program = self->program;
    self->program = NULL;
    if (!session_start_program(session, program, file->path,
                               !value_of(self, KIT8_LAUNCH_PROGRAM) && !file->is_stream,
                               self->error)) {
        return false;
    }
    if (session->seat.machine->now >= session->end.limit) {
        session_say(session,
                    message_new(KIT8_WARNING,
                                MESSAGE("over-before-start",
                                        "%s from power-on was over before %s had started"),
                                session->end.limit_text, value_of(self, KIT8_LAUNCH_FILE)));
    }
    session_cue_unread(session, self->contents, self->item);
    return true;
}

static void go_on_from_state(const Launching *self)
{
    Kit8Session *session = self->session;
    const Kit8Machine *machine = session->seat.machine;
    const char *path = value_of(self, KIT8_LAUNCH_FILE);
    session_set_text(&session->seat.program_path, path);
    if (machine->now >= session->end.limit) {
        session_say(
            session,
            message_new(
                KIT8_WARNING,
                MESSAGE("state-past-limit",
                        "%s is already at %.3fs, so it does not run: %s counts from power-on"),
                path, (double)machine->now / machine->setup.machine->clock_hz,
                session->end.limit_text));
    }
}

/* Brings the machine to where the user, or the launch's text, takes over. */
static bool start(Launching *self)
{
    Kit8Session *session = self->session;
    Kit8Machine *machine = session->seat.machine;
    const char *tape = value_of(self, KIT8_LAUNCH_TAPE);
    const char *text = value_of(self, KIT8_LAUNCH_TEXT);
    const bool has_text = text && *text;
    if (!for_each(self, KIT8_LAUNCH_SYMBOLS, read_symbols) ||
        (tape && !kit8_session_insert(session, tape, self->error)) ||
        (self->item && !start_program(self))) {
        return false;
    }
    if (self->is_resumed) {
        go_on_from_state(self);
    } else if (has_text && !self->item) {
        kit8_run_to_prompt(machine, session->end.limit);
    }
    if (session->seat.debugger && !self->item) {
        kit8_debugger_pause(session->seat.debugger);
    }
    if (has_text && !kit8_enter(machine, text, self->error)) {
        return blame(self, KIT8_LAUNCH_TEXT);
    }
    session_set_text(&session->record_path, value_of(self, KIT8_LAUNCH_RECORD));
    if (session->record_path && !tape && !session->is_recording_unsaved) {
        session_record(session);
    }
    return true;
}

bool kit8_session_launch(Kit8Session *session, Kit8Launch *launch, Kit8Error *error)
{
    Kit8Error unwanted;
    Launching self = {session, launch, error ? error : &unwanted, .speed = 1,
                      .end.limit = KIT8_NEVER};
    launch_blame(launch, KIT8_LAUNCH_NOTHING, NULL);
    bool ok = make_machine(&self) && check_rest(&self);
    if (ok) {
        take_over(&self);
        ok = start(&self);
    }
    kit8_machine_free(self.machine);
    kit8_program_free(self.program);
    kit8_contents_free(self.contents);
    firmware_free(&self.firmware);
    free(self.end.limit_text);
    free(self.end.condition_text);
    return ok;
}
