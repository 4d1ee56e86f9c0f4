#include "cli/launch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/shelf.h"
#include "draw/picture.h"
#include "host/files.h"
#include "host/signals.h"
#include "terminal/terminal.h"

/* A headless run that waits for a condition gives up after this, unless --for says otherwise. */
static const char default_limit[] = "3600s";

static const double slowest_speed = 0.001;
static const double fastest_speed = 10000;

static const char *flag(const Launch *launch, const char *name)
{
    return argument(launch->arguments, name);
}

/* The programs that follow the chosen one go with it, for one that loads its other parts. */
static bool take_program(Launch *launch, Shelf *shelf, const Kit8MachineInfo **machine,
                         Kit8Error *error)
{
    ShelfItem *first = shelf_choose(shelf, flag(launch, "--program"), error);
    if (!first || (first->find && !kit8_check_find(first->find, error))) {
        return first &&
               kit8_fail(error, error->status, "%s: %s\n`kit8 convert` writes what was saved",
                         launch->file, error->message);
    }
    *machine = first->machine;
    snprintf(launch->path, sizeof launch->path, "%s", shelf->files[first->file].path);
    launch->program = shelf_take(shelf, first, error);
    bool ok = launch->program != NULL;
    for (ShelfItem *item = first; ok && item < shelf->items + shelf->item_count; item++) {
        if (shelf_follows(first, item) && !shelf_is_damaged(shelf, item)) {
            Kit8Program *next = shelf_take(shelf, item, error);
            kit8_program_join(launch->program, next);
            ok = next != NULL;
        }
    }
    shelf_print_warnings(&shelf->files[first->file]);
    return ok;
}

/* With no machine given, the file may tell it; then source is not assembled. */
static bool read_program(Launch *launch, const Kit8MachineInfo **machine, Kit8Error *error)
{
    Shelf shelf = {*machine ? &launch->setup : NULL, !*machine};
    bool ok = !*machine || options_setup(launch->arguments, *machine, &launch->setup, error);
    if (ok && flag(launch, "--program")) {
        shelf_add(&shelf, launch->file);
    } else {
        ok = ok && shelf_add_one(&shelf, launch->file, error);
    }
    shelf_finish(&shelf);
    ok = ok && shelf_check_files(&shelf, error) &&
         ((!*machine && shelf.item_count == 0 && !shelf.rescue) ||
          take_program(launch, &shelf, machine, error));
    shelf_free(&shelf);
    return ok;
}

static const Kit8MachineInfo *choose_machine(Launch *launch, Kit8Error *error)
{
    const char *first = argument_at(launch->arguments, NULL, 0);
    launch->file = argument_at(launch->arguments, NULL, 1);
    const Kit8MachineInfo *machine = first ? kit8_find_machine(first, error) : NULL;
    if (first && !machine &&
        (launch->file || (!strpbrk(first, "./") && access(first, F_OK) != 0))) {
        return NULL;
    }
    launch->file = machine ? launch->file : first;
    if (launch->file && !read_program(launch, &machine, error)) {
        return NULL;
    }
    if (!machine) {
        kit8_find_machine("", error);
        kit8_fail(error, KIT8_BAD_USAGE, "%s%sname the machine, as in `kit8 run %s%s%s`%s",
                  first ? first : "",
                  first ? ": its type does not tell which machine it is for, so " : "",
                  kit8_machine_at(0)->board->name, first ? " " : "", first ? first : "",
                  strchr(error->message, ';'));
    }
    return machine;
}

