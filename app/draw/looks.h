/* What the window and the terminal share of a panel's looks. It needs no Cairo. */
#ifndef DRAW_LOOKS_H
#define DRAW_LOOKS_H

#include "kit8/kit8.h"

#define PAINT_FULL_TURN 6.283185307179586

enum { PAINT_BLACK = 0x000000, PAINT_WHITE = 0xFFFFFF, PAINT_DESK = 0x16191E };

/* The eight bits at `shift`, from 0 to 1. */
double colour_channel(uint32_t colour, int shift);
/* From `from` at 0 to `to` at 1. */
uint32_t colour_mix(uint32_t from, uint32_t to, double amount);
/* Towards white for a positive amount, towards black for a negative one. */
uint32_t colour_shade(uint32_t colour, double amount);
bool colour_is_light(uint32_t colour);

/* The first screen, or NULL. */
const Kit8Part *screen_of(const Kit8Panel *panel);

#endif
