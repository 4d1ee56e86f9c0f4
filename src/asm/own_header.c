/* A source may write the header of the machine's usual file itself, before its code. The reader of
 * that type of file says what such a header means. */
#include <string.h>

#include "asm/assembler.h"

/* What that reader makes of the bytes, if it finds a header and a body; else NULL. */
static Kit8Program *read_as_file(const FileFormat *format, const Kit8Buffer *file)
{
    Kit8Program *inner = program_new();
    format->read(file, inner, NULL);
    if (inner->header_size > 0 && kit8_program_next_block(inner, &(Kit8Block){0})) {
        return inner;
    }
    kit8_program_free(inner);
    return NULL;
}

/* Code may start with bytes that pass for a name, so a header must agree with its body too. */
static bool is_convincing(const Kit8Program *inner, size_t body_at, size_t body_size, bool is_exact)
{
    Kit8Block body = {0};
    kit8_program_next_block(inner, &body);
    const uint8_t *second_half = inner->header + inner->header_size / 2;
    const bool ends_blank = memcmp(second_half, second_half + 1, inner->header_size / 2 - 1) == 0;
    const bool starts_inside = (size_t)(kit8_program_entry(inner) - body.address) < body_size;
    const int strong = (body.address == body_at) + is_exact;
    const int weak = ends_blank + starts_inside + (strlen(inner->name) > 1);
    return 2 * strong + weak >= 3;
}

bool asm_take_own_header(const Programming *machine, Kit8Program *program, bool *has_wrong_size)
{
    const FileFormat *format = machine ? machine->formats : NULL;
    Kit8Buffer file = {0};
    const size_t first = program_flatten(program, &file);
    Kit8Program *inner = format && file.size > 0 ? read_as_file(format, &file) : NULL;
    bool found = inner != NULL;
    if (found) {
        /* The body follows the header at once, or else stands where the header says. */
        const size_t end = first + inner->header_size;
        Kit8Block body = {0};
        Kit8Block next = {(uint16_t)end};
        kit8_program_next_block(inner, &body);
        kit8_program_next_block(program, &next);
        const size_t body_at =
            body.address > end && body.address <= next.address ? body.address : end;
        memmove(file.data + inner->header_size, file.data + (body_at - first),
                file.size - (body_at - first));
        file.size -= body_at - end;
        const size_t body_size = file.size - inner->header_size;
        kit8_program_free(inner);
        inner = read_as_file(format, &file);
        body = (Kit8Block){0};
        found =
            inner && format->resembles(&file) != UNLIKE && kit8_program_next_block(inner, &body);
        *has_wrong_size = found && (body.size != body_size || inner->warning_count > 0);
        found = found && body.address + body_size <= ADDRESS_SPACE &&
                is_convincing(inner, body_at, body_size, !*has_wrong_size);
        if (found) {
            memcpy(program->header, file.data, inner->header_size);
            program->header_size = inner->header_size;
            memset(program->used + first, 0, inner->header_size);
            program_shift(program, body.address - (int)body_at, NULL);
            /* The body may start with a gap. */
            program_put(program, body.address, body.bytes, 1, NULL);
            memcpy(program->name, inner->name, sizeof program->name);
            program->entry = inner->entry;
            program->own_header = (OwnHeader){true, (uint16_t)first, body.address - (int)body_at};
        }
    }
    kit8_program_free(inner);
    kit8_buffer_free(&file);
    return found;
}
