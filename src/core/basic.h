/* A machine's BASIC, as the core and the tools see it. A machine gives one Basic, in its
 * Programming. docs/extending.md describes how to add one.
 *
 * A BASIC may lie in ROM, or be loaded into RAM. In that case it can be absent, arrive later and be
 * overwritten. So what looks at a running BASIC goes through the functions at the end of this file,
 * which first ask whether it is present. */
#ifndef CORE_BASIC_H
#define CORE_BASIC_H

#include "base/cpu.h"
#include "core/keyboard.h"
#include "kit8/basic.h"

/* The language as text, for editors and for the readers of files and of printed listings. It needs
 * no running machine. Texts are UTF-8, and a statement is all of a line after its number. */
typedef struct BasicText {
    /* Those of the machine's formats that are BASIC as text, as "a|b". The first is the usual one.
     */
    const char *extensions;
    bool is_default;  /* it gets a file whose extension another machine has too, if none is named */
    int columns;      /* of the screen, at which a listing wraps */
    int number_width; /* that a line's number takes there */
    int last_line;    /* the highest number that can be typed */
    bool (*starts_statement)(const char *text);
    bool (*is_remark)(const char *statement);
    bool (*is_keyword)(const char *word);
    /* Whether the machine has this character. */
    bool (*has_character)(uint32_t character);
    /* Whether the machine would take the statement. If not, `*progress` grows with how much of it
     * is right. */
    bool (*check)(const char *statement, size_t *progress, Kit8Error *error);
    /* Whether the statement can be stored at all, right or wrong. */
    bool (*can_store)(const char *statement);
    /* Makes the program from numbered lines. `code` is machine code that goes with it, or NULL;
     * `*holds_code` says whether it found a place. */
    bool (*build)(const char *lines, const Kit8Program *code, Kit8Program *program,
                  bool *holds_code, Kit8Error *error);
    /* As kit8_list_basic_lines(). */
    void (*list_lines)(const char *text, Kit8BasicLineSink sink, void *context);
} BasicText;

/* For an editor that does not take a line letter by letter. The first two add their strokes. */
typedef struct BasicEditor {
    /* A line of kit8_enter(), without its end. It must refuse a bad line even while the machine is
     * not yet ready for it. */
    bool (*enter)(const Kit8Machine *machine, const char *line, Strokes *strokes, Kit8Error *error);
    /* Strokes to go before a person's character. Returns true if they take its place. May be NULL.
     */
    bool (*correct)(const Kit8Machine *machine, uint32_t character, Strokes *strokes);
    /* Changes while the machine runs a program that will come back to its editor. */
    unsigned (*progress)(const Kit8Machine *machine);
} BasicEditor;

/* Takes a name with its value, as text and, unless that is NAN, as a number. */
typedef void (*VariableSink)(void *context, const char *name, const char *text, double number);

enum { NO_LINE = -1, RETURN_LIMIT = 64 };

typedef struct Basic {
    const BasicText *text;
    const BasicEditor *editor; /* NULL if lines are typed as they are written */
    int highest_line;          /* that a program in memory can have; at most 65535 */
    int shortest_line;         /* in cycles; coverage looks at `line` this often */

    /* Whether the interpreter is in memory now. It may be asked after every instruction. */
    bool (*is_present)(const Kit8Machine *machine);
    /* These two are called whether it is present or not. The second is a scenario's `basic`: it
     * replaces the program with the lines of the text, and may load the interpreter first. */
    bool (*is_its_program)(const Kit8Program *program);
    bool (*put_program)(Kit8Machine *machine, const char *text, Kit8Error *error);

    /* The rest are called only while it is present. */

    /* After the machine's `start`: keys in what a program needs that does not start by itself. May
     * be NULL. */
    void (*type_run)(Kit8Machine *machine, Cycle limit);
    bool (*has_ended)(const Kit8Machine *machine);
    /* The number of the line that is running, or NO_LINE. */
    int (*line)(const Kit8Machine *machine);
    /* Whether the instruction that was just done, at `pc` and with those accesses, has brought the
     * interpreter to a line. A jump into the middle of a line counts, and the step from one
     * statement of a line to the next does not. If so, `line` must already give the new number. */
    bool (*begins_line)(const Kit8Machine *machine, uint16_t pc, const Outlook *accesses);
    /* The lines of the GOSUBs that have not returned, innermost first. Returns how many there are,
     * of which at most RETURN_LIMIT are filled in. */
    size_t (*callers)(const Kit8Machine *machine, int *lines);
    /* Adds the lines with numbers from `first` to `last`, as text that `list_lines` can read. Each
     * starts with its number. */
    void (*list)(const Kit8Machine *machine, int first, int last, Kit8Buffer *text);
    void (*variables)(const Kit8Machine *machine, VariableSink sink, void *context);
    /* May be NULL. */
    void (*system_variables)(const Kit8Machine *machine, VariableSink sink, void *context);
    /* See kit8_find_system_variable(). May be NULL. */
    size_t (*find_system_variable)(const char *name, uint16_t *address);
    /* Adds what a statement from `list` does, to follow "Line 10 ", such as "sets A to 1". Returns
     * false if it cannot say. May be NULL. */
    bool (*explain)(const char *statement, Kit8Buffer *text);
} Basic;

/* Whether a file with this extension is that BASIC as text. `basic` may be NULL. */
bool basic_has_extension(const Basic *basic, const char *extension);

/* The machine's BASIC if it is present now, and else NULL. */
const Basic *basic_now(const Kit8Machine *machine);

/* As the members of the same names. With no BASIC present there is no line, no caller and no
 * variable, and nothing has ended. */
bool basic_has_ended(const Kit8Machine *machine);
int basic_line(const Kit8Machine *machine);
bool basic_begins_line(const Kit8Machine *machine, uint16_t pc, const Outlook *accesses);
size_t basic_callers(const Kit8Machine *machine, int *lines);
void basic_list(const Kit8Machine *machine, int first, int last, Kit8Buffer *text);
void basic_variables(const Kit8Machine *machine, VariableSink sink, void *context);
void basic_system_variables(const Kit8Machine *machine, VariableSink sink, void *context);

#endif
