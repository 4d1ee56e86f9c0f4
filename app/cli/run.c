/* kit8 run */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/cli.h"
#include "cli/shelf.h"
#include "draw/picture.h"
#include "host/clock.h"
#include "host/files.h"
#include "terminal/terminal.h"
#include "window/window.h"

/* A headless run that waits for a condition gives up after this, unless --for says otherwise. */
static const char default_limit[] = "3600s";

static const double slowest_speed = 0.001;
static const double fastest_speed = 10000;

typedef struct Run {
    const Arguments *arguments;
    const char *file;
    char path[1024]; /* the same, or that of a file in it */
    Kit8Program *program;
    Kit8Setup setup;
    Session session;
    bool headless;
    bool is_resumed; /* the file is a saved state */
    const char *limit_text;
} Run;

static const char *flag(const Run *run, const char *name)
{
    return argument(run->arguments, name);
}

/* The programs that follow the chosen one go with it, for one that loads its other parts. */
static bool take_program(Run *run, Shelf *shelf, const Kit8MachineInfo **machine, Kit8Error *error)
{
    ShelfItem *first = shelf_choose(shelf, flag(run, "--program"), error);
    if (!first || (first->find && !kit8_check_find(first->find, error))) {
        return first &&
               kit8_fail(error, error->status, "%s: %s\n`kit8 convert` writes what was saved",
                         run->file, error->message);
    }
    *machine = first->machine;
    snprintf(run->path, sizeof run->path, "%s", shelf->files[first->file].path);
    run->program = shelf_take(first);
    for (ShelfItem *item = first; item < shelf->items + shelf->item_count; item++) {
        if (shelf_follows(first, item) && (!item->find || item->find->doubt_count == 0)) {
            kit8_program_join(run->program, shelf_take(item));
        }
    }
    return true;
}

/* With no machine given, the file may tell it; then source is not assembled. */
static bool read_program(Run *run, const Kit8MachineInfo **machine, Kit8Error *error)
{
    Shelf shelf = {*machine ? &run->setup : NULL, !*machine};
    bool ok = !*machine || options_setup(run->arguments, *machine, &run->setup, error);
    if (ok && flag(run, "--program")) {
        shelf_add(&shelf, run->file);
    } else {
        ok = ok && shelf_add_one(&shelf, run->file, error);
    }
    shelf_finish(&shelf);
    ok = ok && shelf_check_files(&shelf, error) &&
         ((!*machine && shelf.item_count == 0 && !shelf.rescue) ||
          take_program(run, &shelf, machine, error));
    shelf_free(&shelf);
    return ok;
}

