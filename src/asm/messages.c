/* Errors and warnings, each with its place and its source line. */
#include <string.h>

#include "asm/assembler.h"
#include "base/message.h"

/* Of a longer line, the part around the fault is shown. */
enum { SHOWN_BEFORE = 100, SHOWN_LIMIT = 160, SUGGESTION_LIMIT = 100, SHOWN_CALLS = 4 };

static size_t offset_in(const Line *line, const Statement *statement, const char *at)
{
    const uintptr_t offset = statement ? (uintptr_t)at - (uintptr_t)statement->copy : UINTPTR_MAX;
    return offset <= strlen(line->text) ? offset : (size_t)(skip_blanks(line->text) - line->text);
}

static void place_at(Kit8Message *message, const Line *line, size_t offset)
{
    message_place(message, line->file, line->number, (int)utf8_count(line->text, offset) + 1);
}

static void add_source(Kit8Buffer *text, const Line *line, size_t offset)
{
    const char *shown = line->text;
    while (line->text + offset - shown > SHOWN_BEFORE) {
        kit8_next_character(&shown);
    }
    char part[SHOWN_LIMIT];
    text_copy(part, sizeof part, shown);
    kit8_buffer_print(text, "    %s\n    ", part);
    while (shown < line->text + offset) {
        kit8_buffer_add(text, kit8_next_character(&shown) == '\t' ? "\t" : " ", 1);
    }
    kit8_buffer_print(text, "^\n");
}

static void add_calls(Kit8Buffer *text, const Frame *frame)
{
    for (int shown = 0; frame && shown < SHOWN_CALLS; frame = frame->outer) {
        if (frame->macro) {
            const Frame *caller = frame->outer;
            Kit8Message note;
            message_set(&note, KIT8_NOTE, MESSAGE("in-macro", "in the macro `%s`, used here"),
                        frame->macro);
            place_at(&note, caller->line,
                     offset_in(caller->line, caller->statement, caller->statement->operation_at));
            kit8_message_report(&note, text);
            shown++;
        }
    }
}

typedef struct Fault {
    bool is_error;
    const Line *line; /* NULL for the current one */
    const char *at;
} Fault;

/* Only the last pass makes messages. The others count them. */
static bool is_told(Assembler *as, Fault fault)
{
    if (!as->reporting && !as->aborted) {
        ++*(fault.is_error ? &as->errors : &as->warnings);
    }
    return as->reporting && !as->aborted;
}

static void tell(Assembler *as, Fault fault, Kit8Message *message)
{
    const Frame *frame = fault.line ? NULL : as->frame;
    const Line *line = frame ? frame->line : fault.line;
    Kit8Buffer text = {0};
    if (line) {
        const size_t offset = offset_in(line, frame ? frame->statement : NULL, fault.at);
        place_at(message, line, offset);
        add_source(&text, line, offset);
    }
    add_calls(&text, frame);
    message_set_detail(message, kit8_buffer_text(&text));

    /* A repeat would say the same in every round. */
    buffer_clear(&text);
    kit8_message_report(message, &text);
    if (names_find(&as->reported, kit8_buffer_text(&text)) < 0) {
        names_set(&as->reported, kit8_buffer_text(&text), 0);
        host_tell(as->host, message);
        ++*(fault.is_error ? &as->errors : &as->warnings);
    }
    kit8_buffer_free(&text);
    kit8_message_free(message);
    if (as->reported.count == ASM_MESSAGE_LIMIT) {
        Kit8Message last;
        message_set(&last, KIT8_ERROR, MESSAGE("too-many-messages", "stopping after %d messages"),
                    ASM_MESSAGE_LIMIT);
        host_tell(as->host, &last);
        as->errors++;
        as->aborted = true;
    }
}

static void report(Assembler *as, Fault fault, const char *format, va_list arguments)
{
    if (is_told(as, fault)) {
        tell(as, fault,
             message_new_list(fault.is_error ? KIT8_ERROR : KIT8_WARNING, format, arguments));
    }
}

void asm_error_of(Assembler *as, const char *at, const Kit8Error *failure)
{
    const Fault fault = {.is_error = true, .at = at};
    if (is_told(as, fault)) {
        tell(as, fault, kit8_error_message(failure));
    }
}

void asm_error(Assembler *as, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Fault){.is_error = true, .at = at}, format, arguments);
    va_end(arguments);
}

void asm_warning(Assembler *as, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Fault){.at = at}, format, arguments);
    va_end(arguments);
}

void asm_error_in(Assembler *as, const Line *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Fault){.is_error = true, .line = line}, format, arguments);
    va_end(arguments);
}

void asm_abort(Assembler *as, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Fault){.is_error = true}, format, arguments);
    va_end(arguments);
    as->aborted = true;
}

bool asm_spend(Assembler *as, size_t work)
{
    as->work += work;
    if (as->work > ASM_WORK_LIMIT && !as->aborted) {
        asm_abort(
            as,
            MESSAGE(
                "source-too-large",
                "the source grows past the limit of %d MB here; is a repeat or macro too large?"),
            ASM_WORK_LIMIT >> 20);
    }
    return !as->aborted;
}

const char *asm_suggestion(Assembler *as, const char *name, const Names *first, const Names *second)
{
    if (!as->reporting || as->errors > SUGGESTION_LIMIT) {
        return "";
    }
    const char *close = names_suggest(first, name);
    close = close ? close : names_suggest(second, name);
    if (!close) {
        return "";
    }
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "; did you mean `%s`?", close);
    return asm_keep(as, text.data);
}