static Kit8Machine *build_machine(Launch *launch, Kit8Error *error)
{
    launch->file = state_argument(launch->arguments);
    launch->is_resumed = launch->file != NULL;
    if (launch->is_resumed) {
        Kit8Machine *resumed =
            state_start(launch->arguments, launch->file, &launch->firmware, error);
        launch->setup = resumed ? *kit8_machine_setup(resumed) : launch->setup;
        snprintf(launch->path, sizeof launch->path, "%s", launch->file);
        return resumed;
    }
    const Kit8MachineInfo *info = choose_machine(launch, error);
    FirmwareList *firmware = &launch->firmware;
    Kit8Machine *machine = NULL;
    const bool ok = info && options_setup(launch->arguments, info, &launch->setup, error) &&
                    options_firmware(launch->arguments, &launch->setup, firmware, error);
    if (ok && firmware->count == 1 &&
        firmware->items[0].info != kit8_setup_firmware(&launch->setup)) {
        print_warning("the machine starts in %s; --firmware gives %s (%s)",
                      kit8_setup_firmware(&launch->setup)->name, firmware->items[0].info->name,
                      firmware->items[0].info->help);
    }
    if (ok && (flag(launch, "--built-in") || options_own_firmware(info, firmware, error))) {
        Kit8Setup setup = launch->setup;
        setup.firmware = firmware->items;
        setup.firmware_count = firmware->count;
        machine = kit8_machine_new(&setup);
    }
    return machine;
}

static bool attach_addons(Launch *launch, Kit8Error *error)
{
    const char *description;
    for (size_t i = 0; (description = argument_at(launch->arguments, "--attach", i)); i++) {
        if (!kit8_attach(launch->session.machine, description, &disk_host, error)) {
            return kit8_fail_at(error, "--attach %s", description);
        }
    }
    return true;
}

static bool drive_inputs(Launch *launch, Kit8Error *error)
{
    const char *assignment;
    bool ok = true;
    for (size_t i = 0; ok && (assignment = argument_at(launch->arguments, "--input", i)); i++) {
        const int length = (int)strcspn(assignment, "=");
        Kit8Buffer line = {0};
        kit8_buffer_print(&line, "input %.*s %s", length, assignment,
                          assignment + length + (assignment[length] == '='));
        ok = kit8_scenario_command(launch->session.machine, &disk_host, kit8_buffer_text(&line),
                                   error) ||
             kit8_fail_at(error, "--input %s", assignment);
        kit8_buffer_free(&line);
    }
    return ok;
}

static bool set_speed(Launch *launch, Kit8Error *error)
{
    const char *text = flag(launch, "--speed");
    if (!text || strcasecmp(text, "max") == 0) {
        launch->session.speed =
            text || (launch->headless && !flag(launch, "--watch")) ? SESSION_FULL_SPEED : 1;
        return true;
    }
    char *end;
    launch->session.speed = strtod(text, &end);
    return (!*end && launch->session.speed >= slowest_speed &&
            launch->session.speed <= fastest_speed) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--speed cannot be `%.60s`; give `max`, or a number from %g to %g", text,
                     slowest_speed, fastest_speed);
}

static bool set_keys(Launch *launch, Kit8Error *error)
{
    const char *text = flag(launch, "--keys");
    launch->session.loads_slowly = flag(launch, "--real-tape");
    if (flag(launch, "--pad") && !session_set_pad(&launch->session, flag(launch, "--pad"), error)) {
        return kit8_fail_at(error, "--pad");
    }
    launch->session.by_position = text && strcasecmp(text, "position") == 0;
    return !text || launch->session.by_position || strcasecmp(text, "character") == 0 ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--keys cannot be `%.60s`; give `character` or `position`", text);
}

static bool set_end(Launch *launch, Kit8Error *error)
{
    Session *session = &launch->session;
    const char *until = flag(launch, "--until");
    launch->limit_text = flag(launch, "--for");
    const bool must_end = launch->headless && !launch->debugs && !flag(launch, "--watch");
    if (launch->debugs && until) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "the debugger takes no --until; set a breakpoint or a watchpoint");
    }
    if (must_end && !until && !launch->limit_text) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "--headless needs --for or --until, to know when to stop");
    }
    if (until) {
        /* As in a scenario, the condition may end in its own limit. */
        const char *within = strstr(until, " within ");
        within = within && !strchr(within, '"') && !launch->limit_text ? within : NULL;
        char *condition = strndup(until, within ? (size_t)(within - until) : strlen(until));
        session->until = kit8_condition_new(session->machine, condition, error);
        free(condition);
        if (!session->until) {
            return kit8_fail_at(error, "--until");
        }
        launch->limit_text = within ? within + strlen(" within ") : launch->limit_text;
    }
    launch->limit_text = launch->limit_text || !must_end ? launch->limit_text : default_limit;
    if (launch->limit_text &&
        !kit8_parse_duration(launch->setup.machine, launch->limit_text, &session->limit, error)) {
        return kit8_fail_at(error, "--for");
    }
    const Kit8Cycle now = kit8_now(session->machine);
    session->limit += launch->limit_text == default_limit ? now : 0;
    if (launch->is_resumed && now >= session->limit) {
        print_warning("%s is already at %.3fs, so it does not run: %s counts from power-on",
                      launch->file, (double)now / launch->setup.machine->clock_hz,
                      launch->limit_text);
    }
    return true;
}

