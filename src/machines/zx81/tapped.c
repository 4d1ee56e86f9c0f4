/* Running on a bus that add-ons tap. */
#define IS_TAPPED true
#include "machines/zx81/bus.h"

bool zx_run_tapped(Zx *board, Cycle limit, CpuStops stops)
{
    return z80_run(&board->cpu, limit, stops);
}
