/* The machine itself: looking at it, and writing what it holds. */
#include "bridge.h"

CALL(scenario_command)(const char *line)
{
    require(kit8_scenario_command(machine(), &page_host, line, &error));
}

static Kit8Cycle after_seconds(unsigned seconds)
{
    return kit8_now(machine()) + (Kit8Cycle)seconds * current_setup()->machine->clock_hz;
}

CALL(run_to_prompt)(unsigned seconds)
{
    give_Flag(kit8_run_to_prompt(machine(), after_seconds(seconds)));
}

/* With no debugger and no history, for measuring and for the gallery's pictures. */
CALL(run_freely)(unsigned seconds)
{
    kit8_history_stop(machine());
    kit8_run_to(machine(), after_seconds(seconds));
}

CALL(status)(void)
{
    const Kit8HistorySpan span = kit8_history_span(machine());
    const Kit8DeckStatus deck = kit8_deck_status(machine());
    give_MachineStatus((MachineStatus){
        .now = (double)kit8_now(machine()),
        .first = (double)span.first,
        .last = (double)span.last,
        .is_paused = kit8_session_is_paused(session()),
        .is_typing = kit8_is_typing(machine()),
        .is_at_basic_level = kit8_debugger_is_at_basic_level(debugger()),
        .has_paper = kit8_paper(machine()).height > 0,
        .deck_mode = deck.mode,
        .tape_name = kit8_session_tape_name(session()),
        .tape_position = deck.position,
        .tape_seconds = deck.tape ? kit8_tape_seconds(deck.tape) : -1,
    });
}

CALL(display_text)(void)
{
    Kit8Buffer *text = scratch();
    kit8_display_text(machine(), text);
    give_Text(kit8_buffer_text(text));
}

CALL(write_tape)(const char *path)
{
    const Kit8Tape *tape = kit8_deck_status(machine()).tape;
    require(tape ? kit8_tape_write(tape, &page_host, path, current_setup(), &error)
                 : kit8_fail(&error, KIT8_BAD_USAGE, "there is no tape in the deck"));
}

CALL(write_state)(const char *path)
{
    require(kit8_state_write(machine(), &page_host, path, &error));
}
