#include "machines/mz80k/watch.h"

#include <string.h>

#include "base/message.h"
#include "machines/mz80k/mz80k.h"

enum { ROM_END = 0x1000, MONITOR_STACK = 0x10F0, LINE_BUFFER = 0x11A3, LONGEST_NAME = 16 };
enum { CURSOR_COLUMN = 0x1171, CURSOR_ROW = 0x1172 };

/* Between asking for the motor and waiting for it, a routine prints its prompt. */
enum { PRINTING_TIME = MZ_CLOCK_HZ / 2 };

/* The notice about RECORD.PLAY leaves a front end this long to call kit8_allow_save(). */
enum { NOTICE_DELAY = MZ_CLOCK_HZ };

static MzWatch *watch_of(const Unit *unit)
{
    return &((Mz *)unit_state(unit))->watch;
}

/* On the ports, waiting to save looks just like waiting to load. */
static bool asks_to_record(const Unit *unit)
{
    const Mz *board = unit_state(unit);
    size_t row = earlier(board->memory[CURSOR_ROW], MZ_ROWS - 1);
    row -= row > 0 && board->memory[CURSOR_COLUMN] == 0;
    char text[MZ_COLUMNS + 1] = "";
    for (size_t column = 0; column < MZ_COLUMNS; column++) {
        const uint32_t character =
            mz_character_of(board->memory[MZ_VIDEO_RAM + row * MZ_COLUMNS + column]);
        text[column] = (char)(character > ' ' && character <= '~' ? character : ' ');
    }
    return unit->machine->deck.mode == KIT8_DECK_STOPPED && strstr(text, "RECORD.PLAY");
}

static void leave_routine(MzWatch *watch)
{
    watch->routine_at = 0;
    watch->has_read_prompt = false;
}

/* Programs also poll this port for the picture's end, so reads count only in a tape routine. */
void mz_watch_input(Unit *unit, Cycle now)
{
    MzWatch *watch = watch_of(unit);
    if (watch->routine_at == 0 || now - watch->routine_at > PRINTING_TIME ||
        !load_watch_read(&watch->load, unit->machine, now)) {
        return;
    }
    watch->routine_at = now;
    /* If the tape has run out, the next one must start as soon as it is cued. */
    ((Mz *)unit_state(unit))->wants_motor |= unit->machine->deck.mode == KIT8_DECK_STOPPED;
    watch->idle_motor = MZ_NOT_IDLING; /* it has left its file open, and now wants a real tape */
    if (!watch->has_read_prompt && now - watch->load.row_began > NOTICE_DELAY) {
        watch->has_read_prompt = true;
        if (asks_to_record(unit)) {
            machine_notice(
                unit->machine,
                MESSAGE("save-waits", "the machine waits to save, but no tape is recording"));
        }
    }
}

/* A routine that finds the motor running does not toggle it. Then its test of BREAK is the sign. */
void mz_watch_keys(Unit *unit, unsigned row, Cycle now)
{
    Mz *board = unit_state(unit);
    MzWatch *watch = &board->watch;
    if (row < MZ_SHIFT_ROW || (board->keys.rows[MZ_BREAK_ROW] & MZ_BREAK_BIT)) {
        leave_routine(watch);
        load_watch_end(&watch->load);
        mz_saving_pause(&watch->saving);
    } else if (deck_is_playing(&unit->machine->deck, now) || watch->idle_motor == MZ_IDLE_RUNS) {
        watch->routine_at = now;
    }
}

static void start_idling(MzWatch *watch)
{
    watch->idle_motor = MZ_IDLE_RUNS;
    watch->saving.has_made_part = false;
    leave_routine(watch);
    load_watch_end(&watch->load);
}

static void stop_idling(Unit *unit)
{
    MzWatch *watch = watch_of(unit);
    const bool is_whole = watch->saving.has_made_part;
    watch->idle_motor = is_whole && watch->saving.expects_body ? MZ_IDLE_STANDS : MZ_NOT_IDLING;
    leave_routine(watch);
    if (!is_whole) {
        machine_notice(unit->machine,
                       MESSAGE("save-not-kept",
                               "the save was broken off, or is in an unknown format, so it "
                               "is not kept; a tape that is recording keeps any format"));
    }
}

bool mz_watch_toggle(Unit *unit, Cycle now)
{
    Mz *board = unit_state(unit);
    MzWatch *watch = &board->watch;
    Deck *deck = &unit->machine->deck;
    if (watch->idle_motor != MZ_NOT_IDLING) {
        if (watch->idle_motor == MZ_IDLE_RUNS) {
            stop_idling(unit);
        } else {
            start_idling(watch);
        }
        return false;
    }
    if (!board->has_reset_toggle || deck_is_moving(deck, now) ||
        deck->mode == KIT8_DECK_RECORDING) {
        leave_routine(watch);
        return true;
    }
    if (deck->mode == KIT8_DECK_STOPPED && watch->routine_at == 0) {
        load_watch_end(&watch->load);
    }
    watch->routine_at = now;
    return true;
}

static bool is_listening(const Unit *unit)
{
    return load_watch_is_listening(&watch_of(unit)->load, unit->machine, unit->machine->now);
}

bool mz_is_loading(const Unit *unit)
{
    return is_listening(unit) && !asks_to_record(unit);
}

/* Only the monitor's own LOAD asks for a name, which is still in its line buffer. A program that
 * calls the tape routines has a stack of its own, or a return into RAM at the bottom of this one.
 */
static void add_wanted_name(const Mz *board, Kit8Buffer *name)
{
    static const char command[] = "*LOAD";
    const uint8_t *typed = board->memory + LINE_BUFFER;
    if (board->cpu.sp < ROM_END || board->cpu.sp >= MONITOR_STACK ||
        board->memory[MONITOR_STACK - 1] >= ROM_END >> 8 ||
        memcmp(typed, command, strlen(command)) != 0) {
        return;
    }
    typed += strlen(command);
    for (size_t i = 0; i < LONGEST_NAME && typed[i] >= ' ' && typed[i] <= ']'; i++) {
        kit8_buffer_add(name, &typed[i], 1);
    }
}

bool mz_wants_tape(Unit *unit, Kit8Buffer *name)
{
    const bool wants = mz_is_loading(unit) && load_watch_asks(&watch_of(unit)->load, unit->machine);
    if (wants && name) {
        add_wanted_name(unit_state(unit), name);
    }
    return wants;
}

bool mz_allow_save(Unit *unit)
{
    Mz *board = unit_state(unit);
    if (!is_listening(unit) || !asks_to_record(unit)) {
        return false;
    }
    board->wants_motor = false;
    start_idling(&board->watch);
    return true;
}

Kit8Program *mz_take_saved(Unit *unit)
{
    return mz_saving_take(&watch_of(unit)->saving, unit->machine->now);
}

void mz_watch_fields(Fields *fields, MzWatch *watch)
{
    FIELD_GROUP(fields, watch, load, load_watch_fields);
    FIELD_PAST(fields, watch, routine_at);
    FIELD(fields, watch, has_read_prompt);
    FIELD_UP_TO(fields, watch, idle_motor, MZ_IDLE_STANDS);
    FIELD_GROUP(fields, watch, saving, mz_saving_fields);
}
