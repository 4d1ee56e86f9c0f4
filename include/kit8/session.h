/* A machine in use: every decision that a front end would otherwise have to make.
 *
 * A session owns a machine that can be replaced, with its debugger, history and deck. It decides
 * what opening a file means, how time is paced, what a key of the host does, and where SAVE and
 * LOAD go. A front end passes on time, keys and files, and shows the events and the machine's
 * panel:
 *
 *     Kit8Session *session = kit8_session_new(&host, KIT8_SESSION_KEEPS_HISTORY);
 *     kit8_session_open(session, "maze.p", &error);
 *     for (each frame) {
 *         bool has_more = kit8_session_advance(session, seconds_since_the_last_frame);
 *         while (has_more && there is time left) has_more = kit8_session_advance(session, 0);
 *         while ((event = kit8_session_next_event(session))) show it;
 *         draw kit8_panel(kit8_session_machine(session));
 *     }
 *     kit8_session_finish(session);   and show the last events
 *     kit8_session_free(session);
 *
 * A function that the user has asked for returns false and fills in its error if it fails. What
 * goes wrong while the machine runs comes as an event. Until a launch or a file has given the
 * session a machine, functions that need one do nothing, or fail. */
#ifndef KIT8_SESSION_H
#define KIT8_SESSION_H

#include "kit8/contents.h"
#include "kit8/debug.h"
#include "kit8/launch.h"
#include "kit8/message.h"

KIT8_BEGIN

typedef struct Kit8Session Kit8Session;

/* Add these up for kit8_session_new(). */
typedef enum Kit8SessionFlag {
    KIT8_SESSION_KEEPS_HISTORY = 1, /* so that it can go back in time, and be saved as a scenario */
    KIT8_SESSION_DEBUGS =
        2, /* it has a debugger and a history, and each program is paused at its start */
} Kit8SessionFlag;

/* The session copies `host`, whose context must outlive it. It makes no use of the host's `report`,
 * as messages come as events. If the host has no `read_sound`, the session asks for sound with
 * KIT8_EVENT_SOUND_WANTED. */
Kit8Session *kit8_session_new(const Kit8Host *host, unsigned flags);
/* Stops the deck, and writes its recording and the memory that add-ons keep in files. Take the
 * events afterwards. Returns KIT8_OK, or the status of the worst failure that the session has had
 * in writing these or a saved program. */
Kit8Status kit8_session_finish(Kit8Session *session);
/* Writes nothing. */
void kit8_session_free(Kit8Session *session);

/* How the session looks into folders and archives. Without one it can open no archive, and LOAD
 * finds only what was saved in this session. `list` gets the host's context. */
void kit8_session_set_lister(Kit8Session *session, Kit8Lister list);
/* The whole path of the current folder. With it, a saved scenario finds its program from anywhere.
 */
void kit8_session_set_folder(Kit8Session *session, const char *folder);
/* The folder that may hold the user's own firmware as NAME.rom, or NULL. It counts for each machine
 * that is built from now on. */
void kit8_session_set_firmware_folder(Kit8Session *session, const char *folder);
/* Where each new debugger reads the firmware's source, such as kit8_firmware_sources; or NULL. */
void kit8_session_set_firmware_sources(Kit8Session *session, const Kit8Host *sources);

/* The machine and its debugger, or NULL. Both belong to the session, and last until the next call
 * that can replace the machine: launching, opening, choosing, changing, going back or a command. */
Kit8Machine *kit8_session_machine(const Kit8Session *session);
Kit8Debugger *kit8_session_debugger(const Kit8Session *session);

/* Events */

typedef struct Kit8Event Kit8Event;

typedef enum Kit8EventKind {
    KIT8_EVENT_MESSAGE,         /* there is only the message */
    KIT8_EVENT_MACHINE_CHANGED, /* another machine has taken its place; the name is the machine's */
    KIT8_EVENT_SETUP_CHANGED,   /* an add-on or its options have changed */
    KIT8_EVENT_CHOICE_NEEDED,   /* the path holds several programs; see kit8_session_choice() */
    KIT8_EVENT_SOUND_WANTED,    /* give the path's sound to kit8_session_listen() */
    KIT8_EVENT_OPENED,  /* the source or BASIC text at the path is about to be read and started */
    KIT8_EVENT_STARTED, /* the program from the path, with its name */
    KIT8_EVENT_STOPPED, /* by the debugger or the user; see kit8_session_last_stop() */
    KIT8_EVENT_ENDED,   /* the launch's condition holds, or its time is up */
    KIT8_EVENT_TAPE_INSERTED,  /* from the path */
    KIT8_EVENT_TAPE_WANTED,    /* the machine waits for one, by that name if it is not "" */
    KIT8_EVENT_SAVED,          /* a program or a recording has come on the list of what is saved */
    KIT8_EVENT_PAPER_TORN_OFF, /* a printer is gone; see kit8_event_paper() */
} Kit8EventKind;

