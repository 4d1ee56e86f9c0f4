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

#include "host/archives.h"
#include "host/files.h"
#include "host/progress.h"

enum { PIECE = 1 << 13, TAPE_RATE = 44100 };

/* A WAV file cannot say that it is longer. */
static const sf_count_t most_samples = (INT64_C(1) << 31) - 1024;

static sf_count_t size_of_member(void *member)
{
    return member_size(member);
}

static sf_count_t tell_in_member(void *member)
{
    return member_position(member);
}

static sf_count_t seek_in_member(sf_count_t offset, int whence, void *member)
{
    const int64_t base = whence == SEEK_SET
                             ? 0
                             : (whence == SEEK_CUR ? member_position(member) : member_size(member));
    return offset < INT64_MAX / 4 && base < INT64_MAX / 2 && member_seek(member, base + offset)
               ? base + offset
               : -1;
}

static sf_count_t read_from_member(void *bytes, sf_count_t count, void *member)
{
    return count > 0 ? (sf_count_t)member_read(member, bytes, (size_t)count) : 0;
}

/* The member, if there is one, or else the descriptor. libsndfile keeps the reason for a failed
 * open in one place for all threads. */
static SNDFILE *open_sound(int descriptor, Member *member, int mode, SF_INFO *info,
                           char reason[static 128])
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static SF_VIRTUAL_IO member_io = {size_of_member, seek_in_member, read_from_member, NULL,
                                      tell_in_member};
    pthread_mutex_lock(&lock);
    SNDFILE *file = member ? sf_open_virtual(&member_io, mode, info, member)
                           : sf_open_fd(dup(descriptor), mode, info, SF_TRUE);
    snprintf(reason, 128, "%s", file ? "" : sf_strerror(NULL));
    pthread_mutex_unlock(&lock);
    return file;
}

typedef struct Reading {
    const char *path;
    bool shows_progress;
    Kit8Listener listen;
    void *listener;
} Reading;

static bool read_frames(SNDFILE *file, const SF_INFO *info, const Reading *reading,
                        Kit8Error *error)
{
    float samples[PIECE];
    Kit8Sound sound = {samples, 0, (uint32_t)info->channels, (uint32_t)info->samplerate};
    Progress progress = progress_start(reading->shows_progress ? reading->path : NULL);
    double seconds = 0;
    bool ok = reading->listen(reading->listener, &sound, error);
    for (sf_count_t count;
         ok && (count = sf_readf_float(file, samples, PIECE / info->channels)) > 0;) {
        sound.frames = (size_t)count;
        ok = reading->listen(reading->listener, &sound, error);
        seconds += (double)count / info->samplerate;
        progress_show(&progress, seconds,
                      info->seekable ? (double)info->frames / info->samplerate : 0);
    }
    progress_end(&progress);
    return (ok && (sf_error(file) == SF_ERR_NO_ERROR ||
                   kit8_fail(error, KIT8_BAD_INPUT, "the file is damaged at %.1f s: %s", seconds,
                             sf_strerror(file)))) ||
           kit8_fail_at(error, "%s", reading->path);
}

/* A program that writes WAV to a pipe must guess the length, and usually says 2 GB. */
static bool check_pipe_end(int descriptor, const Reading *reading, Kit8Error *error)
{
    enum { MOST_AFTER_THE_SOUND = 1 << 20 };
    char rest[4096];
    size_t left = 0;
    for (ssize_t count;
         left <= MOST_AFTER_THE_SOUND && (count = read(descriptor, rest, sizeof rest)) > 0;) {
        left += (size_t)count;
    }
    return left <= MOST_AFTER_THE_SOUND || kit8_fail(error, KIT8_BAD_INPUT,
                                                     "%s: the sound goes on past the length in its "
                                                     "header; pipe it as AU, which needs none",
                                                     reading->path);
}

static bool read_sound(const Reading *reading, Kit8Error *error)
{
    const bool is_member = archive_in_path(reading->path) > 0;
    const int descriptor = is_member ? -1 : open(reading->path, O_RDONLY | O_CLOEXEC);
    Member *member = is_member ? member_open(reading->path, error) : NULL;
    if (descriptor < 0 && !member) {
        return !is_member && kit8_fail(error, KIT8_BAD_FILE, "%s: cannot read it: %s",
                                       reading->path, strerror(errno));
    }
    SF_INFO info = {0};
    char reason[128];
    SNDFILE *file = open_sound(descriptor, member, SFM_READ, &info, reason);
    const bool ok =
        file ? read_frames(file, &info, reading, error) &&
                   (info.seekable || member || check_pipe_end(descriptor, reading, error))
             : kit8_fail(error, KIT8_BAD_INPUT, "%s: this is no sound file, or a damaged one: %s",
                         reading->path, reason);
    if (file) {
        sf_close(file);
    }
    if (member) {
        return member_close(member, error) && ok;
    }
    close(descriptor);
    return ok;
}

bool sound_file_read(void *context, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error)
{
    (void)context;
    return read_sound(&(Reading){path, false, listen, listener}, error);
}

bool sound_file_read_with_progress(void *context, const char *path, Kit8Listener listen,
                                   void *listener, Kit8Error *error)
{
    (void)context;
    return read_sound(&(Reading){path, true, listen, listener}, error);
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
        {".wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
        {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
        {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
        {".aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
        {".au", SF_FORMAT_AU | SF_FORMAT_PCM_16},
        {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
        {".mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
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
                  ".mp3, .aiff, .au",
                  path);
        return NULL;
    }
    SoundWriter *writer = calloc(1, sizeof *writer);
    if (writer && new_file_open(&writer->file, path, error)) {
        char reason[128];
        writer->sound = open_sound(writer->file.descriptor, NULL, SFM_WRITE, &info, reason);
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
