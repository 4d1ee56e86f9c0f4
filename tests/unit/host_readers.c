/* The readers in the program's own host, on seeded damage: sound files, and piped scripts. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/files.h"
#include "support/support.h"
#include "terminal/script_lines.h"

static bool count_samples(void *count, const Kit8Sound *sound, Kit8Error *error)
{
    (void)error;
    *(size_t *)count += sound->frames * sound->channels;
    return true;
}

TEST(a_damaged_wave_header_gives_an_error_or_no_more_samples_than_bytes)
{
    enum { HEAD = 44, SAMPLES = 400 };
    static const char head[] =
        "RIFF\0\0\0\0WAVEfmt \20\0\0\0\1\0\1\0\x40\x1F\0\0\x80\x3E\0\0\2\0\20\0data\0\0\0\0";
    char path[] = "/tmp/kit8-wave-XXXXXX";
    const int descriptor = mkstemp(path);
    uint64_t seed = 1;
    for (int round = 0; round < 1000; round++) {
        uint8_t file[HEAD + 2 * SAMPLES] = {0};
        memcpy(file, head, HEAD);
        for (int i = 0; i < round % 4; i++) {
            file[random_below(&seed, HEAD)] = (uint8_t)random_below(&seed, 256);
        }
        assert_int_equal(pwrite(descriptor, file, sizeof file, 0), sizeof file);
        size_t count = 0;
        Kit8Error error = {0};
        const bool ok = disk_host.read_sound(NULL, path, count_samples, &count, &error);
        assert_true(ok || strstr(error.message, path));
        assert_true(round % 4 == 0 ? count == SAMPLES : count <= 8 * sizeof file);
    }
    close(descriptor);
    unlink(path);
}

typedef struct Bytes {
    const Kit8Buffer *buffer;
    size_t at;
} Bytes;

static int next_byte(void *context)
{
    Bytes *bytes = context;
    return bytes->at < bytes->buffer->size ? bytes->buffer->data[bytes->at++] : -1;
}

static void add_unit(Kit8Buffer *file, uint32_t unit, size_t width, bool is_big_endian)
{
    for (size_t i = 0; i < width; i++) {
        kit8_buffer_add(file,
                        &(uint8_t){(uint8_t)(unit >> 8 * (is_big_endian ? width - 1 - i : i))}, 1);
    }
}

TEST(a_piped_script_reads_as_the_same_file_does)
{
    static const uint32_t units[] = {'a',  'Z',  ' ',  '\t',   '\n',  '\n',
                                     '\r', 0xE4, 0xA0, 0x0A0D, 0x201C};
    uint64_t seed = 2;
    for (int round = 0; round < 2000; round++) {
        const size_t width = (size_t)1 << round % 3;
        const bool is_big_endian = random_below(&seed, 2);
        Kit8Buffer file = {0};
        add_unit(&file, width > 1 && random_below(&seed, 2) ? 0xFEFF : 'x', width, is_big_endian);
        for (uint32_t count = random_below(&seed, 30); count > 0; count--) {
            add_unit(&file, units[random_below(&seed, COUNT_OF(units))], width, is_big_endian);
        }
        add_unit(&file, '\n', width, is_big_endian);
        Kit8Buffer wanted = {0};
        Kit8Buffer got = {0};
        Kit8Buffer line = {0};
        Kit8Error error;
        assert_true(text_decode(file.data, file.size, &wanted, NULL));
        ScriptLines script = {next_byte, &(Bytes){&file}};
        while (script_next_line(&script, &line, &error)) {
            kit8_buffer_print(&got, "%s\n", kit8_buffer_text(&line));
            kit8_buffer_free(&line);
        }
        assert_int_equal(error.status, KIT8_OK);
        assert_string_equal(kit8_buffer_text(&got), kit8_buffer_text(&wanted));
        kit8_buffer_free(&file);
        kit8_buffer_free(&wanted);
        kit8_buffer_free(&got);
    }
}

RUN_TESTS(CASE(a_damaged_wave_header_gives_an_error_or_no_more_samples_than_bytes),
          CASE(a_piped_script_reads_as_the_same_file_does))
