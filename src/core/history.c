#include "core/history.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"
#include "core/snapshot.h"

enum { PROMISED_SECONDS = 600, WIDEST_SECONDS = 4, JOURNAL_LIMIT = 200000 };

typedef struct Moment {
    Snapshot *snapshot;
    Cycle cycle;
    Cycle leap_from; /* or KIT8_NEVER, if a replay from the one before comes to the same */
    size_t first_deed;
} Moment;

struct History {
    ARRAY_OF(Moment) moments;
    ARRAY_OF(Deed) deeds;
    size_t bytes;
    Cycle last;

    size_t moment; /* the last one at or before now */
    size_t next_deed;
    Cycle touched_at; /* KIT8_NEVER unless a leap waits for its snapshot */
    int changes;      /* that have begun and not ended */
    bool is_at_work;  /* running, or doing a deed again */
    bool is_redoing;

    ARRAY_OF(JournalEntry) journal;
    Kit8Setup first_setup;
    Cycle change_began; /* of the last that may have run the machine */
    size_t change_entry;
    Cycle start_ended; /* if that was a start, and its end is known; else KIT8_NEVER */
    size_t start_end_entry;
    ARRAY_OF(JournalEntry) told; /* by history_journal(); the lines are the journal's */
};

/* Recording */

static void drop_moments(History *history, size_t first, size_t end)
{
    Moment *moments = history->moments.items;
    for (size_t i = first; i < end; i++) {
        snapshot_free(moments[i].snapshot, &history->bytes);
    }
    memmove(moments + first, moments + end, (history->moments.count - end) * sizeof *moments);
    history->moments.count -= end - first;
    history->moment = earlier(history->moment, later(history->moments.count, 1) - 1);
}

static void drop_oldest(History *history, size_t count)
{
    drop_moments(history, 0, count);
    const size_t gone = history->moments.items[0].first_deed;
    if (gone > history->deeds.count / 2) {
        history->deeds.count -= gone;
        history->next_deed -= gone;
        memmove(history->deeds.items, history->deeds.items + gone,
                history->deeds.count * sizeof(Deed));
        for (size_t i = 0; i < history->moments.count; i++) {
            history->moments.items[i].first_deed -= gone;
        }
    }
}

/* A machine that changes all its memory each second keeps its ten minutes by keeping fewer of the
 * older snapshots. Returns whether there was one to spare. */
static bool thin_out(History *history, Cycle second)
{
    const Moment *moments = history->moments.items;
    for (Cycle widest = 2; widest <= WIDEST_SECONDS; widest *= 2) {
        for (size_t i = 1; i + 1 < history->moments.count; i++) {
            if (moments[i].leap_from == KIT8_NEVER &&
                moments[i + 1].cycle - moments[i - 1].cycle < widest * second + second / 2) {
                drop_moments(history, i, i + 1);
                return true;
            }
        }
    }
    return false;
}

static size_t count_bytes(const History *history)
{
    enum { USUAL_LINE = 32 };
    return history->bytes + history->moments.capacity * sizeof(Moment) +
           history->deeds.capacity * sizeof(Deed) +
           history->journal.capacity * (sizeof(JournalEntry) + USUAL_LINE);
}

static void add_moment(Kit8Machine *machine, Cycle leap_from)
{
    History *history = machine->history;
    const Cycle second = machine->type->info->clock_hz;
    const Moment *before =
        history->moments.count ? &history->moments.items[history->moments.count - 1] : NULL;
    const Moment moment = {
        snapshot_take(machine, before ? before->snapshot : NULL, &history->bytes), machine->now,
        leap_from, history->deeds.count};
    ARRAY_ADD(history->moments, moment);
    history->moment = history->moments.count - 1;
    history->last = machine->now;
    while (count_bytes(history) > KIT8_HISTORY_BYTES && history->moments.count > 1) {
        if (machine->now - history->moments.items[1].cycle >= PROMISED_SECONDS * second ||
            !thin_out(history, second)) {
            drop_oldest(history, 1);
        }
    }
}

