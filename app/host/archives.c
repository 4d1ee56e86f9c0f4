#include "host/archives.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zip.h>

#include "host/files.h"

/* Sound formats look back at their start, and at their end. */
enum { HEAD_SIZE = 1 << 16, RESTART_LIMIT = 24 };

typedef struct Archive {
    zip_t *zip;
    struct stat status; /* of its file when it was opened */
} Archive;

/* Opening an archive reads its whole directory, so the last one stays open for its next file. */
static Archive spare;
static pthread_mutex_t spare_lock = PTHREAD_MUTEX_INITIALIZER;

struct Member {
    char *path;
    Archive archive;
    zip_uint64_t index;
    zip_file_t *file;
    int64_t size;
    int64_t position;
    int64_t unpacked; /* where `file` has come to */
    int restarts;
    char failure[128];
    size_t head_size;
    uint8_t head[HEAD_SIZE];
};

size_t archive_in_path(const char *path)
{
    size_t found = 0;
    for (const char *slash = path; *path && !found && (slash = strchr(slash + 1, '/'));) {
        struct stat status;
        char *start = strndup(path, (size_t)(slash - path));
        found = start && stat(start, &status) == 0 && S_ISREG(status.st_mode)
                    ? (size_t)(slash - path)
                    : 0;
        free(start);
    }
    return found;
}

static Archive exchange_spare(Archive archive)
{
    pthread_mutex_lock(&spare_lock);
    const Archive old = spare;
    spare = archive;
    pthread_mutex_unlock(&spare_lock);
    return old;
}

static void close_archive(Archive archive)
{
    const Archive old = exchange_spare(archive);
    if (old.zip) {
        zip_discard(old.zip);
    }
}

static bool is_unchanged(const struct stat *then, const struct stat *now)
{
    return then->st_dev == now->st_dev && then->st_ino == now->st_ino &&
           then->st_size == now->st_size && then->st_mtim.tv_sec == now->st_mtim.tv_sec &&
           then->st_mtim.tv_nsec == now->st_mtim.tv_nsec;
}

/* Folders, and what macOS adds to an archive, are left out. */
static bool is_listed(const char *name)
{
    const char *slash = strrchr(name, '/');
    const char *last = slash ? slash + 1 : name;
    return *last && strncmp(last, "._", 2) != 0 && strncmp(name, "__MACOSX/", 9) != 0;
}

static size_t count_files(zip_t *archive)
{
    size_t count = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, 0);
        count += name && is_listed(name);
    }
    return count;
}

static zip_t *open_zip(const char *name, Kit8Error *error)
{
    int code = 0;
    zip_t *archive = zip_open(name, ZIP_RDONLY, &code);
    if (!archive) {
        zip_error_t reason;
        zip_error_init_with_code(&reason, code);
        kit8_fail(error, code == ZIP_ER_OPEN ? KIT8_BAD_FILE : KIT8_BAD_INPUT,
                  "%s: this is no zip archive, or a damaged one: %s", name,
                  zip_error_strerror(&reason));
        zip_error_fini(&reason);
    } else if (count_files(archive) > ARCHIVE_MEMBER_LIMIT) {
        kit8_fail(error, KIT8_BAD_INPUT, "%s: an archive may hold at most %d files; unpack it",
                  name, ARCHIVE_MEMBER_LIMIT);
        zip_discard(archive);
        archive = NULL;
    }
    return archive;
}

/* The archive is the first `length` bytes of `path`. Its `zip` is NULL if that fails. */
static Archive open_archive(const char *path, size_t length, Kit8Error *error)
{
    Kit8Buffer name = {0};
    struct stat status = {0};
    kit8_buffer_add(&name, path, length);
    stat(kit8_buffer_text(&name), &status);
    Archive archive = exchange_spare((Archive){0});
    if (!archive.zip || !is_unchanged(&archive.status, &status)) {
        close_archive(archive);
        archive = (Archive){open_zip(kit8_buffer_text(&name), error), status};
    }
    kit8_buffer_free(&name);
    return archive;
}

