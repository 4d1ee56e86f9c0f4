/* What a kit8 without SDL and Cairo has in place of the window, the sound device and pictures. */
#include "draw/picture.h"
#include "draw/plot.h"
#include "host/speaker.h"
#include "host/tape_device.h"
#include "window/window.h"

bool graphics_check(const char *what, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_USAGE,
                     "%s needs the full kit8; this one is headless, built without SDL and Cairo",
                     what);
}

bool picture_save(Kit8Machine *machine, const char *path, Kit8Error *error)
{
    (void)machine;
    (void)path;
    return graphics_check("a picture", error);
}

bool picture_save_dots(const Kit8Screen *dots, const char *path, Kit8Error *error)
{
    (void)dots;
    return picture_save(NULL, path, error);
}

bool plot_save(const Kit8Rescue *rescue, const char *const *names, size_t count, const char *path,
               Kit8Error *error)
{
    (void)rescue;
    (void)names;
    (void)count;
    return picture_save(NULL, path, error);
}

bool window_is_possible(void)
{
    return false;
}

Window *window_open(Front *front, Kit8Error *error)
{
    (void)front;
    graphics_check("a window", error);
    return NULL;
}

void window_attend(Window *window)
{
    (void)window;
}

void window_close(Window *window)
{
    (void)window;
}

Speaker *speaker_open(void)
{
    return NULL;
}

void speaker_close(Speaker *speaker)
{
    (void)speaker;
}

void speaker_play(Speaker *speaker, const float *samples, size_t count)
{
    (void)speaker;
    (void)samples;
    (void)count;
}

double speaker_pace(Speaker *speaker)
{
    (void)speaker;
    return 1;
}

TapeDevice *tape_device_open(const char *name, bool records, Kit8Error *error)
{
    (void)name;
    (void)records;
    graphics_check("the sound device", error);
    return NULL;
}

void tape_device_close(TapeDevice *device)
{
    (void)device;
}

bool tape_device_play(TapeDevice *device, const float *samples, size_t count, Kit8Error *error)
{
    (void)device;
    (void)samples;
    (void)count;
    return graphics_check("the sound device", error);
}

double tape_device_queued(TapeDevice *device)
{
    (void)device;
    return 0;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the full kit8 writes to `samples`.
bool tape_device_record(TapeDevice *device, float *samples, size_t *frames, Kit8Error *error)
{
    *frames = 0;
    return tape_device_play(device, samples, 0, error);
}
