#include "host/sound_source.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/archives.h"
#include "host/files.h"
#include "host/guard.h"

enum { HEAD_SIZE = 1 << 16 };

struct SoundSource {
    char *path;
    Member *member; /* either this */
    int descriptor; /* or this */
    int64_t size;
    int failure; /* errno */

    /* Of a pipe */
    int64_t taken; /* how many bytes have been read from it */
    size_t head_size;
    uint8_t head[HEAD_SIZE];
    bool is_relayed;
    pthread_t relay;
    int relay_ends[2];
};

/* It stops short only at the end. An offset of -1 reads on from where the last read ended. */
static size_t read_fully(SoundSource *source, int64_t offset, uint8_t *bytes, size_t size)
{
    size_t done = 0;
    while (done < size && !source->failure) {
        const ssize_t count =
            offset < 0 ? read(source->descriptor, bytes + done, size - done)
                       : pread(source->descriptor, bytes + done, size - done, offset + (off_t)done);
        if (count == 0) {
            break;
        }
        done += count > 0 ? (size_t)count : 0;
        source->failure = count < 0 ? errno : 0;
    }
    return done;
}

SoundSource *source_open(const char *path, bool is_input, Kit8Error *error)
{
    SoundSource *source = calloc(1, sizeof *source);
    if (!source) {
        abort();
    }
    char *other = file_in_other_case(path);
    source->path = other ? other : strdup(path);
    if (is_input) {
        guard_note_input(source->path);
    }
    struct stat status;
    if (archive_in_path(source->path) > 0) {
        source->member = member_open(source->path, error);
        source->descriptor = -1;
        source->size = source->member ? member_size(source->member) : 0;
    } else if ((source->descriptor = open(source->path, O_RDONLY | O_CLOEXEC)) < 0) {
        file_fail(path, "read", error);
    } else if (fstat(source->descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = status.st_size;
    } else {
        source->size = -1;
        source->head_size = read_fully(source, -1, source->head, HEAD_SIZE);
        source->taken = (int64_t)source->head_size;
    }
    if (!source->member && source->descriptor < 0) {
        free(source->path);
        free(source);
        return NULL;
    }
    return source;
}

bool source_close(SoundSource *source, Kit8Error *error)
{
    if (source->is_relayed) {
        close(source->relay_ends[0]);
        pthread_join(source->relay, NULL);
    }
    errno = source->failure;
    const bool ok = source->member ? member_close(source->member, error)
                                   : !source->failure || file_fail(source->path, "read", error);
    if (source->descriptor >= 0) {
        close(source->descriptor);
    }
    free(source->path);
    free(source);
    return ok;
}

int64_t source_size(const SoundSource *source)
{
    return source->size;
}

static size_t read_pipe(SoundSource *source, int64_t offset, uint8_t *bytes, size_t size)
{
    size_t done = 0;
    if (offset < (int64_t)source->head_size) {
        done = source->head_size - (size_t)offset;
        done = done < size ? done : size;
        memcpy(bytes, source->head + offset, done);
    }
    if (offset + (int64_t)done == source->taken) {
        const size_t more = read_fully(source, -1, bytes + done, size - done);
        source->taken += (int64_t)more;
        done += more;
    }
    return done;
}

size_t source_read(SoundSource *source, int64_t offset, void *bytes, size_t size)
{
    if (source->member) {
        return member_seek(source->member, offset) ? member_read(source->member, bytes, size) : 0;
    }
    return (source->size < 0 ? read_pipe : read_fully)(source, offset, bytes, size);
}

/* Sends the head that has been read, and then the rest, until the other end is closed. */
static void *relay(void *context)
{
    SoundSource *source = context;
    size_t size = source->head_size;
    while (size > 0 &&
           send(source->relay_ends[1], source->head, size, MSG_NOSIGNAL) == (ssize_t)size) {
        size = read_fully(source, -1, source->head, HEAD_SIZE);
    }
    close(source->relay_ends[1]);
    return NULL;
}

int source_as_pipe(SoundSource *source)
{
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, source->relay_ends) != 0) {
        return -1;
    }
    source->is_relayed = pthread_create(&source->relay, NULL, relay, source) == 0;
    if (!source->is_relayed) {
        close(source->relay_ends[0]);
        close(source->relay_ends[1]);
    }
    return source->is_relayed ? source->relay_ends[0] : -1;
}
