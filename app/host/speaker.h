/* The sound device, through SDL. */
#ifndef HOST_SPEAKER_H
#define HOST_SPEAKER_H

#include "host/sound_queue.h"

typedef struct Speaker Speaker;

/* NULL where there is no device. The other functions take that, and do nothing. */
Speaker *speaker_open(void);
void speaker_close(Speaker *speaker);
/* Samples at SOUND_RATE. */
void speaker_play(Speaker *speaker, const float *samples, size_t count);
/* As sound_queue_pace(). */
double speaker_pace(Speaker *speaker);

#endif
