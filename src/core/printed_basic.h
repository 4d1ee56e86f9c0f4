/* What the reader of printed listings needs to know of a machine's BASIC. */
#ifndef CORE_PRINTED_BASIC_H
#define CORE_PRINTED_BASIC_H

#include "kit8/basic.h"
#include "kit8/program.h"

/* Texts are UTF-8, and a statement's comes without its line number. */
typedef struct PrintedBasic {
    int columns;      /* of the screen, at which a listing wraps */
    int number_width; /* that a line's number takes there */
    int last_line;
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
} PrintedBasic;

#endif
