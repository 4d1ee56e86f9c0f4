/* The sound device as a cassette recorder for a real machine, through SDL. Unlike the speaker, it
 * never drops or stretches a sample. */
#ifndef HOST_TAPE_DEVICE_H
#define HOST_TAPE_DEVICE_H

#include "kit8/kit8.h"

enum { TAPE_DEVICE_RATE = 48000, TAPE_DEVICE_CHANNELS = 2 };

typedef struct TapeDevice TapeDevice;

/* `name` is a part of the device's name, or NULL for the system's choice. */
TapeDevice *tape_device_open(const char *name, bool records, Kit8Error *error);
void tape_device_close(TapeDevice *device);

/* Queues mono samples for both channels. */
bool tape_device_play(TapeDevice *device, const float *samples, size_t count, Kit8Error *error);
/* How many seconds are queued for playing. */
double tape_device_queued(TapeDevice *device);
/* Takes up to `*frames` of what has been recorded, and leaves their number there. It does not wait.
 * It fails if the device has been unplugged. */
bool tape_device_record(TapeDevice *device, float *samples, size_t *frames, Kit8Error *error);

#endif
