/* What can be told of a ZX81 program, or of a text, without running it. */
#include <string.h>

#include "base/text.h"
#include "machines/zx81/listing_text.h"

/* 0 where the bytes end before it. */
static unsigned variable_in(const uint8_t *image, size_t size, unsigned address)
{
    return address + 2 <= ZX_VERSN + size ? word_at(image + (address - ZX_VERSN)) : 0;
}

int zx_rate_image(const uint8_t *image, size_t size)
{
    const unsigned screen = variable_in(image, size, ZX_D_FILE);
    const unsigned printing = variable_in(image, size, ZX_DF_CC);
    const unsigned variables = variable_in(image, size, ZX_VARS);
    const unsigned end = variable_in(image, size, ZX_E_LINE);
    const bool is_in_order = screen >= ZX_PROGRAM && variables > screen && end > variables;
    return 2 * (is_in_order && variables - screen <= 1 + ZX_ROWS * (ZX_COLUMNS + 1)) +
           (is_in_order && printing > screen && printing <= variables) +
           (is_in_order && variable_in(image, size, ZX_STKBOT) - end < 0x100) +
           2 * (variable_in(image, size, ZX_MEM) == ZX_MEMBOT) +
           ((variable_in(image, size, ZX_PRBUFF + ZX_COLUMNS) & 0xFF) == ZX_NEWLINE);
}

/* Most of its lines are a number and a statement. */
Resemblance zx_resembles_listing(const Kit8Buffer *file)
{
    enum { ENOUGH = 200 };
    Kit8Buffer text = {0};
    size_t lines = 0;
    size_t statements = 0;
    size_t numbered = 0;
    size_t before_assembly = SIZE_MAX; /* the count of lines, while inside #ASM */
    bool has_directive = false;
    char *rest = text_decode(file->data, file->size, &text, NULL) ? (char *)text.data : NULL;
    for (const char *line; rest && (lines < ENOUGH || before_assembly < SIZE_MAX) &&
                           (line = text_next_line(&rest));) {
        line = skip_blanks(line);
        if (!*line) {
            continue;
        }
        has_directive |= strncmp(line, "#!notation=", 11) == 0 || strncmp(line, "#!basic-", 8) == 0;
        if (zx_closes_assembly(line) && before_assembly < SIZE_MAX) {
            lines = before_assembly;
            before_assembly = SIZE_MAX;
        }
        lines += *line != '#' && !zx_is_remark_line(line) && !zx_match(line, "REM");
        before_assembly = zx_opens_assembly(line) ? lines : before_assembly;
        const char *statement = skip_blanks(line + strspn(line, "0123456789"));
        const bool has_number = statement > line;
        const bool is_sentence = !has_number && line[strlen(line) - 1] == '.';
        const int code = is_sentence ? -1 : zx_read_statement(&statement);
        if (code >= 0 && (has_number || code != ZX_REM)) {
            statements++;
            numbered += has_number;
        }
    }
    kit8_buffer_free(&text);
    return has_directive || 4 * numbered > 3 * lines
               ? JUST_LIKE
               : (2 * statements > lines ? SOMEWHAT_LIKE : UNLIKE);
}

bool zx_is_image(const Kit8Program *program)
{
    return program->used[ZX_VERSN];
}

void zx_describe(const Kit8Program *program, Kit8Buffer *text)
{
    const uint8_t *memory = program->bytes;
    if (!zx_is_image(program)) {
        return;
    }
    const size_t screen = word_at(memory + ZX_D_FILE);
    const size_t variables = word_at(memory + ZX_VARS);
    const size_t end = word_at(memory + ZX_E_LINE);
    const size_t next = word_at(memory + ZX_NXTLIN);
    size_t count = 0;
    size_t at = ZX_PROGRAM;
    /* A program for 1 KB may have code in the place of D_FILE. */
    const size_t last = screen >= ZX_PROGRAM && screen < end ? screen : end;
    for (size_t size; at + 4 < last && memory[at] < ZX_NO_LINE; at += size, count++) {
        size = 4 + (size_t)word_at(memory + at + 2);
        if (at + size > end || (last != screen && memory[at + size - 1] != ZX_NEWLINE)) {
            break;
        }
    }
    kit8_buffer_print(text, "lines: %zu%s\n", count,
                      at == screen ? "" : ", and bytes that are no BASIC");
    if (count > 0 && memory[ZX_FIRST_REM - 1] == ZX_REM) {
        kit8_buffer_print(text, "first REM: %d bytes\n", word_at(memory + ZX_PROGRAM + 2) - 2);
    }
    const bool has_variables = variables >= ZX_PROGRAM && variables < end;
    if (has_variables) {
        kit8_buffer_print(text, "variables: %zu bytes\n", end - variables - 1);
    }
    if (next >= ZX_VERSN && next + 1 < end && memory[next] < ZX_NO_LINE) {
        kit8_buffer_print(text, "starts: by itself, at line %d\n",
                          memory[next] << 8 | memory[next + 1]);
    } else {
        kit8_buffer_print(text, "starts: with %s\n",
                          has_variables && variables + 1 < end
                              ? "GOTO, as RUN would clear its variables"
                              : "RUN");
    }
    kit8_buffer_print(text, "mode: %s\n", memory[ZX_CDFLAG] & ZX_WANTS_SLOW ? "SLOW" : "FAST");
}