/* Several leaps at one cycle are one. */
static void commit_leap(Kit8Machine *machine)
{
    History *history = machine->history;
    if (history->touched_at == KIT8_NEVER || history->changes > 0) {
        return;
    }
    Cycle from = history->touched_at;
    history->touched_at = KIT8_NEVER;
    if (history->moments.count > 0 &&
        history->moments.items[history->moments.count - 1].cycle == from) {
        from = earlier(from, history->moments.items[history->moments.count - 1].leap_from);
        drop_moments(history, history->moments.count - 1, history->moments.count);
    }
    add_moment(machine, from);
}

static size_t count_journal(const Kit8Machine *machine)
{
    const History *history = machine->history;
    size_t count = history->journal.count;
    while (count > 0 && machine->now < history->last &&
           history->journal.items[count - 1].cycle + history->journal.items[count - 1].is_by_queue >
               machine->now) {
        count--;
    }
    return count;
}

static void cut_journal(History *history, size_t count)
{
    while (history->journal.count > count) {
        free(history->journal.items[--history->journal.count].line);
    }
    if (count < later(history->change_entry, history->start_end_entry)) {
        history->change_began = KIT8_NEVER;
    }
}

static void drop_future(Kit8Machine *machine)
{
    History *history = machine->history;
    if (machine->now < history->last) {
        cut_journal(history, count_journal(machine));
        drop_moments(history, history->moment + 1, history->moments.count);
        history->deeds.count = history->next_deed;
        history->last = machine->now;
    }
}

/* Nothing before what cannot be said is of any use, and a journal that is full counts as that. */
static void add_entry(Kit8Machine *machine, const char *line)
{
    History *history = machine->history;
    const size_t count = history->journal.count;
    const JournalEntry *last = count ? &history->journal.items[count - 1] : NULL;
    if (history->changes > 0 || history->is_redoing || history_is_replaying(machine) ||
        (!line && last && !last->line && last->cycle == machine->now)) {
        return;
    }
    if (count == JOURNAL_LIMIT) {
        cut_journal(history, 0);
        line = NULL;
    }
    ARRAY_ADD(history->journal, (JournalEntry){machine->now, line ? text_duplicate(line) : NULL,
                                               history->is_at_work});
}

static bool is_from_outside(const Kit8Machine *machine)
{
    return machine->history && !machine->history->is_at_work && machine->history->changes == 0;
}

void history_add_deed(Kit8Machine *machine, Deed deed)
{
    if (is_from_outside(machine)) {
        drop_future(machine);
        deed.cycle = machine->now;
        ARRAY_ADD(machine->history->deeds, deed);
        machine->history->next_deed = machine->history->deeds.count;
    }
}

void history_touch(Kit8Machine *machine, const char *line)
{
    if (is_from_outside(machine)) {
        drop_future(machine);
        machine->history->touched_at = earlier(machine->history->touched_at, machine->now);
        if (!line || *line) {
            add_entry(machine, line);
        }
    }
}

void history_begin_change(Kit8Machine *machine)
{
    if (is_from_outside(machine)) {
        history_touch(machine, "");
        machine->history->change_began = machine->now;
        machine->history->change_entry = machine->history->journal.count;
        machine->history->start_ended = KIT8_NEVER;
        machine->history->start_end_entry = 0;
    }
    if (machine->history) {
        machine->history->changes++;
    }
}

void history_end_change(Kit8Machine *machine)
{
    if (machine->history && --machine->history->changes == 0) {
        machine->history->last = machine->now;
        add_entry(machine, NULL);
    }
}

void history_note_key(Kit8Machine *machine, int key)
{
    if (machine->history) {
        char line[64];
        snprintf(line, sizeof line, "%s %s", keyboard_is_down(machine, key) ? "hold" : "release",
                 machine->type->info->keys[key].name);
        add_entry(machine, line);
    }
}

void history_note_input(Kit8Machine *machine, const char *name, uint32_t value)
{
    if (machine->history) {
        char line[64];
        snprintf(line, sizeof line, "input %s %X", name, value);
        add_entry(machine, line);
    }
}

void history_end_start(Kit8Machine *machine)
{
    History *history = machine->history;
    if (history && history->start_ended == KIT8_NEVER && !history_is_replaying(machine)) {
        history->start_ended = machine->now;
        history->start_end_entry = history->journal.count;
    }
}

