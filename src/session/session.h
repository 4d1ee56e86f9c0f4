/* The inside of a Kit8Session. Each of its files has one job:
 *
 *   session.c    its life          events.c    what it tells        entries.c   its lists
 *   machines.c   building, replacing and returning to machines
 *   launch.c     a launch's description, and launching.c what it does
 *   opening.c    what a file means                 starting.c   starting a program
 *   recordings.c reading sound, a piece at a time  changes.c    add-ons and options
 *   pace.c       time, forwards and back           keys.c       the host's keys and game pad
 *   deck.c       tapes and recordings              saving.c     SAVE, LOAD, states and scenarios
 *   commands.c   lines that the user types */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "base/message.h"
#include "core/machine.h"
#include "files/contents.h"
#include "files/reads.h"
#include "kit8/scenario.h"
#include "kit8/session.h"

enum { SESSION_FIRMWARE_LIMIT = 16, PAD_BUTTONS = KIT8_PAD_FIRE + 1 };

struct Kit8Entry {
    char *name;
    char *path;
    char *description;
    const Kit8MachineInfo *machine;
    bool is_damaged;
    unsigned tag;
    const Kit8Item *item; /* of a choice from a recording */
    Kit8Program *program; /* that was saved, if it has no file */
    Kit8Tape *tape;       /* of a recording */
};

typedef ARRAY_OF(Kit8Entry) Entries;

/* A machine with what goes with it when it is left. */
typedef struct Seat {
    Kit8Machine *machine;
    Kit8Debugger *debugger;
    Kit8Program *program; /* the one that was started last */
    char *program_path;
    char *started_lines; /* its BASIC as it was in memory then, or NULL */
    char *tape_name;
    unsigned tag;
    Kit8Entry entry; /* once it is left */
} Seat;

struct Kit8Event {
    Kit8EventKind kind;
    Kit8Message *message;
    char *path;
    char *name;
    Kit8Screen paper; /* with a copy of its dots */
};

typedef struct Firmware {
    Kit8Firmware items[SESSION_FIRMWARE_LIMIT];
    size_t count;
} Firmware;

/* A recording that is being read: for its programs, or onto a tape for the deck. */
typedef struct Listening {
    char *path; /* NULL while there is none */
    Kit8Contents *contents;
    Kit8TapeReader *reader;
    double tape_from; /* where that tape is to be wound to, in seconds */
} Listening;

typedef struct Choice {
    Entries entries;
    Kit8Contents *recording; /* that they are from, or NULL if they are files */
} Choice;

typedef struct Pace {
    double speed; /* times real time; 0 is as fast as it can */
    double drift;
    bool is_fast;
    bool is_paused; /* counts only where there is no debugger */
    bool takes_real_tape_time;
    bool is_audible;
    double clock; /* the real seconds that have passed */
    double owed;  /* cycles; below 0 when it has run a little far */
    double next_keeping;
    bool has_failed_to_keep;

    bool is_back_held;
    bool is_going_back;
    double back_until; /* by the clock */
    double back_owed;  /* seconds */

    Kit8Stop stop;
    Kit8Buffer stop_message;
} Pace;

/* When the run ends. */
typedef struct RunEnd {
    Cycle limit;
    char *limit_text;
    char *condition_text;
    Kit8Condition *condition;
    Kit8Ending ending;
} RunEnd;

typedef enum HeldState {
    HELD_BACK, /* a modifier that the machine has not been given yet */
    HELD_DOWN,
    HELD_TO_RELEASE, /* the user has let it go, while the machine was in its past */
} HeldState;

typedef struct HeldKey {
    char place[32];
    int stroke;
    KeySource source;
    HeldState state;
    double since; /* by the clock */
} HeldKey;

typedef struct Keys {
    ARRAY_OF(HeldKey) held;
    bool is_by_position;
    int last_tap;
    int repeats;
    bool has_pad;
    int pad_keys[PAD_BUTTONS];
    bool pad_buttons[PAD_BUTTONS];
    bool pad_stick[PAD_BUTTONS];
    char *own_pad; /* the names that the launch has given, or NULL */
    const Kit8MachineInfo *own_pad_machine;
} Keys;

struct Kit8Session {
    unsigned flags;
    Reads reads; /* the front end's host */
    Kit8Relay *relay;
    const Kit8Host *host; /* the same, with its reports as events */
    Kit8Lister list;
    char *folder;
    char *firmware_folder;
    const Kit8Host *firmware_sources;
    Firmware firmware; /* that the launch has given */

