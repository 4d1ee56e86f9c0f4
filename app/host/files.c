#include "host/files.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/archives.h"
#include "host/sound_files.h"

static bool fail_errno(const char *path, const char *action, Kit8Error *error)
{
    return kit8_fail(error, errno == ENOENT ? KIT8_NO_FILE : KIT8_BAD_FILE, "%s: cannot %s it: %s",
                     path, action, strerror(errno));
}

static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    (void)context;
    FILE *file = fopen(path, "rb");
    const bool is_member = !file && errno == ENOTDIR && archive_in_path(path) > 0;
    Member *member = is_member ? member_open(path, error) : NULL;
    if (!file && !member) {
        return !is_member && fail_errno(path, "read", error);
    }
    uint8_t piece[1 << 14];
    size_t total = 0;
    for (size_t size;
         total <= limit && (size = file ? fread(piece, 1, sizeof piece, file)
                                        : member_read(member, piece, sizeof piece)) > 0;) {
        kit8_buffer_add(content, piece, size);
        total += size;
    }
    const bool ok =
        file ? !ferror(file) || fail_errno(path, "read", error) : member_close(member, error);
    if (file) {
        fclose(file);
    }
    return ok && (total <= limit ||
                  kit8_fail(error, KIT8_BAD_INPUT, "%s: it is larger than the limit of %zu MB",
                            path, limit >> 20));
}

static int open_temporary(NewFile *file)
{
    enum { ATTEMPTS = 1000 };
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; attempt < ATTEMPTS && descriptor < 0 && errno == EEXIST; attempt++) {
        Kit8Buffer name = {0};
        const char *slash = strrchr(file->target, '/');
        kit8_buffer_print(&name, "%.*s.kit8-%ld-%d.tmp",
                          slash ? (int)(slash + 1 - file->target) : 0, file->target, (long)getpid(),
                          attempt);
        free(file->temporary);
        file->temporary = (char *)name.data;
        descriptor = open(file->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    return descriptor;
}

static void free_names(NewFile *file)
{
    free(file->path);
    free(file->target);
    free(file->temporary);
    *file = (NewFile){.descriptor = -1};
}

bool new_file_open(NewFile *file, const char *path, Kit8Error *error)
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
        fail_errno(path, "write", error);
        free_names(file);
        return false;
    }
    if (exists && file->temporary) {
        fchmod(file->descriptor, old.st_mode & 0777);
    }
    return true;
}

bool new_file_close(NewFile *file, bool keep, Kit8Error *error)
{
    bool ok = keep && (!file->temporary || fsync(file->descriptor) == 0);
    ok &= close(file->descriptor) == 0;
    ok = ok && (!file->temporary || rename(file->temporary, file->target) == 0);
    if (keep && !ok) {
        fail_errno(file->path, "write", error);
    }
    if (!ok && file->temporary) {
        unlink(file->temporary);
    }
    free_names(file);
    return ok;
}

bool file_write(const char *path, const void *bytes, size_t size, Kit8Error *error)
{
    NewFile file;
    if (!new_file_open(&file, path, error)) {
        return false;
    }
    bool ok = true;
    for (size_t done = 0; ok && done < size;) {
        const ssize_t written = write(file.descriptor, (const uint8_t *)bytes + done, size - done);
        done += written > 0 ? (size_t)written : 0;
        ok = written > 0 || errno == EINTR || fail_errno(path, "write", error);
    }
    return new_file_close(&file, ok, error);
}

bool file_check_writable(const char *path, Kit8Error *error)
{
    NewFile file;
    if (!new_file_open(&file, path, error)) {
        return false;
    }
    new_file_close(&file, false, NULL);
    return true;
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return strcmp(a, b) == 0 ||
           (stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
            first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

void file_unused_name(const char *prefix, const char *extension, char *name, size_t size)
{
    unsigned number = 1;
    do {
        snprintf(name, size, "%s-%u%s", prefix, number++, extension);
    } while (access(name, F_OK) == 0);
}

void file_stem_for(const char *name, char stem[static FILE_STEM_SIZE])
{
    size_t length = 0;
    for (; *name && length + 1 < FILE_STEM_SIZE; name++) {
        const bool is_plain = (unsigned char)*name < 0x80 && isalnum((unsigned char)*name);
        if (is_plain || (length > 0 && stem[length - 1] != '-')) {
            stem[length++] =
                (char)(is_plain ? *name | ('a' - 'A') : '-'); /* digits have that bit */
        }
    }
    stem[length - (length > 0 && stem[length - 1] == '-')] = 0;
}

bool file_make_folder(const char *path, Kit8Error *error)
{
    bool ok = true;
    for (const char *slash = path; ok && *slash;) {
        slash += 1 + strcspn(slash + 1, "/");
        char *folder = strndup(path, (size_t)(slash - path));
        ok = folder && (mkdir(folder, 0777) == 0 || errno == EEXIST);
        free(folder);
    }
    return ok || fail_errno(path, "make", error);
}

static bool write_file(void *context, const char *path, const void *bytes, size_t size,
                       Kit8Error *error)
{
    (void)context;
    return file_write(path, bytes, size, error);
}

static void report(void *context, const char *text)
{
    (void)context;
    fputs(text, stderr);
}

const Kit8Host disk_host = {
    .read = read_file,
    .write = write_file,
    .read_sound = sound_file_read,
    .write_sound = sound_file_write_tape,
    .report = report,
};

const Kit8Host terminal_host = {
    .read = read_file,
    .write = write_file,
    .read_sound = sound_file_read_with_progress,
    .write_sound = sound_file_write_tape,
    .report = report,
};
