/* The session: opening, changing the set-up, time, the deck and the events. */
#include <string.h>

#include "bridge.h"

IMPORT(play) void page_play(const float *samples, size_t count);

Kit8Session *session(void)
{
    static Kit8Session *own;
    if (!own) {
        own = kit8_session_new(&page_host, KIT8_SESSION_DEBUGS);
        kit8_session_set_lister(own, list_page_files);
    }
    return own;
}

Kit8Machine *machine(void)
{
    return kit8_session_machine(session());
}

Kit8Debugger *debugger(void)
{
    return kit8_session_debugger(session());
}

const Kit8Setup *current_setup(void)
{
    return kit8_machine_setup(machine());
}

OPTIONAL_CALL(next_event)(void)
{
    const Kit8Event *event = kit8_session_next_event(session());
    if (!event) {
        return;
    }
    const Kit8Message *message = kit8_event_message(event);
    const MessageRecord record = message ? record_of(message) : (MessageRecord){0};
    const Kit8Screen paper = kit8_event_paper(event);
    const Dots dots = dots_of(&paper);
    give_SessionEvent((SessionEvent){
        .kind = kit8_event_kind(event),
        .path = kit8_event_path(event),
        .name = kit8_event_name(event),
        .message = message ? &record : NULL,
        .paper = paper.height > 0 ? &dots : NULL,
    });
}

static EntryList list_entries(const Kit8Entry *(*entry_at)(const Kit8Session *, size_t))
{
    EntryList list = {0};
    const Kit8Entry *entry;
    for (size_t i = 0; (entry = entry_at(session(), i)); i++) {
        const Kit8MachineInfo *info = kit8_entry_machine(entry);
        Kit8Buffer *description = scratch();
        kit8_entry_describe(entry, description);
        add_Entry(&list, (Entry){
                             .name = kit8_entry_name(entry),
                             .path = kit8_entry_path(entry),
                             .machine = info ? info->board->name : NULL,
                             .description = kit8_buffer_text(description),
                             .is_recording = kit8_entry_is_recording(entry),
                             .tag = kit8_entry_tag(entry),
                         });
    }
    return list;
}

CALL(command)(const char *line)
{
    Kit8Buffer *answer = scratch();
    require(kit8_session_command(session(), line, answer, &error));
    give_Text(kit8_buffer_text(answer));
}

/* Starting and opening */

CALL(set_firmware_folder)(const char *folder)
{
    kit8_session_set_firmware_folder(session(), folder);
}

/* `setup` is the `machine`, `attach` and `input` lines of a scenario. */
CALL(launch)(const char *setup)
{
    Kit8Launch *launch = kit8_launch_new();
    kit8_launch_add(launch, KIT8_LAUNCH_SETUP, setup);
    require(kit8_session_launch(session(), launch, &error));
    kit8_launch_free(launch);
}

/* `paths` has `count` of them, with a zero byte between each two. */
CALL(open_files)(const char *paths, size_t count)
{
    Kit8Buffer *list = scratch();
    for (size_t i = 0; i < count; i++, paths += strlen(paths) + 1) {
        kit8_buffer_add(list, (const void *)&paths, sizeof paths);
    }
    require(kit8_session_open_several(session(), (const char *const *)(const void *)list->data,
                                      count, &error));
}

CALL(start)(const char *path)
{
    require(kit8_session_start(session(), path, &error));
}

CALL(files_read)(void)
{
    TextList paths = {0};
    const char *path;
    for (size_t i = 0; (path = kit8_session_file_read(session(), i)); i++) {
        add_Text(&paths, path);
    }
    give_TextList(paths);
}

CALL(choices)(void)
{
    give_EntryList(list_entries(kit8_session_choice));
}

CALL(choose)(size_t index)
{
    require(kit8_session_choose(session(), index, &error));
}

/* Gives the session the piece of a sound that starts at `frame`. Answers with its length in frames,
 * which is 0 at the end. */
CALL(listen)(const char *path, size_t frame)
{
    const int frames = pass_sound(path, frame, kit8_session_listen, session(), &error);
    require(frames >= 0);
    give_Number(frames);
}

CALL(end_sound)(void)
{
    require(kit8_session_end_sound(session(), &error));
}

/* The set-up, and the machines that were left */

CALL(attach)(const char *description, bool may_restart)
{
    require(kit8_session_attach(session(), description, may_restart, &error));
}

CALL(detach)(const char *name)
{
    require(kit8_session_detach(session(), name, &error));
}

CALL(change_addon)(const char *name, size_t number, const char *assignment)
{
    require(kit8_session_change_addon(session(), name, number, assignment, &error));
}

CALL(change_option)(const char *assignment, bool may_restart)
{
    require(kit8_session_change_option(session(), assignment, may_restart, &error));
}

CALL(rebuild)(void)
{
    require(kit8_session_rebuild(session(), &error));
}

CALL(left_machines)(void)
{
    give_EntryList(list_entries(kit8_session_left_machine));
}

CALL(return_to)(size_t index)
{
    require(kit8_session_return_to(session(), index, &error));
}

CALL(set_tag)(unsigned tag)
{
    kit8_session_set_tag(session(), tag);
}

CALL(tag)(void)
{
    give_Number(kit8_session_tag(session()));
}

/* Time and sound */

CALL(advance)(double seconds)
{
    give_Flag(kit8_session_advance(session(), seconds));
}

CALL(set_drift)(double factor)
{
    kit8_session_set_drift(session(), factor);
}

CALL(set_fast)(bool fast)
{
    kit8_session_set_fast(session(), fast);
}

CALL(set_paused)(bool paused)
{
    kit8_session_pause(session(), paused);
}

CALL(last_stop)(void)
{
    const Kit8Stop stop = kit8_session_last_stop(session());
    give_Stop((Stop){.reason = stop.reason, .message = stop.message});
}

CALL(seek)(double cycle)
{
    kit8_session_seek(session(), (Kit8Cycle)cycle);
}

static void play(void *context, const float *samples, size_t count)
{
    (void)context;
    if (kit8_session_is_audible(session())) {
        page_play(samples, count);
    }
}

/* The rate is 0 while nobody listens. */
CALL(set_sample_rate)(uint32_t rate)
{
    kit8_session_set_sound(session(), rate, rate ? play : NULL, NULL);
}

/* The deck */

CALL(press_deck)(Kit8DeckKey key)
{
    require(kit8_session_press_deck(session(), key, &error));
}

CALL(insert)(const char *path)
{
    require(kit8_session_insert(session(), path, &error));
}

CALL(saved)(void)
{
    give_EntryList(list_entries(kit8_session_saved));
}

CALL(insert_saved)(size_t index)
{
    require(kit8_session_insert_saved(session(), index, &error));
}
