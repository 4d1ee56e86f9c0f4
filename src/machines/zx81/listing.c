/* Whole programs from text. What is no line of BASIC goes in comments that start with `#!`. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

enum { LABEL_LIMIT = 1000, LABEL_SIZE = 32, STEP = 10 };

typedef struct Label {
    char name[LABEL_SIZE];
    unsigned line;
} Label;

typedef struct Reader {
    ZxParts *parts;
    ZxNotation notation;
    ARRAY_OF(Label) labels;
    bool is_resolving; /* in the second pass, with the labels known */
    unsigned number;   /* of the last line */
    bool has_start;
    int first_in_text;      /* of the line that is being read, which may go on over several */
    Kit8Buffer system;      /* in place of the usual system variables */
    Kit8BasicLineSink sink; /* if there is one, it is told of faults and the reading goes on */
    void *context;
} Reader;

static ZxNotation guess_notation(const char *text)
{
    if (strstr(text, "#!notation=kit8")) {
        return ZX_OWN_NOTATION;
    }
    if (strstr(text, "#!basic-") || strstr(text, "#!dfile") || strstr(text, "#!system-vars")) {
        return ZX_BASTOP;
    }
    static const char *const marks[] = {
        "#!notation=zmakebas", "\\!:", "\\!.", "\\!'", "\\|", "`", "\\\\"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strstr(text, marks[i])) {
            return ZX_ZMAKEBAS;
        }
    }
    for (const char *at = text; (at = strchr(at, '[')); at++) {
        if (is_digit(at[1]) && is_digit(at[2])) {
            return ZX_BASTOP;
        }
    }
    return strchr(text, '[') ? ZX_P2TXT : ZX_OWN_NOTATION;
}

static const char *after(const char *line, const char *start)
{
    return strncmp(line, start, strlen(start)) == 0 ? line + strlen(start) : NULL;
}

static bool read_directive(Reader *reader, const char *line, Kit8Error *error)
{
    ZxParts *parts = reader->parts;
    const char *rest;
    uint64_t number;
    if ((rest = after(line, "#!basic-start="))) {
        reader->has_start = true;
        parts->starts = text_to_number(rest, 10, ZX_LAST_LINE, &number);
        parts->first_line = parts->starts ? (int)number : 0;
        return parts->starts || strcmp(rest, "none") == 0 ||
               kit8_fail(error, KIT8_BAD_INPUT, "basic-start takes a line number, or `none`");
    }
    if ((rest = after(line, "#!dfile:"))) {
        kit8_buffer_add(&parts->display, &(uint8_t){ZX_NEWLINE}, parts->display.size == 0);
        const bool ok = zx_read_text(rest, reader->notation, &parts->display, error);
        kit8_buffer_add(&parts->display, &(uint8_t){ZX_NEWLINE}, 1);
        return ok;
    }
    parts->is_collapsed |= after(line, "#!dfile-collapsed") != NULL;
    Kit8Buffer *const buffers[] = {&parts->variables, &parts->display, &parts->lines,
                                   &reader->system};
    static const char *const names[] = {"#!basic-vars:", "#!display:", "#!bytes:", "#!system:"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if ((rest = after(line, names[i]))) {
            return zx_read_text(skip_blanks(rest), reader->notation, buffers[i], error);
        }
    }
    return true;
}

static size_t label_length(const char *text)
{
    size_t length = 0;
    while (is_digit(text[length]) || upper_case((uint8_t)text[length]) - 'A' < 26 ||
           text[length] == '_') {
        length++;
    }
    return length;
}

/* Puts each label's line number in its place, outside strings and remarks. */
static bool resolve_labels(const Reader *reader, const char *text, Kit8Buffer *resolved,
                           Kit8Error *error)
{
    const char *probe = skip_blanks(text);
    bool is_text = zx_read_statement(&probe) == ZX_REM;
    for (const bool is_remark = is_text; *text; text++) {
        is_text ^= *text == '"' && !is_remark;
        const size_t length = *text == '@' && !is_text ? label_length(text + 1) : 0;
        char name[LABEL_SIZE];
        text_copy(name, earlier(sizeof name, length + 1), text + 1);
        size_t i = 0;
        while (length > 0 && i < reader->labels.count &&
               !same_name(reader->labels.items[i].name, name)) {
            i++;
        }
        if (length == 0) {
            kit8_buffer_add(resolved, text, 1);
        } else if (i == reader->labels.count) {
            return kit8_fail(error, KIT8_BAD_INPUT, "there is no label @%s", name);
        } else {
            kit8_buffer_print(resolved, "%u", reader->labels.items[i].line);
            text += length;
        }
    }
    return true;
}

