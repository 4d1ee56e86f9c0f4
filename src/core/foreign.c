#include "core/foreign.h"

#include <string.h>

#include "base/path.h"
#include "base/text.h"
#include "core/unit.h"

const char zx80_title[] = "a ZX80 program, which none of kit8's machines can run";

bool resembles_zx80_program(const uint8_t *bytes, size_t size)
{
    enum { START = 0x4000, VARS_AT = 8, E_LINE_AT = 10, D_FILE_AT = 12, LINES_AT = 0x28 };
    enum { END_OF_VARIABLES = 0x80 };
    if (size <= LINES_AT) {
        return false;
    }
    const size_t variables = word_at(bytes + VARS_AT);
    const size_t end = word_at(bytes + E_LINE_AT);
    return variables >= START + LINES_AT && variables < end && end - START <= size &&
           word_at(bytes + D_FILE_AT) - end < 0x100 && bytes[end - START - 1] == END_OF_VARIABLES;
}

const char *foreign_title(const char *path, const Kit8Buffer *file)
{
    const char *extension = path_extension(path);
    if (choice_index(".m4a|.aac", extension) >= 0 ||
        (file->size >= 12 && file->data[0] == 0 && memcmp(file->data + 4, "ftyp", 4) == 0)) {
        return "AAC sound or MP4, which kit8 cannot read; convert it first, as in `ffmpeg -i "
               "side.m4a side.flac`";
    }
    /* Compilers' object files are named .o too. */
    const bool is_named = choice_index(".o|.80", extension) >= 0 && file->size >= 12 &&
                          word_at(file->data + 10) - (size_t)0x4028 < file->size;
    return is_named || resembles_zx80_program(file->data, file->size) ? zx80_title : NULL;
}