static bool check_flags(const Launch *launch, Kit8Error *error)
{
    if (flag(launch, "--watch") && (!launch->program || flag(launch, "--program"))) {
        return kit8_fail(error, KIT8_BAD_USAGE, "--watch needs the FILE of one program");
    }
    if (flag(launch, "--symbols") && !launch->debugs) {
        return kit8_fail(error, KIT8_BAD_USAGE, "--symbols is for `kit8 debug`");
    }
    const char *record = flag(launch, "--record");
    if (record && !launch->setup.machine->has_deck) {
        return kit8_fail(error, KIT8_BAD_USAGE, "--record: the %s has no cassette deck",
                         launch->setup.machine->board->title);
    }
    if (record && flag(launch, "--tape") && launch->headless) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "the deck holds one tape; give --tape or --record, or write a scenario");
    }
    return !record || kit8_check_output_type(record, &launch->setup, error);
}

/* Text is tried on a spare machine, so that a wrong character is found before anything has run. */
static bool read_typed_text(const Launch *launch, Kit8Buffer *text, Kit8Error *error)
{
    for (const char *at = flag(launch, "--type"); at && *at; at++) {
        const bool escapes = at[0] == '\\' && at[1] && strchr("n\"\\", at[1]);
        at += escapes;
        kit8_buffer_add(text, escapes && *at == 'n' ? "\n" : at, 1);
    }
    Kit8Machine *spare = text->size > 0 ? kit8_machine_new(&launch->setup) : NULL;
    const bool ok =
        !spare || kit8_enter(spare, kit8_buffer_text(text), error) || kit8_fail_at(error, "--type");
    kit8_machine_free(spare);
    return ok;
}

static bool start_program(Launch *launch, const Kit8Program *program, Kit8Error *error)
{
    Session *session = &launch->session;

    if (!session_start(session, program, launch->path, !flag(launch, "--program"), error)) {
        return false;
    }
    if (flag(launch, "--watch")) {
        session->tells_reloads = launch->headless;
        session_watch(session, launch->path);
    }
    if (kit8_now(session->machine) >= session->limit) {
        print_warning("%s from power-on was over before %s had started", launch->limit_text,
                      launch->file);
    }
    return true;
}

static bool add_debugger(Launch *launch, Kit8Error *error)
{
    Kit8Debugger *debugger = kit8_debugger_new(launch->session.machine, &disk_host);
    launch->session.debugger = debugger;
    bool ok = kit8_debugger_add_firmware(debugger, &kit8_firmware_sources, error);
    const char *path;
    for (size_t i = 0; ok && (path = argument_at(launch->arguments, "--symbols", i)); i++) {
        ok = kit8_debugger_read_symbols(debugger, path, error);
    }
    return ok;
}

