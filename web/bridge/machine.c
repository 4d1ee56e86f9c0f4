/* The machine: making it, running it, and its keys and deck. */
#include <string.h>

#include "bridge.h"

IMPORT(play) void page_play(const float *samples, size_t count);

static void play(void *context, const float *samples, size_t count)
{
    (void)context;
    page_play(samples, count);
}

static void connect_sound(void)
{
    kit8_set_sound(bridge.machine, bridge.sample_rate, bridge.sample_rate ? play : NULL, NULL);
}

CALL(set_sample_rate)(uint32_t rate)
{
    bridge.sample_rate = rate;
    connect_sound();
}

void adopt_machine(Kit8Machine *machine)
{
    if (bridge.machine) {
        kit8_debugger_free(bridge.debugger);
        kit8_machine_free(bridge.machine);
    }
    bridge.machine = machine;
    bridge.debugger = kit8_debugger_new(machine, &page_host);
    connect_sound();
    forget_panel();
}

/* `options` is KEY=VALUE with spaces between, and `commands` is lines of a scenario. The machine
 * before stays if any of it is wrong. */
CALL(new_machine)(const char *name, char *options, char *commands)
{
    const Kit8MachineInfo *info = kit8_find_machine(name, &bridge.error);
    if (!require(info != NULL)) {
        return;
    }
    Kit8Setup setup = kit8_setup(info);
    setup.firmware = bridge.firmware;
    setup.firmware_count = bridge.firmware_count;
    for (const char *option = strtok(options, " "); option; option = strtok(NULL, " ")) {
        if (!require(kit8_setup_set(&setup, option, &bridge.error))) {
            return;
        }
    }
    Kit8Machine *machine = kit8_machine_new(&setup);
    for (const char *line = strtok(commands, "\n"); line; line = strtok(NULL, "\n")) {
        if (!require(kit8_scenario_command(machine, &page_host, line, &bridge.error))) {
            kit8_machine_free(machine);
            return;
        }
    }
    adopt_machine(machine);
}

CALL(command)(const char *line)
{
    require(kit8_scenario_command(bridge.machine, &page_host, line, &bridge.error));
}

CALL(power_cycle)(void)
{
    kit8_power_cycle(bridge.machine);
}

static Kit8Cycle after_seconds(unsigned seconds)
{
    return kit8_now(bridge.machine) + (Kit8Cycle)seconds * current_setup()->machine->clock_hz;
}

CALL(run_to_prompt)(unsigned seconds)
{
    put_flag(NULL, kit8_run_to_prompt(bridge.machine, after_seconds(seconds)));
}

/* With no debugger, for measuring. */
CALL(run_freely)(unsigned seconds)
{
    kit8_history_stop(bridge.machine);
    kit8_run_to(bridge.machine, after_seconds(seconds));
}

CALL(status)(void)
{
    const Kit8HistorySpan span = kit8_history_span(bridge.machine);
    const Kit8DeckStatus deck = kit8_deck_status(bridge.machine);
    open_object(NULL);
    put_number("now", (double)kit8_now(bridge.machine));
    put_number("first", (double)span.first);
    put_number("last", (double)span.last);
    put_flag("isTyping", kit8_is_typing(bridge.machine));
    put_flag("isAtChore", kit8_is_at_chore(bridge.machine, true));
    put_flag("isLoading", kit8_is_loading(bridge.machine));
    put_flag("hasPaper", kit8_paper(bridge.machine).height > 0);
    put_number("deckMode", deck.mode);
    put_number("tapePosition", deck.position);
    put_number("tapeSeconds", deck.tape ? kit8_tape_seconds(deck.tape) : -1);
    close_object();
}

/* What it has to say, has saved or wants to load. A saved program goes to the file `saved`. */
CALL(take_news)(void)
{
    Kit8Buffer text = {0};
    Kit8Program *saved = kit8_take_saved(bridge.machine);
    open_object(NULL);
    if (kit8_take_notice(bridge.machine, &text)) {
        put_buffer("notice", &text);
    }
    if (kit8_wants_tape(bridge.machine, &text)) {
        put_buffer("wanted", &text);
    }
    if (saved) {
        kit8_buffer_print(&text, "saved%s", current_setup()->machine->saved_extension);
        require(kit8_program_write(saved, &page_host, kit8_buffer_text(&text), current_setup(),
                                   &bridge.error));
        put_text("savedName", kit8_program_name(saved));
        put_buffer("savedPath", &text);
    }
    close_object();
    kit8_program_free(saved);
}

CALL(display_text)(void)
{
    Kit8Buffer text = {0};
    kit8_display_text(bridge.machine, &text);
    put_buffer(NULL, &text);
}

/* Keys */

CALL(stroke_for_character)(uint32_t character)
{
    put_number(NULL, kit8_stroke_for_character(bridge.machine, character));
}

CALL(stroke_for_host_key)(const char *name)
{
    put_number(NULL, kit8_stroke_for_host_key(bridge.machine, name));
}

CALL(key_at_place)(const char *place)
{
    put_number(NULL, kit8_key_at_place(bridge.machine, place));
}

CALL(queue_key)(int stroke, bool down)
{
    kit8_queue_key(bridge.machine, stroke, down);
}

CALL(touch_key)(int stroke, bool down)
{
    kit8_touch_key(bridge.machine, stroke, down);
}

CALL(play_key)(int stroke, bool down)
{
    kit8_play_key(bridge.machine, stroke, down);
}

CALL(enter)(const char *text)
{
    require(kit8_enter(bridge.machine, text, &bridge.error));
}

/* The deck */

CALL(set_deck_mode)(Kit8DeckMode mode)
{
    kit8_deck_set_mode(bridge.machine, mode);
}

CALL(rewind_tape)(void)
{
    kit8_deck_rewind(bridge.machine);
    kit8_deck_set_mode(bridge.machine, KIT8_DECK_CUED);
}

/* As if it had been saved under `name`, unless that is empty. */
CALL(insert_program)(const char *path, const char *name)
{
    Kit8Program *program =
        kit8_program_read(&page_host, path, current_setup(), KIT8_OWN_ADDRESS, &bridge.error);
    if (program && *name) {
        kit8_program_rename(program, name);
    }
    Kit8Tape *tape = program ? kit8_tape_of(program, current_setup(), &bridge.error) : NULL;
    kit8_program_free(program);
    if (require(tape != NULL)) {
        kit8_deck_insert(bridge.machine, tape);
        kit8_deck_set_mode(bridge.machine, KIT8_DECK_CUED);
    }
}

CALL(write_tape)(const char *path)
{
    const Kit8Tape *tape = kit8_deck_status(bridge.machine).tape;
    require(tape ? kit8_tape_write(tape, &page_host, path, current_setup(), &bridge.error)
                 : kit8_fail(&bridge.error, KIT8_BAD_USAGE, "there is no tape in the deck"));
}

/* States */

CALL(write_state)(const char *path)
{
    require(kit8_state_write(bridge.machine, &page_host, path, &bridge.error));
}

CALL(read_state)(const char *path)
{
    Kit8Machine *machine =
        kit8_state_read(&page_host, path, bridge.firmware, bridge.firmware_count, &bridge.error);
    if (require(machine != NULL)) {
        adopt_machine(machine);
    }
}
