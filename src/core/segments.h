/* Characters on seven-segment digits. Bit 0 is segment a, bit 6 is g, and bit 7 the point. */
#ifndef CORE_SEGMENTS_H
#define CORE_SEGMENTS_H

#include "base/base.h"

enum { SEGMENT_POINT = 0x80 };

/* Its own shape, or else that of its other case. -1 if it has none. */
int segments_of_character(uint32_t character);
/* Whether a digit, its point aside, shows the character. 7 and 9 have an optional segment. */
bool segments_show(uint8_t segments, uint32_t character);
/* A character a digit, `?` for a shape that is none, and a `.` after it for its point. */
void segments_to_text(const uint8_t *segments, size_t count, Kit8Buffer *text);

#endif
