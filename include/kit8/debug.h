/* The debugger, for any machine, forwards and backwards. docs/debugger.md tells how it is used.
 *
 * Say where to go with kit8_debugger_go(), and then call kit8_debugger_run() in place of
 * kit8_run_to() until it has stopped. Each call does a bounded amount of work, so a front end can
 * draw, keep time and take keys in between.
 *
 * While it is stopped, kit8_screen() and kit8_panel() show what memory and the ports hold now, and
 * not the last frame.
 *
 * Text that these functions return lasts until the next call for the same debugger. */
#ifndef KIT8_DEBUG_H
#define KIT8_DEBUG_H

#include "kit8/asm.h"
#include "kit8/history.h"

KIT8_BEGIN

typedef struct Kit8Debugger Kit8Debugger;

/* It gives the machine a history, and must be freed before it. `host` is for source, symbols and
 * traces; it may be NULL, and else must last as long. */
Kit8Debugger *kit8_debugger_new(Kit8Machine *machine, const Kit8Host *host);
void kit8_debugger_free(Kit8Debugger *debugger);

/* As kit8_start(), and pauses before the program's first instruction, or at the BASIC level before
 * its first line. The history begins anew there. Give it the source first; the lines and symbols of
 * the program before are dropped. */
bool kit8_debugger_start(Kit8Debugger *debugger, const Kit8Program *program, Kit8Error *error);

/* Source and symbols */

/* Takes the source of this program file, if it is assembly or BASIC; of any other, the symbols that
 * lie beside it as .sym, .lbl or .map. */
bool kit8_debugger_read_source(Kit8Debugger *debugger, const char *path, Kit8Error *error);
/* Takes the lines and symbols of a program, in place of the last program's. Breakpoints on its
 * lines move with them. */
void kit8_debugger_set_assembly(Kit8Debugger *debugger, const Kit8Assembly *assembly);
/* The same for a BASIC program as text. */
bool kit8_debugger_set_listing(Kit8Debugger *debugger, const char *path, Kit8Error *error);
/* Adds those of the built-in firmware, if the machine runs that. `sources` reads paths such as
 * firmware/FOLDER/FILE.asm; kit8_firmware_sources has them all. */
bool kit8_debugger_add_firmware(Kit8Debugger *debugger, const Kit8Host *sources, Kit8Error *error);
extern const Kit8Host kit8_firmware_sources;
/* Adds the symbols in a file of kit8, pasmo, sjasmplus, z88dk or ca65. */
bool kit8_debugger_read_symbols(Kit8Debugger *debugger, const char *path, Kit8Error *error);

typedef struct Kit8Place {
    const char *path; /* NULL if there is no source for it */
    int line;         /* from 1 */
    bool is_firmware;
} Kit8Place;

/* Code from a macro has the line that uses the macro; but where it has stopped at a breakpoint in
 * the macro's body, it has that line. */
Kit8Place kit8_debugger_place_of(const Kit8Debugger *debugger, uint16_t address);
/* The whole text of a place's file, or NULL. It lasts as long as its program's source does. */
const char *kit8_debugger_source(const Kit8Debugger *debugger, const char *path);
/* Such as "delay+3"; "" if no label is near. */
const char *kit8_debugger_name_of(Kit8Debugger *debugger, uint16_t address);

/* Of registers, flags, symbols, signals, [memory] and hexadecimal numbers, with the operators of C.
 * At the BASIC level its variables come first, and numbers are decimal. */
bool kit8_debugger_evaluate(Kit8Debugger *debugger, const char *expression, int64_t *value,
                            Kit8Error *error);

/* Moving */

typedef enum Kit8Motion {
    KIT8_CONTINUE,
    KIT8_STEP_INTO, /* a line of source, or one instruction where there is none */
    KIT8_STEP_OVER,
    KIT8_STEP_OUT,
    KIT8_STEP_INSTRUCTION,
} Kit8Motion;

