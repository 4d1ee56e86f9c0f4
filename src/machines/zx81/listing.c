/* Whole programs from text. What is no line of BASIC goes in comments that start with `#!`. */
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/listing_text.h"

enum { LABEL_LIMIT = 1000, LABEL_SIZE = 32 };

typedef struct Label {
    char name[LABEL_SIZE];
    unsigned line;
} Label;

typedef struct Reader {
    ZxParts *parts;
    ZxListing listing;
    ARRAY_OF(Label) labels;
    size_t labels_passed; /* in the second pass */
    bool is_resolving;    /* in the second pass, with the labels known */
    unsigned number;      /* of the last line */
    int numbered_at;      /* the place in the text of the last line, if it had no number; else 0 */
    int in_text;          /* the place in the text of the line that is being read */
    bool has_start;
    bool is_exact;          /* kit8 wrote it from a saved program, so no line needs to be guessed */
    bool is_of_program;     /* some tool did, so a ZX81 has held its lines, however odd they are */
    Kit8Buffer system;      /* in place of the usual system variables */
    Kit8Buffer tail;        /* what follows the program in its file */
    Kit8Program *checked;   /* if there is one, the syntax is checked and it gets the warnings */
    Kit8BasicLineSink sink; /* if there is one, it is told of faults and the reading goes on */
    void *context;
} Reader;

static void reader_free(Reader *reader)
{
    zx_listing_free(&reader->listing);
    free(reader->labels.items);
    kit8_buffer_free(&reader->system);
    kit8_buffer_free(&reader->tail);
}

static bool read_directive(Reader *reader, const char *line, Kit8Error *error)
{
    ZxParts *parts = reader->parts;
    const char *rest;
    uint64_t number;
    if ((rest = text_after(line, "#!basic-start="))) {
        reader->has_start = true;
        parts->starts = text_to_number(rest, 10, ZX_LAST_LINE, &number);
        parts->first_line = parts->starts ? (int)number : 0;
        return parts->starts || strcmp(rest, "none") == 0 ||
               kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("bad-basic-start", "basic-start takes a line number, or `none`"));
    }
    if ((rest = text_after(line, "#!dfile:"))) {
        kit8_buffer_add(&parts->display, &(uint8_t){ZX_NEWLINE}, parts->display.size == 0);
        const bool ok = zx_read_text(rest, reader->listing.notation, &parts->display, error);
        kit8_buffer_add(&parts->display, &(uint8_t){ZX_NEWLINE}, 1);
        return ok;
    }
    parts->is_collapsed |= text_after(line, "#!dfile-collapsed") != NULL;
    Kit8Buffer *const buffers[] = {&parts->variables, &parts->display, &parts->lines,
                                   &reader->system, &reader->tail};
    static const char *const names[] = {
        "#!basic-vars:", "#!display:", "#!bytes:", "#!system:", "#!tail:"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if ((rest = text_after(line, names[i]))) {
            return zx_read_text(skip_blanks(rest), reader->listing.notation, buffers[i], error);
        }
    }
    return true;
}

/* Puts each label's line number in its place, outside strings and remarks. */
static bool resolve_labels(const Reader *reader, const char *text, Kit8Buffer *resolved,
                           Kit8Error *error)
{
    const char *probe = skip_blanks(text);
    bool is_text = zx_read_statement(&probe) == ZX_REM;
    for (const bool is_remark = is_text; *text; text++) {
        is_text ^= *text == '"' && !is_remark;
        const size_t length = *text == '@' && !is_text ? zx_label_length(text + 1) : 0;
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
            return kit8_fail(error, KIT8_BAD_INPUT,
                             MESSAGE("unknown-basic-label", "there is no label @%s"), name);
        } else {
            kit8_buffer_print(resolved, "%u", reader->labels.items[i].line);
            text += length;
        }
    }
    return true;
}

static bool holds_codes(const char *text)
{
    while (*text && !zx_starts_with_codes(text)) {
        text++;
    }
    return *text != 0;
}

/* A line that the ZX81's editor would not take is refused, unless it seems to be odd on purpose. */
static bool check_syntax(const Reader *reader, const char *text, const Kit8Buffer *codes,
                         Kit8Error *error)
{
    Kit8Error fault;
    if (!reader->checked || *text == '\\' || zx_check_as_editor(codes->data, codes->size, &fault)) {
        return true;
    }
    if (!reader->is_of_program && !holds_codes(text)) {
        fail_as(error, &fault);
        return kit8_fail_at(error, MESSAGE("in-wrong-line", "line %u is no ZX81 BASIC"),
                            reader->number);
    }
    kit8_fail_at(&fault, MESSAGE("in-untypable-line", "line %u could not be typed on a ZX81"),
                 reader->number);
    fail_about_line(&fault, reader->in_text);
    program_warn_of_failure(reader->checked, &fault);
    return true;
}

