/* What needs SDL or Cairo is a module that kit8 loads at its first use. Loading their fifty
 * libraries would double the time that a headless run takes to start. */
#ifndef MODULE_GRAPHICS_H
#define MODULE_GRAPHICS_H

#include "draw/picture.h"
#include "draw/plot.h"
#include "host/speaker.h"
#include "host/tape_device.h"
#include "window/window.h"

/* The module's own functions of these names. */
typedef struct Graphics {
    bool (*picture_save)(Kit8Machine *, const char *, Kit8Error *);
    bool (*picture_save_dots)(const Kit8Screen *, const char *, Kit8Error *);
    bool (*plot_save)(const Kit8Rescue *, const char *const *, size_t, const char *, Kit8Error *);
    bool (*window_is_possible)(void);
    Window *(*window_open)(Front *, Kit8Error *);
    void (*window_attend)(Window *);
    void (*window_close)(Window *);
    Speaker *(*speaker_open)(void);
    void (*speaker_close)(Speaker *);
    void (*speaker_play)(Speaker *, const float *, size_t);
    double (*speaker_pace)(Speaker *);
    TapeDevice *(*tape_device_open)(const char *, bool, Kit8Error *);
    void (*tape_device_close)(TapeDevice *);
    bool (*tape_device_play)(TapeDevice *, const float *, size_t, Kit8Error *);
    double (*tape_device_queued)(TapeDevice *);
    bool (*tape_device_record)(TapeDevice *, float *, size_t *, Kit8Error *);
} Graphics;

/* All that the module exports. */
extern const Graphics kit8_graphics;

#endif
