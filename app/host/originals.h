/* Tells a recording of a real tape, which cannot be made again, from sound that kit8 has written.
 */
#ifndef HOST_ORIGINALS_H
#define HOST_ORIGINALS_H

#include <stdbool.h>

/* Whether the file is such a recording, and has a program on it. */
bool is_original_recording(const char *path);

#endif
