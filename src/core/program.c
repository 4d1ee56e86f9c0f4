#include "core/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

Kit8Program *program_new(void)
{
    Kit8Program *program = allocate(sizeof *program);
    program->entry = NO_ENTRY;
    return program;
}

void kit8_program_free(Kit8Program *program)
{
    while (program) {
        Kit8Program *next = program->next;
        free(program);
        program = next;
    }
}

Kit8Program *program_in_chain(Kit8Program *first, size_t count, Kit8Error *error)
{
    if (count >= PROGRAM_CHAIN_LIMIT) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("too-many-programs", "a file or tape may hold at most %d programs"),
                  PROGRAM_CHAIN_LIMIT);
        return NULL;
    }
    for (; count > 0; count--) {
        first->next = first->next ? first->next : program_new();
        first = first->next;
    }
    return first;
}

Kit8Program *kit8_program_split(Kit8Program *program)
{
    Kit8Program *rest = program->next;
    program->next = NULL;
    return rest;
}

void kit8_program_join(Kit8Program *program, Kit8Program *rest)
{
    while (program->next) {
        program = program->next;
    }
    program->next = rest;
}

bool program_keep_whole_ones(Kit8Program *first)
{
    Kit8Program *before_last = first;
    while (before_last->next && before_last->next->next) {
        before_last = before_last->next;
    }
    if (before_last->next && !kit8_program_next_block(before_last->next, &(Kit8Block){0})) {
        kit8_program_free(kit8_program_split(before_last));
    }
    first->is_damaged = kit8_program_next_block(first, &(Kit8Block){0});
    return false;
}

void program_add_warning(Kit8Program *program, const Kit8Message *warning)
{
    if (program->warning_count == PROGRAM_WARNING_LIMIT) {
        message_set(&program->warnings[PROGRAM_WARNING_LIMIT - 1], KIT8_WARNING,
                    MESSAGE("more-warnings", "further warnings are left out"));
        return;
    }
    Kit8Message *added = &program->warnings[program->warning_count++];
    *added = *warning;
    added->detail = NULL;
}

void program_warn(Kit8Program *program, const char *format, ...)
{
    Kit8Message warning;
    va_list arguments;
    va_start(arguments, format);
    message_set_list(&warning, KIT8_WARNING, format, arguments);
    va_end(arguments);
    program_add_warning(program, &warning);
}

void program_warn_of_failure(Kit8Program *program, const Kit8Error *failure)
{
    Kit8Message warning;
    message_of_error(&warning, KIT8_WARNING, failure);
    program_add_warning(program, &warning);
}

const Kit8Message *kit8_program_warning(const Kit8Program *program, size_t index)
{
    return index < program->warning_count ? &program->warnings[index] : NULL;
}

bool kit8_program_is_damaged(const Kit8Program *program)
{
    return program->is_damaged;
}

bool program_put(Kit8Program *program, size_t address, const uint8_t *bytes, size_t size,
                 Kit8Error *error)
{
    if (address + size > ADDRESS_SPACE) {
        return kit8_fail(
            error, KIT8_BAD_INPUT,
            MESSAGE("bytes-past-memory", "%zu bytes from %04zX go %zu past address FFFF"), size,
            address, address + size - ADDRESS_SPACE);
    }
    if (size > 0) {
        memmove(program->bytes + address, bytes, size);
        memset(program->used + address, true, size);
    }
    return true;
}

/* The first address from `from` on that is used, or unused; ADDRESS_SPACE if there is none. */
static size_t find_use(const Kit8Program *program, size_t from, bool is_used)
{
    const bool *found =
        from < ADDRESS_SPACE ? memchr(program->used + from, is_used, ADDRESS_SPACE - from) : NULL;
    return found ? (size_t)(found - program->used) : ADDRESS_SPACE;
}

bool kit8_program_next_block(const Kit8Program *program, Kit8Block *block)
{
    const size_t first = find_use(program, block->address + block->size, true);
    const size_t end = find_use(program, first, false);
    if (end > first) {
        *block = (Kit8Block){(uint16_t)first, end - first, &program->bytes[first]};
    }
    return end > first;
}

bool program_shift(Kit8Program *program, int distance, Kit8Error *error)
{
    Kit8Program *before = duplicate(program, sizeof *program);
    bool ok = true;
    memset(program->used, 0, sizeof program->used);
    for (Kit8Block block = {0}; ok && kit8_program_next_block(before, &block);) {
        ok = program_put(program, (size_t)block.address + (size_t)distance, block.bytes, block.size,
                         error);
    }
    if (program->entry != NO_ENTRY) {
        program->entry = (uint16_t)(program->entry + distance);
    }
    free(before);
    return ok;
}

static uint16_t lowest_address(const Kit8Program *program)
{
    Kit8Block first = {0};
    kit8_program_next_block(program, &first);
    return first.address;
}

uint16_t kit8_program_entry(const Kit8Program *program)
{
    return program->entry == NO_ENTRY ? lowest_address(program) : (uint16_t)program->entry;
}

const char *kit8_program_name(const Kit8Program *program)
{
    return program->name;
}

void kit8_program_rename(Kit8Program *program, const char *name)
{
    text_copy(program->name, sizeof program->name, name);
    memset(program->header, 0, sizeof program->header);
    program->header_size = 0;
    program->own_header.is_given = false;
}

uint16_t program_flatten(const Kit8Program *program, Kit8Buffer *bytes)
{
    const uint16_t lowest = lowest_address(program);
    size_t next = lowest;
    for (Kit8Block block = {0}; kit8_program_next_block(program, &block);) {
        for (; next < block.address; next++) {
            kit8_buffer_add(bytes, &program->fill, 1);
        }
        kit8_buffer_add(bytes, block.bytes, block.size);
        next += block.size;
    }
    return lowest;
}
