#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SOUND_RATE = 44100, FILE_LIMIT = 32 };

void assert_contains_at(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part)) {
        print_error("expected `%s` in:\n%s\n", part, text);
        _fail(file, line);
    }
}

void assert_bytes_at(const uint8_t *bytes, size_t size, const char *hex, const char *file, int line)
{
    char text[1024] = "";
    for (size_t i = 0; i < size && i < sizeof text / 4; i++) {
        snprintf(text + strlen(text), 4, "%s%02X", i ? " " : "", bytes[i]);
    }
    _assert_string_equal(text, hex, file, line);
}

uint32_t random_below(uint64_t *seed, uint32_t limit)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*seed >> 32) * limit >> 32);
}

void random_fill(uint64_t *seed, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)random_below(seed, 256);
    }
}

void random_damage(uint64_t *seed, const char *text, size_t size, Kit8Buffer *damaged)
{
    static const char signs[] = "\n\t \"'(),;:.#$%<=+-*\\09AFaz\x1B\xC3\xFF";
    buffer_clear(damaged);
    const uint32_t rarity = 1 + (uint32_t)size / (1 + random_below(seed, 4));
    for (size_t i = 0; i < size; i++) {
        const size_t from = random_below(seed, (uint32_t)size);
        switch (random_below(seed, rarity) == 0 ? random_below(seed, 4) : 4) {
        case 0:
            kit8_buffer_add(damaged, &signs[random_below(seed, sizeof signs - 1)], 1);
            break;
        case 1:
            i += random_below(seed, 8);
            break;
        case 2:
            kit8_buffer_add(damaged, text + from, earlier(size - from, random_below(seed, 24)));
            break;
        case 3:
            kit8_buffer_add(damaged, &(uint8_t){(uint8_t)random_below(seed, 256)}, 1);
            break;
        default:
            kit8_buffer_add(damaged, text + i, 1);
        }
    }
}

static struct {
    char path[64];
    Kit8Buffer content;
} files[FILE_LIMIT];

static Kit8Buffer reports;

static size_t place_of(const char *path)
{
    size_t i = 0;
    while (i < FILE_LIMIT - 1 && files[i].path[0] && strcmp(files[i].path, path) != 0) {
        i++;
    }
    return i;
}

void memory_put(const char *path, const void *bytes, size_t size)
{
    const size_t i = place_of(path);
    text_copy(files[i].path, sizeof files[i].path, path);
    buffer_clear(&files[i].content);
    kit8_buffer_add(&files[i].content, bytes, size);
}

void memory_put_text(const char *path, const char *text)
{
    memory_put(path, text, strlen(text));
}

const Kit8Buffer *memory_get(const char *path)
{
    const size_t i = place_of(path);
    return *path && strcmp(files[i].path, path) == 0 ? &files[i].content : NULL;
}

const char *memory_take_reports(void)
{
    static Kit8Buffer taken;
    kit8_buffer_free(&taken);
    taken = reports;
    reports = (Kit8Buffer){0};
    return kit8_buffer_text(&taken);
}

static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    (void)context;
    const Kit8Buffer *file = memory_get(path);
    if (!file) {
        return kit8_fail(error, KIT8_NO_FILE, "%s: cannot read it", path);
    }
    kit8_buffer_add(content, file->data, earlier(file->size, limit));
    return file->size <= limit || kit8_fail(error, KIT8_BAD_INPUT, "%s: it is too large", path);
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size,
                       Kit8Error *error)
{
    (void)context;
    (void)error;
    memory_put(path, bytes, size);
    return true;
}

void collect_samples(void *buffer, const float *samples, size_t count)
{
    kit8_buffer_add(buffer, samples, count * sizeof *samples);
}

static bool read_sound(void *context, const char *path, Kit8Listener listen, void *listener,
                       Kit8Error *error)
{
    Kit8Buffer file = {0};
    const bool ok = read_file(context, path, SIZE_MAX, &file, error) &&
                    listen(listener,
                           &(Kit8Sound){(const float *)(void *)file.data, file.size / sizeof(float),
                                        1, SOUND_RATE},
                           error);
    kit8_buffer_free(&file);
    return ok;
}

static bool write_sound(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error)
{
    Kit8Buffer file = {0};
    kit8_tape_render(tape, SOUND_RATE, collect_samples, &file);
    write_file(context, path, file.data, file.size, error);
    kit8_buffer_free(&file);
    return true;
}

static void report(void *context, const char *text)
{
    (void)context;
    kit8_buffer_print(&reports, "%s", text);
}

const Kit8Host memory_host = {NULL, read_file, write_file, read_sound, write_sound, report};

void scenario_passes(const char *format, ...)
{
    Kit8Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_print_list(&text, format, arguments);
    va_end(arguments);
    memory_put("test.k8", text.data, text.size);
    kit8_buffer_free(&text);
    Kit8Error error;
    if (!kit8_scenario_run(&memory_host, "test.k8", NULL, 0, &error)) {
        fail_msg("%s%s\nin:\n%s", memory_take_reports(), error.message,
                 kit8_buffer_text(memory_get("test.k8")));
    }
}

const char *scenario_failure(const char *text)
{
    static Kit8Error error;
    memory_put_text("test.k8", text);
    if (kit8_scenario_run(&memory_host, "test.k8", NULL, 0, &error)) {
        fail_msg("this passed:\n%s", text);
    }
    return error.message;
}

Kit8Machine *new_machine(const char *name, const char *option)
{
    Kit8Setup setup = kit8_setup(kit8_find_machine(name, NULL));
    assert_true(!option || kit8_setup_set(&setup, option, NULL));
    return kit8_machine_new(&setup);
}

Kit8Cycle milliseconds(const Kit8Machine *machine, double count)
{
    return (Kit8Cycle)(count * kit8_machine_setup(machine)->machine->clock_hz / 1000);
}

void run_ms(Kit8Machine *machine, double count)
{
    kit8_run_to(machine, kit8_now(machine) + milliseconds(machine, count));
}

void start_source(Kit8Machine *machine, const char *source)
{
    Kit8Error error;
    memory_put_text("started.asm", source);
    Kit8Program *program = kit8_program_read(&memory_host, "started.asm",
                                             kit8_machine_setup(machine), KIT8_OWN_ADDRESS, &error);
    if (!program || !kit8_start(machine, program, KIT8_NEVER, &error)) {
        fail_msg("%s%s", memory_take_reports(), error.message);
    }
    kit8_program_free(program);
}

const char *warning_text(const Kit8Program *program, size_t index)
{
    static Kit8Buffer text;
    const Kit8Message *warning = kit8_program_warning(program, index);
    buffer_clear(&text);
    if (warning) {
        kit8_message_print(warning, &text);
    }
    return kit8_buffer_text(&text);
}