static bool add_statement(Reader *reader, const char *text, Kit8Error *error)
{
    Kit8Buffer resolved = {0};
    Kit8Buffer codes = {0};
    bool ok =
        resolve_labels(reader, text, &resolved, error) &&
        zx_tokenise(kit8_buffer_text(&resolved), (ZxLineRules){reader->notation}, &codes, error);
    if (ok && *text != '\\' && (codes.size == 0 || codes.data[0] < ZX_FIRST_STATEMENT)) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       "line %u starts with no statement, such as PRINT or LET", reader->number);
    }
    if (ok && reader->parts->lines.size + codes.size >= ADDRESS_SPACE - ZX_PROGRAM) {
        ok = kit8_fail(error, KIT8_BAD_INPUT, "the program is too long for any ZX81");
    }
    if (ok) {
        zx_add_line(&reader->parts->lines, reader->number, &codes);
    }
    kit8_buffer_free(&resolved);
    kit8_buffer_free(&codes);
    return ok;
}

static bool note_label(Reader *reader, const char **line, Kit8Error *error)
{
    const size_t length = **line == '@' ? label_length(*line + 1) : 0;
    if (length == 0 || (*line)[length + 1] != ':') {
        return true;
    }
    if (!reader->is_resolving) {
        Label label = {.line = UINT32_MAX};
        text_copy(label.name, earlier(sizeof label.name, length + 1), *line + 1);
        if (reader->labels.count <= LABEL_LIMIT) {
            ARRAY_ADD(reader->labels, label);
        }
    }
    *line = skip_blanks(*line + length + 2);
    return reader->labels.count <= LABEL_LIMIT ||
           kit8_fail(error, KIT8_BAD_INPUT, "there may be at most %d labels", LABEL_LIMIT);
}

/* A line with no number comes 10 after the one before. */
static bool read_line(Reader *reader, const char *line, Kit8Error *error)
{
    line = skip_blanks(line);
    if (strchr(line, '\033')) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "it holds a terminal's colour codes; save it as plain text");
    }
    if (*line == '#') {
        return !reader->is_resolving || read_directive(reader, line, error);
    }
    if (!note_label(reader, &line, error)) {
        return false;
    }
    if (!*line) {
        return true;
    }
    char *rest = NULL;
    const unsigned long number = is_digit(*line) ? strtoul(line, &rest, 10) : reader->number + STEP;
    line = rest ? skip_blanks(rest) : line;
    if (number > ZX_LAST_LINE ||
        (number < reader->number || (number == reader->number && number > 0))) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         number > ZX_LAST_LINE ? "line %lu is above 9999"
                                               : "line %lu does not come after line %u",
                         number, reader->number);
    }
    reader->number = (unsigned)number;
    const bool ok = note_label(reader, &line, error);
    for (size_t i = reader->labels.count; i > 0 && reader->labels.items[i - 1].line == UINT32_MAX;
         i--) {
        reader->labels.items[i - 1].line = reader->number;
    }
    return ok && (!reader->is_resolving || !*line || add_statement(reader, line, error));
}

static void list_line(Reader *reader, const char *text)
{
    enum { HEAD = 4 };
    Kit8Error error;
    const Kit8Buffer *lines = &reader->parts->lines;
    const size_t start = lines->size;
    size_t wrong_at = 0;
    const bool is_read = read_line(reader, text, &error);
    const uint8_t *bytes = (const uint8_t *)kit8_buffer_text(lines) + start;
    const size_t size = is_read ? lines->size - start : 0;
    const bool is_line = size > HEAD && *skip_blanks(text) != '#';
    if (reader->is_resolving && (is_line || !is_read)) {
        const bool ok =
            is_read && zx_check_statement(bytes + HEAD, size - HEAD - 1, &wrong_at, &error);
        reader->sink(reader->context,
                     &(Kit8BasicLine){reader->first_in_text, (uint16_t)(ZX_PROGRAM + start), bytes,
                                      size, ok ? NULL : error.message, (int)reader->number});
    }
}

