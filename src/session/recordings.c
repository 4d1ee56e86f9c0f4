/* Reading a recording: for the programs on it, or onto a tape for the deck.
 *
 * A host that can read sound does so at once. Any other front end is asked for the sound, and gives
 * it a piece at a time, so that it can go on drawing. */
#include <stdlib.h>

#include "base/text.h"
#include "session/session.h"

static void free_listening(Listening *listening)
{
    free(listening->path);
    kit8_contents_free(listening->contents);
    kit8_tape_free(listening->reader ? kit8_tape_reader_finish(listening->reader) : NULL);
    *listening = (Listening){0};
}

void session_stop_listening(Kit8Session *session)
{
    free_listening(&session->listening);
}

static bool fail_unasked(Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("sound-not-wanted", "the recording is no longer wanted"));
}

bool kit8_session_listen(void *session, const Kit8Sound *sound, Kit8Error *error)
{
    const Listening *listening = &((Kit8Session *)session)->listening;
    if (!listening->path) {
        return fail_unasked(error);
    }
    return listening->reader ? kit8_tape_reader_listen(listening->reader, sound, error)
                             : kit8_rescue_listen(listening->contents->rescue, sound, error);
}

static bool listen_to(Kit8Session *session, Listening listening, Kit8Error *error)
{
    const Kit8Host *host = session->host;
    session_stop_listening(session);
    session->listening = listening;
    if (!session->reads.inner.read_sound) {
        session_tell(session, KIT8_EVENT_SOUND_WANTED, listening.path, NULL, NULL);
        return true;
    }
    if (!host->read_sound(host->context, listening.path, kit8_session_listen, session, error)) {
        session_stop_listening(session);
        return false;
    }
    return kit8_session_end_sound(session, error);
}

static bool wind(Kit8Session *session, const char *path, bool is_raw, double from, Kit8Error *error)
{
    Kit8TapeReader *reader = kit8_tape_reader_new(is_raw ? NULL : session_machine_info(session));
    return listen_to(session, (Listening){text_duplicate(path), NULL, reader, from}, error);
}

bool session_wind(Kit8Session *session, const char *path, Kit8Error *error)
{
    return wind(session, path, session->keeps_tapes_raw, 0, error);
}

bool session_open_recording(Kit8Session *session, const char *path, Kit8Error *error)
{
    Kit8Contents *contents = session_new_contents(session, NULL, 0);
    kit8_contents_add_live(contents, path);
    return listen_to(session, (Listening){text_duplicate(path), contents}, error);
}

/* Only an unrestored tape keeps the times of the recording. */
void session_cue_unread(Kit8Session *session, const Kit8Contents *contents, const Kit8Item *item)
{
    const Kit8Unread *unread = NULL;
    for (size_t i = 0; item->find && (unread = kit8_rescue_unread(contents->rescue, i)); i++) {
        if (unread->recording == item->find->recording && unread->to > item->find->to) {
            break;
        }
    }
    if (!unread) {
        return;
    }
    Kit8Error error;
    const char *path = item->file->path;
    session_say_of(
        session, path,
        message_new(KIT8_WARNING,
                    MESSAGE("signal-follows", "a signal follows at %.1f s that could not be read; "
                                              "it may be for the program's own loader"),
                    unread->from));
    if (!item->file->is_stream && !kit8_deck_status(session->seat.machine).tape &&
        !wind(session, path, true, item->find->to, &error)) {
        session_tell_error(session, &error);
    }
}

bool session_open_find(Kit8Session *session, Kit8Contents *contents, const Kit8Item *item,
                       Kit8Error *error)
{
    const char *path = item->file->path;
    Kit8Error damage;
    Kit8Program *program = contents_program_and_rest(contents, item, error);
    const bool is_good = kit8_check_find(item->find, &damage);
    if (!program || !session_open_program(session, program, path, item->machine,
                                          is_good && item->index == 0, error)) {
        return false;
    }
    if (!is_good) {
        fail_in(&damage, path, 0);
        session_tell_error(session, &damage);
    }
    session_cue_unread(session, contents, item);
    return true;
}

static void add_choice(Kit8Session *session, const Kit8Item *item)
{
    Kit8Buffer text = {0};
    kit8_describe_find(item->find, &text);
    kit8_buffer_print(&text, ", for the %s%s", item->machine->board->title,
                      kit8_item_is_damaged(item) ? ", damaged" : "");
    Kit8Entry entry = entry_new(item->name, item->file->path, item->machine, &text);
    entry.is_damaged = kit8_item_is_damaged(item);
    entry.item = item;
    ARRAY_ADD(session->choice.entries, entry);
}

/* A recording with no program may be in the format of one that runs, so it goes into the deck. */
static bool insert_unknown(Kit8Session *session, const Listening *heard, Kit8Error *error)
{
    const Kit8MachineInfo *info = session_machine_info(session);
    if (info && info->has_deck) {
        session_wind(session, heard->path, NULL);
    }
    kit8_check_found(heard->contents->rescue, NULL, error);
    return fail_in(error, heard->path, 0);
}

/* A damaged program is started only if the user chooses it. */
static bool open_finds(Kit8Session *session, Listening *heard, Kit8Error *error)
{
    Choice *choice = &session->choice;
    const Kit8Item *item;
    kit8_rescue_end(heard->contents->rescue);
    kit8_contents_finish(heard->contents);
    kit8_session_cancel_choice(session);
    for (size_t i = 0; (item = kit8_contents_item(heard->contents, i)); i++) {
        if (kit8_item_is_whole(item)) {
            add_choice(session, item);
        }
    }
    const size_t count = choice->entries.count;
    if (count == 0) {
        return insert_unknown(session, heard, error);
    }
    choice->recording = heard->contents;
    heard->contents = NULL;
    if (count == 1 && !choice->entries.items[0].is_damaged) {
        return kit8_session_choose(session, 0, error);
    }
    session_tell(session, KIT8_EVENT_CHOICE_NEEDED, heard->path, NULL,
                 count == 1
                     ? message_new(KIT8_WARNING,
                                   MESSAGE("choose-damaged", "the program on this tape is damaged"))
                     : message_new(KIT8_NOTE,
                                   MESSAGE("choose-find", "this tape holds %zu programs"), count));
    return true;
}

bool kit8_session_end_sound(Kit8Session *session, Kit8Error *error)
{
    Listening heard = session->listening;
    session->listening = (Listening){0};
    bool ok = heard.path || fail_unasked(error);
    if (heard.reader) {
        session_put_in_tape(session, kit8_tape_reader_finish(heard.reader), heard.path,
                            heard.tape_from);
        heard.reader = NULL;
    } else if (ok) {
        ok = open_finds(session, &heard, error);
    }
    free_listening(&heard);
    return ok;
}
