#include "host/new_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/files.h"
#include "host/guard.h"
#include "host/signals.h"

static int open_temporary(NewFile *file)
{
    enum { ATTEMPTS = 1000 };
    const char *slash = strrchr(file->target, '/');
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Kit8Buffer name = {0};
        kit8_buffer_print(&name, "%.*s.kit8-%ld-%d.tmp",
                          slash ? (int)(slash + 1 - file->target) : 0, file->target, (long)getpid(),
                          attempt);
        char *temporary = (char *)name.data;
        signals_add_temporary(temporary);
        const int descriptor = open(temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temporary = temporary;
            return descriptor;
        }
        const int failure = errno;
        signals_remove_temporary(temporary);
        free(temporary);
        errno = failure;
        if (failure != EEXIST) {
            break;
        }
    }
    return -1;
}

static void free_names(NewFile *file)
{
    if (file->temporary) {
        signals_remove_temporary(file->temporary);
    }
    free(file->path);
    free(file->target);
    free(file->temporary);
    *file = (NewFile){.descriptor = -1};
}

static bool open_unguarded(NewFile *file, const char *path, Kit8Error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    *file = (NewFile){.path = strdup(path), .target = exists ? realpath(path, NULL) : NULL};
    file->target = file->target ? file->target : strdup(path);
    if (exists && !S_ISREG(old.st_mode)) {
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC);
    } else {
        file->descriptor = exists && access(path, W_OK) != 0 ? -1 : open_temporary(file);
    }
    if (file->descriptor < 0) {
        file_fail(path, "write", error);
        free_names(file);
        return false;
    }
    if (exists && file->temporary) {
        fchmod(file->descriptor, old.st_mode & 0777);
    }
    return true;
}

bool new_file_open(NewFile *file, const char *path, Kit8Error *error)
{
    return guard_check(path, error) && open_unguarded(file, path, error);
}

bool new_file_write(NewFile *file, const void *bytes, size_t size)
{
    for (size_t done = 0; !file->failure && done < size;) {
        const ssize_t written = write(file->descriptor, (const uint8_t *)bytes + done, size - done);
        done += written > 0 ? (size_t)written : 0;
        if (written == 0 || (written < 0 && errno != EINTR)) {
            file->failure = written == 0 ? ENOSPC : errno;
        }
    }
    return !file->failure;
}

static bool put_in_place(const NewFile *file, Kit8Error *error)
{
    if (fsync(file->descriptor) != 0) {
        return file_fail(file->path, "write", error);
    }
    if (guard_is_kept(file->path)) {
        return guard_replace_kept(file->path, file->temporary, file->descriptor, error);
    }
    if (rename(file->temporary, file->target) != 0) {
        return file_fail(file->path, "write", error);
    }
    guard_note_output(file->target);
    return true;
}

bool new_file_close(NewFile *file, bool keep, Kit8Error *error)
{
    errno = file->failure;
    const bool ok = keep && (!file->failure || file_fail(file->path, "write", error)) &&
                    (!file->temporary || put_in_place(file, error));
    close(file->descriptor);
    if (!ok && file->temporary) {
        unlink(file->temporary);
    }
    free_names(file);
    return ok;
}

static bool holds_state(const char *path)
{
    Kit8FileType type;
    return kit8_identify(&probing_host, path, NULL, &type, NULL) && type.kind == KIT8_FILE_STATE &&
           type.is_recognised;
}

static bool is_state(const void *bytes, size_t size)
{
    Kit8Setup setup;
    Kit8Buffer details = {0};
    const bool ok = kit8_state_describe(bytes, size, &setup, &details, &(Kit8Error){0});
    kit8_buffer_free(&details);
    return ok;
}

bool file_write(const char *path, const void *bytes, size_t size, Kit8Error *error)
{
    const bool may_replace =
        guard_is_kept(path) || (guard_is_input(path) && holds_state(path) && is_state(bytes, size));
    NewFile file;
    if (!(may_replace ? open_unguarded : new_file_open)(&file, path, error)) {
        return false;
    }
    new_file_write(&file, bytes, size);
    return new_file_close(&file, true, error);
}

bool file_check_output(const char *path, Kit8OutputKind kind, Kit8Error *error)
{
    const bool goes_on = kind == KIT8_OUTPUT_STATE && holds_state(path);
    if (!(goes_on || guard_check(path, error)) ||
        !kit8_check_output(&probing_host, path, kind, error)) {
        return false;
    }
    /* To open a pipe and close it again would end the program that reads it. */
    if (file_is_pipe(path)) {
        return true;
    }
    NewFile file;
    if (!open_unguarded(&file, path, error)) {
        return false;
    }
    new_file_close(&file, false, NULL);
    return true;
}
