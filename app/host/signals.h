/* What signals do to kit8: they end it without leaving half-written files, or ask a run to stop. */
#ifndef HOST_SIGNALS_H
#define HOST_SIGNALS_H

#include <stdbool.h>

/* Call it first. A signal that ends kit8 then removes the temporary files. A closed output pipe or
 * a limit on the size of files makes the write fail, and does not end kit8. */
void signals_set_up(void);
/* Ends kit8 in silence, as any program ends whose output pipe has closed. */
void signals_end_by_pipe(void);

/* Names a temporary file to remove if kit8 is ended. The name must last until it is taken back. */
void signals_add_temporary(const char *path);
void signals_remove_temporary(const char *path);

/* From now on Ctrl+C, Ctrl+\, a kill or a closed terminal only make stop_is_requested() true, so
 * that the files of the run are still written. Under nohup, a closed terminal does nothing. */
void stop_catch_signals(void);
bool stop_is_requested(void);
/* From now on Ctrl+C only makes stop_take_interrupt() true, once. */
void stop_keep_interrupts(void);
bool stop_take_interrupt(void);

#endif
