/* A burst starts and ends with a click, far below its tone. A lossy codec that has smeared the tone
 * has mostly left these alone, so they are a second witness of where the edges are. */
#ifndef TAPE_CLICKS_H
#define TAPE_CLICKS_H

#include "tape/trellis.h"

/* Learns from the trusted symbols how an edge sounds on this tape, and fills in the evidence's
 * `edges` by it. They stay near 0 where noise drowns the clicks. */
void clicks_find_edges(Evidence *evidence, const Trellis *trellis, const float *trust);

#endif