static const Kit8MachineInfo *choose_machine(Run *run, Kit8Error *error)
{
    const char *first = argument_at(run->arguments, NULL, 0);
    run->file = argument_at(run->arguments, NULL, 1);
    const Kit8MachineInfo *machine = first ? kit8_find_machine(first, error) : NULL;
    if (first && !machine && (run->file || (!strpbrk(first, "./") && access(first, F_OK) != 0))) {
        return NULL;
    }
    run->file = machine ? run->file : first;
    if (run->file && !read_program(run, &machine, error)) {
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

static Kit8Machine *build_machine(Run *run, Kit8Error *error)
{
    run->file = state_argument(run->arguments);
    run->is_resumed = run->file != NULL;
    if (run->is_resumed) {
        Kit8Machine *resumed = state_start(run->arguments, run->file, error);
        run->setup = resumed ? *kit8_machine_setup(resumed) : run->setup;
        snprintf(run->path, sizeof run->path, "%s", run->file);
        return resumed;
    }
    const Kit8MachineInfo *info = choose_machine(run, error);
    FirmwareList firmware = {.count = 0};
    Kit8Machine *machine = NULL;
    const bool ok = info && options_setup(run->arguments, info, &run->setup, error) &&
                    options_firmware(run->arguments, &run->setup, &firmware, error);
    if (ok && firmware.count == 1 && firmware.items[0].info != kit8_setup_firmware(&run->setup)) {
        print_warning("the machine starts in %s; --firmware gives %s (%s)",
                      kit8_setup_firmware(&run->setup)->name, firmware.items[0].info->name,
                      firmware.items[0].info->help);
    }
    if (ok && (flag(run, "--built-in") || options_own_firmware(info, &firmware, error))) {
        Kit8Setup setup = run->setup;
        setup.firmware = firmware.items;
        setup.firmware_count = firmware.count;
        machine = kit8_machine_new(&setup);
    }
    firmware_list_free(&firmware);
    return machine;
}

static bool attach_addons(Run *run, Kit8Error *error)
{
    const char *description;
    for (size_t i = 0; (description = argument_at(run->arguments, "--attach", i)); i++) {
        if (!kit8_attach(run->session.machine, description, &disk_host, error)) {
            return kit8_fail_at(error, "--attach %s", description);
        }
    }
    return true;
}

static bool drive_inputs(Run *run, Kit8Error *error)
{
    const char *assignment;
    bool ok = true;
    for (size_t i = 0; ok && (assignment = argument_at(run->arguments, "--input", i)); i++) {
        const int length = (int)strcspn(assignment, "=");
        Kit8Buffer line = {0};
        kit8_buffer_print(&line, "input %.*s %s", length, assignment,
                          assignment + length + (assignment[length] == '='));
        ok = kit8_scenario_command(run->session.machine, &disk_host, kit8_buffer_text(&line),
                                   error) ||
             kit8_fail_at(error, "--input %s", assignment);
        kit8_buffer_free(&line);
    }
    return ok;
}

static bool set_speed(Run *run, Kit8Error *error)
{
    const char *text = flag(run, "--speed");
    if (!text || strcasecmp(text, "max") == 0) {
        run->session.speed = text || run->headless ? SESSION_FULL_SPEED : 1;
        return true;
    }
    char *end;
    run->session.speed = strtod(text, &end);
    return (!*end && run->session.speed >= slowest_speed && run->session.speed <= fastest_speed) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--speed cannot be `%.60s`; give `max`, or a number from %g to %g", text,
                     slowest_speed, fastest_speed);
}

static bool set_keys(Run *run, Kit8Error *error)
{
    const char *text = flag(run, "--keys");
    run->session.loads_slowly = flag(run, "--real-tape");
    if (flag(run, "--pad") && !session_set_pad(&run->session, flag(run, "--pad"), error)) {
        return kit8_fail_at(error, "--pad");
    }
    run->session.by_position = text && strcasecmp(text, "position") == 0;
    return !text || run->session.by_position || strcasecmp(text, "character") == 0 ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--keys cannot be `%.60s`; give `character` or `position`", text);
}

static bool set_end(Run *run, Kit8Error *error)
{
    Session *session = &run->session;
    const char *until = flag(run, "--until");
    run->limit_text = flag(run, "--for");
    if (run->headless && !until && !run->limit_text) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "--headless needs --for or --until, to know when to stop");
    }
    if (until) {
        /* As in a scenario, the condition may end in its own limit. */
        const char *within = strstr(until, " within ");
        within = within && !strchr(within, '"') && !run->limit_text ? within : NULL;
        char *condition = strndup(until, within ? (size_t)(within - until) : strlen(until));
        session->until = kit8_condition_new(session->machine, condition, error);
        free(condition);
        if (!session->until) {
            return kit8_fail_at(error, "--until");
        }
        run->limit_text = within ? within + strlen(" within ") : run->limit_text;
    }
    run->limit_text = run->limit_text || !run->headless ? run->limit_text : default_limit;
    if (run->limit_text &&
        !kit8_parse_duration(run->setup.machine, run->limit_text, &session->limit, error)) {
        return kit8_fail_at(error, "--for");
    }
    const Kit8Cycle now = kit8_now(session->machine);
    session->limit += run->limit_text == default_limit ? now : 0;
    if (run->is_resumed && now >= session->limit) {
        print_warning("%s is already at %.3fs, so it does not run: %s counts from power-on",
                      run->file, (double)now / run->setup.machine->clock_hz, run->limit_text);
    }
    return true;
}

/* Before the run, so that no run is wasted on a file that cannot be written. */
static bool check_outputs(const Run *run, Kit8Error *error)
{
    static const char *const outputs[] = {"--screenshot", "--record", "--sound", "--paper",
                                          "--save-state"};
    const char *inputs[] = {run->file, flag(run, "--tape")};
    for (size_t i = 0; i < sizeof outputs / sizeof outputs[0]; i++) {
        const char *path = flag(run, outputs[i]);
        const bool may_replace_file = run->is_resumed && strcmp(outputs[i], "--save-state") == 0;
        for (size_t input = may_replace_file; path && input < 2; input++) {
            if (inputs[input] && file_is_same(path, inputs[input])) {
                return kit8_fail(error, KIT8_BAD_USAGE,
                                 "%s would overwrite %s, which this run reads", outputs[i], path);
            }
        }
        if (path && !file_check_writable(path, error)) {
            return false;
        }
    }
    const char *record = flag(run, "--record");
    if (record && !run->setup.machine->has_deck) {
        return kit8_fail(error, KIT8_BAD_USAGE, "--record: the %s has no cassette deck",
                         run->setup.machine->board->title);
    }
    if (record && flag(run, "--tape") && run->headless) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "the deck holds one tape; give --tape or --record, or write a scenario");
    }
    return !record || kit8_check_output_type(record, &run->setup, error);
}

