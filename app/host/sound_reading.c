/* Reading a recording, a piece at a time. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "host/progress.h"
#include "host/sound_files.h"
#include "host/wave_header.h"

enum { PIECE = 1 << 13 };

/* The length that libsndfile is told for a pipe, which it then reads until nothing more comes. */
static const sf_count_t endless = INT64_C(1) << 48;

/* What libsndfile sees of a source: its bytes from `start` on. */
typedef struct Stream {
    SoundSource *source;
    int64_t start;
    int64_t position;
} Stream;

static sf_count_t stream_size(void *context)
{
    const Stream *stream = context;
    const int64_t size = source_size(stream->source);
    return size < 0 ? endless : size - stream->start;
}

static sf_count_t stream_tell(void *context)
{
    return ((const Stream *)context)->position;
}

static sf_count_t stream_seek(sf_count_t offset, int whence, void *context)
{
    Stream *stream = context;
    const int64_t base =
        whence == SEEK_SET ? 0 : (whence == SEEK_CUR ? stream->position : stream_size(stream));
    if (offset < -base || offset > INT64_MAX / 2 - base) {
        return -1;
    }
    stream->position = base + offset;
    return stream->position;
}

static sf_count_t stream_read(void *bytes, sf_count_t count, void *context)
{
    Stream *stream = context;
    const size_t done = source_read(stream->source, stream->start + stream->position, bytes,
                                    count > 0 ? (size_t)count : 0);
    stream->position += (int64_t)done;
    return (sf_count_t)done;
}

typedef struct Reading {
    const char *path;
    bool shows_progress;
    Kit8Listener listen;
    void *listener;
} Reading;

static bool read_frames(SNDFILE *file, const SF_INFO *info, bool knows_length,
                        const Reading *reading, Kit8Error *error)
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
                      knows_length ? (double)info->frames / info->samplerate : 0);
    }
    progress_end(&progress);
    return (ok && (sf_error(file) == SF_ERR_NO_ERROR ||
                   kit8_fail(error, KIT8_BAD_INPUT, "the file is damaged at %.1f s: %s", seconds,
                             sf_strerror(file)))) ||
           kit8_fail_at(error, "%s", reading->path);
}

/* A program that writes AIFF to a pipe must guess the length, and usually says 2 GB. */
static bool check_pipe_end(int descriptor, const Reading *reading, Kit8Error *error)
{
    enum { MOST_AFTER_THE_SOUND = 1 << 20 };
    char rest[4096];
    size_t left = 0;
    for (ssize_t count;
         left <= MOST_AFTER_THE_SOUND && (count = read(descriptor, rest, sizeof rest)) > 0;) {
        left += (size_t)count;
    }
    return left <= MOST_AFTER_THE_SOUND ||
           kit8_fail(error, KIT8_BAD_INPUT,
                     "%s: the sound goes on past the length in its header; pipe it as WAV or FLAC",
                     reading->path);
}

static bool has_mark(SoundSource *source, int64_t offset, const char mark[static 4])
{
    char found[4];
    return source_read(source, offset, found, sizeof found) == sizeof found &&
           memcmp(found, mark, sizeof found) == 0;
}

/* Fills in `info` if the stream is bare samples, with no header or with one that is wrong. */
static bool is_bare(Stream *stream, const char *path, SF_INFO *info)
{
    const SF_INFO named = sound_format_for(path);
    if (named.samplerate > 0 && !has_mark(stream->source, 0, "RIFF")) {
        *info = named;
        return true;
    }
    return wave_runs_to_end(stream->source, info, &stream->start);
}

static bool read_source(SoundSource *source, const Reading *reading, Kit8Error *error)
{
    static SF_VIRTUAL_IO io = {stream_size, stream_seek, stream_read, NULL, stream_tell};
    Stream stream = {source};
    SF_INFO info = {0};
    char reason[SOUND_REASON_SIZE];
    if (has_mark(source, 4, "ftyp")) {
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "%s: kit8 cannot read MP4 sound; convert it first, as with `ffmpeg -i "
                         "side.m4a side.flac`",
                         reading->path);
    }
    /* libsndfile reads FLAC only where it can go back to the start. In the other formats it would
     * then look at the end too. */
    const bool is_pipe = source_size(source) < 0;
    const bool is_relayed =
        !is_bare(&stream, reading->path, &info) && is_pipe && !has_mark(source, 0, "fLaC");
    const int relay = is_relayed ? source_as_pipe(source) : -1;
    SNDFILE *file = sound_open(is_relayed ? NULL : &io, &stream, relay, SFM_READ, &info, reason);
    if (!file) {
        return kit8_fail(error, KIT8_BAD_INPUT, "%s: this is no sound file, or a damaged one: %s",
                         reading->path, reason);
    }
    const bool ok = read_frames(file, &info, !is_pipe, reading, error) &&
                    (!is_relayed || check_pipe_end(relay, reading, error));
    sf_close(file);
    return ok;
}

static bool read_sound(const Reading *reading, bool is_input, Kit8Error *error)
{
    SoundSource *source = source_open(reading->path, is_input, error);
    const bool ok = source && read_source(source, reading, error);
    return source && source_close(source, error) && ok;
}

bool sound_file_read(void *context, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error)
{
    (void)context;
    return read_sound(&(Reading){path, false, listen, listener}, true, error);
}

bool sound_file_read_with_progress(void *context, const char *path, Kit8Listener listen,
                                   void *listener, Kit8Error *error)
{
    (void)context;
    return read_sound(&(Reading){path, true, listen, listener}, true, error);
}

void sound_file_probe(const char *path, Kit8Listener listen, void *listener)
{
    read_sound(&(Reading){path, false, listen, listener}, false, &(Kit8Error){0});
}
