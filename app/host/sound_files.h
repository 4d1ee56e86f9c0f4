/* Sound files, through libsndfile. */
#ifndef HOST_SOUND_FILES_H
#define HOST_SOUND_FILES_H

#include "kit8/kit8.h"

/* These three are for a Kit8Host. */
bool sound_file_read(void *context, const char *path, Kit8Listener listen, void *listener,
                     Kit8Error *error);
bool sound_file_read_with_progress(void *context, const char *path, Kit8Listener listen,
                                   void *listener, Kit8Error *error);
bool sound_file_write_tape(void *context, const char *path, const Kit8Tape *tape, Kit8Error *error);

/* Reads what it can of a file that is no input of the command, and may still be replaced. */
void sound_file_probe(const char *path, Kit8Listener listen, void *listener);

/* Writes mono sound as it comes, in the format that the extension tells. */
typedef struct SoundWriter SoundWriter;

SoundWriter *sound_writer_open(const char *path, uint32_t sample_rate, Kit8Error *error);
/* A Kit8SoundSink. A failure shows when it is closed. */
void sound_writer_add(void *writer, const float *samples, size_t count);
/* With `keep` false, no file is left. */
bool sound_writer_close(SoundWriter *writer, bool keep, Kit8Error *error);

#endif