    Seat seat;
    ARRAY_OF(Seat) left; /* the latest first */

    ARRAY_OF(Kit8Event) events;
    size_t next_event;
    Kit8Event taken;
    Kit8Message *first_error; /* that has been reported since a start began */

    Choice choice;
    Listening listening;
    Pace pace;
    RunEnd end;
    Keys keys;

    uint32_t sample_rate;
    Kit8SoundSink sound_sink;
    void *sound_context;

    bool keeps_tapes_raw;
    bool is_recording_unsaved;
    char *record_path; /* for the next recording, or NULL */
    Entries saved;
    Kit8Status loss; /* the worst failure to write what the user has made */
};

/* session.c */

/* Puts a copy of `text`, which may be NULL, in the place of the old one. */
void session_set_text(char **place, const char *text);
/* Fails with the machines to choose from. `path` is the file that does not tell one, or NULL. */
bool fail_machine_needed(const char *path, Kit8Error *error);
/* Fails unless there is a machine. */
bool session_check_machine(const Kit8Session *session, Kit8Error *error);
const Kit8MachineInfo *session_machine_info(const Kit8Session *session);
/* NULL while there is no machine. */
const Kit8Setup *session_setup(const Kit8Session *session);

/* events.c. Each takes over its message, which may be NULL, as may the path and the name. */

void session_tell(Kit8Session *session, Kit8EventKind kind, const char *path, const char *name,
                  Kit8Message *message);
void session_say(Kit8Session *session, Kit8Message *message);
void session_tell_error(Kit8Session *session, const Kit8Error *error);
/* A message about a file. */
void session_say_of(Kit8Session *session, const char *path, Kit8Message *message);
/* Passes on the machine's notices. */
void session_tell_notices(Kit8Session *session);
/* Tells of the paper, if anything is printed on it. */
void session_tear_off_paper(Kit8Session *session, Kit8Screen paper);
void session_free_events(Kit8Session *session);

/* entries.c */

/* Takes over `description`. */
Kit8Entry entry_new(const char *name, const char *path, const Kit8MachineInfo *machine,
                    Kit8Buffer *description);
void entry_free(Kit8Entry *entry);
void entries_free(Entries *entries);

/* machines.c */

/* Adds the user's own images for that machine to those that the launch has given. `firmware` starts
 * as {0}. Free it either way. */
bool session_gather_firmware(Kit8Session *session, const Firmware *given,
                             const Kit8MachineInfo *machine, Firmware *firmware, Kit8Error *error);
void firmware_free(Firmware *firmware);
Kit8Machine *session_build_machine(Kit8Session *session, const Firmware *given,
                                   const Kit8Setup *setup, Kit8Error *error);
/* The machine of a saved state. */
Kit8Machine *session_load_machine(Kit8Session *session, const Firmware *given, const char *path,
                                  const Kit8Buffer *state, Kit8Error *error);
/* Takes over the machine. The one before goes on the list of those that were left. */
void session_replace_machine(Kit8Session *session, Kit8Machine *machine, Kit8Message *message);
/* A copy of the machine as it is now. Give it to session_keep_copy(), or free it with seat_free().
 */
Seat session_copy_seat(Kit8Session *session);
/* Puts it on the list of the machines that were left, and takes it over. */
void session_keep_copy(Kit8Session *session, Seat *seat);
/* The same, and says so. */
void session_keep_and_tell(Kit8Session *session, Seat *copy);
void seat_free(Seat *seat);
/* Writes the memory that add-ons keep in files. A failure is told as an event. */
void session_keep_memory(Kit8Session *session);

/* launch.c */

/* Notes which value was wrong. Returns false. */
bool launch_blame(Kit8Launch *launch, Kit8LaunchField field, const char *value);

/* setup_lines.c */

/* Cuts the next word off the line, in place. It is "" after the last. */
char *line_take_word(char **rest);
/* Reads the first of a set-up's lines, `machine NAME [KEY=VALUE...]`. */
bool setup_read_machine(const char *lines, Kit8Setup *setup, Kit8Error *error);
/* Does the other lines. With `warns`, one that fails is told as a warning, and the rest go on. */
bool session_do_setup_lines(Kit8Session *session, Kit8Machine *machine, const char *lines,
                            bool warns, Kit8Error *error);

/* starting.c */