static bool add_statement(Reader *reader, const char *text, Kit8Error *error)
{
    Kit8Buffer resolved = {0};
    Kit8Buffer codes = {0};
    const char *statement = text_after(text, "\\{}");
    const bool is_exact = reader->is_exact || *text == '\\';
    const ZxLineRules rules = {reader->listing.notation,
                               .names = is_exact ? NULL : kit8_buffer_text(&reader->listing.names)};
    bool ok = resolve_labels(reader, statement ? statement : text, &resolved, error) &&
              (is_exact ? zx_tokenise : zx_tokenise_sensibly)(kit8_buffer_text(&resolved), rules,
                                                              &codes, error);
    if (ok && *text != '\\' && (codes.size == 0 || codes.data[0] < ZX_FIRST_STATEMENT)) {
        ok = reader->numbered_at > 0
                 ? kit8_fail(
                       error, KIT8_BAD_INPUT,
                       MESSAGE("basic-no-number",
                               "this line has no number and starts with no statement; put # before "
                               "it if it is a remark"))
                 : kit8_fail(error, KIT8_BAD_INPUT,
                             MESSAGE("basic-line-no-statement",
                                     "line %u starts with no statement, such as PRINT or LET"),
                             reader->number);
    }
    ok = ok && check_syntax(reader, text, &codes, error);
    if (ok && reader->parts->lines.size + codes.size >= ADDRESS_SPACE - ZX_PROGRAM) {
        ok = kit8_fail(error, KIT8_BAD_INPUT,
                       MESSAGE("basic-too-long", "the program is too long for any ZX81"));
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
    const size_t length = **line == '@' ? zx_label_length(*line + 1) : 0;
    if (length == 0 || (*line)[length + 1] != ':') {
        return true;
    }
    if (reader->is_resolving) {
        reader->labels_passed++;
    } else {
        Label label = {.line = UINT32_MAX};
        text_copy(label.name, earlier(sizeof label.name, length + 1), *line + 1);
        if (reader->labels.count <= LABEL_LIMIT) {
            ARRAY_ADD(reader->labels, label);
        }
    }
    *line = skip_blanks(*line + length + 2);
    return reader->labels_passed <= LABEL_LIMIT ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("too-many-basic-labels", "there may be at most %d labels"),
                     LABEL_LIMIT);
}

static bool check_number(const Reader *reader, unsigned long number, Kit8Error *error)
{
    if (number > ZX_LAST_LINE) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("basic-number-too-large", "line %lu is above 9999"), number);
    }
    if (number > reader->number || (number == 0 && reader->number == 0)) {
        return true;
    }
    return reader->numbered_at > 0
               ? kit8_fail(
                     error, KIT8_BAD_INPUT,
                     MESSAGE("basic-order-unnumbered",
                             "line %lu does not come after line %u, which is the number given to "
                             "line %d of the text; put # before that line if it is a remark"),
                     number, reader->number, reader->numbered_at)
               : kit8_fail(error, KIT8_BAD_INPUT,
                           MESSAGE("basic-order", "line %lu does not come after line %u"), number,
                           reader->number);
}

static bool read_line(Reader *reader, const ZxTextLine *text_line, Kit8Error *error)
{
    const char *line = skip_blanks(zx_text_of(&reader->listing, text_line));
    reader->in_text = text_line->in_text;
    if (text_line->fault) {
        return fail_because(error, KIT8_BAD_INPUT, text_line->fault);
    }
    if (strchr(line, '\033')) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("colour-codes", "it holds a terminal's colour codes; save it as plain text"));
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
    const unsigned long number =
        is_digit(*line) ? strtoul(line, &rest, 10) : reader->number + ZX_LINE_STEP;
    line = rest ? skip_blanks(rest) : line;
    if (!check_number(reader, number, error)) {
        return false;
    }
    reader->numbered_at = rest ? 0 : text_line->in_text;
    reader->number = (unsigned)number;
    const bool ok = note_label(reader, &line, error);
    for (size_t i = reader->labels.count; i > 0 && reader->labels.items[i - 1].line == UINT32_MAX;
         i--) {
        reader->labels.items[i - 1].line = reader->number;
    }
    return ok && (!reader->is_resolving || !*line || add_statement(reader, line, error));
}