static int by_name(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool archive_list(const char *path, Kit8Buffer *paths, Kit8Error *error)
{
    char *other = file_in_other_case(path);
    const Archive opened = open_archive(other ? other : path, strlen(path), error);
    zip_t *archive = opened.zip;
    free(other);
    const char **names = archive ? calloc(ARCHIVE_MEMBER_LIMIT, sizeof *names) : NULL;
    size_t count = 0;
    for (zip_int64_t i = 0; names && i < zip_get_num_entries(archive, 0); i++) {
        const char *name = zip_get_name(archive, (zip_uint64_t)i, 0);
        if (name && is_listed(name)) {
            names[count++] = name;
        }
    }
    if (count > 0) {
        qsort(names, count, sizeof *names, by_name);
    }
    for (size_t i = 0; i < count; i++) {
        kit8_buffer_print(paths, "%s/%s", path, names[i]);
        kit8_buffer_add(paths, "", 1);
    }
    free(names);
    close_archive(opened);
    return archive != NULL;
}

/* An INCLUDE may lead through `.` and `..`. */
static zip_int64_t locate(zip_t *archive, const char *name)
{
    const zip_int64_t index = zip_name_locate(archive, name, 0);
    Kit8Buffer plain = {0};
    for (size_t length; index < 0 && *name; name += length + (name[length] == '/')) {
        length = strcspn(name, "/");
        if (length == 2 && strncmp(name, "..", 2) == 0) {
            while (plain.size > 0 && plain.data[--plain.size] != '/') {
            }
        } else if (length > 1 || (length == 1 && *name != '.')) {
            kit8_buffer_print(&plain, "/%.*s", (int)length, name);
        }
    }
    kit8_buffer_add(&plain, "\0", 2);
    const zip_int64_t found =
        index >= 0 ? index : zip_name_locate(archive, (char *)plain.data + 1, ZIP_FL_NOCASE);
    kit8_buffer_free(&plain);
    return found;
}

static size_t unpack(Member *member, void *bytes, size_t size)
{
    const zip_int64_t count = member->file ? zip_fread(member->file, bytes, size) : -1;
    if (count < 0 && !member->failure[0]) {
        snprintf(member->failure, sizeof member->failure, "%s",
                 member->file ? zip_file_strerror(member->file)
                              : zip_strerror(member->archive.zip));
    }
    member->unpacked += count > 0 ? count : 0;
    return count > 0 ? (size_t)count : 0;
}

static void restart(Member *member)
{
    if (member->file) {
        zip_fclose(member->file);
    }
    member->file = zip_fopen_index(member->archive.zip, member->index, 0);
    member->unpacked = 0;
}

Member *member_open(const char *path, Kit8Error *error)
{
    const size_t length = archive_in_path(path);
    const Archive opened = open_archive(path, length, error);
    zip_t *archive = opened.zip;
    if (!archive) {
        return NULL;
    }
    zip_stat_t status;
    const zip_int64_t index = locate(archive, path + length + 1);
    Member *member = index >= 0 && zip_stat_index(archive, (zip_uint64_t)index, 0, &status) == 0
                         ? calloc(1, sizeof *member)
                         : NULL;
    if (!member) {
        kit8_fail(error, KIT8_NO_FILE, "%s: the archive holds no such file", path);
        close_archive(opened);
        return NULL;
    }
    member->path = strdup(path);
    member->archive = opened;
    member->index = (zip_uint64_t)index;
    member->size = (int64_t)(status.size & INT64_MAX >> 1);
    restart(member);
    member->head_size = unpack(member, member->head, sizeof member->head);
    return member;
}

int64_t member_size(const Member *member)
{
    return member->size;
}

bool member_seek(Member *member, int64_t position)
{
    member->position = position >= 0 ? position : member->position;
    return position >= 0;
}

static bool unpack_up_to_position(Member *member)
{
    if (member->position < member->unpacked) {
        if (++member->restarts > RESTART_LIMIT) {
            snprintf(member->failure, sizeof member->failure,
                     "it cannot be read in one go; unpack it");
            return false;
        }
        restart(member);
    }
    uint8_t passed[1 << 14];
    for (int64_t left; (left = member->position - member->unpacked) > 0;) {
        if (unpack(member, passed, left < (int64_t)sizeof passed ? (size_t)left : sizeof passed) ==
            0) {
            return false;
        }
    }
    return true;
}

size_t member_read(Member *member, void *bytes, size_t size)
{
    size_t done = 0;
    if (member->position < (int64_t)member->head_size) {
        done = member->head_size - (size_t)member->position;
        done = done < size ? done : size;
        memcpy(bytes, member->head + member->position, done);
        member->position += (int64_t)done;
    }
    /* Reading on at the end is what has the checksum compared. */
    if (done < size && member->position <= member->size && unpack_up_to_position(member)) {
        const size_t more = unpack(member, (uint8_t *)bytes + done, size - done);
        member->position += (int64_t)more;
        done += more;
    }
    return done;
}

bool member_close(Member *member, Kit8Error *error)
{
    const bool ok =
        !member->failure[0] ||
        kit8_fail(error, KIT8_BAD_INPUT, "%s: cannot unpack it: %s", member->path, member->failure);
    if (member->file) {
        zip_fclose(member->file);
    }
    close_archive(member->archive);
    free(member->path);
    free(member);
    return ok;
}
