/* The program's side: each call goes on to the module. Without it, kit8 is as a headless one. */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/installed.h"
#include "module/graphics.h"

static const Graphics *graphics;
static char failure[256];

static void load(void)
{
    static const char name[] = "kit8-graphics.so";
    char *folder = installed_folder(KIT8_BIN_TO_MODULE, ".", name);
    if (!folder) {
        snprintf(failure, sizeof failure, "%s is not in %s from the program", name,
                 KIT8_BIN_TO_MODULE);
        return;
    }
    Kit8Buffer path = {0};
    kit8_buffer_print(&path, "%s/%s", folder, name);
    void *module = dlopen(kit8_buffer_text(&path), RTLD_NOW | RTLD_LOCAL);
    graphics = module ? dlsym(module, "kit8_graphics") : NULL;
    if (!graphics) {
        snprintf(failure, sizeof failure, "%s", dlerror());
    }
    kit8_buffer_free(&path);
    free(folder);
}

static bool is_loaded(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return graphics;
}

bool graphics_check(const char *what, Kit8Error *error)
{
    return is_loaded() ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "%s needs kit8's graphics, which `make install` puts in place: %s", what,
                     failure);
}

bool picture_save(Kit8Machine *machine, const char *path, Kit8Error *error)
{
    return graphics_check("a picture", error) && graphics->picture_save(machine, path, error);
}

bool picture_save_dots(const Kit8Screen *dots, const char *path, Kit8Error *error)
{
    return graphics_check("a picture", error) && graphics->picture_save_dots(dots, path, error);
}

bool plot_save(const Kit8Rescue *rescue, const char *const *names, size_t count, const char *path,
               Kit8Error *error)
{
    return graphics_check("a picture", error) &&
           graphics->plot_save(rescue, names, count, path, error);
}

bool window_is_possible(void)
{
    return is_loaded() && graphics->window_is_possible();
}

Window *window_open(Front *front, Kit8Error *error)
{
    return graphics_check("a window", error) ? graphics->window_open(front, error) : NULL;
}

void window_attend(Window *window)
{
    graphics->window_attend(window);
}

void window_close(Window *window)
{
    if (window) {
        graphics->window_close(window);
    }
}

Speaker *speaker_open(void)
{
    return is_loaded() ? graphics->speaker_open() : NULL;
}

void speaker_close(Speaker *speaker)
{
    if (speaker) {
        graphics->speaker_close(speaker);
    }
}

void speaker_play(Speaker *speaker, const float *samples, size_t count)
{
    if (speaker) {
        graphics->speaker_play(speaker, samples, count);
    }
}

double speaker_pace(Speaker *speaker)
{
    return speaker ? graphics->speaker_pace(speaker) : 1;
}

TapeDevice *tape_device_open(const char *name, bool records, Kit8Error *error)
{
    return graphics_check("the sound device", error)
               ? graphics->tape_device_open(name, records, error)
               : NULL;
}

void tape_device_close(TapeDevice *device)
{
    if (device) {
        graphics->tape_device_close(device);
    }
}

bool tape_device_play(TapeDevice *device, const float *samples, size_t count, Kit8Error *error)
{
    return graphics->tape_device_play(device, samples, count, error);
}

double tape_device_queued(TapeDevice *device)
{
    return graphics->tape_device_queued(device);
}

bool tape_device_record(TapeDevice *device, float *samples, size_t *frames, Kit8Error *error)
{
    return graphics->tape_device_record(device, samples, frames, error);
}
