#include "host/sound_formats.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

SF_INFO sound_format_for(const char *path)
{
    static const struct {
        const char *extension;
        int format;
        int rate;
    } formats[] = {
        {".wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16},
        {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_16},
        {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
        {".aif", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
        {".au", SF_FORMAT_AU | SF_FORMAT_PCM_16},
        {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS},
        {".mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III},
        {".rwa", SF_FORMAT_RAW | SF_FORMAT_PCM_U8, 15600},
        {".smp", SF_FORMAT_RAW | SF_FORMAT_PCM_U8, 11111},
    };
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension && i < sizeof formats / sizeof formats[0]; i++) {
        if (strcasecmp(extension, formats[i].extension) == 0) {
            return (SF_INFO){
                .samplerate = formats[i].rate, .channels = 1, .format = formats[i].format};
        }
    }
    return (SF_INFO){0};
}

/* libsndfile keeps the reason for a failed open in one place for all threads. */
SNDFILE *sound_open(SF_VIRTUAL_IO *io, void *stream, int descriptor, int mode, SF_INFO *info,
                    char reason[static SOUND_REASON_SIZE])
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    SNDFILE *file = io ? sf_open_virtual(io, mode, info, stream)
                       : sf_open_fd(dup(descriptor), mode, info, SF_TRUE);
    snprintf(reason, SOUND_REASON_SIZE, "%s", file ? "" : sf_strerror(NULL));
    pthread_mutex_unlock(&lock);
    return file;
}
