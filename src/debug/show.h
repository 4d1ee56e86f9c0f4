/* What the commands show, as lines of text. */
#ifndef DEBUG_SHOW_H
#define DEBUG_SHOW_H

#include "debug/debugger.h"

/* Such as "1200 cycles, 1.333 ms". */
void show_duration(const Kit8Debugger *debugger, Cycle cycles, Kit8Buffer *text);
void show_registers(Kit8Debugger *debugger, Kit8Buffer *text);
/* A line for each; with `changed_only`, only for those. */
void show_values(Kit8Debugger *debugger, Kit8ValueGroup group, bool changed_only, Kit8Buffer *text);
void show_memory(const Kit8Debugger *debugger, uint16_t address, size_t count, Kit8Buffer *text);
/* Returns the address after the last. */
uint16_t show_code(Kit8Debugger *debugger, uint16_t address, size_t count, Kit8Buffer *text);
void show_source(Kit8Debugger *debugger, Kit8Place place, Kit8Buffer *text);
void show_listing(const Kit8Debugger *debugger, int first, int last, Kit8Buffer *text);
void show_frames(Kit8Debugger *debugger, Kit8Buffer *text);
void show_point(Kit8Debugger *debugger, const Kit8Point *point, Kit8Buffer *text);
void show_chips(const Kit8Debugger *debugger, Kit8Buffer *text);

#endif
