/* A saved program: the system variables from VERSN, the lines, the screen and the variables. */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "machines/zx81/basic.h"

enum { VARIABLES_SIZE = ZX_PROGRAM - ZX_VERSN, EMPTY_PRINTER_LINE = 0xBC };

void zx_parts_free(ZxParts *parts)
{
    kit8_buffer_free(&parts->lines);
    kit8_buffer_free(&parts->display);
    kit8_buffer_free(&parts->variables);
}

void zx_add_line(Kit8Buffer *lines, unsigned number, const Kit8Buffer *codes)
{
    uint8_t head[4] = {(uint8_t)(number >> 8), (uint8_t)number};
    put_word(head + 2, (unsigned)codes->size + 1);
    kit8_buffer_add(lines, head, sizeof head);
    kit8_buffer_add(lines, codes->data, codes->size);
    kit8_buffer_add(lines, &(uint8_t){ZX_NEWLINE}, 1);
}

/* From the first line, as an offset. */
static size_t find_line(const Kit8Buffer *lines, int number)
{
    size_t at = 0;
    while (at + 4 <= lines->size && (lines->data[at] << 8 | lines->data[at + 1]) < number) {
        at += 4 + (size_t)word_at(lines->data + at + 2);
    }
    return earlier(at, lines->size);
}

bool zx_make_image(const ZxParts *parts, Kit8Buffer *image, Kit8Error *error)
{
    static const uint8_t blank_row[ZX_COLUMNS + 1] = {[ZX_COLUMNS] = ZX_NEWLINE};
    const size_t start = image->size;
    kit8_buffer_add(image, (const uint8_t[VARIABLES_SIZE]){0}, VARIABLES_SIZE);
    kit8_buffer_add(image, parts->lines.data, parts->lines.size);
    const unsigned display = ZX_VERSN + (unsigned)(image->size - start);
    kit8_buffer_add(image, parts->display.data, parts->display.size);
    for (int row = 0; row <= ZX_ROWS && parts->display.size == 0; row++) {
        const size_t skipped = row == 0 || parts->is_collapsed ? ZX_COLUMNS : 0;
        kit8_buffer_add(image, blank_row + skipped, sizeof blank_row - skipped);
    }
    const unsigned variables = ZX_VERSN + (unsigned)(image->size - start);
    kit8_buffer_add(image, parts->variables.data, parts->variables.size);
    kit8_buffer_add(image, &(uint8_t){ZX_END_OF_VARS}, 1);
    const size_t end = ZX_VERSN + image->size - start;
    if (end >= ADDRESS_SPACE || variables > 0x8000) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("zx81-program-too-large",
                    "the program takes %zu bytes; its lines and the screen must end below 32768, "
                    "and its variables below 65536"),
            end - ZX_VERSN);
    }
    const unsigned words[][2] = {
        {ZX_D_FILE, display},
        {ZX_DF_CC, display + 1},
        {ZX_VARS, variables},
        {ZX_E_LINE, (unsigned)end},
        {ZX_CH_ADD, (unsigned)end},
        {ZX_STKBOT, (unsigned)end},
        {ZX_STKEND, (unsigned)end},
        {ZX_MEM, ZX_MEMBOT},
        {ZX_DF_SZ, 2},
        {ZX_LAST_K, 0xFFFF},
        {ZX_MARGIN, 55},
        {ZX_NXTLIN, parts->starts
                        ? ZX_PROGRAM + (unsigned)find_line(&parts->lines, parts->first_line)
                        : display},
        {ZX_FRAMES, 0xFFFF},
        {ZX_PR_CC, EMPTY_PRINTER_LINE},
        {ZX_S_POSN, ZX_ROWS << 8 | (ZX_COLUMNS + 1)},
        {ZX_CDFLAG, ZX_WANTS_SLOW},
        {ZX_PRBUFF + ZX_COLUMNS, ZX_NEWLINE},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        put_word(image->data + start + (words[i][0] - ZX_VERSN), words[i][1]);
    }
    return true;
}

void zx_collapse_display(Kit8Buffer *image)
{
    enum { SAVING = ZX_ROWS * ZX_COLUMNS };
    static const uint16_t pointers[] = {ZX_VARS, ZX_E_LINE, ZX_CH_ADD, ZX_STKBOT, ZX_STKEND};
    const size_t start = word_at(image->data + (ZX_D_FILE - ZX_VERSN)) - (size_t)ZX_VERSN;
    const size_t end = word_at(image->data + (ZX_VARS - ZX_VERSN)) - (size_t)ZX_VERSN;
    size_t blanks = 0;
    for (size_t i = start; i < end; i++) {
        blanks += image->data[i] == 0;
    }
    if (blanks != SAVING || end - start != SAVING + ZX_ROWS + 1) {
        return;
    }
    memset(image->data + start, ZX_NEWLINE, ZX_ROWS + 1);
    memmove(image->data + end - SAVING, image->data + end, image->size - end);
    image->size -= SAVING;
    for (size_t i = 0; i < COUNT_OF(pointers); i++) {
        uint8_t *pointer = image->data + (pointers[i] - ZX_VERSN);
        put_word(pointer, word_at(pointer) - (unsigned)SAVING);
    }
}

size_t zx_image_size(const uint8_t *image, size_t size)
{
    const unsigned end =
        size >= ZX_E_LINE + 2 - ZX_VERSN ? word_at(image + (ZX_E_LINE - ZX_VERSN)) : 0;
    return end >= ZX_E_LINE + 2 ? end - ZX_VERSN : 0;
}

bool zx_take_image(const uint8_t *bytes, size_t size, size_t name_size, Kit8Program *program,
                   Kit8Error *error)
{
    const size_t wanted = zx_image_size(bytes + name_size, size - name_size);
    if (wanted == 0) {
        return fail_because(
            error, KIT8_BAD_INPUT,
            size - name_size < VARIABLES_SIZE
                ? MESSAGE("cut-short-in-variables",
                          "the file ends in the system variables; it is cut short")
                : MESSAGE(
                      "no-zx81-image",
                      "this is no ZX81 program: E_LINE, at offset 11, points before its start"));
    }
    if (size - name_size < wanted) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("cut-short",
                    "the file ends %zu bytes before the program does; it is cut short"),
            wanted - (size - name_size));
    }
    Kit8Buffer name = {0};
    for (size_t i = 0; i < name_size; i++) {
        utf8_add(&name, zx_cell_of(bytes[i] & ~ZX_INVERSE).character);
    }
    if (name_size > 0) {
        text_copy(program->name, sizeof program->name, kit8_buffer_text(&name));
        memcpy(program->header, bytes, name_size);
        program->header_size = name_size;
    }
    kit8_buffer_free(&name);
    return program_put(program, ZX_VERSN, bytes + name_size, wanted, error);
}

void zx_add_name(const Kit8Program *program, Kit8Buffer *bytes)
{
    const size_t start = bytes->size;
    kit8_buffer_add(bytes, program->header, program->header_size);
    for (const char *rest = program->name; *rest && program->header_size == 0;) {
        const int code = zx_code_of(kit8_next_character(&rest));
        kit8_buffer_add(
            bytes, &(uint8_t){(uint8_t)(code < 0 || code >= ZX_INVERSE ? zx_code_of('-') : code)},
            1);
    }
    kit8_buffer_add(bytes, &(uint8_t){ZX_LETTER_A}, bytes->size == start);
    bytes->data[bytes->size - 1] |= ZX_INVERSE;
}
