/* `kit8 convert --listen OUT`: programs from the sound device, each written as it arrives. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/conversion.h"
#include "cli/explain.h"
#include "host/clock.h"
#include "host/files.h"
#include "host/level_meter.h"
#include "host/signals.h"
#include "host/sound_files.h"
#include "host/tape_device.h"

enum { PIECE = 1024 };

static const double look_seconds = 0.02;

typedef struct Listening {
    Conversion *conversion;
    TapeDevice *device;
    Kit8Rescue *rescue;
    LevelMeter meter;
    SoundWriter *sound;    /* if OUT is a sound file */
    bool is_for_file;      /* OUT is a program file */
    char *folder;          /* OUT, or the folder that it lies in */
    Kit8Program *programs; /* those that are in the program file */
    size_t program_count;
    bool is_file_full;
    Kit8Buffer was_damaged; /* a byte for each program that has arrived */
    Kit8Status worst;       /* of the writes */
} Listening;

static void print_item(const Kit8Item *item, const char *path)
{
    Kit8Buffer row = {0};
    explain_item(item, &row);
    kit8_buffer_print(&row, "  %s", path ? path : "");
    if (!path) {
        explain_state(kit8_item_find(item), &row);
    }
    print_lines(stdout, kit8_buffer_text(&row));
    fflush(stdout);
    kit8_buffer_free(&row);
}

static bool add_to_file(Listening *listening, const Kit8Item *item, Kit8Error *error)
{
    Conversion *conversion = listening->conversion;
    const Kit8Setup setup = kit8_setup(kit8_item_machine(item));
    Kit8Program *program = conversion_take(conversion, item, error);
    if (listening->programs) {
        kit8_program_join(listening->programs, program);
    } else {
        listening->programs = program;
    }
    if (conversion_flag(conversion, "--name") && listening->programs == program) {
        kit8_program_rename(program, conversion_flag(conversion, "--name"));
    }
    listening->is_file_full = ++listening->program_count == KIT8_PROGRAMS_IN_FILE_LIMIT ||
                              !kit8_file_holds_several(program, conversion->output, &setup);
    if (!kit8_program_write(listening->programs, &disk_host, conversion->output, &setup, error)) {
        return false;
    }
    print_item(item, conversion->output);
    return true;
}

static void note_failure(Listening *listening, const Kit8Error *error)
{
    inputs_print_failure("", error);
    listening->worst = error->status > listening->worst ? error->status : listening->worst;
}

/* What cannot go into the file that was named gets a file of its own beside it, so nothing that has
 * been heard is lost. */
static void keep(Listening *listening, const Kit8Item *item)
{
    Conversion *conversion = listening->conversion;
    const Kit8Setup *setup = conversion->setup;
    const bool is_for_file = listening->is_for_file && !listening->is_file_full &&
                             kit8_item_is_whole(item) && kit8_item_find(item)->doubt_count == 0 &&
                             (!setup || setup->machine == kit8_item_machine(item));
    Kit8Error error;
    level_meter_hide(&listening->meter);
    if (listening->sound) {
        print_item(item, NULL);
        return;
    }
    if (is_for_file && add_to_file(listening, item, &error)) {
        return;
    }
    if (is_for_file) {
        note_failure(listening, &error);
    }
    if (!conversion_write_item(conversion, item, listening->folder, &error)) {
        note_failure(listening, &error);
    }
}

/* Keeps the programs that are new, and those that a second playing has mended. */
static void keep_arrivals(Listening *listening)
{
    Kit8Contents *contents = listening->conversion->inputs.contents;
    Kit8Buffer *was_damaged = &listening->was_damaged;
    const Kit8Item *item;
    kit8_contents_finish(contents);
    for (size_t i = 0; (item = kit8_contents_item(contents, i)); i++) {
        const uint8_t is_damaged = kit8_item_is_damaged(item);
        const bool is_new = i == was_damaged->size;
        if (is_new) {
            kit8_buffer_add(was_damaged, &is_damaged, 1);
        }
        if (is_new || was_damaged->data[i] != is_damaged) {
            was_damaged->data[i] = is_damaged;
            keep(listening, item);
        }
    }
}

static void record_sound(SoundWriter *writer, const Kit8Sound *sound)
{
    float mono[PIECE];
    for (size_t i = 0; i < sound->frames; i++) {
        mono[i] = (sound->samples[2 * i] + sound->samples[2 * i + 1]) / 2;
    }
    sound_writer_add(writer, mono, sound->frames);
}

