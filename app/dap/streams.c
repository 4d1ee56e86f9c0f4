#include "dap/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "host/signals.h"

static int copy_of(int descriptor)
{
    return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

bool streams_open(Streams *streams, Kit8Error *error)
{
    *streams = (Streams){copy_of(STDIN_FILENO), copy_of(STDOUT_FILENO)};
    return (streams->input >= 0 && streams->output >= 0 && freopen("/dev/null", "r", stdin) &&
            dup2(STDERR_FILENO, STDOUT_FILENO) >= 0) ||
           kit8_fail(error, KIT8_BAD_FILE, "cannot use standard input and output: %s",
                     strerror(errno));
}

void streams_close(Streams *streams)
{
    close(streams->input);
    close(streams->output);
}

bool streams_read(const Streams *streams, double seconds, Kit8Buffer *input)
{
    if (poll(&(struct pollfd){streams->input, POLLIN}, 1, (int)(1000 * seconds)) <= 0) {
        return true;
    }
    uint8_t piece[1 << 14];
    const ssize_t size = read(streams->input, piece, sizeof piece);
    if (size > 0) {
        kit8_buffer_add(input, piece, (size_t)size);
    }
    return size > 0 || (size < 0 && (errno == EINTR || errno == EAGAIN));
}

bool streams_write(const Streams *streams, const Kit8Buffer *output)
{
    for (size_t done = 0; done < output->size;) {
        const ssize_t size = write(streams->output, output->data + done, output->size - done);
        if (size < 0 && errno != EINTR && errno != EAGAIN) {
            return false;
        }
        done += size > 0 ? (size_t)size : 0;
        if (done < output->size && stop_is_requested()) {
            return false;
        }
        if (size < 0) {
            poll(&(struct pollfd){streams->output, POLLOUT}, 1, -1);
        }
    }
    return true;
}
