/* The page's files, as a Kit8Host. */
#include <math.h>
#include <string.h>

#include "bridge.h"

enum { PIECE = 1 << 14, WAVE_RATE = 44100, WAVE_HEAD = 44 };

/* These two copy a piece, and return how much of it there was; -1 if there is no such file. */
IMPORT(read_file) int page_read_file(const char *path, size_t offset, uint8_t *bytes, size_t size);
IMPORT(read_sound)
int page_read_sound(const char *path, size_t offset, float *samples, size_t count, uint32_t *shape);
IMPORT(write_file) void page_write_file(const char *path, const void *bytes, size_t size);
IMPORT(report) void page_report(const char *text);

static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    (void)context;
    uint8_t piece[PIECE];
    for (size_t offset = 0; offset <= limit; offset += PIECE) {
        const int size = page_read_file(path, offset, piece, PIECE);
        if (size < 0) {
            return kit8_fail(error, KIT8_NO_FILE, "%s: there is no such file", path);
        }
        kit8_buffer_add(content, piece, (size_t)size);
        if (size < PIECE && offset + (size_t)size <= limit) {
            return true;
        }
    }
    return kit8_fail(error, KIT8_BAD_INPUT, "%s: it is larger than the limit of %zu bytes", path,
                     limit);
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size,
                       Kit8Error *error)
{
    (void)context;
    (void)error;
    page_write_file(path, bytes, size);
    return true;
}

/* Returns the number of frames, which is 0 at the end; or -1 after a failure. */
static int pass_sound(const char *path, size_t frame, Kit8Listener listen, void *listener,
                      Kit8Error *error)
{
    float samples[PIECE];
    uint32_t shape[2]; /* channels, and frames a second */
    const int frames = page_read_sound(path, frame, samples, PIECE, shape);
    if (frames < 0) {
        kit8_fail(error, KIT8_BAD_INPUT, "%s: it cannot be read as sound", path);
    }
    return frames <= 0 || listen(listener,
                                 &(Kit8Sound){samples, (size_t)frames, shape[0], shape[1]}, error)
               ? frames
               : -1;
}

static bool read_sound(void *context, const char *path, Kit8Listener listen, void *listener,
                       Kit8Error *error)
{
    (void)context;
    int frames;
    for (size_t frame = 0; (frames = pass_sound(path, frame, listen, listener, error)) > 0;) {
        frame += (size_t)frames;
    }
    return frames == 0;
}

/* A long recording is read a piece at a time, so that the page can draw in between. */
static Kit8TapeReader *tape_reader;

CALL(begin_tape)(void)
{
    kit8_tape_free(tape_reader ? kit8_tape_reader_finish(tape_reader) : NULL);
    tape_reader = kit8_tape_reader_new(current_setup()->machine);
}

CALL(continue_tape)(const char *path, size_t frame)
{
    const int frames = pass_sound(path, frame, kit8_tape_reader_listen, tape_reader, &bridge.error);
    require(frames >= 0);
    put_number(NULL, frames);
}

CALL(finish_tape)(void)
{
    kit8_deck_insert(bridge.machine, kit8_tape_reader_finish(tape_reader));
    kit8_deck_set_mode(bridge.machine, KIT8_DECK_CUED);
    tape_reader = NULL;
}

static void add_samples(void *wave, const float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const int16_t sample = (int16_t)lrintf(INT16_MAX * fmaxf(-1, fminf(1, samples[i])));
        kit8_buffer_add(wave, &sample, sizeof sample);
    }
}

/* WAV of 16 bits in one channel. WebAssembly has its order of bytes. */
static bool write_sound(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer wave = {0};
    kit8_buffer_add(&wave, "RIFF....WAVEfmt ....................data....", WAVE_HEAD);
    kit8_tape_render(tape, WAVE_RATE, add_samples, &wave);
    const uint32_t format[] = {16, 1 << 16 | 1, WAVE_RATE, 2 * WAVE_RATE, 16 << 16 | 2};
    memcpy(wave.data + 4, &(uint32_t){(uint32_t)wave.size - 8}, 4);
    memcpy(wave.data + 16, format, sizeof format);
    memcpy(wave.data + 40, &(uint32_t){(uint32_t)wave.size - WAVE_HEAD}, 4);
    write_file(context, path, wave.data, wave.size, error);
    kit8_buffer_free(&wave);
    return true;
}

static void report(void *context, const char *text)
{
    (void)context;
    page_report(text);
}

const Kit8Host page_host = {NULL, read_file, write_file, read_sound, write_sound, report};
