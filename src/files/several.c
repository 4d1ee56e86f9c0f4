/* Several programs in one file. */
#include <stdlib.h>

#include "base/message.h"
#include "core/program.h"
#include "files/types.h"
#include "kit8/output.h"

_Static_assert((int)KIT8_PROGRAMS_IN_FILE_LIMIT == (int)PROGRAM_CHAIN_LIMIT,
               "the readers take as many");

static size_t size_as(const FileFormat *format, const Kit8Program *program)
{
    Kit8Buffer file = {0};
    const size_t size = format->write(program, &file, &(Kit8Error){0}) ? file.size : 0;
    kit8_buffer_free(&file);
    return size;
}

/* A type holds several if its file grows when the program is given twice. */
bool kit8_file_holds_several(const Kit8Program *program, const char *path, const Kit8Setup *setup)
{
    const FileFormat *format = find_format(path, setup);
    if (!format || !format->write) {
        return kit8_file_kind(path, setup) == KIT8_FILE_SOUND;
    }
    Kit8Program *second = duplicate(program, sizeof *program);
    Kit8Program *first = duplicate(program, sizeof *program);
    first->next = second;
    second->next = NULL;
    const bool grows = size_as(format, first) > size_as(format, second);
    free(first);
    free(second);
    return grows;
}

bool kit8_file_holds_memory(const char *path)
{
    return find_format(path, NULL) || kit8_file_kind(path, NULL) == KIT8_FILE_SOURCE;
}

bool kit8_program_merge(Kit8Program *program, const Kit8Program *other, Kit8Error *error)
{
    for (size_t address = 0; address < ADDRESS_SPACE; address++) {
        if (program->used[address] && other->used[address] &&
            program->bytes[address] != other->bytes[address]) {
            return kit8_fail(error, KIT8_BAD_INPUT,
                             MESSAGE("programs-differ", "they have different bytes at %04zX"),
                             address);
        }
    }
    const uint16_t entry = kit8_program_entry(program);
    for (Kit8Block block = {0}; kit8_program_next_block(other, &block);) {
        program_put(program, block.address, block.bytes, block.size, error);
    }
    if (program->entry == NO_ENTRY && other->entry != NO_ENTRY) {
        program->entry = other->entry;
    } else if (kit8_program_entry(program) != entry) {
        program->entry = entry;
    }
    return true;
}
