/* What the window, the terminal, the debugger's prompt and the debug adapter share around a
 * session: the computer's clock, the sound device, watched files, and the words for its events. */
#ifndef FRONT_FRONT_H
#define FRONT_FRONT_H

#include "host/sound_files.h"
#include "host/speaker.h"
#include "kit8/kit8.h"

/* A list that lies over the panel, for the user to pick from. */
typedef enum List {
    LIST_NONE,
    LIST_CHOICE, /* the programs of a file */
    LIST_KEPT,   /* what was saved, and then the machines that were left */
} List;

/* Starts the program again whenever one of its files is saved. */
typedef struct Watch {
    bool is_on;
    bool tells_starts; /* as a line, where there is no panel */
    Kit8Buffer paths;  /* each ended by a zero byte */
    uint64_t loaded_stamp;
    uint64_t seen_stamp;
    double next_look;
} Watch;

typedef struct Front {
    Kit8Session *session;
    bool has_left;       /* the user has */
    bool has_key_places; /* the front end can tell where its keys lie */
    double clock;        /* when time was last passed on */

    /* How many events of these kinds there have been */
    unsigned long stops;
    unsigned long starts;
    unsigned long machines;
    char program_path[1024]; /* of the last start, or "" */

    Speaker *speaker;        /* or NULL */
    SoundWriter *sound_file; /* or NULL */
    double sounded_at;       /* by the clock */

    Watch watch;
    char paper_path[1024];     /* or "" until one is needed */
    char restarting_addon[64]; /* the user has been told that it restarts the machine */

    List list;
    size_t list_at; /* the row that is marked */

    /* Lines for standard error or a console, which the front end takes away. A console gets every
     * message; standard error only those that still matter after the run. */
    Kit8Buffer lines;
    bool has_console;
    Kit8Message *first_error; /* in a source, or NULL */
    Kit8Status failure;       /* the worst that the exit status must show */

    char message[1024]; /* for the line under the panel */
    bool message_is_error;
    double message_until;
} Front;

/* How often a front end should call front_advance(). */
#define FRONT_TICK_SECONDS 0.004

/* front.c */

/* With a new session on the disk's files. `flags` are those of kit8_session_new(). */
void front_open(Front *front, unsigned flags);
/* Writes the recording, the paper and the sound file. */
void front_finish(Front *front);
/* Writes nothing. */
void front_close(Front *front);
Kit8Machine *front_machine(const Front *front);
const Kit8MachineInfo *front_machine_info(const Front *front);
/* Whether neither the user nor the launch has ended the run. */
bool front_goes_on(const Front *front);
/* Call it after setting `speaker` or `sound_file`. */
void front_connect_sound(Front *front);
/* Runs the machine up to the present, and takes the events. Returns true if there is time to sleep.
 */
bool front_advance(Front *front);
/* For a tick; or longer while the machine is silent, as waking up is most of an idle one's cost. */
void front_sleep(const Front *front);

/* events.c */

void front_take_events(Front *front);
/* Takes the events, and then shows the failure if `ok` is false. Returns `ok`. */
bool front_show_outcome(Front *front, bool ok, const Kit8Error *error);
void front_say(Front *front, const char *format, ...) KIT8_PRINTF(2);
/* For a failure that the run outlives, but that makes its exit status. */
void front_note_failure(Front *front, const Kit8Error *error);
/* What to show under the panel now, or "". */
const char *front_message(const Front *front);
/* Prints `lines` on standard error, and forgets them. */
void front_print_lines(Front *front);
/* Saves what a printer has printed as a picture. */
void front_save_paper(Front *front, Kit8Screen paper);

/* watch.c */

/* Watches the files that the session has read last. */
void front_watch_files(Front *front);
void front_look_at_files(Front *front);

/* lists.c */

void front_show_list(Front *front, List list);
const char *front_list_title(const Front *front);
size_t front_list_count(const Front *front);
void front_describe_row(const Front *front, size_t row, Kit8Buffer *text);
/* The first of so many rows that are to be shown, so that the marked one is among them. */
size_t front_list_top(const Front *front, size_t rows);
void front_move_in_list(Front *front, int rows);
/* Acts on the marked row, and closes the list. */
void front_pick_row(Front *front);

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
    CONTROL_UNDO,
    CONTROL_KEPT,
    CONTROL_COUNT,
} Control;

typedef struct ControlInfo {
    const char *name;
    const char *help;
    const char *key; /* such as "F1" or "Ctrl+Z" */
} ControlInfo;

extern const ControlInfo front_controls[CONTROL_COUNT];

/* CONTROL_COUNT if it has none. */
Control front_control_for_function_key(int number);
Control front_control_for_letter(int letter);
bool front_has_control(const Front *front, Control control);
bool front_control_is_on(const Front *front, Control control);
/* All but the help, which is the front end's. The outcome of these is left as the message. */
void front_use_control(Front *front, Control control);
void front_open_file(Front *front, const char *path);
void front_paste(Front *front, const char *text);
/* One that restarts the machine is attached only when it is asked for a second time. Returns false
 * the first time. */
bool front_toggle_addon(Front *front, const char *name);
/* Adds lines of two columns, parted by a tab: the machine's host keys, and what they do. */
void front_describe_keys(const Front *front, Kit8Buffer *text);
/* Such as "playing 0:04 / 0:10". */
void front_describe_deck(const Front *front, char *text, size_t size);

#endif
