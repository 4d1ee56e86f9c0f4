/* Errors and warnings, each with its place and its source line. */
#include <string.h>

#include "asm/assembler.h"

/* Of a longer line, the part around the fault is shown. */
enum { SHOWN_BEFORE = 100, SHOWN_LIMIT = 160, SUGGESTION_LIMIT = 100, SHOWN_CALLS = 4 };

static size_t offset_in(const Line *line, const Statement *statement, const char *at)
{
    const uintptr_t offset = statement ? (uintptr_t)at - (uintptr_t)statement->copy : UINTPTR_MAX;
    return offset <= strlen(line->text) ? offset : (size_t)(skip_blanks(line->text) - line->text);
}

static void add_place(Kit8Buffer *text, const Line *line, size_t offset)
{
    kit8_buffer_print(text, "%s:%d:%zu: ", line->file, line->number,
                      utf8_count(line->text, offset) + 1);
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
            add_place(text, caller->line,
                      offset_in(caller->line, caller->statement, caller->statement->operation_at));
            kit8_buffer_print(text, "note: in the macro `%s`, used here\n", frame->macro);
            shown++;
        }
    }
}

typedef struct Message {
    bool is_error;
    const Line *line; /* NULL for the current one */
    const char *at;
} Message;

static void report(Assembler *as, Message message, const char *format, va_list arguments)
{
    size_t *count = message.is_error ? &as->errors : &as->warnings;
    if (!as->reporting || as->aborted) {
        *count += !as->aborted;
        return;
    }
    const Frame *frame = message.line ? NULL : as->frame;
    const Line *line = frame ? frame->line : message.line;
    const size_t offset = line ? offset_in(line, frame ? frame->statement : NULL, message.at) : 0;
    Kit8Buffer text = {0};
    if (line) {
        add_place(&text, line, offset);
    }
    kit8_buffer_print(&text, message.is_error ? "error: " : "warning: ");
    buffer_print_list(&text, format, arguments);
    kit8_buffer_print(&text, "\n");
    if (line) {
        add_source(&text, line, offset);
    }
    add_calls(&text, frame);

    /* A repeat would say the same in every round. */
    if (names_find(&as->reported, kit8_buffer_text(&text)) < 0) {
        names_set(&as->reported, kit8_buffer_text(&text), 0);
        host_report(as->host, "%s", kit8_buffer_text(&text));
        ++*count;
    }
    kit8_buffer_free(&text);
    if (as->reported.count == ASM_MESSAGE_LIMIT) {
        host_report(as->host, "error: stopping after %d messages\n", ASM_MESSAGE_LIMIT);
        as->errors++;
        as->aborted = true;
    }
}

void asm_error(Assembler *as, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Message){.is_error = true, .at = at}, format, arguments);
    va_end(arguments);
}

void asm_warning(Assembler *as, const char *at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Message){.at = at}, format, arguments);
    va_end(arguments);
}

void asm_error_in(Assembler *as, const Line *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Message){.is_error = true, .line = line}, format, arguments);
    va_end(arguments);
}

void asm_abort(Assembler *as, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(as, (Message){.is_error = true}, format, arguments);
    va_end(arguments);
    as->aborted = true;
}

bool asm_spend(Assembler *as, size_t work)
{
    as->work += work;
    if (as->work > ASM_WORK_LIMIT && !as->aborted) {
        asm_abort(as,
                  "the source grows past the limit of %d MB here; is a repeat or macro too large?",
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
