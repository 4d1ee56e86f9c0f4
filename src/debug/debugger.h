/* The inside of a Kit8Debugger.
 *
 * Nothing is recorded for it as the machine runs. Whatever it wants to know of the past, it learns
 * by going there and running it again, a step at a time. */
#ifndef DEBUG_DEBUGGER_H
#define DEBUG_DEBUGGER_H

#include "asm/asm_cpu.h"
#include "base/text.h"
#include "core/machine.h"
#include "core/program.h"
#include "kit8/debug.h"

/* debugger.c */

/* After kit8_history_stop(): starts a history again, and leaves the debugger paused there, with its
 * mark and its last stop at that moment. */
void debugger_resume_history(Kit8Debugger *debugger);

/* Fails if the machine has no BASIC at all. */
bool debugger_check_basic(const Kit8Debugger *debugger, Kit8Error *error);

/* explain_basic.c */

/* Adds a sentence on the line that is running. */
void debugger_explain_line(Kit8Debugger *debugger, Kit8Buffer *text);

/* symbols.c, symbol_files.c, sources.c */

/* Of two for one name or address, the later here wins. */
typedef enum Origin {
    FROM_MACHINE,
    FROM_FIRMWARE,
    FROM_BESIDE, /* a file of symbols that lies beside the program's */
    FROM_FILE,   /* one that the user has named */
    FROM_PROGRAM,
    ORIGIN_COUNT
} Origin;

typedef struct DebugSymbol {
    char *name;
    uint16_t value;
    bool is_label;
    Origin origin;
    int file; /* the number of its SymbolFile, or 0 */
} DebugSymbol;

/* A file of symbols that the user has named. */
typedef struct SymbolFile {
    int number; /* from 1 */
    char *path;
    Cycle given_at; /* KIT8_NEVER once a program has been started */
} SymbolFile;

typedef struct SourceText {
    char *path;
    char *text;
    Origin origin;
} SourceText;

typedef struct SourceLine {
    const SourceText *file;
    int line;
    uint16_t address; /* of a line of BASIC, its number */
    size_t size;
    bool is_code;
    bool is_basic;
    /* Code from the body of a macro or a repeat belongs to the line that uses it. Each line of the
     * body has a SourceLine too, with no size, for each expansion. In those this is the first line
     * from which a breakpoint may move on to it; in all others it is 0. */
    int body_start;
} SourceLine;

typedef struct Knowledge {
    ARRAY_OF(DebugSymbol) symbols;
    ARRAY_OF(SymbolFile) symbol_files;
    int last_symbol_file;
    ARRAY_OF(SourceText *) files;
    ARRAY_OF(SourceLine) lines;
    Names names;
    const DebugSymbol *symbol_at[ADDRESS_SPACE];
    const SourceLine *line_at[ADDRESS_SPACE];
} Knowledge;

void knowledge_add_symbol(Knowledge *knowledge, const char *name, uint16_t value, bool is_label,
                          Origin origin);
/* Forgets all of one origin. Both this and adding leave the indexes to be made anew. */
void knowledge_forget(Knowledge *knowledge, Origin origin);
void knowledge_forget_symbol_file(Knowledge *knowledge, size_t index);
void knowledge_index(Knowledge *knowledge);
void knowledge_free(Knowledge *knowledge);
/* A local label is also found by its own part, in the routine at PC. NULL if there is none. */
const DebugSymbol *debugger_find_symbol(const Kit8Debugger *debugger, const char *name);
/* The nearest label at or before the address; with `whole`, none that is local. NULL if none is
 * near. */
const DebugSymbol *debugger_label_before(const Kit8Debugger *debugger, uint16_t address,
                                         bool whole);
/* By its path, or by the end of it. */
const SourceText *debugger_find_file(const Kit8Debugger *debugger, const char *path,
                                     Kit8Error *error);
/* The file that `:LINE` means: the program's file at PC, or else its main file. With no program's
 * source it is the firmware's file at PC. NULL if there is none. */
const SourceText *debugger_usual_file(const Kit8Debugger *debugger);
/* The line at which a breakpoint on that line of the file comes to lie, or NULL. */
const SourceLine *debugger_line_with_code(const Kit8Debugger *debugger, const SourceText *file,
                                          int line);
