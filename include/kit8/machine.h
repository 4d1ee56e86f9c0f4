/* A running machine.
 *
 * It is deterministic: the same inputs at the same cycles give the same run, however the time
 * between them is cut into calls, and whatever is looked at on the way. */
#ifndef KIT8_MACHINE_H
#define KIT8_MACHINE_H

#include "kit8/catalog.h"

#include "kit8/message.h"

KIT8_BEGIN

typedef struct Kit8Machine Kit8Machine;

/* Powered on at cycle 0, with all RAM zero. It keeps nothing that `setup` points to. */
Kit8Machine *kit8_machine_new(const Kit8Setup *setup);
void kit8_machine_free(Kit8Machine *machine);
const Kit8Setup *kit8_machine_setup(const Kit8Machine *machine);

/* Switches it off and on again. Time goes on; add-ons, inputs and the tape stay. */
void kit8_power_cycle(Kit8Machine *machine);

/* `description` is "DEVICE", or "DEVICE,KEY=VALUE,...". Attaching one again changes the options
 * named, and keeps the rest and its state. `host` is for an add-on that keeps its memory in a file,
 * and may be NULL. */
bool kit8_attach(Kit8Machine *machine, const char *description, const Kit8Host *host,
                 Kit8Error *error);
bool kit8_detach(Kit8Machine *machine, const char *name, const Kit8Host *host, Kit8Error *error);
bool kit8_is_attached(const Kit8Machine *machine, const char *name);
/* The add-ons that can be plugged into this machine and out, counting from 0. NULL after the last.
 */
const Kit8UnitInfo *kit8_pluggable_at(const Kit8Machine *machine, size_t index);
/* Whether attaching it again adds another, and does not change the one that is there. */
bool kit8_addon_repeats(const Kit8Machine *machine, const Kit8UnitInfo *addon);
/* Writes those add-ons' files whose memory has changed. Call it now and then, and at the end. */
bool kit8_save_kept(Kit8Machine *machine, const Kit8Host *host, Kit8Error *error);

/* Time */

Kit8Cycle kit8_now(const Kit8Machine *machine);
/* Runs whole instructions until `cycle` is reached or passed. */
void kit8_run_to(Kit8Machine *machine, Kit8Cycle cycle);
/* Runs until the firmware takes keys after power-on, but not past `limit`. Returns if it does. */
bool kit8_run_to_prompt(Kit8Machine *machine, Kit8Cycle limit);

/* Memory, as the CPU sees it but with no side effects. Only RAM takes a poke. */

uint8_t kit8_peek(const Kit8Machine *machine, uint16_t address);
void kit8_poke(Kit8Machine *machine, uint16_t address, uint8_t byte);

/* Registers and signals, by their names in scenarios */

bool kit8_register(const Kit8Machine *machine, const char *name, uint16_t *value, Kit8Error *error);
bool kit8_set_register(Kit8Machine *machine, const char *name, uint16_t value, Kit8Error *error);
bool kit8_signal(Kit8Machine *machine, const char *name, uint64_t *value, Kit8Error *error);
bool kit8_set_input(Kit8Machine *machine, const char *name, uint64_t value, Kit8Error *error);

/* Keys, by their index in the machine's list. A stroke is such an index, with one of these added if
 * SHIFT must be down or up for it, whatever the user holds. The lookups return -1 for none. */
enum { KIT8_SHIFTED = 0x100, KIT8_UNSHIFTED = 0x200 };

int kit8_find_key(const Kit8Machine *machine, const char *name, Kit8Error *error);
int kit8_key_at_place(const Kit8Machine *machine, const char *place);
int kit8_stroke_for_character(const Kit8Machine *machine, uint32_t character);
int kit8_stroke_for_host_key(const Kit8Machine *machine, const char *host_key);

/* These four do nothing for -1, or for any other number that is no key or stroke of the machine. */

/* Moves the key now. Of a stroke it takes only the key, and leaves SHIFT as it is. */
void kit8_set_key(Kit8Machine *machine, int key, bool down);
/* Moves the key as the machine runs, as soon as the machine can tell this stroke from the last.
 * This is for a person's keys: no tap is too short, and no typing too fast. */
void kit8_queue_key(Kit8Machine *machine, int stroke, bool down);
/* The same for a mouse or a terminal, which cannot hold two keys: a modifier that is tapped alone
 * stays down for the next key. */
void kit8_touch_key(Kit8Machine *machine, int stroke, bool down);
/* The same for a game: no tap is too short, but a key goes down at once, beside any others. */
void kit8_play_key(Kit8Machine *machine, int stroke, bool down);
/* Queues the keys for UTF-8 text; a line feed is the enter key. Each waits until the machine is
 * looking at its keyboard. Queues nothing if a character has no key. */
bool kit8_type(Kit8Machine *machine, const char *text, Kit8Error *error);
/* The same for lines as they are listed. Where keywords have keys of their own, it takes those,
 * and each line waits for the editor. A key of the user's ends that. */
bool kit8_enter(Kit8Machine *machine, const char *text, Kit8Error *error);
/* Whether queued keys are still to be taken. */
bool kit8_is_typing(const Kit8Machine *machine);

/* Whether it is busy with what only keeps a person waiting: entered text, or a tape. */
bool kit8_is_at_chore(const Kit8Machine *machine, bool counting_tape);

/* What it shows */

typedef struct Kit8Cell {
    uint32_t character;
    bool inverse;
} Kit8Cell;

typedef struct Kit8Screen {
    int columns;
    int rows;
    const Kit8Cell *cells; /* row by row, as the machine's memory has them now */
    int width;
    int height;
    const uint8_t *dots; /* the last whole frame: a bit a dot, bit 7 leftmost, 1 for ink */
    int text_x;          /* the top left dot of the first cell */
    int text_y;
    uint32_t ink; /* RRGGBB */
    uint32_t paper;
} Kit8Screen;

/* NULL if it has none. Good until the machine runs. */
const Kit8Screen *kit8_screen(Kit8Machine *machine);
/* All that an attached printer has printed, as dots with no cells. Its height is 0 if that is
 * nothing. Good until the machine runs. */
Kit8Screen kit8_paper(Kit8Machine *machine);
/* Adds what the screen or the digits show to `text`, as lines. */
void kit8_display_text(Kit8Machine *machine, Kit8Buffer *text);
/* Adds the state of each chip of the board and the add-ons, as lines of CHIP, WHAT and its value in
 * words, with a tab between them. The words are for people, and may change. */
void kit8_describe_chips(Kit8Machine *machine, Kit8Buffer *text);
/* The next thing that the machine has to say about its program, such as that it is for another
 * model; or NULL. The caller frees it. A machine keeps at most 16 that nobody has taken. */
Kit8Message *kit8_take_message(Kit8Machine *machine);
/* Takes all of those, and adds them as text. Returns false if there is none. */
bool kit8_take_notice(Kit8Machine *machine, Kit8Buffer *text);

/* From now on, each run gives its sound to `sink`. NULL turns sound off, which costs nothing. */
void kit8_set_sound(Kit8Machine *machine, uint32_t sample_rate, Kit8SoundSink sink, void *context);

KIT8_END

#endif
