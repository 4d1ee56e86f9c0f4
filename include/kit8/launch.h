/* The description of a launch: which machine to start, with what, and when to stop.
 *
 * A command line, an editor's launch configuration and the workbench's stored work all fill in one
 * of these, and give it to kit8_session_launch(). Values are text, as a user writes them. */
#ifndef KIT8_LAUNCH_H
#define KIT8_LAUNCH_H

#include "kit8/base.h"

KIT8_BEGIN

typedef struct Kit8Launch Kit8Launch;

typedef enum Kit8LaunchField {
    KIT8_LAUNCH_NOTHING,
    KIT8_LAUNCH_MACHINE,    /* its name; it may be left out if the file tells it */
    KIT8_LAUNCH_SETUP,      /* in place of that: `machine`, `attach` and `input` lines */
    KIT8_LAUNCH_OPTION,     /* KEY=VALUE; may repeat */
    KIT8_LAUNCH_ADDON,      /* DEVICE[,KEY=VALUE...]; may repeat */
    KIT8_LAUNCH_INPUT,      /* SIGNAL=VALUE; may repeat */
    KIT8_LAUNCH_FIRMWARE,   /* [NAME=]FILE; may repeat */
    KIT8_LAUNCH_FILE,       /* a program, source, recording, archive or saved state */
    KIT8_LAUNCH_IS_STREAM,  /* no value: that file can be read only once, as a pipe can */
    KIT8_LAUNCH_PROGRAM,    /* which of the file's programs, by number or name */
    KIT8_LAUNCH_SYMBOLS,    /* a file of symbols for the debugger; may repeat */
    KIT8_LAUNCH_TAPE,       /* a file for the deck */
    KIT8_LAUNCH_RAW_TAPE,   /* no value: recordings go into the deck unrestored */
    KIT8_LAUNCH_REAL_TAPE,  /* no value: LOAD and SAVE take their real time */
    KIT8_LAUNCH_RECORD,     /* the file for the first recording, which starts at once if it can */
    KIT8_LAUNCH_SPEED,      /* times real time, or `max` */
    KIT8_LAUNCH_KEYS,       /* `character` or `position` */
    KIT8_LAUNCH_PAD,        /* the five keys UP,DOWN,LEFT,RIGHT,FIRE */
    KIT8_LAUNCH_TEXT,       /* keyed in once the program has started, or at the prompt */
    KIT8_LAUNCH_CONDITION,  /* the run ends when it holds; it may end in `within DURATION` */
    KIT8_LAUNCH_TIME_LIMIT, /* the run ends this long after power-on, such as `5s` */
    KIT8_LAUNCH_PATIENCE,   /* with no time limit, the run ends this long after it has begun */
} Kit8LaunchField;

/* An empty description. The caller frees it. */
Kit8Launch *kit8_launch_new(void);
void kit8_launch_free(Kit8Launch *launch);
/* Adds a copy of the value. Use "" for a field that has none. */
void kit8_launch_add(Kit8Launch *launch, Kit8LaunchField field, const char *value);
/* The values of a field, counting from 0. NULL after the last. */
const char *kit8_launch_value(const Kit8Launch *launch, Kit8LaunchField field, size_t index);

/* After a launch has failed: the field whose value was wrong, so that a front end can name it in
 * its own terms. `value` gets that value. It is KIT8_LAUNCH_NOTHING if no single value is to blame.
 */
Kit8LaunchField kit8_launch_fault(const Kit8Launch *launch, const char **value);

KIT8_END

#endif
