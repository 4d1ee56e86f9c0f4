/* BASIC as text, line by line, for an editor. kit8_program_read() makes the program from it. */
#ifndef KIT8_BASIC_H
#define KIT8_BASIC_H

#include "kit8/catalog.h"
#include "kit8/program.h"

KIT8_BEGIN

typedef struct Kit8BasicLine {
    int line; /* of the text, from 1 */
    uint16_t address;
    const uint8_t *bytes; /* as the machine keeps it, with its number and length */
    size_t size;          /* 0 if it cannot be stored, and then there is no program */
    const char *fault;    /* why not, or why the machine's editor would refuse it; or NULL */
    int number;
} Kit8BasicLine;

typedef void (*Kit8BasicLineSink)(void *context, const Kit8BasicLine *line);

bool kit8_has_basic(const Kit8MachineInfo *machine);
/* Whether a file of this type, from kit8_identify(), is BASIC as text. */
bool kit8_file_is_basic_text(const Kit8FileType *type);
/* The highest number that a typed line may have; 0 if the machine has no BASIC. */
int kit8_last_basic_line(const Kit8MachineInfo *machine);
/* `word` is in capitals. */
bool kit8_is_basic_keyword(const Kit8MachineInfo *machine, const char *word);
/* Gives `sink` each line of the UTF-8 text that has a statement or a fault. */
void kit8_list_basic_lines(const Kit8MachineInfo *machine, const char *text, Kit8BasicLineSink sink,
                           void *context);

/* Gives the address of one of BASIC's system variables. Returns its size, or 0 if there is none. */
size_t kit8_find_system_variable(const Kit8Machine *machine, const char *name, uint16_t *address);

KIT8_END

#endif
