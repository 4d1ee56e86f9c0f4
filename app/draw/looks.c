#include "draw/looks.h"

#include <math.h>

double colour_channel(uint32_t colour, int shift)
{
    return (colour >> shift & 0xFF) / 255.0;
}

uint32_t colour_mix(uint32_t from, uint32_t to, double amount)
{
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const double value =
            colour_channel(from, shift) * (1 - amount) + colour_channel(to, shift) * amount;
        mixed |= (uint32_t)lround(255 * value) << shift;
    }
    return mixed;
}

uint32_t colour_shade(uint32_t colour, double amount)
{
    return colour_mix(colour, amount < 0 ? PAINT_BLACK : PAINT_WHITE, fabs(amount));
}

bool colour_is_light(uint32_t colour)
{
    return 0.3 * colour_channel(colour, 16) + 0.6 * colour_channel(colour, 8) +
               0.1 * colour_channel(colour, 0) >
           0.55;
}

const Kit8Part *screen_of(const Kit8Panel *panel)
{
    for (size_t i = 0; i < panel->count; i++) {
        if (panel->parts[i].kind == KIT8_PART_SCREEN) {
            return &panel->parts[i];
        }
    }
    return NULL;
}
