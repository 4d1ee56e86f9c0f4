/* Tapes, and the cassette deck. A tape is the signal itself, as a run of pulses. */
#ifndef KIT8_TAPE_H
#define KIT8_TAPE_H

#include "kit8/program.h"

KIT8_BEGIN

/* A tape holds at most this much. */
enum { KIT8_TAPE_SECONDS_LIMIT = 2 * 60 * 60, KIT8_TAPE_PULSE_LIMIT = 1 << 25 };

void kit8_tape_free(Kit8Tape *tape);
double kit8_tape_seconds(const Kit8Tape *tape);
/* Gives the whole tape to `sink` as sound. */
void kit8_tape_render(const Kit8Tape *tape, uint32_t sample_rate, Kit8SoundSink sink,
                      void *context);

/* Makes a tape from sound, a piece at a time. Whatever is in the machine's own format is restored:
 * made clean, and of the right speed and polarity. With NULL it is all left as it was recorded. */
typedef struct Kit8TapeReader Kit8TapeReader;

Kit8TapeReader *kit8_tape_reader_new(const Kit8MachineInfo *machine);
/* A Kit8Listener. Fails when the tape is full. */
bool kit8_tape_reader_listen(void *reader, const Kit8Sound *sound, Kit8Error *error);
/* Frees the reader. */
Kit8Tape *kit8_tape_reader_finish(Kit8TapeReader *reader);

/* As the machine would have saved it. */
Kit8Tape *kit8_tape_of(const Kit8Program *program, const Kit8Setup *setup, Kit8Error *error);
/* A sound file, restored, or a program file as the machine would have saved it. */
Kit8Tape *kit8_tape_read(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                         Kit8Error *error);
/* The same, but a sound file stays as it was recorded. */
Kit8Tape *kit8_tape_read_raw(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                             Kit8Error *error);
/* To a sound file as it is, or to a program file as many of its programs as that type holds. */
bool kit8_tape_write(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                     const Kit8Setup *setup, Kit8Error *error);

typedef enum Kit8DeckMode {
    KIT8_DECK_STOPPED,
    KIT8_DECK_PLAYING,
    KIT8_DECK_CUED, /* it starts to play when the machine starts to listen */
    KIT8_DECK_RECORDING,
} Kit8DeckMode;

typedef struct Kit8DeckStatus {
    Kit8DeckMode mode;
    const Kit8Tape *tape; /* NULL if the deck is empty */
    double position;      /* in seconds */
} Kit8DeckStatus;

/* The deck takes over the tape, rewound and stopped, and frees the one before. NULL empties it. */
void kit8_deck_insert(Kit8Machine *machine, Kit8Tape *tape);
/* Recording puts in a blank tape first. At the end of a tape the deck stops. */
void kit8_deck_set_mode(Kit8Machine *machine, Kit8DeckMode mode);
/* Stops, too. */
void kit8_deck_rewind(Kit8Machine *machine);
Kit8DeckStatus kit8_deck_status(Kit8Machine *machine);

/* Whether the machine is listening for a program, as far as that can be told. */
bool kit8_is_loading(const Kit8Machine *machine);
/* True once for each time that the machine starts to load with the deck stopped. It adds the name
 * that is asked for, if there is one. */
bool kit8_wants_tape(Kit8Machine *machine, Kit8Buffer *name);

KIT8_END

#endif