/* `program` has just been started, at `began`. Forgets the lines and symbols of the one before. */
void debugger_follow_program(Kit8Debugger *debugger, const Kit8Program *program, Cycle began);
/* The part of that for the user's files of symbols. `last` is the program before, or NULL. */
void debugger_sort_symbol_files(Kit8Debugger *debugger, const Kit8Program *last, bool is_restart,
                                Cycle began);
/* Reads the files of symbols that lie beside a program's file, if there are any. */
void debugger_read_symbols_beside(Kit8Debugger *debugger, const char *path);
/* A BASIC program that has come with no text gets its listing for a source. */
void debugger_list_memory(Kit8Debugger *debugger);
Kit8Place debugger_place_of_basic(const Kit8Debugger *debugger, int number);
/* Adds that line of a file's text, without its end. False if there is none. */
bool source_add_line(const char *text, int line, Kit8Buffer *to);

/* expression.c */

typedef struct Expression Expression;

Expression *expression_new(const Kit8Debugger *debugger, const char *text, Kit8Error *error);
void expression_free(Expression *expression);
/* NAN if it names a variable or a signal that is not there now, or divides by 0. */
double expression_value(const Expression *expression, Kit8Machine *machine);
bool debugger_evaluate(Kit8Debugger *debugger, const char *text, double *value, Kit8Error *error);
bool debugger_evaluate_address(Kit8Debugger *debugger, const char *text, uint16_t *address,
                               Kit8Error *error);

/* steps.c */

/* An instruction or an interrupt, just done. */
typedef struct Step {
    bool has_happened; /* else the limit came first, with the CPU halted or running freely */
    CpuStepped done;
    Cycle start;
    uint16_t pc; /* these two as they were before it */
    uint16_t top;
    bool is_picture;
    Transfer transfer; /* if it was taken; an interrupt is a call */
    Outlook outlook;   /* if it was asked for */
    uint8_t before[ACCESS_LIMIT];
} Step;

uint16_t machine_stack_top(const Kit8Machine *machine);
bool machine_is_in_picture(const Kit8Machine *machine);
void machine_look_ahead(const Kit8Machine *machine, Outlook *outlook);
void machine_step(Kit8Machine *machine, Cycle limit, bool with_accesses, Step *step);
bool step_writes(const Step *step, uint16_t address);
/* Whether it has brought BASIC to a line. It must have been taken with its accesses. */
bool step_begins_line(const Kit8Machine *machine, const Step *step);

/* A trip into the past, which makes no sound and ends where it began. */
typedef struct Excursion {
    Kit8Machine *machine;
    Sound *sound;
    Cycle origin;
} Excursion;

Excursion excursion_begin(Kit8Machine *machine, Cycle from);
/* Takes the next step, unless it is back at its origin. */
bool excursion_step(const Excursion *excursion, bool with_accesses, Step *step);
void excursion_end(const Excursion *excursion, Cycle at);

/* points.c */

enum { REMEMBERED_BYTES = 4, MESSAGE_SIZE = 200 };

typedef struct Point {
    Kit8Point shown;
    Expression *condition;
    Expression *signal;
    Expression *variable;
    int basic_line;               /* or NO_LINE */
    const SourceLine *line;       /* of a breakpoint on a line of a file; NULL if that is gone */
    ARRAY_OF(uint16_t) addresses; /* of a breakpoint in machine code */
    bool is_temporary;
    double last_value; /* of the signal, or of the first few bytes */
} Point;

typedef struct Hit {
    Kit8StopReason reason; /* KIT8_NOT_STOPPED for none */
    int point;
    bool is_before;   /* going back, it stops before the step and not after it */
    bool is_by_lines; /* before the line of BASIC, that is */
    char message[MESSAGE_SIZE];
} Hit;

/* Marks the breakpoints' addresses anew, after they or the source have changed. */
void points_resolve(Kit8Debugger *debugger);
void points_free(Kit8Debugger *debugger, bool only_temporary);
/* NULL if there is none. */
const Point *debugger_find_point(const Kit8Debugger *debugger, int number);
bool point_is_at(const Point *point, uint16_t address);
/* Notes the values that are watched. Returns whether every step must be looked at. */
bool points_prepare(Kit8Debugger *debugger);
bool points_watch_signals(const Kit8Debugger *debugger);
/* `hit` is left alone unless there is one. */
bool points_check(Kit8Debugger *debugger, const Step *step, Hit *hit);

/* forward.c, backward.c */

