/* A machine in use: its pace, its sound, its deck and its controls. The window, the terminal and a
 * headless run all drive one of these. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "host/sound_files.h"
#include "host/speaker.h"
#include "kit8/kit8.h"

typedef enum SessionEnd {
    SESSION_GOES_ON,
    SESSION_TIME_UP,
    SESSION_CONDITION_MET,
    SESSION_LEFT,    /* by the user */
    SESSION_STOPPED, /* by the debugger, with `ends_at_stop` */
} SessionEnd;

/* For `speed`. */
#define SESSION_FULL_SPEED 0.0

/* Up, down, left, right and fire. */
enum { SESSION_PAD_KEYS = 5 };

typedef struct Session {
    Kit8Machine *machine;
    double speed; /* times real time */
    Kit8Cycle limit;
    Kit8Condition *until; /* or NULL */
    SessionEnd end;
    bool paused;
    bool fast;
    bool by_position;    /* the host's keys stand for those that lie where they do */
    bool has_positions;  /* the front end can tell where its keys lie */
    bool loads_slowly;   /* tapes take their real time */
    bool keeps_tape_raw; /* recordings go into the deck unrestored */
    bool has_pad_keys;
    int pad_keys[SESSION_PAD_KEYS];
    double clock; /* when the machine was last caught up */
    double owed;  /* cycles; below 0 when it has run a little far */

    Kit8Debugger *debugger; /* or NULL; the session is then paused whenever that is */
    Kit8Stop stop;          /* its last one */
    unsigned long stops;    /* how many there have been */
    bool ends_at_stop;

    bool holds_back;   /* the key that goes back is down */
    double back_until; /* by the clock; 0 while it is not going back */
    double back_clock;
    const Kit8Firmware *firmware; /* the user's, for saved states */
    size_t firmware_count;

    Kit8Buffer
        watched; /* the program's file, then those that it reads, each ended by a zero byte */
    uint64_t loaded_stamp;
    uint64_t seen_stamp;
    double next_look;
    bool tells_reloads; /* on standard error */

    Speaker *speaker;        /* or NULL */
    SoundWriter *sound_file; /* or NULL */
    bool audible;
    double sounded_at; /* by the clock */

    const char *record_path; /* for the next recording, or NULL */
    bool recording_unsaved;
    char tape_name[128];
    double next_save;
    char folder[1024];   /* of the program that was started, where LOAD looks first */
    char saved_stem[64]; /* of the last SAVE */
    char saved_path[96];
    char paper_path[1024]; /* or "" until one is needed */

    Kit8Buffer notices; /* a line for each that the machine has given */
    bool has_failed;    /* one of them tells of a failure, which the exit status must show */
    char message[1024];
    bool message_is_error;
    double message_until;
} Session;

/* How often a front end should call session_advance(). */
#define SESSION_TICK_SECONDS 0.004

/* Takes over the machine. */
void session_init(Session *session, Kit8Machine *machine);
/* Writes what is still to be written, and frees everything. */
bool session_close(Session *session, Kit8Error *error);
/* For a run that never began: closing it then writes no file. */
void session_discard_outputs(Session *session);
/* Call it after setting `speaker` or `sound_file`. */
void session_connect_sound(Session *session);

/* Runs the machine up to the present. Returns true if there is time to sleep. */
bool session_advance(Session *session);
/* For a tick; or longer while the machine is silent, as waking up is most of an idle one's cost. */
void session_sleep(const Session *session);

void session_pause(Session *session, bool paused);

void session_say(Session *session, const char *format, ...) KIT8_PRINTF(2);
void session_complain(Session *session, const Kit8Error *error);
/* Shows what the machine has to say, if anything, and keeps it in `notices`. */
void session_take_notice(Session *session);
/* Says it, and keeps it in `notices`. */
void session_note(Session *session, const char *format, ...) KIT8_PRINTF(2);
/* The same for a failure that the run outlives, such as a SAVE that could not be written. */
void session_note_failure(Session *session, const Kit8Error *error);
/* `names` is five keys, with commas between them. */
bool session_set_pad(Session *session, const char *names, Kit8Error *error);
void session_set_folder(Session *session, const char *program_path);
/* Keys in text that the user has pasted. */
void session_type(Session *session, const char *text);
/* What to show now, or "". */
const char *session_message(const Session *session);

/* programs.c */

/* With the debugger, it is then paused. `is_all_of_file` tells if a scenario can name it so. */
bool session_start(Session *session, const Kit8Program *program, const char *path,
                   bool is_all_of_file, Kit8Error *error);
bool session_start_file(Session *session, const char *path, Kit8Error *error);
/* Starts it again whenever it, or a file that it includes, is saved. */
void session_watch(Session *session, const char *path);
void session_look_at_files(Session *session);

/* past.c */

/* For a moment, or as long as `holds_back` lasts. */
bool session_begin_going_back(Session *session, Kit8Error *error);
void session_go_back(Session *session);
/* With NULL, these two take a name that is unused. */
bool session_save_state(Session *session, const char *path, Kit8Error *error);
bool session_save_scenario(Session *session, const char *path, Kit8Error *error);
/* The session then has another machine. */
bool session_open_state(Session *session, const char *path, Kit8Error *error);

/* chores.c */

/* Writes a program that the machine has saved, unless the deck has recorded it. */
void session_take_saved(Session *session);
/* Puts the file that a LOAD asks for into the deck. */
void session_find_tape(Session *session);
bool session_save_paper(Session *session, Kit8Error *error);

/* deck.c */

/* Puts a sound or program file into the deck, to play when the machine listens. */
bool session_insert_tape(Session *session, const char *path, Kit8Error *error);
/* A program file, as if it had been saved under `name`, unless that is empty. */
bool session_insert_named(Session *session, const char *path, const char *name, Kit8Error *error);
bool session_record(Session *session, Kit8Error *error);
/* Stops the deck, and writes a new recording to its file. */
bool session_stop_deck(Session *session, Kit8Error *error);
/* Such as "playing 0:04 / 0:10". */
void session_describe_deck(Session *session, char *text, size_t size);

/* controls.c */

typedef enum Control {
    CONTROL_HELP,
    CONTROL_BACK,
    CONTROL_PAUSE,
    CONTROL_FAST,
    CONTROL_RESET,
    CONTROL_POWER,
    CONTROL_REWIND,
    CONTROL_PLAY,
    CONTROL_STOP,
    CONTROL_RECORD,
    CONTROL_SCREENSHOT,
    CONTROL_KEYS,
    CONTROL_SAVE,
    CONTROL_REPLAY,
    CONTROL_COUNT,
} Control;

typedef struct ControlInfo {
    const char *name;
    const char *help;
    const char *key; /* such as "F1" or "Ctrl+Z" */
} ControlInfo;

extern const ControlInfo session_controls[CONTROL_COUNT];

/* CONTROL_COUNT if it has none. */
Control session_control_for_function_key(int number);
Control session_control_for_letter(int letter);
bool session_has_control(const Session *session, Control control);
bool session_control_is_on(Session *session, Control control);
/* All but the help, which is the front end's. The outcome is left as the message. */
void session_use_control(Session *session, Control control);
/* Loads and starts a program, or takes a tape. The outcome is left as the message. */
void session_open_file(Session *session, const char *path);
void session_toggle_addon(Session *session, const char *name);
/* Adds lines of two columns, parted by a tab: the machine's host keys, and what they do. */
void session_describe_keys(const Session *session, Kit8Buffer *text);

#endif
