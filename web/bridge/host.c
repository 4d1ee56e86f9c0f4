/* The page's files, as a Kit8Host. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bridge.h"

enum { PIECE = 1 << 14, WAVE_RATE = 44100, WAVE_HEAD = 44 };

/* These two copy a piece, and return how much of it there was; -1 if there is no such file. */
IMPORT(read_file) int page_read_file(const char *path, size_t offset, uint8_t *bytes, size_t size);
IMPORT(read_sound)
int page_read_sound(const char *path, size_t offset, float *samples, size_t count, uint32_t *shape);
IMPORT(write_file) void page_write_file(const char *path, const void *bytes, size_t size);
/* Returns memory that the caller frees, with `*size` bytes of paths that are each ended by a zero.
 * After a failure `*size` is -1, and the memory has the reason. */
IMPORT(list_files) char *page_list_files(const char *path, int *size);

static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *failure)
{
    (void)context;
    uint8_t piece[PIECE];
    for (size_t offset = 0; offset <= limit; offset += PIECE) {
        const int size = page_read_file(path, offset, piece, PIECE);
        if (size < 0) {
            kit8_fail(failure, KIT8_NO_FILE, "there is no such file");
            return kit8_fail_in(failure, path, 0);
        }
        kit8_buffer_add(content, piece, (size_t)size);
        if (size < PIECE && offset + (size_t)size <= limit) {
            return true;
        }
    }
    kit8_fail(failure, KIT8_BAD_INPUT, "it is larger than the limit of %zu bytes", limit);
    return kit8_fail_in(failure, path, 0);
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size,
                       Kit8Error *failure)
{
    (void)context;
    (void)failure;
    page_write_file(path, bytes, size);
    return true;
}

bool list_page_files(void *context, const char *path, Kit8Buffer *paths, Kit8Error *failure)
{
    (void)context;
    int size = 0;
    char *listed = page_list_files(path, &size);
    if (size < 0) {
        kit8_fail(failure, KIT8_BAD_INPUT, "%s", listed);
    } else {
        kit8_buffer_add(paths, listed, (size_t)size);
    }
    free(listed);
    return size >= 0 || kit8_fail_in(failure, path, 0);
}

int pass_sound(const char *path, size_t frame, Kit8Listener listen, void *listener,
               Kit8Error *failure)
{
    float samples[PIECE];
    uint32_t shape[2]; /* channels, and frames a second */
    const int frames = page_read_sound(path, frame, samples, PIECE, shape);
    if (frames < 0) {
        kit8_fail(failure, KIT8_BAD_INPUT, "it cannot be read as sound");
        kit8_fail_in(failure, path, 0);
    }
    return frames <= 0 || listen(listener,
                                 &(Kit8Sound){samples, (size_t)frames, shape[0], shape[1]}, failure)
               ? frames
               : -1;
}

static void add_samples(void *wave, const float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const int16_t sample = (int16_t)lrintf(INT16_MAX * fmaxf(-1, fminf(1, samples[i])));
        kit8_buffer_add(wave, &sample, sizeof sample);
    }
}

/* WAV of 16 bits in one channel. WebAssembly has its order of bytes. */
static bool write_sound(void *context, const char *path, const Kit8Tape *tape, Kit8Error *failure)
{
    Kit8Buffer wave = {0};
    kit8_buffer_add(&wave, "RIFF....WAVEfmt ....................data....", WAVE_HEAD);
    kit8_tape_render(tape, WAVE_RATE, add_samples, &wave);
    const uint32_t format[] = {16, 1 << 16 | 1, WAVE_RATE, 2 * WAVE_RATE, 16 << 16 | 2};
    memcpy(wave.data + 4, &(uint32_t){(uint32_t)wave.size - 8}, 4);
    memcpy(wave.data + 16, format, sizeof format);
    memcpy(wave.data + 40, &(uint32_t){(uint32_t)wave.size - WAVE_HEAD}, 4);
    write_file(context, path, wave.data, wave.size, failure);
    kit8_buffer_free(&wave);
    return true;
}

const Kit8Host page_host = {.read = read_file, .write = write_file, .write_sound = write_sound};