/* After Ctrl+C it still takes what the device has recorded until then. */
static bool listen_to_end(Listening *listening, Kit8Error *error)
{
    Kit8Rescue *rescue = listening->rescue;
    float samples[PIECE * TAPE_DEVICE_CHANNELS];
    size_t unsettled = 0;
    for (double end = 0; !listening->is_file_full && (end == 0 || clock_seconds() < end);) {
        Kit8Sound sound = {samples, PIECE, TAPE_DEVICE_CHANNELS, TAPE_DEVICE_RATE};
        if (!tape_device_record(listening->device, samples, &sound.frames, error) ||
            !kit8_rescue_listen(rescue, &sound, error)) {
            return false;
        }
        level_meter_add(&listening->meter, &sound);
        if (listening->sound) {
            record_sound(listening->sound, &sound);
        }
        unsettled += sound.frames;
        if (unsettled >= TAPE_DEVICE_RATE) {
            unsettled = 0;
            if (kit8_rescue_settle(rescue) > listening->was_damaged.size) {
                keep_arrivals(listening);
            }
        }
        if (end == 0 && stop_is_requested()) {
            end = clock_seconds() + 1;
        }
        if (sound.frames == 0 && end > 0) {
            break;
        }
        if (sound.frames == 0) {
            clock_sleep(look_seconds);
        }
    }
    return true;
}

static bool open_output(Listening *listening, Kit8Error *error)
{
    const char *output = listening->conversion->output;
    if (file_is_folder(output)) {
        listening->folder = strdup(output);
        return file_make_folder(output, error);
    }
    if (file_has_content(output) && !conversion_flag(listening->conversion, "--overwrite")) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "%s exists, and --listen would replace it; choose another name or a "
                         "folder, or give --overwrite",
                         output);
    }
    const char *slash = strrchr(output, '/');
    listening->folder = strndup(output, slash ? (size_t)(slash + 1 - output) : 0);
    listening->is_for_file = kit8_file_kind(output, NULL) != KIT8_FILE_SOUND;
    return listening->is_for_file ||
           (listening->sound = sound_writer_open(output, TAPE_DEVICE_RATE, error));
}

/* A damaged program is made up for if it has come again, and whole. */
static size_t count_damaged(const Kit8Contents *contents)
{
    const Kit8Item *item;
    const Kit8Item *other;
    size_t count = 0;
    for (size_t i = 0; (item = kit8_contents_item(contents, i)); i++) {
        bool is_lost = kit8_item_is_damaged(item);
        for (size_t each = 0; is_lost && (other = kit8_contents_item(contents, each)); each++) {
            is_lost = kit8_item_is_damaged(other) ||
                      kit8_item_machine(other) != kit8_item_machine(item) ||
                      strcmp(kit8_item_name(other), kit8_item_name(item)) != 0;
        }
        count += is_lost;
    }
    return count;
}

static bool check_result(const Listening *listening, Kit8Error *error)
{
    if (listening->worst != KIT8_OK) {
        return kit8_fail(error, listening->worst, "not all could be written");
    }
    if (listening->is_for_file && !listening->programs) {
        return kit8_fail(error, KIT8_BAD_INPUT, "no good program has come for %s",
                         listening->conversion->output);
    }
    return listening->sound || listening->was_damaged.size > 0 ||
           kit8_check_found(listening->rescue, NULL, error);
}

bool convert_listen(Conversion *conversion, Kit8Error *error)
{
    Kit8Contents *contents = conversion->inputs.contents;
    Listening listening = {conversion,
                           tape_device_open(conversion_flag(conversion, "--device"), true, error)};
    bool ok = listening.device && open_output(&listening, error);
    if (ok) {
        stop_catch_signals();
        listening.rescue = kit8_contents_add_live(contents, "the sound device");
        fprintf(stderr, "Listening. Play the tape, or let the machine save; Ctrl+C ends.\n");
        ok = listen_to_end(&listening, error);
        level_meter_hide(&listening.meter);
        kit8_rescue_end(listening.rescue);
        keep_arrivals(&listening);
        conversion_tell_of_recordings(conversion);
        conversion->damaged = listening.sound ? 0 : count_damaged(contents);
        ok = ok && check_result(&listening, error);
    }
    tape_device_close(listening.device);
    if (listening.sound) {
        ok &= sound_writer_close(listening.sound, true, error);
    }
    kit8_program_free(listening.programs);
    kit8_buffer_free(&listening.was_damaged);
    free(listening.folder);
    return ok;
}