/* Brings the machine to where the user, or --type, takes over. */
static bool start(Launch *launch, Kit8Error *error)
{
    Session *session = &launch->session;
    Kit8Buffer text = {0};
    session->keeps_tape_raw = flag(launch, "--raw-tape");
    bool ok =
        read_typed_text(launch, &text, error) &&
        (!flag(launch, "--tape") || session_insert_tape(session, flag(launch, "--tape"), error)) &&
        outputs_check(launch->arguments, error) &&
        (!flag(launch, "--sound") ||
         (session->sound_file = sound_writer_open(flag(launch, "--sound"), SOUND_RATE, error)));
    session_connect_sound(session);
    if (ok && launch->program) {
        ok = start_program(launch, launch->program, error);
    } else if (ok && text.size > 0 && !launch->is_resumed) {
        kit8_run_to_prompt(session->machine, session->limit);
    }
    if (ok && session->debugger && !launch->program) {
        session_pause(session, true);
    }
    session_set_folder(session, launch->path);
    snprintf(session->paper_path, sizeof session->paper_path, "%s",
             flag(launch, "--paper") ? flag(launch, "--paper") : "");
    session->record_path = flag(launch, "--record");
    session->recording_unsaved = kit8_deck_status(session->machine).mode == KIT8_DECK_RECORDING;
    ok = ok && (text.size == 0 || kit8_enter(session->machine, kit8_buffer_text(&text), error)) &&
         (!session->record_path || flag(launch, "--tape") || session->recording_unsaved ||
          session_record(session, error));
    kit8_buffer_free(&text);
    return ok;
}

/* One that cannot be written does not keep the others from it. */
static void write_outputs(Launch *launch)
{
    Session *session = &launch->session;
    const char *state = flag(launch, "--save-state");
    const char *scenario = flag(launch, "--save-scenario");
    const char *picture = flag(launch, "--screenshot");
    Kit8Error error;
    if (!session_save_paper(session, &error)) {
        session_note_failure(session, &error);
    }
    if (state && !kit8_state_write(session->machine, &disk_host, state, &error)) {
        session_note_failure(session, &error);
    }
    if (scenario && !session_save_scenario(session, scenario, &error)) {
        session_note_failure(session, &error);
    }
    if (picture && !picture_save(session->machine, picture, &error)) {
        session_note_failure(session, &error);
    }
}