/* Between these two, the files that are read are noted for kit8_session_file_read(). */
void session_begin_reading(Kit8Session *session);
void session_end_reading(Kit8Session *session);
/* Contents that read through the session's host. */
Kit8Contents *session_new_contents(Kit8Session *session, const Kit8Setup *setup, unsigned flags);
/* The path from the root, if the current folder is known. The caller frees it. */
char *session_whole_path(const Kit8Session *session, const char *path);
/* A program file or source. If a source is wrong, the failure is its first error. */
Kit8Program *session_read_program(Kit8Session *session, const char *path, const Kit8Setup *setup,
                                  Kit8Error *error);
/* Takes over the program. `is_all_of_file` says that a scenario would get the same from `path`. */
bool session_start_program(Kit8Session *session, Kit8Program *program, const char *path,
                           bool is_all_of_file, Kit8Error *error);

/* opening.c */

/* Fails with what the file is instead of something that can be opened. */
bool fail_unusable(const char *path, const Kit8FileType *type, Kit8Error *error);
/* Starts the program as kit8_session_open() does, on `machine`, and takes it over. */
bool session_open_program(Kit8Session *session, Kit8Program *program, const char *path,
                          const Kit8MachineInfo *machine, bool is_all_of_file, Kit8Error *error);
/* The likeliest file of an archive for the machine; of any other file, its own path. The caller
 * frees it. */
char *session_choose_file(Kit8Session *session, const char *path, Kit8FileType *type,
                          Kit8Error *error);

/* recordings.c */

/* Reads a recording and opens its program, or asks which. */
bool session_open_recording(Kit8Session *session, const char *path, Kit8Error *error);
bool session_open_find(Kit8Session *session, Kit8Contents *contents, const Kit8Item *item,
                       Kit8Error *error);
/* Puts a recording into the deck. */
bool session_wind(Kit8Session *session, const char *path, Kit8Error *error);
/* After the item's program has been started: if a signal follows that could not be read, that goes
 * into an empty deck, for a program that brings its own loader. */
void session_cue_unread(Kit8Session *session, const Kit8Contents *contents, const Kit8Item *item);
void session_stop_listening(Kit8Session *session);

/* changes.c */

/* The words are the add-on's name, and then each KEY=VALUE. */
bool session_attach_words(Kit8Session *session, const char *const *words, size_t count,
                          bool may_restart, Kit8Error *error);

/* pace.c */

/* Sets the condition up for the machine as it is now, or drops it with a warning. */
void session_renew_condition(Kit8Session *session);
void session_free_end(Kit8Session *session);

/* keys.c */

/* Forgets the keys of the machine before, and finds the game pad's keys on this one. */
void session_set_up_keys(Kit8Session *session);
bool pad_find_keys(const Kit8Machine *machine, const char *names, int keys[PAD_BUTTONS],
                   Kit8Error *error);
/* Gives the machine the keys that have had to wait. */
void session_attend_keys(Kit8Session *session);

/* deck.c */

/* Ends a recording, if there is one, and puts it on the list and into a file. */
void session_end_recording(Kit8Session *session);
/* Call it when time has moved, either way. It ends a recording that the machine has left behind,
 * and takes up one that the machine has gone back into. */
void session_follow_recording(Kit8Session *session);
void session_record(Kit8Session *session);
/* Takes over the tape, which then waits for the machine, `from` seconds after its start. */
void session_put_in_tape(Kit8Session *session, Kit8Tape *tape, const char *path, double from);
/* As if it had been saved under `name`, unless that is empty. */
bool session_insert_program(Kit8Session *session, const Kit8Program *program, const char *path,
                            const char *name, Kit8Error *error);
bool session_insert_file(Kit8Session *session, const char *path, const char *name,
                         Kit8Error *error);
/* As session_put_in_tape(), for a machine that is not yet the session's. */
void machine_cue_tape(Kit8Machine *machine, Kit8Tape *tape, double from);
bool machine_check_deck(const Kit8Machine *machine, Kit8Error *error);
bool session_check_deck(const Kit8Session *session, Kit8Error *error);

/* saving.c */

/* PREFIX-1.EXTENSION or the next that is unused; with `may_be_plain`, PREFIX.EXTENSION first. The
 * caller frees it. */
char *session_unused_name(Kit8Session *session, const char *prefix, const char *extension,
                          bool may_be_plain);
bool session_has_file(Kit8Session *session, const char *path);
/* Tells of a failure to write what the user has made, which kit8_session_finish() then returns. */
void session_note_loss(Kit8Session *session, const Kit8Error *error);
/* Puts what the machine has saved on the list and into a file. */
void session_take_saved(Kit8Session *session);
/* The same, and answers its LOAD. */
void session_serve_tape(Kit8Session *session);

#endif
