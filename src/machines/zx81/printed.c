/* What editors and the reader of printed listings need to know of ZX81 BASIC. */
#include <string.h>

#include "base/text.h"
#include "machines/zx81/basic.h"

enum { LINE_HEAD = 4, END_OF_REMARKS = 0x7B00 };

static bool starts_statement(const char *text)
{
    return zx_read_statement(&text) >= 0;
}

static bool is_remark(const char *statement)
{
    return zx_read_statement(&statement) == ZX_REM;
}

static bool is_keyword(const char *word)
{
    for (int code = ZX_NO_GLYPH; code <= 0xFF; code++) {
        if (zx_keyword(code) && strcmp(zx_keyword(code), word) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_character(uint32_t character)
{
    return zx_code_of(character) >= 0;
}

static bool check(const char *statement, size_t *progress, Kit8Error *error)
{
    Kit8Buffer codes = {0};
    *progress = 0;
    const bool ok =
        zx_tokenise(statement, (ZxLineRules){0}, &codes, error) &&
        zx_check_statement((const uint8_t *)kit8_buffer_text(&codes), codes.size, progress, error);
    kit8_buffer_free(&codes);
    return ok;
}

static bool can_store(const char *statement)
{
    Kit8Buffer codes = {0};
    const size_t length = strlen(statement);
    const bool ok = starts_statement(statement) && statement[length - 1] != '\\' &&
                    zx_tokenise(statement, (ZxLineRules){0}, &codes, NULL);
    kit8_buffer_free(&codes);
    return ok;
}

/* Whether every byte of the code lies in the text of a REM. */
static bool remarks_hold(const Kit8Buffer *lines, const Kit8Program *code)
{
    size_t held = 0;
    for (size_t at = 0, size; at < lines->size; at += LINE_HEAD + size) {
        size = word_at(lines->data + at + 2);
        for (size_t i = 1; i + 1 < size && lines->data[at + LINE_HEAD] == ZX_REM; i++) {
            held += code->used[(ZX_PROGRAM + at + LINE_HEAD + i) % ADDRESS_SPACE];
        }
    }
    for (Kit8Block block = {0}; kit8_program_next_block(code, &block);) {
        held -= block.size;
    }
    return held == 0;
}

/* A book's first REM often only says how many characters to type there. */
static bool lengthen_first_remark(Kit8Buffer *lines, const Kit8Program *code)
{
    size_t end = 0;
    for (Kit8Block block = {0}; kit8_program_next_block(code, &block);) {
        end = block.address + block.size;
    }
    const size_t size = word_at(lines->data + 2);
    if (lines->data[LINE_HEAD] != ZX_REM || kit8_program_entry(code) < ZX_FIRST_REM ||
        end > END_OF_REMARKS) {
        return false;
    }
    Kit8Buffer longer = {0};
    kit8_buffer_add(&longer, lines->data, LINE_HEAD + size - 1);
    while (ZX_PROGRAM + longer.size < end) {
        kit8_buffer_add(&longer, &(uint8_t){0}, 1);
    }
    put_word(longer.data + 2, (unsigned)longer.size - LINE_HEAD + 1);
    kit8_buffer_add(&longer, lines->data + LINE_HEAD + size - 1,
                    lines->size - (LINE_HEAD + size - 1));
    kit8_buffer_free(lines);
    *lines = longer;
    return true;
}

static bool build(const char *lines, const Kit8Program *code, Kit8Program *program,
                  bool *holds_code, Kit8Error *error)
{
    ZxParts parts = {.starts = true};
    Kit8Buffer text = {0};
    Kit8Buffer image = {0};
    kit8_buffer_print(&text, "#!notation=kit8\n%s", lines);
    bool ok = zx_parse_listing(kit8_buffer_text(&text), &parts, error);
    *holds_code = ok && code &&
                  (remarks_hold(&parts.lines, code) || lengthen_first_remark(&parts.lines, code));
    for (Kit8Block block = {0}; *holds_code && kit8_program_next_block(code, &block);) {
        memcpy(parts.lines.data + (block.address - ZX_PROGRAM), block.bytes, block.size);
    }
    ok = ok && zx_make_image(&parts, &image, error) &&
         zx_take_image(image.data, image.size, 0, program, error);
    program->is_from_text = true;
    zx_parts_free(&parts);
    kit8_buffer_free(&text);
    kit8_buffer_free(&image);
    return ok;
}

const BasicText zx_basic_text = {
    .extensions = ".bas|.b81|.txt",
    .is_default = true,
    .columns = ZX_COLUMNS,
    .number_width = 4,
    .last_line = 9999,
    .starts_statement = starts_statement,
    .is_remark = is_remark,
    .is_keyword = is_keyword,
    .has_character = has_character,
    .check = check,
    .can_store = can_store,
    .build = build,
    .list_lines = zx_list_lines,
};
