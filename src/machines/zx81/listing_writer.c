/* Whole programs as text, which listing.c reads back to the same bytes. */
#include <stdlib.h>
#include <string.h>

#include "machines/zx81/basic.h"

static void write_bytes(const char *name, const uint8_t *bytes, size_t size, Kit8Buffer *text)
{
    enum { TO_A_LINE = 28 };
    for (size_t i = 0; i < size; i++) {
        kit8_buffer_print(text, "%s%s%s%02X%s", i % TO_A_LINE ? " " : "#!",
                          i % TO_A_LINE ? "" : name, i % TO_A_LINE ? "" : ": \\{", bytes[i],
                          i + 1 == size || (i + 1) % TO_A_LINE == 0 ? "}\n" : "");
    }
}

/* Up to `end`, and each after `margin`. Returns where they stop. `*start` gets the number of the
 * line that NXTLIN points to, or -1. */
static size_t write_lines(const uint8_t *memory, size_t end, const char *margin, int *start,
                          Kit8Buffer *text)
{
    *start = -1;
    int last = 0;
    size_t at = ZX_PROGRAM;
    while (at + 5 <= end) {
        const int number = memory[at] << 8 | memory[at + 1];
        const size_t size = word_at(memory + at + 2);
        if (number > ZX_LAST_LINE || number < last || (number == last && last > 0) || size < 2 ||
            at + 4 + size > end || memory[at + 3 + size] != ZX_NEWLINE) {
            break;
        }
        *start = at == word_at(memory + ZX_NXTLIN) ? number : *start;
        /* A line that starts with a backslash is read as it stands, and is not checked. */
        const bool is_usual = memory[at + 4] >= ZX_FIRST_STATEMENT &&
                              zx_check_as_editor(memory + at + 4, size - 1, NULL);
        kit8_buffer_print(text, "%s%4d %s", margin, number, is_usual ? "" : "\\{}");
        zx_detokenise(memory + at + 4, size - 1, text);
        kit8_buffer_print(text, "\n");
        last = number;
        at += 4 + size;
    }
    return at;
}

static bool gives(const Kit8Buffer *text, const uint8_t *bytes, size_t from, size_t size)
{
    Kit8Buffer image = {0};
    const bool same = zx_image_of_text(kit8_buffer_text(text), &image, NULL) &&
                      image.size == size &&
                      memcmp(image.data + from, bytes + from, size - from) == 0;
    kit8_buffer_free(&image);
    return same;
}

static void write_parts(const uint8_t *memory, size_t end, Kit8Buffer *text)
{
    const size_t display = word_at(memory + ZX_D_FILE);
    const size_t variables = word_at(memory + ZX_VARS);
    int start;
    if (display < ZX_PROGRAM || variables <= display || variables >= end) {
        /* Only bare codes can give such a program, so its lines are shown as remarks. */
        write_lines(memory, end, "# ", &start, text);
        return;
    }
    const size_t rest = write_lines(memory, display, "", &start, text);
    write_bytes("bytes", memory + rest, display - rest, text);
    kit8_buffer_print(text, start < 0 ? "#!basic-start=none\n" : "#!basic-start=%d\n", start);
    write_bytes("basic-vars", memory + variables, end - 1 - variables, text);
    kit8_buffer_print(text, "%s", variables - display == ZX_ROWS + 1 ? "#!dfile-collapsed\n" : "");
    if (!gives(text, memory + ZX_VERSN, ZX_PROGRAM - ZX_VERSN, end - ZX_VERSN)) {
        write_bytes("display", memory + display, variables - display, text);
    }
}

/* It reads its own text back, and adds bytes until that gives the very same program. */
bool zx_write_listing(const Kit8Program *program, Kit8Buffer *file, Kit8Error *error)
{
    Kit8Buffer image = {0};
    if (!zx_add_image(program, &image, error)) {
        return false;
    }
    /* A source may go on past the E_LINE that it gives. */
    Kit8Buffer tail = {0};
    const size_t size = zx_image_size(image.data, image.size);
    if (size > 0 && size < image.size) {
        kit8_buffer_add(&tail, image.data + size, image.size - size);
        image.size = size;
    }
    kit8_buffer_add(&tail, program->tail, program->tail_size);
    uint8_t *memory = allocate(ADDRESS_SPACE);
    memcpy(memory + ZX_VERSN, image.data, image.size);
    kit8_buffer_print(file, "#!notation=kit8\n");
    write_parts(memory, ZX_VERSN + image.size, file);
    if (!gives(file, image.data, 0, image.size)) {
        const size_t usual = earlier(image.size, ZX_PROGRAM - ZX_VERSN);
        write_bytes("system", image.data,
                    gives(file, image.data, usual, image.size) ? usual : image.size, file);
    }
    write_bytes("tail", tail.data, tail.size, file);
    kit8_buffer_free(&tail);
    free(memory);
    kit8_buffer_free(&image);
    return true;
}
