#include "host/files.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/archives.h"
#include "host/guard.h"
#include "host/sound_files.h"

bool file_fail(const char *path, const char *action, Kit8Error *error)
{
    return kit8_fail(error, errno == ENOENT ? KIT8_NO_FILE : KIT8_BAD_FILE, "%s: cannot %s it: %s",
                     path, action, strerror(errno));
}

/* Gives the last name in `path`, which starts at `start`, the letter case that it has on disk. */
static bool correct_case(char *path, size_t start)
{
    char *folder = strndup(path, start);
    DIR *directory = folder ? opendir(start ? folder : ".") : NULL;
    size_t matches = 0;
    for (const struct dirent *entry; directory && (entry = readdir(directory));) {
        if (strcasecmp(entry->d_name, path + start) == 0) {
            memcpy(path + start, entry->d_name, strlen(entry->d_name));
            matches++;
        }
    }
    if (directory) {
        closedir(directory);
    }
    free(folder);
    return matches == 1;
}

char *file_in_other_case(const char *path)
{
    char *found = access(path, F_OK) != 0 && errno == ENOENT ? strdup(path) : NULL;
    bool ok = found != NULL;
    /* It stops at an archive, which finds its own files in either case. */
    for (size_t start = 0; ok && found[start];) {
        const size_t end = start + strcspn(found + start, "/");
        const char after = found[end];
        found[end] = 0;
        ok = end == 0 || access(found, F_OK) == 0 || errno == ENOTDIR || correct_case(found, start);
        found[end] = after;
        start = end + (after != 0);
    }
    if (!ok) {
        free(found);
    }
    return ok ? found : NULL;
}

static bool read_exactly(const char *path, size_t limit, Kit8Buffer *content, Kit8Error *error)
{
    FILE *file = fopen(path, "rb");
    const bool is_member = !file && errno == ENOTDIR && archive_in_path(path) > 0;
    Member *member = is_member ? member_open(path, error) : NULL;
    if (!file && !member) {
        return !is_member && file_fail(path, "read", error);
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
        file ? !ferror(file) || file_fail(path, "read", error) : member_close(member, error);
    if (file) {
        fclose(file);
    }
    return ok && (total <= limit ||
                  kit8_fail(error, KIT8_BAD_INPUT, "%s: it is larger than the limit of %zu MB",
                            path, limit >> 20));
}

/* Memory that kit8 has kept fills whole pages, and is no text. It opens under any name. */
static bool holds_memory(const char *path)
{
    enum { PAGE = 256 };
    Kit8Buffer bytes = {0};
    const bool is_memory =
        probing_host.read(NULL, path, KIT8_KEPT_FILE_LIMIT, &bytes, NULL) && bytes.size > 0 &&
        bytes.size % PAGE == 0 &&
        (memchr(bytes.data, 0, bytes.size) || memchr(bytes.data, 0xFF, bytes.size));
    kit8_buffer_free(&bytes);
    return is_memory;
}

static bool read_kept(const char *path, Kit8Buffer *content, Kit8Error *error)
{
    return (holds_memory(path) || kit8_check_output(&probing_host, path, KIT8_OUTPUT_RAW, error)) &&
           guard_keep(path, error) && read_exactly(path, KIT8_KEPT_FILE_LIMIT, content, error);
}

/* Sources from DOS and Windows often name a file in another letter case than it has. */
static bool read_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                      Kit8Error *error)
{
    (void)context;
    if (limit == KIT8_KEPT_FILE_LIMIT) {
        return read_kept(path, content, error);
    }
    char *other = file_in_other_case(path);
    if (limit > 0) { /* else it only asks whether there is such a file */
        guard_note_input(other ? other : path);
    }
    const bool ok = read_exactly(other ? other : path, limit, content, error);
    free(other);
    return ok;
}

static bool probe_file(void *context, const char *path, size_t limit, Kit8Buffer *content,
                       Kit8Error *error)
{
    (void)context;
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode)
               ? read_exactly(path, limit, content, error)
               : kit8_fail(error, KIT8_NO_FILE, "%s: there is no such file", path);
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (stat(a, &first) == 0 && stat(b, &second) == 0) {
        return S_ISREG(first.st_mode) && first.st_dev == second.st_dev &&
               first.st_ino == second.st_ino;
    }
    char *whole_a = guard_whole_path(a);
    char *whole_b = guard_whole_path(b);
    const bool is_same = strcmp(whole_a, whole_b) == 0;
    free(whole_a);
    free(whole_b);
    return is_same;
}

static bool compare_with_file(void *context, const char *path, const void *bytes, size_t size,
                              Kit8Error *error)
{
    Kit8Buffer content = {0};
    const bool is_same = probe_file(context, path, size, &content, error) && content.size == size &&
                         memcmp(kit8_buffer_text(&content), bytes, size) == 0;
    kit8_buffer_free(&content);
    return is_same;
}

bool file_holds_program(const char *path, const Kit8Program *program, const Kit8Setup *setup)
{
    return kit8_program_write(program, &(Kit8Host){.write = compare_with_file}, path, setup,
                              &(Kit8Error){0});
}

void file_unused_name(const char *prefix, const char *extension, char *name, size_t size)
{
    unsigned number = 1;
    do {
        snprintf(name, size, "%s-%u%s", prefix, number++, extension);
    } while (access(name, F_OK) == 0);
}

static bool list_folder(const char *folder, Kit8Buffer *paths, Kit8Error *error)
{
    struct dirent **entries;
    const int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0) {
        return file_fail(folder, "read", error);
    }
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            kit8_buffer_print(paths, "%s/%s", folder, name);
            kit8_buffer_add(paths, "", 1);
        }
        free(entries[i]);
    }
    free((void *)entries);
    return true;
}

bool file_list(void *context, const char *path, Kit8Buffer *paths, Kit8Error *error)
{
    (void)context;
    if (file_is_folder(path)) {
        return list_folder(path, paths, error);
    }
    const size_t length = archive_in_path(path);
    Member *member = length > 0 ? member_open(path, NULL) : NULL;
    if (member) {
        member_close(member, NULL);
        return kit8_fail(error, KIT8_BAD_INPUT,
                         "%s: an archive in an archive is not opened; unpack it", path);
    }
    char *archive = strndup(path, length > 0 ? length : strlen(path));
    const bool ok = archive && archive_list(archive, paths, error);
    free(archive);
    return ok;
}

bool file_has_content(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

bool file_is_pipe(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

bool file_is_folder(const char *path)
{
    struct stat status;
    const char *slash = strrchr(path, '/');
    return (slash && !slash[1]) || (stat(path, &status) == 0 && S_ISDIR(status.st_mode));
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
    return ok || file_fail(path, "make", error);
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

const Kit8Host probing_host = {.read = probe_file};
