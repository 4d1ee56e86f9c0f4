#include "machines/zx81/lines.h"

enum { HEAD_SIZE = 4, PLACE_LIMIT = 0x8000 };

/* Numbers are read from their digits, so that those in VAL "30000" count too. */
static void read_codes(const uint8_t *codes, size_t size, ZxLine *line)
{
    unsigned number = 0;
    bool in_string = false;
    for (size_t i = 0; i < size && line->statement != ZX_REM; i++) {
        const uint8_t code = codes[i];
        if (zx_is_digit(code)) {
            number = (unsigned)earlier(10 * number + (code - ZX_DIGIT_0), PLACE_LIMIT);
            continue;
        }
        line->names_ramtop |= number == ZX_RAMTOP || number == ZX_RAMTOP + 1;
        if (number < PLACE_LIMIT && number > line->highest_place) {
            line->highest_place = number;
        }
        number = 0;
        in_string ^= code == ZX_QUOTE;
        line->calls_code |= code == ZX_USR;
        if (!in_string && code >= ZX_FIRST_STATEMENT) {
            line->statement = code;
        } else if (!in_string && code == ZX_HIDDEN_NUMBER) {
            i += ZX_NUMBER_SIZE;
        }
    }
}

bool zx_next_line(ZxLines lines, ZxLine *line)
{
    const size_t at = line->end ? line->end - (size_t)ZX_PROGRAM : 0;
    if (at + HEAD_SIZE >= lines.size || lines.bytes[at] >= ZX_NO_LINE) {
        return false;
    }
    const uint8_t *head = lines.bytes + at;
    const size_t size = earlier(word_at(head + 2), lines.size - at - HEAD_SIZE);
    *line = (ZxLine){.number = (unsigned)(head[0] << 8 | head[1]),
                     .address = (unsigned)(ZX_PROGRAM + at),
                     .end = (unsigned)(ZX_PROGRAM + at + HEAD_SIZE + size)};
    read_codes(head + HEAD_SIZE, size, line);
    return true;
}