enum { KIT8_EVENT_LIMIT = 1000 };

/* Takes the oldest event, which lasts until the next call; or NULL. While KIT8_EVENT_LIMIT are
 * waiting, further plain messages are dropped. */
const Kit8Event *kit8_session_next_event(Kit8Session *session);
Kit8EventKind kit8_event_kind(const Kit8Event *event);
/* What to tell the user, or NULL. An event of any kind may have one. */
const Kit8Message *kit8_event_message(const Kit8Event *event);
/* These two are "" where the kind has none. */
const char *kit8_event_path(const Kit8Event *event);
const char *kit8_event_name(const Kit8Event *event);
/* What the printer had printed, for the front end to save. Its height is 0 for other events. */
Kit8Screen kit8_event_paper(const Kit8Event *event);

/* Starting and opening */

/* Builds the machine that `launch` describes, and starts its file. The machine before stays if that
 * fails, and otherwise goes on the list of those that were left. It never asks: of several programs
 * it takes the first, and it refuses a damaged one. */
bool kit8_session_launch(Kit8Session *session, Kit8Launch *launch, Kit8Error *error);

/* Does what a user means by dropping a file:
 * - A saved state takes the machine's place.
 * - While the machine waits for a tape, a program or a recording for it goes into the deck.
 * - Any other program is started. If it is for another machine, the machine changes first.
 * - Of several programs in an archive or a recording, the user is asked to choose.
 * - What cannot be started, but might be loaded by a program that runs, goes into the deck.
 * The machine as it was goes on the list of those that were left. */
bool kit8_session_open(Kit8Session *session, const char *path, Kit8Error *error);
/* The same for several files, of which it opens the likeliest; one that another includes is none.
 */
bool kit8_session_open_several(Kit8Session *session, const char *const *paths, size_t count,
                               Kit8Error *error);
/* Starts a program file or source on the machine as it is set up, as after an edit. It keeps a
 * copy of the machine only if the BASIC lines in it have changed, and never uses the deck. */
bool kit8_session_start(Kit8Session *session, const char *path, Kit8Error *error);
/* The program that was started last, which the session owns; or NULL. */
const Kit8Program *kit8_session_program(const Kit8Session *session);
/* The files that were read for the last start, even one that failed: the program's own, and then
 * those that it includes. They count from 0, with NULL after the last. */
const char *kit8_session_file_read(const Kit8Session *session, size_t index);

/* One of a list that the user can pick from. It lasts until that list changes. */
typedef struct Kit8Entry Kit8Entry;

const char *kit8_entry_name(const Kit8Entry *entry);               /* of the program; may be "" */
const char *kit8_entry_path(const Kit8Entry *entry);               /* of its file; may be "" */
const Kit8MachineInfo *kit8_entry_machine(const Kit8Entry *entry); /* NULL if it suits any */
bool kit8_entry_is_damaged(const Kit8Entry *entry);
bool kit8_entry_is_recording(const Kit8Entry *entry);
/* Adds one line about it, with no line feed. */
void kit8_entry_describe(const Kit8Entry *entry, Kit8Buffer *text);

/* The programs to choose from, counting from 0. NULL after the last, or if no choice is open. */
const Kit8Entry *kit8_session_choice(const Kit8Session *session, size_t index);
/* Opens that one, and closes the choice. A damaged program starts with a guess for each lost byte.
 */
bool kit8_session_choose(Kit8Session *session, size_t index, Kit8Error *error);
void kit8_session_cancel_choice(Kit8Session *session);

/* After KIT8_EVENT_SOUND_WANTED, give the whole recording to the first of these, a piece at a time,
 * and then call the second. That may ask for the same sound once more. The machine may run in
 * between, and opening another file ends the reading. */
bool kit8_session_listen(void *session, const Kit8Sound *sound, Kit8Error *error);
bool kit8_session_end_sound(Kit8Session *session, Kit8Error *error);

/* Changing the set-up
 *
 * A change keeps the memory, the tape and what add-ons keep. One that must switch the machine off
 * and on fails with the message "restart-needed", and changes nothing, unless `may_restart` is
 * true. Then it keeps the tape and the battery RAM, and the machine as it was goes on the list of
 * those left. */

/* `description` is as for kit8_attach(). */
bool kit8_session_attach(Kit8Session *session, const char *description, bool may_restart,
                         Kit8Error *error);