/* What lies after now stays, as the debugger stops at a first line that the start has run past. */
void history_begin_anew(Kit8Machine *machine)
{
    History *history = machine->history;
    if (!history) {
        return;
    }
    history_end_start(machine);
    commit_leap(machine);
    const size_t index = history->moment;
    Moment *moment = &history->moments.items[index];
    Snapshot *snapshot = snapshot_take(machine, moment->snapshot, &history->bytes);
    snapshot_free(moment->snapshot, &history->bytes);
    *moment = (Moment){snapshot, machine->now, KIT8_NEVER, history->next_deed};
    drop_oldest(history, index);
    history->moment = 0;
}

void kit8_history_name_program(Kit8Machine *machine, const char *path)
{
    History *history = machine->history;
    history_end_start(machine);
    if (!history || history->change_began == KIT8_NEVER || history->start_ended == KIT8_NEVER) {
        return;
    }
    const size_t at = history->start_end_entry;
    const JournalEntry start = {history->start_ended, text_duplicate(path), .is_start = true,
                                .began = history->change_began,
                                .covered = at - history->change_entry};
    ARRAY_ADD(history->journal, start);
    JournalEntry *entries = history->journal.items;
    memmove(entries + at + 1, entries + at, (history->journal.count - 1 - at) * sizeof *entries);
    entries[at] = start;
    history->change_began = KIT8_NEVER;
}

/* A start takes the place of the entries that it covers. But a scenario begins with a saved state
 * after the last thing that it cannot say. If the history no longer holds that moment, the start
 * cannot be repeated, and the state is taken after it. */
size_t history_journal(const Kit8Machine *machine, const JournalEntry **entries, Kit8Setup *setup)
{
    History *history = machine->history;
    const Cycle first = kit8_history_span(machine).first;
    const size_t count = count_journal(machine);
    history->told.count = 0;
    for (size_t i = 0; i < count; i++) {
        const JournalEntry *entry = &history->journal.items[i];
        if (entry->is_start) {
            const JournalEntry *told = history->told.items;
            size_t said = history->told.count - entry->covered;
            while (said > 0 && told[said - 1].line) {
                said--;
            }
            if (said > 0 && later(told[said - 1].cycle, first) >= entry->began) {
                continue;
            }
            history->told.count -= entry->covered;
        }
        ARRAY_ADD(history->told, *entry);
    }
    *entries = history->told.items;
    *setup = history->first_setup;
    return history->told.count;
}

/* Replaying */

bool history_is_replaying(const Kit8Machine *machine)
{
    return machine->history && machine->now < machine->history->last;
}

static void go_to_moment(Kit8Machine *machine, size_t index)
{
    History *history = machine->history;
    const Cycle before = machine->now;
    snapshot_restore(machine, history->moments.items[index].snapshot);
    history->moment = index;
    history->next_deed = history->moments.items[index].first_deed;
    if (machine->sound && machine->now != before) {
        sound_restart(machine->sound, machine->now);
    }
}

static void redo(Kit8Machine *machine, const Deed *deed)
{
    if (deed->kind == DEED_SET_KEY) {
        kit8_set_key(machine, deed->index, deed->value);
    } else if (deed->kind == DEED_QUEUE_KEY) {
        keyboard_queue(machine, deed->index, deed->value, (KeySource)deed->source);
    } else {
        Unit *unit = machine->units[deed->source];
        machine_set_input(machine,
                          (SignalPlace){unit, deed->index, &unit->type->info.inputs[deed->index]},
                          deed->value);
    }
}

/* Does again all that was done at this cycle. Returns the next at which something was. */
static Cycle catch_up(Kit8Machine *machine)
{
    History *history = machine->history;
    for (;;) {
        const Moment *next = history->moment + 1 < history->moments.count
                                 ? &history->moments.items[history->moment + 1]
                                 : NULL;
        const size_t end = next ? next->first_deed : history->deeds.count;
        const Deed *deed =
            history->next_deed < end ? &history->deeds.items[history->next_deed] : NULL;
        if (next && next->leap_from <= machine->now) {
            go_to_moment(machine, history->moment + 1);
        } else if (deed && deed->cycle <= machine->now) {
            history->next_deed++;
            history->is_redoing = true;
            redo(machine, deed);
            history->is_redoing = false;
        } else if (next && next->cycle <= machine->now) {
            history->moment++;
        } else {
            return earlier(deed ? deed->cycle : KIT8_NEVER,
                           next ? earlier(next->leap_from, next->cycle) : history->last);
        }
    }
}

