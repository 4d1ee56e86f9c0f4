/* Opening a sound device through SDL. */
#ifndef HOST_SOUND_DEVICE_H
#define HOST_SOUND_DEVICE_H

#include <SDL.h>

#include "kit8/kit8.h"

/* `name` is a part of the device's name, in either case, or NULL for the system's choice. Returns
 * 0 if it fails. The device starts paused. */
SDL_AudioDeviceID sound_device_open(const char *name, bool records, const SDL_AudioSpec *wanted,
                                    Kit8Error *error);
void sound_device_close(SDL_AudioDeviceID device);

#endif
