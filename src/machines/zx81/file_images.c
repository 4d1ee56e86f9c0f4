/* A saved program as other people's files hold it: with bytes after it, with wrong pointers, or cut
 * short. */
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/foreign.h"
#include "machines/zx81/basic.h"

enum { LINE_HEAD = 4, LINES_AT = ZX_PROGRAM - ZX_VERSN };

static size_t pointer_in(const uint8_t *image, unsigned address)
{
    return word_at(image + (address - ZX_VERSN));
}

void zx_keep_tail(const uint8_t *bytes, size_t size, Kit8Program *program)
{
    if (size > PROGRAM_TAIL_LIMIT) {
        program_warn(program,
                     MESSAGE("tail-left-out",
                             "the %zu bytes after the program are left out; at most %d are kept"),
                     size, PROGRAM_TAIL_LIMIT);
    } else if (size > 0) {
        memcpy(program->tail, bytes, size);
        program->tail_size = size;
    }
}

void zx_check_pointers(Kit8Program *program)
{

    const unsigned screen = word_at(program->bytes + ZX_D_FILE);
    const unsigned variables = word_at(program->bytes + ZX_VARS);
    const unsigned end = word_at(program->bytes + ZX_E_LINE);
    if (screen < ZX_PROGRAM) {
        program_warn(
            program,
            MESSAGE("odd-d-file",
                    "D_FILE, %04X, lies below the program's start, %04X; the file is damaged, or "
                    "it breaks the usual order on purpose"),
            screen, ZX_PROGRAM);
    }
    if (variables <= screen) {
        program_warn(
            program,
            MESSAGE("odd-vars",
                    "VARS, %04X, does not lie above D_FILE, %04X; the file is damaged, or it "
                    "breaks the usual order on purpose"),
            variables, screen);
    }
    if (end <= variables) {
        program_warn(
            program,
            MESSAGE("odd-e-line",
                    "E_LINE, %04X, does not lie above VARS, %04X; the file is damaged, or it "
                    "breaks the usual order on purpose"),
            end, variables);
    }
}

/* More than `left` if it is not all there. Its first byte's top bits give its kind. */
static size_t variable_size(const uint8_t *variable, size_t left)
{
    enum { NUMBER = 3, LONG_NAME = 5, LOOP = 7, LOOP_SIZE = 18 };
    size_t name = 1;
    switch (variable[0] >> 5) {
    case NUMBER:
        return 1 + ZX_NUMBER_SIZE;
    case LOOP:
        return LOOP_SIZE;
    case LONG_NAME:
        while (name < left && !(variable[name] & ZX_INVERSE)) {
            name++;
        }
        return name + 1 + ZX_NUMBER_SIZE;
    default:
        return left < 3 || variable[0] == ZX_END_OF_VARS ? SIZE_MAX
                                                         : 3 + (size_t)word_at(variable + 1);
    }
}

/* Collects the lines and the variables that are whole. Returns the last line's number, or -1. */
static int collect_whole_parts(const uint8_t *image, size_t size, ZxParts *parts)
{
    const size_t screen = pointer_in(image, ZX_D_FILE) - ZX_VERSN;
    const size_t variables = pointer_in(image, ZX_VARS) - ZX_VERSN;
    const size_t end = earlier(screen, size);
    int last = -1;
    for (size_t at = LINES_AT, length; at + LINE_HEAD <= end && image[at] < ZX_NO_LINE;
         at += length) {
        length = LINE_HEAD + (size_t)word_at(image + at + 2);
        if (length > end - at) {
            break;
        }
        last = image[at] << 8 | image[at + 1];
        if (at + ZX_VERSN == pointer_in(image, ZX_NXTLIN)) {
            parts->starts = true;
            parts->first_line = last;
        }
        kit8_buffer_add(&parts->lines, image + at, length);
    }
    if (screen >= LINES_AT && screen < variables && variables <= size) {
        kit8_buffer_add(&parts->display, image + screen, variables - screen);
        for (size_t at = variables, length;
             at < size && (length = variable_size(image + at, size - at)) <= size - at;
             at += length) {
            kit8_buffer_add(&parts->variables, image + at, length);
        }
    } else {
        parts->is_collapsed = variables - screen < (size_t)ZX_ROWS * ZX_COLUMNS;
    }
    return last;
}

/* Makes a sound program of what is whole in one that is cut short, and says so in the error. */
static void salvage(const uint8_t *bytes, size_t size, size_t name_size, Kit8Program *program,
                    Kit8Error *error)
{
    ZxParts parts = {0};
    Kit8Buffer named = {0};
    const int last = collect_whole_parts(bytes + name_size, size - name_size, &parts);
    kit8_buffer_add(&named, bytes, name_size);
    program->is_damaged = last >= 0 && zx_make_image(&parts, &named, NULL) &&
                          zx_take_image(named.data, named.size, name_size, program, NULL);
    if (program->is_damaged) {
        const size_t whole = zx_image_size(bytes + name_size, size - name_size);
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("cut-short-in-basic", "the file ends %zu bytes before the program does; "
                                                "it is cut short, but whole up to line %d"),
                  whole - (size - name_size), last);
    }
    kit8_buffer_free(&named);
    zx_parts_free(&parts);
}

bool zx_take_file_image(const uint8_t *bytes, size_t size, size_t name_size, Kit8Program *program,
                        Kit8Error *error)
{
    if (zx_take_image(bytes, size, name_size, program, error)) {
        zx_check_pointers(program);
        return true;
    }
    if (size - name_size > LINES_AT && zx_image_size(bytes + name_size, size - name_size) > 0) {
        salvage(bytes, size, name_size, program, error);
    }
    return false;
}

size_t zx_name_size(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < earlier(size, ZX_NAME_LIMIT); i++) {
        if (bytes[i] & ZX_INVERSE) {
            return i + 1;
        }
    }
    return 0;
}

bool zx_take_named(const uint8_t *bytes, size_t size, Kit8Program *program, size_t *used,
                   Kit8Error *error)
{
    const size_t name_size = zx_name_size(bytes, size);
    if (zx_resembles_named(bytes, size) != JUST_LIKE && resembles_zx80_program(bytes, size)) {
        return kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("holds-other-program", "this holds %s"),
                         zx80_title);
    }
    if (name_size == 0) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         MESSAGE("no-program-name",
                                 "it does not start with a name, whose last character is inverse"));
    }
    *used = name_size + zx_image_size(bytes + name_size, size - name_size);
    return zx_take_file_image(bytes, size, name_size, program, error);
}

bool zx_add_named(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    zx_add_name(program, file);
    return zx_add_image(program, file, error);
}

Resemblance zx_resembles_image(const uint8_t *image, size_t size)
{
    const size_t wanted = zx_image_size(image, size);
    if (zx_rate_image(image, size) >= ZX_USUAL_IMAGE) {
        return JUST_LIKE;
    }
    return wanted > 0 && wanted <= size && size <= wanted + 1 ? SOMEWHAT_LIKE : UNLIKE;
}

Resemblance zx_resembles_named(const uint8_t *bytes, size_t size)
{
    const size_t name_size = zx_name_size(bytes, size);
    return name_size ? zx_resembles_image(bytes + name_size, size - name_size) : UNLIKE;
}

bool zx_fail_cut_block(size_t at, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_INPUT,
                     MESSAGE("block-cut-short",
                             "the block at offset %zu goes past the file's end; it is cut short"),
                     at);
}