/* Text is tried on a spare machine, so that a wrong character is found before anything has run. */
static bool read_typed_text(const Run *run, Kit8Buffer *text, Kit8Error *error)
{
    for (const char *at = flag(run, "--type"); at && *at; at++) {
        const bool escapes = at[0] == '\\' && at[1] && strchr("n\"\\", at[1]);
        at += escapes;
        kit8_buffer_add(text, escapes && *at == 'n' ? "\n" : at, 1);
    }
    Kit8Machine *spare = text->size > 0 ? kit8_machine_new(&run->setup) : NULL;
    const bool ok =
        !spare || kit8_enter(spare, kit8_buffer_text(text), error) || kit8_fail_at(error, "--type");
    kit8_machine_free(spare);
    return ok;
}

static bool start_program(Run *run, const Kit8Program *program, Kit8Error *error)
{
    Session *session = &run->session;

    if (!kit8_start(session->machine, program, session->limit, error)) {
        return kit8_fail_at(error, "%s", run->file);
    }
    if (kit8_now(session->machine) >= session->limit) {
        print_warning("%s from power-on was over before %s had started", run->limit_text,
                      run->file);
    }
    return true;
}

/* Brings the machine to where the user, or --type, takes over. */
static bool start(Run *run, Kit8Error *error)
{
    Session *session = &run->session;
    Kit8Buffer text = {0};
    session->keeps_tape_raw = flag(run, "--raw-tape");
    bool ok = read_typed_text(run, &text, error) &&
              (!flag(run, "--tape") || session_insert_tape(session, flag(run, "--tape"), error)) &&
              (!flag(run, "--sound") ||
               (session->sound_file = sound_writer_open(flag(run, "--sound"), SOUND_RATE, error)));
    session_connect_sound(session);
    if (ok && run->program) {
        ok = start_program(run, run->program, error);
    } else if (ok && text.size > 0 && !run->is_resumed) {
        kit8_run_to_prompt(session->machine, session->limit);
    }
    session_set_folder(session, run->path);
    snprintf(session->paper_path, sizeof session->paper_path, "%s",
             flag(run, "--paper") ? flag(run, "--paper") : "");
    session->record_path = flag(run, "--record");
    session->recording_unsaved = kit8_deck_status(session->machine).mode == KIT8_DECK_RECORDING;
    ok = ok && (text.size == 0 || kit8_enter(session->machine, kit8_buffer_text(&text), error)) &&
         (!session->record_path || flag(run, "--tape") || session->recording_unsaved ||
          session_record(session, error));
    kit8_buffer_free(&text);
    return ok;
}

static bool show(Run *run, Kit8Error *error)
{
    Session *session = &run->session;
    if (run->headless) {
        while (session->end == SESSION_GOES_ON) {
            if (session_advance(session)) {
                clock_sleep(SESSION_TICK_SECONDS);
            }
        }
        return true;
    }
    session->speaker = speaker_open();
    if (!session->sound_file) {
        session_connect_sound(session);
    }
    if (!flag(run, "--tty") && window_is_possible()) {
        if (window_run(session, error)) {
            return true;
        }
        if (!terminal_is_possible()) {
            return false;
        }
        session_complain(session, error);
    }
    return terminal_run(session, error);
}

static bool report(Run *run, Kit8Error *error)
{
    Session *session = &run->session;
    Kit8Buffer text = {0};
    const bool has_paper = session_save_paper(session, error);
    char *rest = (char *)session->notices.data;
    for (const char *line; rest && (line = strtok_r(rest, "\n", &rest));) {
        kit8_buffer_add_printable(&text, line);
        fprintf(stderr, "kit8: %s\n", kit8_buffer_text(&text));
        kit8_buffer_free(&text);
    }
    if ((flag(run, "--save-state") &&
         !kit8_state_write(session->machine, &disk_host, flag(run, "--save-state"), error)) ||
        !has_paper) {
        return false;
    }
    if (flag(run, "--print")) {
        kit8_display_text(session->machine, &text);
        fputs(kit8_buffer_text(&text), stdout);
        kit8_buffer_free(&text);
    }
    if (flag(run, "--screenshot") &&
        !picture_save(session->machine, flag(run, "--screenshot"), error)) {
        return false;
    }
    if (session->until && session->end != SESSION_CONDITION_MET &&
        (run->headless || session->end == SESSION_TIME_UP)) {
        kit8_condition_describe(session->machine, session->until, &text);
        kit8_fail(error, KIT8_BAD_INPUT, "expected %s %s %s, saw %s", flag(run, "--until"),
                  session->end == SESSION_TIME_UP ? "by" : "before",
                  session->end == SESSION_TIME_UP ? run->limit_text : "the interrupt",
                  kit8_buffer_text(&text));
        kit8_buffer_free(&text);
        return false;
    }
    return true;
}

