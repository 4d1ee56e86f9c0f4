/* What reading and writing sound files share: their formats, and the way into libsndfile. */
#ifndef HOST_SOUND_FORMATS_H
#define HOST_SOUND_FORMATS_H

#include <sndfile.h>

enum { SOUND_REASON_SIZE = 128 };

/* The format that the extension tells, or 0 in `format`. A format with no header has its rate too.
 */
SF_INFO sound_format_for(const char *path);

/* Opens a stream through `io`, or with NULL there, a copy of `descriptor`. It gives the reason if
 * that fails. */
SNDFILE *sound_open(SF_VIRTUAL_IO *io, void *stream, int descriptor, int mode, SF_INFO *info,
                    char reason[static SOUND_REASON_SIZE]);

#endif