typedef enum Kit8StopReason {
    KIT8_NOT_STOPPED,
    KIT8_STOP_STEP,
    KIT8_STOP_BREAKPOINT,
    KIT8_STOP_WATCHPOINT,
    KIT8_STOP_PAUSE,
    KIT8_STOP_HISTORY, /* it has come to the oldest moment */
    KIT8_STOP_END,     /* the CPU has halted for good, or BASIC has ended; not for KIT8_CONTINUE */
} Kit8StopReason;

typedef struct Kit8Stop {
    Kit8StopReason reason;
    int point;           /* the number of the breakpoint or watchpoint, or 0 */
    const char *message; /* a sentence, such as "2010 was written: 00 to 3E"; may be "" */
} Kit8Stop;

void kit8_debugger_go(Kit8Debugger *debugger, Kit8Motion motion, bool backwards);
/* Goes back to before the instruction that last wrote this byte. */
void kit8_debugger_go_to_writer(Kit8Debugger *debugger, uint16_t address);
/* Forwards it runs up to `limit`. Backwards it searches some more of the past, whatever the limit,
 * and leaves the machine where it was until it has stopped. Stopped, it does nothing. */
Kit8Stop kit8_debugger_run(Kit8Debugger *debugger, Kit8Cycle limit);
/* A new debugger is paused. Call this after kit8_history_seek(), too. It runs on out of the code
 * that makes a picture, and at the BASIC level stays within a line. */
void kit8_debugger_pause(Kit8Debugger *debugger);
bool kit8_debugger_is_going_back(const Kit8Debugger *debugger);

/* At the BASIC level, steps go by its lines. Fails if the machine has none. */
bool kit8_debugger_set_basic_level(Kit8Debugger *debugger, bool on, Kit8Error *error);
bool kit8_debugger_is_at_basic_level(const Kit8Debugger *debugger);

/* Breakpoints and watchpoints */

typedef enum Kit8PointKind {
    KIT8_BREAK_ADDRESS,
    KIT8_BREAK_LINE,       /* of a file: assembly source, or a listing of BASIC */
    KIT8_BREAK_BASIC_LINE, /* by its number */
    KIT8_WATCH_MEMORY,
    KIT8_WATCH_PORT, /* by the low byte of its address, unless `first` is above FF */
    KIT8_WATCH_SIGNAL,
    KIT8_WATCH_VARIABLE, /* an expression in the terms of BASIC, looked at from line to line */
} Kit8PointKind;

/* Start from {0}, with the fields that its kind needs. */
typedef struct Kit8Point {
    Kit8PointKind kind;
    uint16_t first; /* the address, or the first of a range */
    uint16_t last;
    const char *name; /* of the file, the signal or the variable */
    int line;
    bool on_read;
    bool on_write;
    const char *condition; /* an expression, or NULL */
    int number;            /* given by the debugger, from 1 */
} Kit8Point;

enum { KIT8_POINT_LIMIT = 256 };

/* Returns it as it is kept, or NULL. A line with no code moves to the next that has some. A line
 * of a macro stops it in every expansion, and `first` is the address in the first. */
const Kit8Point *kit8_debugger_add_point(Kit8Debugger *debugger, const Kit8Point *point,
                                         Kit8Error *error);
bool kit8_debugger_remove_point(Kit8Debugger *debugger, int number);
/* Counting from 0. NULL after the last. */
const Kit8Point *kit8_debugger_point_at(const Kit8Debugger *debugger, size_t index);
/* The line of that file at which a breakpoint on `line` would lie; 0 if it would be refused. */
int kit8_debugger_breakable_line(const Kit8Debugger *debugger, const char *path, int line);
/* Whether the point with that number is on a line or a variable of BASIC. */
bool kit8_debugger_point_is_in_basic(const Kit8Debugger *debugger, int number);
/* Whether that breakpoint lies at the address, or in BASIC at the line with that number. */
bool kit8_debugger_point_is_at(const Kit8Debugger *debugger, int number, uint16_t address);

