/* Writing sound files. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/new_file.h"
#include "host/sound_files.h"
#include "host/sound_formats.h"

enum { TAPE_RATE = 44100 };

/* A WAV file cannot say that it is longer. */
static const sf_count_t most_samples = (INT64_C(1) << 31) - 1024;

struct SoundWriter {
    NewFile file;
    SNDFILE *sound;
    sf_count_t written;
    bool failed;
};

/* libsndfile's MP3 and Ogg encoders do not notice a write that fails, and no encoder tells of one
 * as the file is closed. So their bytes go through these functions, which do. */

static sf_count_t file_size(void *context)
{
    const NewFile *file = context;
    struct stat status;
    return fstat(file->descriptor, &status) == 0 ? status.st_size : -1;
}

static sf_count_t file_seek(sf_count_t offset, int whence, void *context)
{
    const NewFile *file = context;
    return lseek(file->descriptor, offset, whence);
}

static sf_count_t file_tell(void *context)
{
    return file_seek(0, SEEK_CUR, context);
}

static sf_count_t file_read(void *bytes, sf_count_t count, void *context)
{
    const NewFile *file = context;
    const ssize_t done = read(file->descriptor, bytes, (size_t)count);
    return done > 0 ? done : 0;
}

static sf_count_t file_add(const void *bytes, sf_count_t count, void *context)
{
    return new_file_write(context, bytes, (size_t)count) ? count : 0;
}

static bool check_format(const char *path, const SF_INFO *info, uint32_t rate, Kit8Error *error)
{
    return (info->format && (info->samplerate == 0 || info->samplerate == (int)rate)) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "%s: cannot write sound to this type of file; choose from .wav, .flac, .ogg, "
                     ".mp3, .aiff, .au",
                     path);
}

SoundWriter *sound_writer_open(const char *path, uint32_t sample_rate, Kit8Error *error)
{
    static SF_VIRTUAL_IO io = {file_size, file_seek, file_read, file_add, file_tell};
    SF_INFO info = sound_format_for(path);
    if (!check_format(path, &info, sample_rate, error)) {
        return NULL;
    }
    info.samplerate = (int)sample_rate;
    SoundWriter *writer = calloc(1, sizeof *writer);
    if (writer && new_file_open(&writer->file, path, error)) {
        NewFile *file = &writer->file;
        char reason[SOUND_REASON_SIZE];
        const bool is_pipe = file_tell(file) < 0;
        writer->sound =
            sound_open(is_pipe ? NULL : &io, file, file->descriptor, SFM_WRITE, &info, reason);
        if (writer->sound) {
            sf_command(writer->sound, SFC_SET_CLIPPING, NULL, SF_TRUE);
            return writer;
        }
        kit8_fail(error, KIT8_BAD_FILE, "%s: cannot write it: %s", path, reason);
        new_file_close(file, file->failure != 0, error);
    }
    free(writer);
    return NULL;
}

void sound_writer_add(void *writer, const float *samples, size_t count)
{
    SoundWriter *self = writer;
    self->written += (sf_count_t)count;
    if (!self->failed && !self->file.failure && self->written <= most_samples) {
        self->failed = sf_write_float(self->sound, samples, (sf_count_t)count) != (sf_count_t)count;
    }
}

bool sound_writer_close(SoundWriter *writer, bool keep, Kit8Error *error)
{
    if (keep && writer->failed && !writer->file.failure) {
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
    const int own_rate = sound_format_for(path).samplerate;
    const uint32_t rate = own_rate > 0 ? (uint32_t)own_rate : TAPE_RATE;
    SoundWriter *writer = sound_writer_open(path, rate, error);
    if (writer) {
        kit8_tape_render(tape, rate, sound_writer_add, writer);
    }
    return writer && sound_writer_close(writer, true, error);
}
