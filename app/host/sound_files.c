#include "host/sound_files.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "host/files.h"

enum { PIECE = 1 << 13, CHANNEL_LIMIT = 8, TAPE_RATE = 44100 };
enum { LOWEST_RATE = 4000, HIGHEST_RATE = 384000 };

/* A WAV file cannot say that it is longer. */
static const sf_count_t most_samples = (INT64_C(1) << 31) - 1024;

/* libsndfile keeps the reason for a failed open in one place for all threads. */
static SNDFILE *open_sound(int descriptor, int mode, SF_INFO *info, char reason[static 128])
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    SNDFILE *file = sf_open_fd(dup(descriptor), mode, info, SF_TRUE);
    snprintf(reason, 128, "%s", file ? "" : sf_strerror(NULL));
    pthread_mutex_unlock(&lock);
    return file;
}

/* Mixing them would cancel two in opposite phase. An offset is no loudness, so steps are summed. */
static int loudest_channel(SNDFILE *file, int channels)
{
    float frames[PIECE];
    double energy[CHANNEL_LIMIT] = {0};
    for (sf_count_t count; (count = sf_readf_float(file, frames, PIECE / channels)) > 0;) {
        for (sf_count_t i = channels; i < count * channels; i++) {
            const double step = frames[i] - frames[i - channels];
            energy[i % channels] += step * step;
        }
    }
    sf_seek(file, 0, SEEK_SET);
    int loudest = 0;
    for (int channel = 1; channel < channels; channel++) {
        loudest = energy[channel] > energy[loudest] ? channel : loudest;
    }
    return loudest;
}

static Kit8Tape *read_tape(SNDFILE *file, const SF_INFO *info, Kit8Error *error)
{
    if (info->channels > CHANNEL_LIMIT || info->samplerate < LOWEST_RATE ||
        info->samplerate > HIGHEST_RATE) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  "it has %d channels at %d Hz; a tape may have up to %d, at %d to %d Hz",
                  info->channels, info->samplerate, CHANNEL_LIMIT, LOWEST_RATE, HIGHEST_RATE);
        return NULL;
    }
    const int channel =
        info->channels > 1 && info->seekable ? loudest_channel(file, info->channels) : 0;
    Kit8TapeReader *reader = kit8_tape_reader_new((uint32_t)info->samplerate);
    float samples[PIECE];
    bool ok = true;
    for (sf_count_t count;
         ok && (count = sf_readf_float(file, samples, PIECE / info->channels)) > 0;) {
        for (sf_count_t i = 0; i < count; i++) {
            samples[i] = samples[i * info->channels + channel];
        }
        ok = kit8_tape_reader_add(reader, samples, (size_t)count, error);
    }
    Kit8Tape *tape = kit8_tape_reader_finish(reader);
    if (!ok) {
        kit8_tape_free(tape);
        return NULL;
    }
    return tape;
}

Kit8Tape *sound_file_read_tape(void *context, const char *path, Kit8Error *error)
{
    (void)context;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        kit8_fail(error, KIT8_BAD_FILE, "%s: cannot read it: %s", path, strerror(errno));
        return NULL;
    }
    SF_INFO info = {0};
    char reason[128];
    SNDFILE *file = open_sound(descriptor, SFM_READ, &info, reason);
    close(descriptor);
    if (!file) {
        kit8_fail(error, KIT8_BAD_INPUT, "%s: this is no sound file, or a damaged one: %s", path,
                  reason);
        return NULL;
    }
    Kit8Tape *tape = read_tape(file, &info, error);
    if (!tape) {
        kit8_fail_at(error, "%s", path);
    }
    sf_close(file);
    return tape;
}

struct SoundWriter {
    NewFile file;
    SNDFILE *sound;
    sf_count_t written;
    bool failed;
};

static int format_for(const char *path)
{
    static const struct {
        const char *extension;
        int format;
    } formats[] = {
        {".wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},   {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
        {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16}, {".aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
        {".au", SF_FORMAT_AU | SF_FORMAT_PCM_16},     {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
    };
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < sizeof formats / sizeof formats[0]; i++) {
        if (strcasecmp(extension, formats[i].extension) == 0) {
            return formats[i].format;
        }
    }
    return 0;
}

SoundWriter *sound_writer_open(const char *path, uint32_t sample_rate, Kit8Error *error)
{
    SF_INFO info = {.samplerate = (int)sample_rate, .channels = 1, .format = format_for(path)};
    if (!info.format) {
        kit8_fail(error, KIT8_BAD_USAGE,
                  "%s: cannot write sound to this type of file; choose from .wav, .flac, .ogg, "
                  ".aiff, .au",
                  path);
        return NULL;
    }
    SoundWriter *writer = calloc(1, sizeof *writer);
    if (writer && new_file_open(&writer->file, path, error)) {
        char reason[128];
        writer->sound = open_sound(writer->file.descriptor, SFM_WRITE, &info, reason);
        if (writer->sound) {
            sf_command(writer->sound, SFC_SET_CLIPPING, NULL, SF_TRUE);
            return writer;
        }
        kit8_fail(error, KIT8_BAD_FILE, "%s: cannot write it: %s", path, reason);
        new_file_close(&writer->file, false, NULL);
    }
    free(writer);
    return NULL;
}

void sound_writer_add(void *writer, const float *samples, size_t count)
{
    SoundWriter *self = writer;
    self->written += (sf_count_t)count;
    if (!self->failed && self->written <= most_samples) {
        self->failed = sf_write_float(self->sound, samples, (sf_count_t)count) != (sf_count_t)count;
    }
}

bool sound_writer_close(SoundWriter *writer, bool keep, Kit8Error *error)
{
    if (keep && writer->failed) {
        keep = kit8_fail(error, KIT8_BAD_FILE, "%s: cannot write it: %s", writer->file.path,
                         sf_strerror(writer->sound));
    }
    sf_close(writer->sound);
    const bool is_whole =
        writer->written <= most_samples ||
        kit8_fail(error, KIT8_BAD_FILE, "%s: it holds only the first 12 hours", writer->file.path);
    const bool kept = new_file_close(&writer->file, keep, error);
    free(writer);
    return kept && is_whole;
}

bool sound_file_write_tape(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error)
{
    (void)context;
    SoundWriter *writer = sound_writer_open(path, TAPE_RATE, error);
    if (writer) {
        kit8_tape_render(tape, TAPE_RATE, sound_writer_add, writer);
    }
    return writer && sound_writer_close(writer, true, error);
}