typedef enum Quest {
    QUEST_POINT,
    QUEST_PLACE,    /* where a step of the goal's motion may end */
    QUEST_BOUNDARY, /* between any two instructions, to stop before what has been found */
    QUEST_LINE,     /* the same between two lines of BASIC */
    QUEST_CALL,
    QUEST_WRITER,
} Quest;

typedef struct Goal {
    bool is_set;
    Kit8Motion motion;
    bool backwards;
    unsigned long repeats; /* after this one */
    bool hides_picture;
    bool stops_at_end;
    Cycle deadline;
    uint16_t top;
    size_t depth; /* of GOSUBs */

    /* Forwards */
    bool has_begun;
    bool is_inside; /* of a call or an interrupt that is stepped over */
    bool was_interrupt;
    uint16_t floor;
    bool is_done;

    /* Backwards */
    Quest quest;
    uint16_t address;
    Cycle origin;
    Cycle searched; /* all after this has been */
    Cycle span;
    Cycle stretch_end;
    Hit found;
} Goal;

/* Does one step, or as many as need no looking at. */
void debugger_advance(Kit8Debugger *debugger, Cycle limit, bool by_steps, Step *step);
/* Whether a step of the goal's kind may end here. */
bool debugger_may_rest(const Kit8Debugger *debugger, const Step *step);
/* The same at the BASIC level. */
bool debugger_is_at_line(const Kit8Debugger *debugger, const Step *step);
/* Both return true, with the hit, once they have stopped. */
bool debugger_run_forward(Kit8Debugger *debugger, Cycle limit, Hit *hit);
bool debugger_run_backward(Kit8Debugger *debugger, Hit *hit);
void debugger_aim_back(Kit8Debugger *debugger, Quest quest);

/* values.c */

typedef struct ValueList {
    ARRAY_OF(Kit8Value) values; /* they own their strings */
} ValueList;

enum { GROUP_COUNT = KIT8_SYSTEM_VARIABLES + 1 };

/* At each stop: those of the last one become the ones to compare with. */
void values_remember(Kit8Debugger *debugger);
void values_free(Kit8Debugger *debugger);

/* frames.c */

typedef struct Call {
    uint16_t slot; /* where its return address lies */
    uint16_t from;
    bool is_interrupt;
} Call;

enum { FRAME_LIMIT = 64 };

/* Innermost first. */
size_t debugger_find_calls(Kit8Debugger *debugger, Call calls[FRAME_LIMIT]);

/* measure.c: each looks at the time from `from` up to now */

void debugger_profile(Kit8Debugger *debugger, Cycle from, Kit8Buffer *text);
void debugger_time_between(Kit8Debugger *debugger, Cycle from, uint16_t first, uint16_t second,
                           Kit8Buffer *text);
/* Returns the number of its lines. */
size_t debugger_trace(Kit8Debugger *debugger, Cycle from, Kit8Buffer *text);

struct Kit8Debugger {
    Kit8Machine *machine;
    const CpuType *cpu;
    const AsmCpu *asm_cpu;
    const Basic *basic; /* the machine's, which need not be present; or NULL */
    Kit8Host host;
    Knowledge knowledge;
    bool is_at_basic_level;

    bool has_new_source;       /* it was given since the last start */
    char *source_path;         /* of the program file that it is for, or NULL if that is unknown */
    char *last_path;           /* the same of the program that was last started */
    Kit8Program *last_program; /* a copy of it, or NULL */
    /* The line of a macro's body at whose breakpoint it has stopped, or NULL. */
    const SourceLine *macro_line;
    uint16_t macro_address;

    ARRAY_OF(Point *) points;
    int last_number;
    bool marks[ADDRESS_SPACE];
    Kit8PointFilter filter;
    void *filter_context;

    int first_top; /* of the stack, as the program started; or -1. No call of its lies beyond. */
    Goal goal;
    Hit stop;
    Cycle stopped_at;
    Cycle stopped_before; /* the stop before that one */
    ValueList values[GROUP_COUNT];
    ValueList at_stop[GROUP_COUNT];
    ValueList at_last_stop[GROUP_COUNT];

    Kit8Frame frames[FRAME_LIMIT + 1];
    char frame_names[FRAME_LIMIT + 1][64];
    Kit8Buffer text; /* what the API has last returned */
    char name[160];

    /* Of the commands */
    Cycle mark;
    char *trace_path;
    Cycle trace_from;
};

#endif
