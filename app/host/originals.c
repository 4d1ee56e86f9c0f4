#include "host/originals.h"

#include "host/files.h"
#include "host/sound_files.h"
#include "host/sound_formats.h"
#include "kit8/rescue.h"

enum { SILENT_SAMPLES = 8, LOWEST_OWN_RATE = 44100, HIGHEST_OWN_RATE = 48000 };

typedef struct Start {
    uint32_t channels;
    uint32_t rate;
    size_t silent_samples;
} Start;

/* It fails once it has seen sound, so that no more is read. */
static bool look_at_start(void *context, const Kit8Sound *sound, Kit8Error *error)
{
    size_t silent = 0;
    while (silent < sound->frames && sound->samples[silent] == 0) {
        silent++;
    }
    *(Start *)context = (Start){sound->channels, sound->rate, silent};
    return sound->frames == 0 || kit8_fail(error, KIT8_BAD_INPUT, "the start is enough");
}

/* Sound from kit8 has one channel, and starts with perfect silence unless the format is lossy. */
static bool may_be_own(const char *path)
{
    const SF_INFO format = sound_format_for(path);
    const int coding = format.format & SF_FORMAT_SUBMASK;
    const bool is_lossy = coding == SF_FORMAT_VORBIS || coding == SF_FORMAT_MPEG_LAYER_III;
    Start start = {0};
    sound_file_probe(path, look_at_start, &start);
    const bool has_own_rate =
        format.samplerate > 0 || start.rate == LOWEST_OWN_RATE || start.rate == HIGHEST_OWN_RATE;
    return start.channels == 1 && has_own_rate &&
           (is_lossy || start.silent_samples >= SILENT_SAMPLES);
}

bool is_original_recording(const char *path)
{
    if (kit8_file_kind(path, NULL) != KIT8_FILE_SOUND || !file_has_content(path) ||
        may_be_own(path)) {
        return false;
    }
    Kit8Rescue *rescue = kit8_rescue_new();
    sound_file_probe(path, kit8_rescue_listen, rescue);
    kit8_rescue_end(rescue);
    const bool has_program = kit8_rescue_find(rescue, 0) != NULL;
    kit8_rescue_free(rescue);
    return has_program;
}
