/* The samples between the machine and the sound device.
 *
 * The device's clock and the computer's differ, so the queue tells the machine to run a little
 * faster or slower, and thereby stays short. If it runs dry or over all the same, the sound fades
 * across the break and does not click. It does no locking. */
#ifndef HOST_SOUND_QUEUE_H
#define HOST_SOUND_QUEUE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    SOUND_RATE = 48000,
    SOUND_DEVICE_SAMPLES = 480,                    /* 10 ms */
    SOUND_QUEUE_TARGET = SOUND_RATE / 1000 * 26,   /* the mean that it steers for */
    SOUND_QUEUE_CAPACITY = SOUND_RATE / 1000 * 48, /* with the device's, under 60 ms */
};

typedef struct SoundQueue {
    float samples[SOUND_QUEUE_CAPACITY];
    size_t first;
    size_t count;
    bool flowing;
    bool broken;   /* the next sample does not follow the last one played */
    float last;    /* played */
    float bridge;  /* what is still added to make a break smooth */
    double level;  /* the mean of `count` */
    size_t breaks; /* how often it has run dry or over */
} SoundQueue;

void sound_queue_add(SoundQueue *queue, const float *samples, size_t count);
void sound_queue_take(SoundQueue *queue, float *samples, size_t count);
/* The factor for the machine's speed. It stays within 6 % of 1, and does not change the pitch. */
double sound_queue_pace(const SoundQueue *queue);

#endif
