/* Programs from recordings, for those who want them good or not at all. */
#ifndef FILES_RECORDINGS_H
#define FILES_RECORDINGS_H

#include "kit8/tape.h"

/* Both fill in the first, which must be good, and chain the further good ones to it. `path` is for
 * the messages, too. */
bool read_recording(const Kit8Host *host, const char *path, const Kit8Setup *setup,
                    Kit8Program *program, Kit8Error *error);
bool decode_tape(const Kit8Tape *tape, const Kit8Host *host, const char *path,
                 const Kit8Setup *setup, Kit8Program *program, Kit8Error *error);

#endif