static bool run_machine(const Arguments *arguments, Kit8Error *error)
{
    Run run = {.arguments = arguments, .headless = argument(arguments, "--headless")};
    if (run.headless && flag(&run, "--tty")) {
        return kit8_fail(error, KIT8_BAD_USAGE, "give --headless or --tty, not both");
    }
    /* With nowhere to show it, a run that knows when to stop needs no panel. */
    run.headless |= !flag(&run, "--tty") && !window_is_possible() && !terminal_is_possible() &&
                    (flag(&run, "--for") || flag(&run, "--until"));
    Kit8Machine *machine = build_machine(&run, error);
    if (!machine) {
        kit8_program_free(run.program);
        return false;
    }
    Session *session = &run.session;
    session_init(session, machine);
    stop_catch_signals();
    const bool ran = attach_addons(&run, error) && drive_inputs(&run, error) &&
                     set_speed(&run, error) && set_keys(&run, error) && set_end(&run, error) &&
                     check_outputs(&run, error) && start(&run, error) && show(&run, error);
    kit8_program_free(run.program);
    if (!ran) {
        session_discard_outputs(session);
    }
    const bool ok = ran && report(&run, error);
    Kit8Error closing;
    if (!session_close(session, &closing)) {
        return ok ? kit8_fail(error, closing.status, "%s", closing.message)
                  : kit8_fail(error, error->status, "%s\nkit8: %s", error->message,
                              closing.message);
    }
    return ok;
}

static const Flag flags[] = {
    {"--set", NULL, "KEY=VALUE", "a machine option; see `kit8 machines MACHINE`", true},
    {"--program", "-p", "N|NAME", "which one of FILE's, as `kit8 info` lists them", false},
    {"--attach", NULL, "DEVICE[,KEY=VALUE...]", "plug in an add-on", true},
    {"--input", NULL, "SIGNAL=VALUE", "drive an input, such as a row of switches", true},
    {"--firmware", NULL, "[NAME=]FILE", "another image in place of a built-in one", true},
    {"--built-in", NULL, NULL, "pass over the images in ~/.config/kit8", false},
    {"--tape", NULL, "FILE", "a tape, which plays when the machine listens", false},
    {"--raw-tape", NULL, NULL, "play recordings as they are, unrestored", false},
    {"--record", NULL, "FILE", "record the tape output", false},
    {"--real-tape", NULL, NULL, "do not hurry through LOAD and SAVE", false},
    {"--paper", NULL, "FILE.png", "where a printer's paper is saved", false},
    {"--speed", NULL, "N|max", "times real time", false},
    {"--keys", NULL, "character|position", "what a key stands for in the window", false},
    {"--pad", NULL, "UP,DOWN,LEFT,RIGHT,FIRE", "the keys that a game pad presses", false},
    {"--tty", NULL, NULL, "the panel in the terminal", false},
    {"--headless", NULL, NULL, "no window or sound device, at full speed", false},
    {"--for", NULL, "DURATION", "stop this long after power-on, such as 5s", false},
    {"--until", NULL, "CONDITION", "stop when it holds; --for is then the limit", false},
    {"--type", NULL, "TEXT", "key this in once loaded; \\n is the enter key", false},
    {"--print", NULL, NULL, "at the end, print the screen or the digits", false},
    {"--screenshot", NULL, "FILE.png", "at the end, save a picture of the panel", false},
    {"--sound", NULL, "FILE.wav", "save the whole sound", false},
    {"--save-state", NULL, "FILE.k8s", "at the end, save the machine, to go on later", false},
    {0},
};

const Command run_command = {
    "run",
    "[MACHINE] [FILE] [OPTIONS]",
    "Starts a machine, with a program loaded and running.\n"
    "FILE is source, a program file, a recording, a zip archive or a saved state.\n"
    "If it tells the machine, MACHINE may be left out.",
    "  kit8 run lc80\n"
    "  kit8 run lc80 examples/lc80/clock.asm\n"
    "  kit8 run game.mzf --keys position\n"
    "  kit8 run lc80 sum.hex --headless --until halt --for 10s --print\n",
    flags,
    0,
    2,
    run_machine,
};
