/* Machine code as a saved program: the BASIC lines that hold it and start it. */
#include <stdio.h>

#include "machines/zx81/basic.h"

enum { HIGHEST_IN_REM = 0x7B00 };

/* 1 REM with the code, and 2 RAND USR with its entry. */
static bool wrap_code(const Kit8Program *program, size_t end, Kit8Buffer *image, Kit8Error *error)
{
    ZxParts parts = {.starts = true};
    Kit8Buffer codes = {0};
    kit8_buffer_add(&codes, &(uint8_t){ZX_REM}, 1);
    kit8_buffer_add(&codes, &program->bytes[ZX_FIRST_REM], end - ZX_FIRST_REM);
    zx_add_line(&parts.lines, 1, &codes);
    char call[32];
    snprintf(call, sizeof call, "RAND USR %u", kit8_program_entry(program));
    codes.size = 0;
    zx_tokenise(call, (ZxLineRules){0}, &codes, NULL);
    zx_add_line(&parts.lines, 2, &codes);
    const bool ok = zx_make_image(&parts, image, error);
    kit8_buffer_free(&codes);
    zx_parts_free(&parts);
    return ok;
}

bool zx_add_image(const Kit8Program *program, bool any_place, Kit8Buffer *image, Kit8Error *error)
{
    if (program->used[ZX_VERSN]) {
        size_t size = ADDRESS_SPACE - ZX_VERSN;
        while (!program->used[ZX_VERSN + size - 1]) {
            size--;
        }
        kit8_buffer_add(image, &program->bytes[ZX_VERSN], size);
        return true;
    }
    size_t end = ZX_FIRST_REM;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        const bool fits =
            block.address >= ZX_FIRST_REM && block.address + block.size <= HIGHEST_IN_REM;
        const bool is_apart =
            block.address + block.size <= 0x4000 || block.address >= HIGHEST_IN_REM;
        if (!fits && !(any_place && is_apart)) {
            return kit8_fail(
                error, KIT8_BAD_INPUT,
                "its bytes at %04X-%04zX lie outside a first REM line, which can reach from "
                "4082 to 7AFF; a whole saved program starts at 4009",
                block.address, block.address + block.size - 1);
        }
        end = fits ? block.address + block.size : end;
    }
    return wrap_code(program, end, image, error);
}