/* Is asked whenever a point is reached and its condition holds, and says if that is a stop. It may
 * look at the machine, but not move it or change the points. Going back, it is asked in no set
 * order, and perhaps more than once. */
typedef bool (*Kit8PointFilter)(void *context, int point);
/* NULL takes it away. */
void kit8_debugger_filter_points(Kit8Debugger *debugger, Kit8PointFilter filter, void *context);

/* Looking */

typedef enum Kit8ValueGroup {
    KIT8_REGISTERS,
    KIT8_FLAGS,
    KIT8_SIGNALS,
    KIT8_BASIC_VARIABLES, /* these two are empty on a machine with no BASIC */
    KIT8_SYSTEM_VARIABLES,
} Kit8ValueGroup;

typedef struct Kit8Value {
    const char *name;
    const char *text;
    bool has_changed; /* since the stop before this one */
} Kit8Value;

/* Returns how many there are. */
size_t kit8_debugger_values(Kit8Debugger *debugger, Kit8ValueGroup group, const Kit8Value **values);
/* A register or a flag. */
bool kit8_debugger_set_value(Kit8Debugger *debugger, const char *name, const char *expression,
                             Kit8Error *error);

typedef struct Kit8Instruction {
    uint16_t address;
    size_t size;
    const char *label; /* or "" */
    const char *text;  /* with symbols */
} Kit8Instruction;

Kit8Instruction kit8_debugger_disassemble(Kit8Debugger *debugger, uint16_t address);
/* The address of the instruction that lies `count` before the one at `address`, as far as can be
 * told. */
uint16_t kit8_debugger_back_up(Kit8Debugger *debugger, uint16_t address, size_t count);
/* Assembles one line into RAM. `size` may be NULL. */
bool kit8_debugger_assemble(Kit8Debugger *debugger, uint16_t address, const char *line,
                            size_t *size, Kit8Error *error);
/* One sentence on what the next instruction will do, with the values that it will do it to. At the
 * BASIC level it is on the line. */
const char *kit8_debugger_explain(Kit8Debugger *debugger);

typedef struct Kit8Frame {
    uint16_t
        address; /* of the next instruction, or of the call; at the BASIC level a line's number */
    const char *name;
    Kit8Place place;
    bool is_interrupted; /* it has made no call */
} Kit8Frame;

/* The call stack, innermost first. Returns how many there are, at least one. */
size_t kit8_debugger_frames(Kit8Debugger *debugger, const Kit8Frame **frames);

/* A logic analyser. Takes each of the expressions at every instruction from `from` up to now, and
 * tells `changed` of its first value and of each change. Fails if there are more than 16. */
bool kit8_debugger_analyse(Kit8Debugger *debugger, const char *const *expressions, size_t count,
                           Kit8Cycle from,
                           void (*changed)(void *context, size_t index, Kit8Cycle cycle,
                                           int64_t value),
                           void *context, Kit8Error *error);

/* The command language */

/* Does one line, such as `break loop if B==1` or `help`, and adds its answer. A line that moves
 * only says where to go, and leaves the running to the caller. */
bool kit8_debugger_command(Kit8Debugger *debugger, const char *line, Kit8Buffer *answer,
                           Kit8Error *error);
/* Whether it has been told to go somewhere, and is not yet there. */
bool kit8_debugger_is_going(const Kit8Debugger *debugger);
/* Does what commands have left to be done at the end, such as writing a trace. */
bool kit8_debugger_end_commands(Kit8Debugger *debugger, Kit8Buffer *answer, Kit8Error *error);
/* Adds where it has stopped and why, with what has changed. */
void kit8_debugger_describe_stop(Kit8Debugger *debugger, Kit8Buffer *text);
/* Adds a line for each word that the last one of `line` could become. */
void kit8_debugger_complete(Kit8Debugger *debugger, const char *line, Kit8Buffer *words);

KIT8_END

#endif
