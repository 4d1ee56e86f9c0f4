/* Starting the program again whenever one of its files is saved. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "front/front.h"
#include "host/files.h"

static const double look_seconds = 0.1;

/* It changes whenever one of the files does. An editor may put a new file in the old one's place.
 */
static uint64_t stamp_of(const Kit8Buffer *paths)
{
    uint64_t stamp = 0;
    for (size_t at = 0; at < paths->size; at += strlen((char *)paths->data + at) + 1) {
        struct stat status = {0};
        stat((char *)paths->data + at, &status);
        const uint64_t facts[] = {status.st_ino, (uint64_t)status.st_size,
                                  (uint64_t)status.st_mtime, (uint64_t)status.st_mtim.tv_nsec};
        for (size_t i = 0; i < sizeof facts / sizeof *facts; i++) {
            stamp = stamp * 1000003 + facts[i];
        }
    }
    return stamp;
}

void front_watch_files(Front *front)
{
    Watch *watch = &front->watch;
    const char *path;
    kit8_buffer_free(&watch->paths);
    for (size_t i = 0; watch->is_on && (path = kit8_session_file_read(front->session, i)); i++) {
        char *other = file_in_other_case(path);
        kit8_buffer_add(&watch->paths, other ? other : path, strlen(path) + 1);
        free(other);
    }
    watch->loaded_stamp = watch->seen_stamp = stamp_of(&watch->paths);
}

/* A file counts as saved once it has stayed the same from one look to the next. */
void front_look_at_files(Front *front)
{
    Watch *watch = &front->watch;
    if (watch->paths.size == 0 || front->clock < watch->next_look) {
        return;
    }
    const uint64_t before = watch->seen_stamp;
    watch->next_look = front->clock + look_seconds;
    watch->seen_stamp = stamp_of(&watch->paths);
    if (watch->seen_stamp != before || before == watch->loaded_stamp) {
        return;
    }
    Kit8Error error;
    const bool ok = kit8_session_start(front->session, front->program_path, &error);
    const size_t said = front->lines.size;
    if (front_show_outcome(front, ok, &error)) {
        front_say(front, "Started %s again", front->program_path);
    }
    front_watch_files(front);
    if (ok ? watch->tells_starts : front->lines.size == said) {
        kit8_buffer_print(&front->lines, "%s%s\n",
                          front->has_console ? "" : "kit8: ", front->message);
    }
}