bool history_run(Kit8Machine *machine, Cycle limit, CpuStops stops)
{
    History *history = machine->history;
    if (history->changes > 0) {
        return machine_run_unrecorded(machine, limit, stops);
    }
    commit_leap(machine);
    history->is_at_work = true;
    bool stopped = false;
    while (!stopped && machine->now < limit) {
        if (machine->now < history->last) {
            stopped = machine_run_unrecorded(machine, earlier(limit, catch_up(machine)), stops);
            catch_up(machine);
            continue;
        }
        const Cycle due =
            history->moments.items[history->moment].cycle + machine->type->info->clock_hz;
        stopped = machine_run_unrecorded(machine, earlier(limit, due), stops);
        history->last = machine->now;
        if (machine->now >= due) {
            add_moment(machine, KIT8_NEVER);
        }
    }
    history->is_at_work = false;
    return stopped;
}

/* The last at or before `cycle`, or the first. */
static size_t moment_at(const History *history, Cycle cycle)
{
    size_t low = 0;
    for (size_t high = history->moments.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(history->moments.items[middle].cycle <= cycle ? &low : &high) = middle;
    }
    return low;
}

Cycle history_snapshot_before(const Kit8Machine *machine, Cycle cycle)
{
    return machine->history->moments.items[moment_at(machine->history, later(cycle, 1) - 1)].cycle;
}

Cycle history_last_leap(const Kit8Machine *machine)
{
    const Moment *moment = &machine->history->moments.items[machine->history->moment];
    while (moment > machine->history->moments.items && moment->leap_from == KIT8_NEVER) {
        moment--;
    }
    return moment->cycle;
}

void kit8_history_seek(Kit8Machine *machine, Kit8Cycle cycle)
{
    History *history = machine->history;
    if (!history) {
        return;
    }
    commit_leap(machine);
    cycle = earlier(cycle, history->last);
    const size_t index = moment_at(history, cycle);
    Sound *sound = machine->sound;
    const Cycle before = machine->now;
    machine->sound = NULL;
    if (cycle < machine->now || index > history->moment) {
        go_to_moment(machine, index);
        history->is_at_work = true;
        catch_up(machine);
        history->is_at_work = false;
    }
    history_run(machine, cycle, (CpuStops){0});
    machine->sound = sound;
    if (sound && machine->now != before) {
        sound_restart(sound, machine->now);
    }
}

void kit8_history_take_over(Kit8Machine *machine)
{
    if (history_is_replaying(machine)) {
        keyboard_release_all(machine);
    }
}

Kit8HistorySpan kit8_history_span(const Kit8Machine *machine)
{
    const History *history = machine->history;
    if (!history || history->moments.count == 0) {
        return (Kit8HistorySpan){machine->now, machine->now, 0};
    }
    /* A leap that still waits for its snapshot takes the place of one at the same cycle. */
    const Cycle first = history->moments.items[0].cycle;
    return (Kit8HistorySpan){history->touched_at == first ? machine->now : first, history->last,
                             count_bytes(history)};
}

void kit8_history_start(Kit8Machine *machine)
{
    if (!machine->history) {
        machine->history = allocate(sizeof(History));
        *machine->history = (History){.touched_at = KIT8_NEVER,
                                      .first_setup = machine->setup,
                                      .change_began = KIT8_NEVER,
                                      .start_ended = KIT8_NEVER};
        add_moment(machine, KIT8_NEVER);
        bool is_new = machine->now == 0 && !machine->deck.tape;
        for (size_t i = 1; i < machine->unit_count; i++) {
            is_new &= machine->units[i]->type->info.built_in;
        }
        if (!is_new) {
            add_entry(machine, NULL);
        }
    }
}

void kit8_history_stop(Kit8Machine *machine)
{
    History *history = machine->history;
    if (history) {
        drop_moments(history, 0, history->moments.count);
        cut_journal(history, 0);
        free(history->moments.items);
        free(history->deeds.items);
        free(history->journal.items);
        free(history->told.items);
        free(history);
        machine->history = NULL;
    }
}
