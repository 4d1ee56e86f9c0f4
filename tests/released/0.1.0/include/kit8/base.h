/* What every part of the API shares: errors, byte buffers and the host's files.
 *
 * A function that can fail returns false or NULL and fills in its Kit8Error. The library keeps no
 * global state, so machines may run side by side in threads. It aborts if memory runs out. */
#ifndef KIT8_BASE_H
#define KIT8_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define KIT8_VERSION "0.1.0"

#if defined(__GNUC__)
#define KIT8_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define KIT8_PRINTF(format_index)
#endif

/* Each header's declarations stand between these, for C++. */
#ifdef __cplusplus
#define KIT8_BEGIN extern "C" {
#define KIT8_END }
#else
#define KIT8_BEGIN
#define KIT8_END
#endif

KIT8_BEGIN

/* A time or a duration, in cycles of the machine's CPU clock. */
typedef uint64_t Kit8Cycle;

/* Later than any run lasts, with room left for adding to it. */
#define KIT8_NEVER ((Kit8Cycle)1 << 62)

typedef enum Kit8Status {
    KIT8_OK,
    KIT8_BAD_INPUT, /* a file is damaged or wrong, or a check failed */
    KIT8_BAD_USAGE, /* an unknown name, or a value out of range */
    KIT8_BAD_FILE,  /* a file cannot be read or written */
    KIT8_NO_FILE,   /* the one to read does not exist */
} Kit8Status;

typedef struct Kit8Error {
    Kit8Status status;
    char message[1024]; /* UTF-8, with no control character but the line feed */
} Kit8Error;

/* Fills in `error`, which may be NULL. Returns false, for `return kit8_fail(...)`. */
bool kit8_fail(Kit8Error *error, Kit8Status status, const char *format, ...) KIT8_PRINTF(3);

/* Puts "PLACE: " before the message. Returns false. */
bool kit8_fail_at(Kit8Error *error, const char *format, ...) KIT8_PRINTF(2);

/* Bytes that grow. Start from {0}. A zero follows the last byte, so text in it is a C string. */
typedef struct Kit8Buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
} Kit8Buffer;

void kit8_buffer_add(Kit8Buffer *buffer, const void *bytes, size_t size);
void kit8_buffer_print(Kit8Buffer *buffer, const char *format, ...) KIT8_PRINTF(2);
/* Adds text that is safe to show: control characters and broken UTF-8 become `?`. */
void kit8_buffer_add_printable(Kit8Buffer *buffer, const char *text);
const char *kit8_buffer_text(const Kit8Buffer *buffer);
void kit8_buffer_free(Kit8Buffer *buffer);

/* Takes one character off UTF-8 text. A byte that starts none gives a value above 10FFFF. */
uint32_t kit8_next_character(const char **text);

typedef struct Kit8Tape Kit8Tape;

/* A piece of a recording. */
typedef struct Kit8Sound {
    const float *samples; /* from -1 to 1; a frame has one for each channel */
    size_t frames;
    uint32_t channels;
    uint32_t rate;
} Kit8Sound;

/* Takes the next piece. A failure ends the reading. */
typedef bool (*Kit8Listener)(void *context, const Kit8Sound *sound, Kit8Error *error);

/* The library does no input or output. Where it needs a file, it asks the host. */
typedef struct Kit8Host {
    void *context;
    /* Adds the file's bytes to `content`. If there are more than `limit`, it fails
     * with KIT8_BAD_INPUT, having added at least that many. */
    bool (*read)(void *context, const char *path, size_t limit, Kit8Buffer *content,
                 Kit8Error *error);
    bool (*write)(void *context, const char *path, const void *bytes, size_t size,
                  Kit8Error *error);
    /* Sound files. The first gives all of one to `listen`, and the second uses kit8_tape_render().
     * Both may be NULL. */
    bool (*read_sound)(void *context, const char *path, Kit8Listener listen, void *listener,
                       Kit8Error *error);
    bool (*write_sound)(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error);
    /* Takes warnings and the assembler's messages, as whole lines. May be NULL. */
    void (*report)(void *context, const char *text);
} Kit8Host;

/* Adds a text file as UTF-8 with line feeds, in whatever encoding it was saved. */
bool kit8_read_text(const Kit8Host *host, const char *path, Kit8Buffer *text, Kit8Error *error);

/* Takes mono samples from -1 to 1. */
typedef void (*Kit8SoundSink)(void *context, const float *samples, size_t count);

KIT8_END

#endif
