/* A machine's journal as a scenario. Keys are written as the machine saw them, at their cycles, so
 * the scenario needs no queue and gives the very same run. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/screen.h"
#include "kit8/state.h"

static void add_quoted(const char *text, Kit8Buffer *to)
{
    kit8_buffer_print(to, "\"");
    for (; *text; text++) {
        kit8_buffer_print(to, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    }
    kit8_buffer_print(to, "\"");
}

static void add_machine(const Kit8Setup *setup, Kit8Buffer *text)
{
    const Kit8Option *options = setup->machine->board->options;
    kit8_buffer_print(text, "machine %s", setup->machine->board->name);
    for (int i = 0; options && options[i].name; i++) {
        char value[32];
        option_text(&options[i], setup->options[i], value);
        if (setup->chosen >> i & 1) {
            kit8_buffer_print(text, " %s=%s", options[i].name, value);
        }
    }
    kit8_buffer_print(text, "\n");
}

/* The scenario's name with .k8s, or with a number too if another file has that name. */
static void choose_state_name(const Kit8Host *host, const char *path, const Kit8Buffer *state,
                              Kit8Buffer *name)
{
    enum { ATTEMPTS = 10000 };
    bool is_taken = true;
    for (unsigned number = 0; is_taken && number < ATTEMPTS; number++) {
        Kit8Buffer old = {0};
        Kit8Error error;
        buffer_clear(name);
        kit8_buffer_print(name, "%.*s%s%.0u.k8s", (int)(path_extension(path) - path), path,
                          number > 0 ? "-start-" : "", number);
        is_taken = host->read &&
                   (host->read(host->context, kit8_buffer_text(name), state->size, &old, &error)
                        ? old.size != state->size || memcmp(old.data, state->data, old.size) != 0
                        : error.status == KIT8_BAD_INPUT);
        kit8_buffer_free(&old);
    }
}

/* What waits in the keyboard's queue is left out, as the journal has it. */
static bool add_state(Kit8Machine *machine, Cycle cycle, const Kit8Host *host, const char *path,
                      Kit8Buffer *text, Kit8Error *error)
{
    const Cycle now = machine->now;
    Kit8Buffer state = {0};
    Kit8Buffer name = {0};
    kit8_history_seek(machine, cycle);
    const Keyboard kept = machine->keyboard;
    Keyboard plain = {.next_poll = KIT8_NEVER};
    for (int key = 0; machine->type->info->keys[key].name; key++) {
        plain.keys[key].down = keyboard_is_down(machine, key);
    }
    machine->keyboard = plain;
    kit8_state_save(machine, &state);
    machine->keyboard = kept;
    kit8_history_seek(machine, now);
    choose_state_name(host, path, &state, &name);
    kit8_buffer_print(text, "state ");
    add_quoted(path_name(kit8_buffer_text(&name)), text);
    kit8_buffer_print(text, "\n");
    const bool ok =
        host->write(host->context, kit8_buffer_text(&name), state.data, state.size, error);
    kit8_buffer_free(&state);
    kit8_buffer_free(&name);
    return ok;
}

static void add_wait(Cycle *time, Cycle until, Kit8Buffer *text)
{
    if (until > *time) {
        kit8_buffer_print(text, "wait %" PRIu64 "t\n", until - *time);
    }
    *time = until;
}

/* A program in the scenario's own folder goes by its name, so that the two can be moved together.
 */
static void add_entry(const JournalEntry *entry, const char *path, Cycle *time, Kit8Buffer *text)
{
    add_wait(time, entry->is_start ? entry->began : entry->cycle, text);
    *time = entry->cycle;
    if (entry->is_start) {
        const size_t folder = (size_t)(path_name(path) - path);
        kit8_buffer_print(text, "start ");
        add_quoted(entry->line + (strncmp(entry->line, path, folder) == 0 ? folder : 0), text);
    }
    kit8_buffer_print(text, "%s\n", entry->is_start ? "" : entry->line);
}

static void add_checks(Kit8Machine *machine, Kit8Buffer *text)
{
    const CpuType *cpu = machine->type->cpu;
    const Kit8Screen *screen = kit8_screen(machine);
    if (machine->type->digits) {
        uint8_t segments[DISPLAY_DIGITS];
        machine->type->digits(machine_board(machine), segments);
        kit8_buffer_print(text, "expect segments");
        for (size_t i = 0; i < DISPLAY_DIGITS; i++) {
            kit8_buffer_print(text, " %02X", segments[i]);
        }
        kit8_buffer_print(text, "\n");
    }
    for (int row = 0; screen && row < screen->rows; row++) {
        Kit8Buffer line = {0};
        screen_row_text(screen, row, true, &line);
        if (line.size > 0) {
            kit8_buffer_print(text, "expect row %d ", row);
            add_quoted(kit8_buffer_text(&line), text);
            kit8_buffer_print(text, "\n");
        }
        kit8_buffer_free(&line);
    }
    kit8_buffer_print(text, "expect reg PC %04X\n",
                      cpu->get(machine_cpu(machine), cpu->pc_register));
}

bool kit8_history_write_scenario(Kit8Machine *machine, const Kit8Host *host, const char *path,
                                 Kit8Error *error)
{
    if (!machine->history) {
        return fail_file(error, KIT8_BAD_USAGE, path,
                         MESSAGE("no-history", "the machine has no history to write"));
    }
    kit8_history_seek(machine, machine->now);
    const JournalEntry *entries;
    Kit8Setup setup;
    const size_t count = history_journal(machine, &entries, &setup);
    size_t first = count;
    while (first > 0 && entries[first - 1].line) {
        first--;
    }
    Cycle time = first > 0 ? later(entries[first - 1].cycle, kit8_history_span(machine).first) : 0;
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "# What was done to the %s, and what it showed at the end.\n",
                      setup.machine->board->title);
    const bool ok = first == 0 || add_state(machine, time, host, path, &text, error);
    if (first == 0) {
        add_machine(&setup, &text);
    }
    const Cycle saved = time;
    for (size_t i = first; i < count; i++) {
        if (first == 0 || entries[i].cycle + entries[i].is_by_queue > saved) {
            add_entry(&entries[i], path, &time, &text);
        }
    }
    add_wait(&time, machine->now, &text);
    add_checks(machine, &text);
    const bool is_written = ok && host->write(host->context, path, text.data, text.size, error);
    kit8_buffer_free(&text);
    return is_written;
}