bool kit8_session_detach(Kit8Session *session, const char *name, Kit8Error *error);
/* Sets KEY=VALUE on an attached add-on. Of several with that name, `number` counts from 0. */
bool kit8_session_change_addon(Kit8Session *session, const char *name, size_t number,
                               const char *assignment, Kit8Error *error);
/* Sets KEY=VALUE on the machine itself. Add-ons that no longer fit are taken off, with a warning.
 */
bool kit8_session_change_option(Kit8Session *session, const char *assignment, bool may_restart,
                                Kit8Error *error);
/* Builds the machine anew as it is set up, as is needed after the user's firmware has changed. */
bool kit8_session_rebuild(Kit8Session *session, Kit8Error *error);

enum { KIT8_LEFT_MACHINE_LIMIT = 8 };

/* The machines that were left, the latest first, each with the name of its program. NULL after the
 * last. Past the limit the oldest is forgotten. */
const Kit8Entry *kit8_session_left_machine(const Kit8Session *session, size_t index);
/* Goes on with that one where it was left. The present one takes the first place on the list. */
bool kit8_session_return_to(Kit8Session *session, size_t index, Kit8Error *error);

/* A number of the front end's that stays with the machine when that is left or copied, such as to
 * find the editor's text that belongs to it. A new machine has 0, and so has an entry of any other
 * list. */
void kit8_session_set_tag(Kit8Session *session, unsigned tag);
unsigned kit8_session_tag(const Kit8Session *session);
unsigned kit8_entry_tag(const Kit8Entry *entry);

/* Time */

/* Lets `seconds` of real time pass, and runs the machine for at most a fiftieth of a second of its
 * own time. Returns true if it has more to do at once: then call it again with 0 while there is
 * time. What is still undone when more time passes is dropped, and so is a stall of over 0.1 s. */
bool kit8_session_advance(Kit8Session *session, double seconds);
/* A factor near 1 for the pace while the sound is heard, so that it follows the sound device's
 * clock. */
void kit8_session_set_drift(Kit8Session *session, double factor);
/* As kit8_set_sound(), for this machine and those that follow it. */
void kit8_session_set_sound(Kit8Session *session, uint32_t sample_rate, Kit8SoundSink sink,
                            void *context);
/* For that sink: whether the samples that it is given fit real time, and so should be played. */
bool kit8_session_is_audible(const Kit8Session *session);

/* With a debugger, the session is paused whenever that is; kit8_debugger_go() also lets it run. */
void kit8_session_pause(Kit8Session *session, bool paused);
bool kit8_session_is_paused(const Kit8Session *session);
/* Why it has stopped last. The message lasts until the next stop. */
Kit8Stop kit8_session_last_stop(const Kit8Session *session);
/* Goes to a moment of the history, and pauses there. */
void kit8_session_seek(Kit8Session *session, Kit8Cycle cycle);
/* While this is held, time runs backwards at twice its speed, and for half a second at least. Then
 * the machine goes on from there, or with a debugger is paused. */
void kit8_session_hold_back(Kit8Session *session, bool held);
bool kit8_session_is_going_back(const Kit8Session *session);
void kit8_session_set_fast(Kit8Session *session, bool fast);
bool kit8_session_is_fast(const Kit8Session *session);

typedef enum Kit8Ending {
    KIT8_NOT_ENDED,
    KIT8_ENDED_BY_TIME,
    KIT8_ENDED_BY_CONDITION,
} Kit8Ending;

Kit8Ending kit8_session_ending(const Kit8Session *session);
/* Fails, with what it sees instead, if the launch has a condition that has not come to hold. */
bool kit8_session_check_condition(Kit8Session *session, Kit8Error *error);

/* The host's keys
 *
 * A key has a place, which is what a US keyboard has on it, and a name, which is what it means in
 * the user's layout. Both are such as "A", "7", ";", "Space", "Return", "Left", "F2", "Left Shift",
 * "Right Ctrl" or "Left Alt". Tell the session of every key, also of those that may be shortcuts.
 */

typedef enum Kit8Modifier {
    KIT8_WITH_SHIFT = 1,
    KIT8_WITH_CTRL = 2,
    KIT8_WITH_ALT = 4,  /* the left one; AltGr makes characters, and is no modifier */
    KIT8_WITH_META = 8, /* Command, or the Windows key */
} Kit8Modifier;

typedef enum Kit8KeyUse {
    KIT8_USED_BY_MACHINE,
    KIT8_USED_AS_SHORTCUT, /* it is the front end's, and the modifiers held with it are too */
    KIT8_USED_FOR_TEXT,    /* give its character, if it makes one, to kit8_session_key_text() */
} Kit8KeyUse;

