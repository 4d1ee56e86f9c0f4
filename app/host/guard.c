#include "host/guard.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/archives.h"

enum { BUCKETS = 1024, WHOLE_COMMAND = 0 };

/* A file is known by its inode, so that links and other spellings of its name lead to it too. */
typedef struct Note {
    dev_t device;
    ino_t inode;
    char *path;
    unsigned part;
    bool is_output;
    struct Note *next;
} Note;

typedef struct Kept {
    char *path;
    int lock; /* a descriptor of the file, or -1 until that exists */
    struct Kept *next;
} Kept;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static Note *notes[BUCKETS];
static Kept *kept_files;
static unsigned parts;
static _Thread_local unsigned part;

char *guard_whole_path(const char *path)
{
    char *whole = realpath(path, NULL);
    if (whole) {
        return whole;
    }
    const char *slash = strrchr(path, '/');
    Kit8Buffer text = {0};
    kit8_buffer_print(&text, "%.*s.", slash ? (int)(slash + 1 - path) : 0, path);
    char *folder = realpath(kit8_buffer_text(&text), NULL);
    kit8_buffer_free(&text);
    kit8_buffer_print(&text, "%s%s%s", folder ? folder : "", folder ? "/" : "",
                      folder && slash ? slash + 1 : path);
    free(folder);
    return (char *)text.data;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* An inode is used again once its file is deleted, so the noted name must still lead to it. */
static bool is_about(const Note *note, const struct stat *file)
{
    struct stat now;
    return note->device == file->st_dev && note->inode == file->st_ino &&
           stat(note->path, &now) == 0 && is_same_file(&now, file);
}

static void add_note(const char *path, bool is_output)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return;
    }
    pthread_mutex_lock(&mutex);
    Note **first = &notes[file.st_ino % BUCKETS];
    const Note *known = *first;
    while (known &&
           !(known->part == part && known->is_output == is_output && is_about(known, &file))) {
        known = known->next;
    }
    Note *note = known ? NULL : malloc(sizeof *note);
    if (note) {
        *note = (Note){file.st_dev, file.st_ino, guard_whole_path(path), part, is_output, *first};
        *first = note;
    }
    pthread_mutex_unlock(&mutex);
}

void guard_note_input(const char *path)
{
    const size_t length = archive_in_path(path);
    char *file = strndup(path, length ? length : strlen(path));
    add_note(file ? file : path, false);
    free(file);
}

void guard_note_output(const char *path)
{
    add_note(path, true);
}

bool guard_is_input(const char *path)
{
    struct stat file;
    bool is_read = false;
    bool is_written = false;
    if (stat(path, &file) != 0) {
        return false;
    }
    pthread_mutex_lock(&mutex);
    for (const Note *note = notes[file.st_ino % BUCKETS]; note; note = note->next) {
        const bool counts =
            part == WHOLE_COMMAND || note->part == WHOLE_COMMAND || note->part == part;
        if (counts && is_about(note, &file)) {
            is_read |= !note->is_output;
            is_written |= note->is_output;
        }
    }
    pthread_mutex_unlock(&mutex);
    return is_read && !is_written;
}

static bool fail_input(const char *path, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_USAGE,
                     "%s would be overwritten, but this command reads it; choose another name",
                     path);
}

static bool fail_in_use(const char *path, Kit8Error *error)
{
    return kit8_fail(error, KIT8_BAD_FILE,
                     "%s: another kit8 is using this file; end that one first, or use a copy",
                     path);
}

/* Leaves `*lock` at -1 if there is no such file. The other kit8 may put a new file in place just
 * as this one locks the old, so the name must still lead to what was locked. A file system that has
 * no locks lets every kit8 through. */
