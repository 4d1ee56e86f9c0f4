/* Which keys are down, and a queue that brings strokes to the machine at a pace it can follow. */
#ifndef CORE_KEYBOARD_H
#define CORE_KEYBOARD_H

#include "base/base.h"
#include "kit8/machine.h"

enum { KEYBOARD_KEY_LIMIT = 128 };

typedef struct KeyState {
    bool down;
    bool lifted; /* the user still holds it, but it was taken up to let the next key count */
    bool stuck;  /* a modifier that is down for the next key */
    bool used;   /* another key has gone down since it did */
    Cycle down_at;
    uint32_t looks_at; /* the machine's count of looks at it, when it went down */
} KeyState;

typedef enum KeySource {
    KEY_HELD,    /* on the host's keyboard */
    KEY_TOUCHED, /* see kit8_touch_key() */
    KEY_PLAYED,  /* see kit8_play_key() */
    KEY_TYPED,   /* text waits for a busy machine; a person's key must not lag */
    KEY_ENTERED, /* waits for the machine's editor, however long a program runs */
} KeySource;

typedef ARRAY_OF(int) Strokes;

typedef struct KeyEvent {
    uint8_t key;
    uint16_t shift; /* KIT8_SHIFTED, KIT8_UNSHIFTED or 0 */
    bool down;
    KeySource source;
    bool is_checked; /* by BASIC's editor */
} KeyEvent;

typedef struct Keyboard {
    KeyState keys[KEYBOARD_KEY_LIMIT];
    ARRAY_OF(KeyEvent) queue;
    size_t head;
    bool head_seen; /* the two after it are set */
    Cycle head_since;
    uint32_t head_looks;
    bool has_given_up;   /* a key has waited in vain for a program that looks only for BREAK */
    Cycle overlooked_at; /* when a key last waited for such a program */
    Cycle free_at;       /* when the next key may go down */
    Cycle next_poll;

    Kit8Buffer lines; /* of kit8_enter(); each is made into strokes when its turn comes */
    size_t next_line;
    Cycle line_since;
    unsigned progress; /* that of BASIC's editor, when it was last asked */
    bool needs_editor; /* a program that polls its keys will not do */
    bool is_correcting;

    /* SHIFT as a stroke needs it, in place of how the user holds it. */
    uint16_t forced;
    uint8_t forced_by;
    Cycle forced_until; /* KIT8_NEVER until that key is up again */
    Cycle shift_settles_at;
} Keyboard;

/* As the machine sees it. */
bool keyboard_is_down(const Kit8Machine *machine, int key);

/* Forgets everything, without telling the machine. */
void keyboard_clear(Keyboard *keyboard);
void keyboard_copy(Keyboard *to, const Keyboard *from);
void keyboard_queue(Kit8Machine *machine, int stroke, bool down, KeySource source);
/* Drops the queue and lets every key up. */
void keyboard_release_all(Kit8Machine *machine);
/* Queues a press and release that wait for the machine as typed text does. */
void keyboard_type_key(Kit8Machine *machine, int stroke);
/* Queues them, at the end or to be next, and frees them. */
void keyboard_queue_strokes(Kit8Machine *machine, Strokes *strokes, KeySource source, bool next);

/* typing.c */
/* Queues the next of `lines`, if the machine is ready for it. */
void keyboard_feed_line(Kit8Machine *machine);
/* Has BASIC's editor look at a person's stroke. Returns true if others take its place. */
bool keyboard_correct(Kit8Machine *machine, int stroke);
/* Fails with the character at `at`, and those that there are keys for. */
bool keyboard_fail_character(const Kit8Machine *machine, const char *at, Kit8Error *error);
/* Does what is due now. Returns when to call it again. */
Cycle keyboard_advance(Kit8Machine *machine);

#endif