static void list_line(Reader *reader, const ZxTextLine *line)
{
    enum { HEAD = 4 };
    Kit8Error error;
    const Kit8Buffer *lines = &reader->parts->lines;
    const size_t start = lines->size;
    size_t wrong_at = 0;
    const bool is_read = read_line(reader, line, &error);
    const uint8_t *bytes = (const uint8_t *)kit8_buffer_text(lines) + start;
    const size_t size = is_read ? lines->size - start : 0;
    const bool is_line = size > HEAD && *zx_text_of(&reader->listing, line) != '#';
    if (is_line || !is_read) {
        const bool ok = is_read && zx_check_as_editor(bytes + HEAD, size - HEAD - 1, &error) &&
                        zx_check_statement(bytes + HEAD, size - HEAD - 1, &wrong_at, &error);
        reader->sink(reader->context,
                     &(Kit8BasicLine){line->in_text, (uint16_t)(ZX_PROGRAM + start), bytes, size,
                                      ok ? NULL : error.message, (int)reader->number});
    }
}

/* The first pass finds the labels. It leaves the faults to the second, which meets them in order.
 */
static bool parse(Reader *reader, const char *text, Kit8Error *error)
{
    const ZxListing *listing = &reader->listing;
    zx_cut_listing(text, &reader->listing);
    const bool has_system = zx_has_directive(listing, "#!system");
    reader->is_exact = zx_has_directive(listing, "#!notation=kit8") &&
                       (has_system || zx_has_directive(listing, "#!basic-start="));
    reader->is_of_program =
        reader->is_exact || has_system || zx_has_directive(listing, "#!basic-vars");
    for (size_t i = 0; i < listing->lines.count; i++) {
        read_line(reader, &listing->lines.items[i], NULL);
    }
    reader->is_resolving = true;
    reader->number = 0;
    reader->numbered_at = 0;
    for (size_t i = 0; i < listing->lines.count; i++) {
        const ZxTextLine *line = &listing->lines.items[i];
        if (reader->sink) {
            list_line(reader, line);
        } else if (!read_line(reader, line, error)) {
            return fail_on_line(error, line->in_text, 0);
        }
    }
    return true;
}

bool zx_parse_listing(const char *text, ZxParts *parts, Kit8Error *error)
{
    Reader reader = {.parts = parts};
    const bool ok = parse(&reader, text, error) ||
                    kit8_fail_at(error, MESSAGE("in-listing", "in the listing's line"));
    reader_free(&reader);
    return ok;
}

void zx_list_lines(const char *text, Kit8BasicLineSink sink, void *context)
{
    ZxParts parts = {0};
    Reader reader = {.parts = &parts, .sink = sink, .context = context};
    parse(&reader, text, NULL);
    reader_free(&reader);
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

static bool make_image(Reader *reader, const char *text, Kit8Buffer *image, Kit8Error *error)
{
    ZxParts parts = {0};
    const Kit8Buffer *system = &reader->system;
    reader->parts = &parts;
    bool ok = parse(reader, text, error);
    if (ok && zx_has_directive(&reader->listing, "#!dfile:")) {
        complete_display(&parts, !parts.is_collapsed);
    }
    parts.starts |= !reader->has_start;
    ok = ok &&
         (parts.lines.size + system->size > 0 ||
          kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("no-basic-lines", "it has no line of BASIC"))) &&
         zx_make_image(&parts, image, error);
    if (ok && system->size > 0) {
        kit8_buffer_add(image, system->data, later(system->size, image->size) - image->size);
        memcpy(image->data, system->data, system->size);
    }
    reader->parts = NULL;
    zx_parts_free(&parts);
    return ok;
}

bool zx_image_of_text(const char *text, Kit8Buffer *image, Kit8Error *error)
{
    Reader reader = {0};
    const bool ok = make_image(&reader, text, image, error);
    reader_free(&reader);
    return ok;
}

bool zx_read_listing(const Kit8Buffer *file, Kit8Program *program, Kit8Error *error)
{
    Kit8Buffer text = {0};
    Kit8Buffer image = {0};
    Reader reader = {.checked = program};
    const bool ok = text_decode(file->data, file->size, &text, error) &&
                    make_image(&reader, kit8_buffer_text(&text), &image, error) &&
                    zx_take_image(image.data, image.size, 0, program, error);
    if (ok) {
        program->is_from_text = !zx_has_directive(&reader.listing, "#!system:");
        zx_keep_tail(reader.tail.data, reader.tail.size, program);
        zx_check_pointers(program);
    }
    reader_free(&reader);
    kit8_buffer_free(&text);
    kit8_buffer_free(&image);
    return ok;
}