static bool lock_file(const char *path, int *lock, Kit8Error *error)
{
    enum { ATTEMPTS = 100 };
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        *lock = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
        if (*lock < 0) {
            return true;
        }
        struct stat locked;
        struct stat named;
        const bool is_taken = flock(*lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        if (!is_taken && fstat(*lock, &locked) == 0 && stat(path, &named) == 0 &&
            is_same_file(&locked, &named)) {
            return true;
        }
        close(*lock);
        if (is_taken) {
            break;
        }
    }
    return fail_in_use(path, error);
}

static bool check_unlocked(const char *path, Kit8Error *error)
{
    struct stat file;
    int lock = -1;
    const bool ok =
        stat(path, &file) != 0 || !S_ISREG(file.st_mode) || lock_file(path, &lock, error);
    if (ok && lock >= 0) {
        close(lock);
    }
    return ok;
}

bool guard_check(const char *path, Kit8Error *error)
{
    if (guard_is_kept(path)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         "%s: an add-on keeps its memory in that file; choose another name", path);
    }
    return guard_is_input(path) ? fail_input(path, error) : check_unlocked(path, error);
}

void guard_begin_part(void)
{
    pthread_mutex_lock(&mutex);
    part = ++parts;
    pthread_mutex_unlock(&mutex);
}

void guard_end_part(void)
{
    part = WHOLE_COMMAND;
}

/* Kept files */

/* The caller holds the mutex. */
static Kept *find_kept(const char *path)
{
    char *whole = kept_files ? guard_whole_path(path) : NULL;
    Kept *kept = kept_files;
    while (kept && strcmp(kept->path, whole) != 0) {
        kept = kept->next;
    }
    free(whole);
    return kept;
}

bool guard_keep(const char *path, Kit8Error *error)
{
    if (!guard_is_kept(path) && guard_is_input(path)) {
        return fail_input(path, error);
    }
    pthread_mutex_lock(&mutex);
    int lock = -1;
    const bool is_known = find_kept(path) != NULL;
    const bool ok = is_known || lock_file(path, &lock, error);
    Kept *kept = ok && !is_known ? malloc(sizeof *kept) : NULL;
    if (kept) {
        *kept = (Kept){guard_whole_path(path), lock, kept_files};
        kept_files = kept;
    }
    pthread_mutex_unlock(&mutex);
    return ok;
}

bool guard_is_kept(const char *path)
{
    pthread_mutex_lock(&mutex);
    const bool is_kept = find_kept(path) != NULL;
    pthread_mutex_unlock(&mutex);
    return is_kept;
}

/* Of two kit8s that make the file at the same moment, link() lets only one succeed. */
static bool put_in_place(const Kept *kept, const char *path, const char *temporary,
                         Kit8Error *error)
{
    if (kept->lock < 0 && link(temporary, kept->path) == 0) {
        unlink(temporary);
        return true;
    }
    if (kept->lock < 0 && errno == EEXIST && access(kept->path, F_OK) == 0) {
        return fail_in_use(path, error);
    }
    return rename(temporary, kept->path) == 0 ||
           kit8_fail(error, KIT8_BAD_FILE, "%s: cannot write it: %s", path, strerror(errno));
}

bool guard_replace_kept(const char *path, const char *temporary, int descriptor, Kit8Error *error)
{
    pthread_mutex_lock(&mutex);
    Kept *kept = find_kept(path);
    flock(descriptor, LOCK_EX | LOCK_NB);
    const bool ok = kept && put_in_place(kept, path, temporary, error);
    if (ok) {
        if (kept->lock >= 0) {
            close(kept->lock);
        }
        kept->lock = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    }
    pthread_mutex_unlock(&mutex);
    return ok;
}

void guard_forget(void)
{
    pthread_mutex_lock(&mutex);
    for (size_t i = 0; i < BUCKETS; i++) {
        for (Note *note; (note = notes[i]);) {
            notes[i] = note->next;
            free(note->path);
            free(note);
        }
    }
    for (Kept *kept; (kept = kept_files);) {
        kept_files = kept->next;
        if (kept->lock >= 0) {
            close(kept->lock);
        }
        free(kept->path);
        free(kept);
    }
    pthread_mutex_unlock(&mutex);
}