static bool report(Launch *launch, Kit8Error *error)
{
    Session *session = &launch->session;
    Kit8Buffer text = {0};
    write_outputs(launch);
    char *rest = (char *)session->notices.data;
    for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));) {
        kit8_buffer_add_printable(&text, line);
        fprintf(stderr, "kit8: %s\n", kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    if (flag(launch, "--print")) {
        kit8_display_text(session->machine, &text);
        fputs(kit8_buffer_text(&text), stdout);
        kit8_buffer_free(&text);
    }
    if (session->has_failed) {
        return kit8_fail(error, KIT8_BAD_FILE, "%s", "");
    }
    if (session->until && session->end != SESSION_CONDITION_MET &&
        (launch->headless || session->end == SESSION_TIME_UP)) {
        kit8_condition_describe(session->machine, session->until, &text);
        kit8_fail(error, KIT8_BAD_INPUT, "expected %s %s %s, saw %s", flag(launch, "--until"),
                  session->end == SESSION_TIME_UP ? "by" : "before",
                  session->end == SESSION_TIME_UP ? launch->limit_text : "the interrupt",
                  kit8_buffer_text(&text));
        kit8_buffer_free(&text);
        return false;
    }
    return true;
}

bool launch_open(Launch *launch, const Arguments *arguments, bool debugs, Kit8Error *error)
{
    *launch = (Launch){
        .arguments = arguments, .headless = argument(arguments, "--headless"), .debugs = debugs};
    if (launch->headless && flag(launch, "--tty")) {
        return kit8_fail(error, KIT8_BAD_USAGE, "give --headless or --tty, not both");
    }
    /* With nowhere to show it, a run that knows when to stop needs no panel. */
    const bool knows_end = debugs || flag(launch, "--for") || flag(launch, "--until");
    launch->headless = launch->headless || (knows_end && !flag(launch, "--tty") &&
                                            !terminal_is_possible() && !window_is_possible());
    Kit8Machine *machine = build_machine(launch, error);
    Session *session = &launch->session;
    if (!machine) {
        return false;
    }
    session_init(session, machine);
    session->firmware = launch->firmware.items;
    session->firmware_count = launch->firmware.count;
    if (!launch->headless || debugs || flag(launch, "--save-scenario")) {
        kit8_history_start(machine);
    }
    stop_catch_signals();
    return attach_addons(launch, error) && drive_inputs(launch, error) &&
           set_speed(launch, error) && set_keys(launch, error) && set_end(launch, error) &&
           check_flags(launch, error) && (!debugs || add_debugger(launch, error)) &&
           start(launch, error);
}

bool launch_show(Launch *launch, Kit8Error *error)
{
    Session *session = &launch->session;
    if (launch->headless) {
        return true;
    }
    session->speaker = speaker_open();
    if (!session->sound_file) {
        session_connect_sound(session);
    }
    if (flag(launch, "--tty") || !window_is_possible()) {
        return flag(launch, "--tty") || terminal_is_possible() ||
               graphics_check("with no terminal and no --headless, showing the machine", error);
    }
    launch->window = window_open(session, error);
    if (!launch->window) {
        session_complain(session, error);
    }
    return launch->window || terminal_is_possible() || launch->debugs;
}

bool launch_turn(Launch *launch)
{
    if (launch->window) {
        window_attend(launch->window);
    }
    return session_advance(&launch->session);
}

bool launch_close(Launch *launch, bool has_run, Kit8Error *error)
{
    Session *session = &launch->session;
    window_close(launch->window);
    kit8_program_free(launch->program);
    if (!has_run) {
        session_discard_outputs(session);
    }
    bool ok = has_run && report(launch, error);
    Kit8Error closing;
    if (session->machine && !session_close(session, &closing)) {
        ok = ok || !error->message[0]
                 ? kit8_fail(error, closing.status, "%s", closing.message)
                 : kit8_fail(error, error->status, "%s\nkit8: %s", error->message, closing.message);
    }
    firmware_list_free(&launch->firmware);
    return ok;
}

const Flag launch_flags[] = {
    {"--set", NULL, "KEY=VALUE", "a machine option; see `kit8 machines MACHINE`", true},
    {"--program", "-p", "N|NAME", "which one of FILE's, as `kit8 info` lists them", false},
    {"--watch", NULL, NULL, "start FILE again whenever it is saved", false},
    {"--attach", NULL, "DEVICE[,KEY=VALUE...]", "plug in an add-on", true},
    {"--input", NULL, "SIGNAL=VALUE", "drive an input, such as a row of switches", true},
    {"--firmware", NULL, "[NAME=]FILE", "another image in place of a built-in one", true},
    {"--built-in", NULL, NULL, "pass over the images in ~/.config/kit8", false},
    {"--tape", NULL, "FILE", "a tape, which plays when the machine listens", false},
    {"--raw-tape", NULL, NULL, "play recordings as they are, unrestored", false},
    {"--record", NULL, "FILE", "record the tape output", false, KIT8_OUTPUT_PROGRAM},
    {"--real-tape", NULL, NULL, "do not hurry through LOAD and SAVE", false},
    {"--paper", NULL, "FILE.png", "where a printer's paper is saved", false, KIT8_OUTPUT_PICTURE},
    {"--speed", NULL, "N|max", "times real time", false},
    {"--keys", NULL, "character|position", "what a key stands for in the window", false},
    {"--pad", NULL, "UP,DOWN,LEFT,RIGHT,FIRE", "the keys that a game pad presses", false},
    {"--tty", NULL, NULL, "the panel in the terminal", false},
    {"--headless", NULL, NULL, "no window or sound device, at full speed", false},
    {"--for", NULL, "DURATION", "stop this long after power-on, such as 5s", false},
    {"--until", NULL, "CONDITION", "stop when it holds; --for is then the limit", false},
    {"--type", NULL, "TEXT", "key this in once loaded; \\n is the enter key", false},
    {"--print", NULL, NULL, "at the end, print the screen or the digits", false},
    {"--screenshot", NULL, "FILE.png", "at the end, save a picture of the panel", false,
     KIT8_OUTPUT_PICTURE},
    {"--sound", NULL, "FILE.wav", "save the whole sound", false, KIT8_OUTPUT_SOUND},
    {"--save-state", NULL, "FILE.k8s", "at the end, save the machine, to go on later", false,
     KIT8_OUTPUT_STATE},
    {"--save-scenario", NULL, "FILE.k8", "at the end, save all that was done, to replay it", false,
     KIT8_OUTPUT_SCENARIO},
    {"--symbols", NULL, "FILE", "in the debugger: symbols from another assembler", true},
    {0},
};
