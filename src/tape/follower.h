/* Turns filtered sound into bits, as it comes, for whichever machine's code it holds.
 *
 * It searches until a code fits at some speed, and then follows that code a stretch at a time,
 * learning from each stretch how to read the next. */
#ifndef TAPE_FOLLOWER_H
#define TAPE_FOLLOWER_H

#include "tape/code.h"

enum { CODE_LIMIT = 16 };

/* Sound with no bits in it. */
typedef struct Interlude {
    uint32_t at;
    uint32_t end;
    double tone_hz; /* 0 unless it is one steady tone */
    bool is_quiet;  /* silence or hiss */
} Interlude;

typedef struct FollowerSinks {
    void *context;
    /* `code` is an index. Each code's bits come in the order of time. */
    void (*bit)(void *context, size_t code, TapeBit bit);
    void (*interlude)(void *context, Interlude interlude); /* may be NULL */
    /* Is told several times a second while the sound is like data, read or not. May be NULL. */
    void (*data)(void *context, uint32_t time);
} FollowerSinks;

typedef struct Follower Follower;

Follower *follower_new(const TapeCode *const *codes, size_t count, FollowerSinks sinks);
/* A Kit8SoundSink. */
void follower_add(void *follower, const float *samples, size_t count);
/* Reads as far as it can. Returns the time before which no further bit will start. */
uint32_t follower_catch_up(Follower *follower);
/* Reads to the end, and frees it. */
void follower_finish(Follower *follower);

#endif
