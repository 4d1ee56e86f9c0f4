/* A ZX81 tape has no checksum. What checks it, and bridges its drop-outs, is the structure of the
 * image: its pointers, the lengths of its lines, and the rows of its screen. */
#ifndef MACHINES_ZX81_TAPE_IMAGE_H
#define MACHINES_ZX81_TAPE_IMAGE_H

#include "tape/format.h"
#include "tape/layout.h"

/* Whether the span has so many bits from `at` on, with no gap between them. */
bool zx_is_unbroken(Span span, size_t at, size_t count);
uint8_t zx_byte_at(Span span, size_t at);
/* Fills in the block after its name, from bits that start with the image. */
void zx_read_image(Span span, Block *block);
/* From bits that have lost the name or the first system variables, which it makes up from the rest.
 * It is empty if too much is lost for that. */
Block zx_read_headless(Span span);

#endif
