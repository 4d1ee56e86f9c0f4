#include "core/segments.h"

#include "base/text.h"

/* Where two share a shape, the first is how it reads. */
static const struct {
    char character;
    uint8_t segments;
} shapes[] = {
    {' ', 0x00}, {'0', 0x3F}, {'1', 0x06}, {'2', 0x5B}, {'3', 0x4F}, {'4', 0x66},  {'5', 0x6D},
    {'6', 0x7D}, {'7', 0x07}, {'8', 0x7F}, {'9', 0x6F}, {'A', 0x77}, {'b', 0x7C},  {'C', 0x39},
    {'d', 0x5E}, {'E', 0x79}, {'F', 0x71}, {'7', 0x27}, {'9', 0x67}, {'c', 0x58},  {'G', 0x3D},
    {'H', 0x76}, {'h', 0x74}, {'I', 0x06}, {'i', 0x04}, {'J', 0x1E}, {'K', 0x7A},  {'L', 0x38},
    {'M', 0x55}, {'N', 0x37}, {'n', 0x54}, {'O', 0x3F}, {'o', 0x5C}, {'P', 0x73},  {'q', 0x67},
    {'r', 0x50}, {'S', 0x6D}, {'t', 0x78}, {'U', 0x3E}, {'u', 0x1C}, {'V', 0x3E},  {'v', 0x1C},
    {'W', 0x1D}, {'X', 0x70}, {'Y', 0x6E}, {'Z', 0x49}, {'-', 0x40}, {'_', 0x08},  {'=', 0x48},
    {'^', 0x01}, {'"', 0x22}, {'?', 0x53}, {'[', 0x39}, {']', 0x0F}, {'\'', 0x02}, {'*', 0x63},
};

int segments_of_character(uint32_t character)
{
    int other_case = -1;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if ((uint32_t)shapes[i].character == character) {
            return shapes[i].segments;
        }
        if (upper_case((uint32_t)shapes[i].character) == upper_case(character)) {
            other_case = shapes[i].segments;
        }
    }
    return other_case;
}

bool segments_show(uint8_t segments, uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        /* A to F are digits in either case, so `c` does not also match the small shape. */
        if (shapes[i].segments == (segments & ~SEGMENT_POINT) &&
            upper_case((uint32_t)shapes[i].character) == upper_case(character) &&
            shapes[i].character != 'c') {
            return true;
        }
    }
    return false;
}

void segments_to_text(const uint8_t *segments, size_t count, Kit8Buffer *text)
{
    for (size_t digit = 0; digit < count; digit++) {
        size_t i = 0;
        while (i < COUNT_OF(shapes) && shapes[i].segments != (segments[digit] & ~SEGMENT_POINT)) {
            i++;
        }
        kit8_buffer_print(text, "%c%s", i < COUNT_OF(shapes) ? shapes[i].character : '?',
                          segments[digit] & SEGMENT_POINT ? "." : "");
    }
}