/* A backslash at a line's end joins the next to it. */
static bool read_lines(Reader *reader, const char *text, Kit8Error *error)
{
    Kit8Buffer line = {0};
    bool ok = true;
    reader->number = 0;
    for (int count = 1; ok && *text; count++) {
        const size_t length = strcspn(text, "\n");
        const bool goes_on =
            length > 0 && text[length - 1] == '\\' && (length == 1 || text[length - 2] != '\\');
        reader->first_in_text = line.size == 0 ? count : reader->first_in_text;
        kit8_buffer_add(&line, text, length - goes_on);
        text += length + (text[length] == '\n');
        if ((!goes_on || !*text) && reader->sink) {
            list_line(reader, kit8_buffer_text(&line));
            buffer_clear(&line);
        } else if (!goes_on || !*text) {
            ok = read_line(reader, kit8_buffer_text(&line), error) ||
                 kit8_fail_at(error, "%d", count);
            buffer_clear(&line);
        }
    }
    kit8_buffer_free(&line);
    return ok;
}

static bool parse(Reader *reader, const char *text, Kit8Error *error)
{
    reader->notation = guess_notation(text);
    bool ok = read_lines(reader, text, error);
    reader->is_resolving = true;
    ok = ok && read_lines(reader, text, error);
    free(reader->labels.items);
    return ok;
}

bool zx_parse_listing(const char *text, ZxParts *parts, Kit8Error *error)
{
    Reader reader = {.parts = parts};
    const bool ok = parse(&reader, text, error) || kit8_fail_at(error, "in the listing's line");
    kit8_buffer_free(&reader.system);
    return ok;
}

void zx_list_lines(const char *text, Kit8BasicLineSink sink, void *context)
{
    ZxParts parts = {0};
    Reader reader = {.parts = &parts, .sink = sink, .context = context};
    parse(&reader, text, NULL);
    kit8_buffer_free(&reader.system);
    zx_parts_free(&parts);
}

/* Rows that `#!dfile:` has left short or out are filled up. */
static void complete_display(ZxParts *parts, bool pads)
{
    Kit8Buffer whole = {0};
    size_t at = 1;
    kit8_buffer_add(&whole, &(uint8_t){ZX_NEWLINE}, 1);
    for (int row = 0; row < ZX_ROWS; row++, at++) {
        for (int column = 0; column < ZX_COLUMNS; column++) {
            const bool has_code = at < parts->display.size && parts->display.data[at] != ZX_NEWLINE;
            kit8_buffer_add(&whole, has_code ? &parts->display.data[at++] : &(uint8_t){0},
                            has_code || pads);
        }
        kit8_buffer_add(&whole, &(uint8_t){ZX_NEWLINE}, 1);
    }
    kit8_buffer_free(&parts->display);
    parts->display = whole;
}

bool zx_image_of_text(const char *text, Kit8Buffer *image, Kit8Error *error)
{
    ZxParts parts = {0};
    Reader reader = {.parts = &parts};
    bool ok = parse(&reader, text, error);
    if (ok && strstr(text, "#!dfile:")) {
        complete_display(&parts, !parts.is_collapsed);
    }
    parts.starts |= !reader.has_start;
    ok = ok &&
         (parts.lines.size + reader.system.size > 0 ||
          kit8_fail(error, KIT8_BAD_INPUT, "it has no line of BASIC")) &&
         zx_make_image(&parts, image, error);
    if (ok && reader.system.size > 0) {
        kit8_buffer_add(image, reader.system.data,
                        later(reader.system.size, image->size) - image->size);
        memcpy(image->data, reader.system.data, reader.system.size);
    }
    kit8_buffer_free(&reader.system);
    zx_parts_free(&parts);
    return ok;
}

bool zx_read_listing(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer text = {0};
    Kit8Buffer image = {0};
    const bool ok = text_decode(file->data, file->size, &text, error) &&
                    zx_image_of_text(kit8_buffer_text(&text), &image, error) &&
                    zx_take_image(image.data, image.size, 0, program, error);
    program->is_from_text = ok && !strstr(kit8_buffer_text(&text), "#!system:");
    kit8_buffer_free(&text);
    kit8_buffer_free(&image);
    return ok;
}
