/* What a machine looks like now: a list of parts with their places and their state.
 *
 * A front end draws the parts in order, and needs to know nothing else of the machine. The list
 * starts with a module, and each part lies on the module before it. Places are in panel units,
 * about a pixel each in a window of the usual size. */
#ifndef KIT8_PANEL_H
#define KIT8_PANEL_H

#include "kit8/machine.h"

KIT8_BEGIN

typedef enum Kit8PartKind {
    KIT8_PART_MODULE, /* a board with its name as `text`; `value` is a Kit8ModuleLook */
    KIT8_PART_LABEL,  /* `text`, as high as the part */
    KIT8_PART_DIGIT,  /* seven segments and a point; glow[0] is segment a, glow[7] the point */
    KIT8_PART_LAMP,   /* glow[0] */
    KIT8_PART_KEY,    /* `text` is on it and `hint` is its host key; `value` is 1 while down */
    KIT8_PART_SWITCH, /* `value` is 0 or 1 */
    KIT8_PART_WHEEL,  /* a thumbwheel that shows `text` */

    KIT8_PART_SCREEN, /* `screen`, stretched to the part; `value` changes with its dots */
    KIT8_PART_PLUG,   /* an add-on's option, such as where a wire goes; `text` is its value */
    KIT8_PART_ROTOR,  /* turned by `value` degrees clockwise */

    /* These are only there to be looked at. */
    KIT8_PART_PLATE,
    KIT8_PART_CHIP, /* `text` is its type, `hint` its job, and `value` its number of pins */
    KIT8_PART_CONNECTOR,
    KIT8_PART_GLYPH,  /* 8 x 8 dots, a row in each byte of `glow` */
    KIT8_PART_LEGEND, /* a label on a key */
    KIT8_PART_TRACKS, /* `value` parallel tracks along its longer side */
    KIT8_PART_SPEAKER,
    KIT8_PART_RIBBON, /* a flat cable along its longer side, or if `value` is 1 upright */
    KIT8_PART_PIN,    /* where the wire of a plug with the same `text` goes */
    /* From (x, y) to (x + width, y + height), which may be less. Bits 0 and 1 of `value` are set
       where it leaves these ends upwards. Wires come last. */
    KIT8_PART_WIRE,
} Kit8PartKind;

typedef enum Kit8ModuleLook {
    KIT8_MODULE_NAME_ABOVE,
    KIT8_MODULE_NAME_BELOW,
    KIT8_MODULE_CASE, /* no bare board, and no name on it */
} Kit8ModuleLook;

typedef enum Kit8Align { KIT8_ALIGN_CENTRE, KIT8_ALIGN_LEFT, KIT8_ALIGN_RIGHT } Kit8Align;

typedef struct Kit8Box {
    int x;
    int y;
    int width;
    int height;
} Kit8Box;

typedef struct Kit8Part {
    Kit8PartKind kind;
    Kit8Box box;
    uint32_t colour; /* RRGGBB */
    char text[40];
    char hint[24];
    Kit8Align align;
    bool ornament;    /* a terminal leaves it out */
    bool has_legends; /* of a key: the parts after it are on it, and `text` is for a terminal */
    int value;
    uint8_t glow[8]; /* from 0, dark, to 255, lit all the time, as the eye sees it */

    int key;           /* of a key; -1 for a push button, which has an input */
    const char *input; /* of a switch, wheel or button, with its bits there */
    uint32_t mask;
    const char *addon; /* of a plug */
    const Kit8Option *option;
    int positions;
    const Kit8Screen *screen;

    int cell_width; /* of a module: the units that one character stands for in a terminal */
    int cell_height;
} Kit8Part;

typedef struct Kit8Panel {
    int width;
    int height;
    const Kit8Part *parts;
    size_t count;
} Kit8Panel;

/* Good until the next call for this machine. */
Kit8Panel kit8_panel(Kit8Machine *machine);

/* Whether a part would be drawn as before. */
bool kit8_part_looks_same(const Kit8Part *a, const Kit8Part *b);

/* Moves a switch, wheel or plug by `steps` positions, round and round. */
void kit8_part_turn(Kit8Machine *machine, const Kit8Part *part, int steps);
/* Presses a key, as kit8_touch_key() does, or a button; or lets it go. */
void kit8_part_press(Kit8Machine *machine, const Kit8Part *part, bool down);
/* Moves a plug's wire to a pin, or with NULL pulls it out. */
bool kit8_part_connect(Kit8Machine *machine, const Kit8Part *plug, const Kit8Part *pin,
                       Kit8Error *error);

KIT8_END

#endif