/* Leave out the host's repeats. `modifiers` is the sum of those that are held. */
Kit8KeyUse kit8_session_key_down(Kit8Session *session, const char *place, const char *name,
                                 unsigned modifiers);
/* The UTF-8 text that the key has made. Returns whether the machine has a use for it. */
bool kit8_session_key_text(Kit8Session *session, const char *place, const char *text);
void kit8_session_key_up(Kit8Session *session, const char *place);
/* For a terminal, which tells of no key going up: a short stroke of the key with that name, or else
 * of `text`. Either may be NULL. Returns whether the machine has a use for it. */
bool kit8_session_tap(Kit8Session *session, const char *name, const char *text, unsigned modifiers);
/* Lets every key and the game pad go, as when the window loses the focus. */
void kit8_session_release_keys(Kit8Session *session);
/* By position, a key is the machine's key in the same place; else it gives its character. */
void kit8_session_set_keys_by_position(Kit8Session *session, bool by_position);
bool kit8_session_has_keys_by_position(const Kit8Session *session);
/* Keys in text that the user has pasted. */
bool kit8_session_paste(Kit8Session *session, const char *text, Kit8Error *error);

typedef enum Kit8PadButton {
    KIT8_PAD_UP,
    KIT8_PAD_DOWN,
    KIT8_PAD_LEFT,
    KIT8_PAD_RIGHT,
    KIT8_PAD_FIRE,
} Kit8PadButton;

/* Whether a game pad presses keys of this machine. */
bool kit8_session_has_pad(const Kit8Session *session);
/* A direction is held while either its button or the stick says so. */
void kit8_session_pad_button(Kit8Session *session, Kit8PadButton button, bool down);
/* Each goes from -1, for left or up, to 1. */
void kit8_session_pad_stick(Kit8Session *session, double across, double down);

/* Whether the machine has a reset key. */
bool kit8_session_can_reset(const Kit8Session *session);
/* These two also let a paused machine run. The second keeps a copy of the machine as it was. */
void kit8_session_reset(Kit8Session *session);
void kit8_session_power_cycle(Kit8Session *session);

/* The deck, and what is saved
 *
 * A program that the machine saves, and a recording when it stops, get a file with an unused name
 * and a place on the session's list. No recording is ever lost by putting in another tape. When the
 * machine wants a program by name, it gets the latest of that name from the list, or else a file of
 * that name from beside the program that was started, or from the current folder. */

typedef enum Kit8DeckKey {
    KIT8_PRESS_REWIND,
    KIT8_PRESS_PLAY,
    KIT8_PRESS_STOP,
    KIT8_PRESS_RECORD, /* on a new tape; while it records, this stops it */
} Kit8DeckKey;

bool kit8_session_press_deck(Kit8Session *session, Kit8DeckKey key, Kit8Error *error);
/* Puts a recording or a program into the deck, to play when the machine listens. */
bool kit8_session_insert(Kit8Session *session, const char *path, Kit8Error *error);
/* The name of the file that the tape in the deck is from, or "". */
const char *kit8_session_tape_name(const Kit8Session *session);

/* What has been saved or recorded, the oldest first. NULL after the last. */
const Kit8Entry *kit8_session_saved(const Kit8Session *session, size_t index);
bool kit8_session_insert_saved(Kit8Session *session, size_t index, Kit8Error *error);

/* With a NULL path, these two take a name that is unused. */
bool kit8_session_save_state(Kit8Session *session, const char *path, Kit8Error *error);
bool kit8_session_save_scenario(Kit8Session *session, const char *path, Kit8Error *error);

/* Commands */

/* Does a line that the user has typed, and adds its answer. The session has these of its own:
 *   open FILE, run FILE    as kit8_session_open()
 *   start FILE             the same, but on this machine it is as kit8_session_start()
 *   choose [N]             from 1; or list the choice
 *   machine NAME [KEY=VALUE...], option KEY=VALUE
 *   attach DEVICE [KEY=VALUE...], detach DEVICE, change DEVICE [N] KEY=VALUE
 *   undo [N], left         return to a machine that was left; list them
 *   tape FILE, tape N      from a file, or from the list of what is saved
 *   deck rewind|play|stop|record
 *   saved                  list what is saved
 *   save FILE, scenario FILE
 * Any other goes to the debugger, or with none to kit8_scenario_command(). */
bool kit8_session_command(Kit8Session *session, const char *line, Kit8Buffer *answer,
                          Kit8Error *error);

KIT8_END

#endif
