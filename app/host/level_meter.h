/* A level meter on standard error. On a terminal it is a moving bar. Elsewhere it is a line each
 * time that the level turns good or bad. */
#ifndef HOST_LEVEL_METER_H
#define HOST_LEVEL_METER_H

#include "kit8/kit8.h"

/* Start from {0}. */
typedef struct LevelMeter {
    float low[2]; /* the extremes of each channel since it was last drawn */
    float high[2];
    size_t frames;
    double seconds; /* of sound so far */
    double next_line;
    const char *last_verdict;
    bool is_shown;
} LevelMeter;

/* Measures the sound, and draws the meter after each tenth of a second of it. */
void level_meter_add(LevelMeter *meter, const Kit8Sound *sound);
/* Takes the bar off the screen, so that a line can be printed. It comes back by itself. */
void level_meter_hide(LevelMeter *meter);

#endif
