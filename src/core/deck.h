/* The cassette deck, as a board sees it. Time never goes back from one call to the next. */
#ifndef CORE_DECK_H
#define CORE_DECK_H

#include "core/pulses.h"

typedef struct Deck {
    Kit8Tape *tape;
    uint32_t clock_hz;
    Kit8DeckMode mode;
    bool motor_off;    /* the machine holds the tape still; any key of the deck ends that */
    Cycle since;       /* when the tape was at `position` */
    uint64_t position; /* in ticks */
    size_t pulse;      /* under the head, as of the last look */
    uint64_t pulse_start;
    bool output_low; /* what the machine sends */
    Cycle listening_since;
    uint32_t listens;
} Deck;

/* The level that the machine gets. */
TapeLevel deck_input(Deck *deck, Cycle now);
/* For an input behind a small capacitor, which sees neither clicks nor a level that stays high. */
bool deck_is_in_peak(Deck *deck, Cycle now);
/* A tone decoder: ten periods before or after now are alike, and of about 150 to 4000 Hz. */
bool deck_has_tone(Deck *deck, Cycle now);
/* A cycle at or before which the input next changes, but after `now`. */
Cycle deck_next_change(Deck *deck, Cycle now);
/* The program reads the input. Many such reads in a row start a cued tape. */
void deck_listen(Deck *deck, Cycle now);
bool deck_is_moving(Deck *deck, Cycle now);
bool deck_is_playing(Deck *deck, Cycle now);
/* For a machine that works the motor. Switching it on starts a cued tape. */
void deck_set_motor(Deck *deck, Cycle now, bool on);
void deck_output(Deck *deck, Cycle now, bool high);

#endif
