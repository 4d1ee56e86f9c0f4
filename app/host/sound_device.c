#include "host/sound_device.h"

#include <fcntl.h>
#include <unistd.h>

static bool holds_words(const char *whole, const char *part)
{
    for (; whole && *whole; whole++) {
        if (SDL_strncasecmp(whole, part, SDL_strlen(part)) == 0) {
            return true;
        }
    }
    return false;
}

/* The whole name of the one device that is meant. */
static const char *find_device(const char *name, bool records, Kit8Error *error)
{
    const int count = SDL_GetNumAudioDevices(records);
    const char *found = NULL;
    int matches = 0;
    Kit8Buffer choices = {0};
    for (int i = 0; i < count; i++) {
        const char *each = SDL_GetAudioDeviceName(i, records);
        if (each && SDL_strcasecmp(each, name) == 0) {
            found = each;
            matches = 1;
            break;
        }
        if (holds_words(each, name)) {
            found = each;
            matches++;
        }
        kit8_buffer_print(&choices, "\n  %s", each ? each : "");
    }
    if (matches != 1) {
        kit8_fail(error, KIT8_BAD_USAGE, "%s sound device has `%.60s` in its name; choose from%s",
                  matches ? "more than one" : "no", name, kit8_buffer_text(&choices));
    }
    kit8_buffer_free(&choices);
    return matches == 1 ? found : NULL;
}

static bool fail_device(bool records, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_FILE, "there is no sound device to %s: %s",
                     records ? "record from" : "play through", SDL_GetError());
}

static SDL_AudioDeviceID open_device(const char *name, bool records, const SDL_AudioSpec *wanted,
                                     Kit8Error *error)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0) {
        return fail_device(records, error);
    }
    const char *whole = name ? find_device(name, records, error) : NULL;
    SDL_AudioDeviceID device = 0;
    if (whole || !name) {
        device = SDL_OpenAudioDevice(whole, records, wanted, NULL, 0);
        device = device ? device : fail_device(records, error);
    }
    if (!device) {
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
    }
    return device;
}

/* ALSA complains at length on standard error where there is no sound card. */
SDL_AudioDeviceID sound_device_open(const char *name, bool records, const SDL_AudioSpec *wanted,
                                    Kit8Error *error)
{
    const int kept = dup(STDERR_FILENO);
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    const bool hushed = kept >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    const SDL_AudioDeviceID device = open_device(name, records, wanted, error);
    if (hushed) {
        dup2(kept, STDERR_FILENO);
    }
    close(nowhere);
    close(kept);
    return device;
}

void sound_device_close(SDL_AudioDeviceID device)
{
    SDL_CloseAudioDevice(device);
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
}
