/* The bytes of a recording, from a file, a file in an archive, or a pipe. */
#ifndef HOST_SOUND_SOURCE_H
#define HOST_SOUND_SOURCE_H

#include "kit8/kit8.h"

typedef struct SoundSource SoundSource;

SoundSource *source_open(const char *path, bool is_input, Kit8Error *error);
/* Fails if any reading has failed. */
bool source_close(SoundSource *source, Kit8Error *error);

/* In bytes, or -1 for a pipe. */
int64_t source_size(const SoundSource *source);
/* Returns how many bytes it has read from `offset`. A pipe can go back only within its first 64 KB.
 */
size_t source_read(SoundSource *source, int64_t offset, void *bytes, size_t size);

/* For a decoder that must be told that it reads a pipe: a descriptor that gives all the bytes from
 * the first on, or -1. The source owns it, and source_read() may not be used afterwards. */
int source_as_pipe(SoundSource *source);

#endif
