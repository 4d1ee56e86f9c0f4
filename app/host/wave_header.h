/* WAV files whose header gives the wrong length.
 *
 * A recorder writes the length last, so after a crash or a flat battery the header says 0, or what
 * there was a while before. A program that writes to a pipe has to guess. And the header cannot say
 * more than 4 GB. libsndfile believes the header, so such a file is read as bare samples. */
#ifndef HOST_WAVE_HEADER_H
#define HOST_WAVE_HEADER_H

#include "host/sound_formats.h"
#include "host/sound_source.h"

/* Returns true if this is such a file, or any uncompressed WAV from a pipe. `info` then describes
 * its samples, which go from `start` to the end. */
bool wave_runs_to_end(SoundSource *source, SF_INFO *info, int64_t *start);

#endif
