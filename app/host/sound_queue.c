#include "host/sound_queue.h"

#include <math.h>

/* A break fades in about 3 ms. */
static const float fade = 0.993F;
static const double largest_correction = 0.06;

static void drop(SoundQueue *queue, size_t count)
{
    queue->first = (queue->first + count) % SOUND_QUEUE_CAPACITY;
    queue->count -= count;
}

void sound_queue_add(SoundQueue *queue, const float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (queue->count == SOUND_QUEUE_CAPACITY) {
            drop(queue, SOUND_QUEUE_CAPACITY - SOUND_QUEUE_TARGET);
            queue->breaks += queue->flowing && !queue->broken;
            queue->broken = true;
        }
        queue->samples[(queue->first + queue->count++) % SOUND_QUEUE_CAPACITY] = samples[i];
    }
}

static float take_one(SoundQueue *queue)
{
    if (queue->flowing && queue->count == 0) {
        queue->flowing = false;
        queue->broken = true;
        queue->breaks++;
    }
    float sample = 0;
    if (queue->flowing) {
        sample = queue->samples[queue->first];
        drop(queue, 1);
    }
    if (queue->broken) {
        queue->bridge = queue->last - sample;
        queue->broken = false;
    }
    queue->bridge = fabsf(queue->bridge) < 1e-6F ? 0 : queue->bridge * fade;
    queue->last = sample + queue->bridge;
    return queue->last;
}

void sound_queue_take(SoundQueue *queue, float *samples, size_t count)
{
    if (!queue->flowing && queue->count >= SOUND_QUEUE_TARGET) {
        queue->flowing = true;
        queue->broken = true;
        queue->level = SOUND_QUEUE_TARGET;
    }
    queue->level += 0.1 * ((double)queue->count - (double)count / 2 - queue->level);
    for (size_t i = 0; i < count; i++) {
        samples[i] = take_one(queue);
    }
}

double sound_queue_pace(const SoundQueue *queue)
{
    const double shortfall = queue->flowing ? 1 - queue->level / SOUND_QUEUE_TARGET : 0;
    return 1 + fmax(-largest_correction, fmin(largest_correction, 0.2 * shortfall));
}
