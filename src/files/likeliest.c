#include "files/likeliest.h"

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "files/reads.h"
#include "kit8/asm.h"

/* No more sources than this are assembled to see what they include. */
enum { SOURCE_LIMIT = 50 };

void paths_split(const Kit8Buffer *listed, Paths *paths)
{
    const char *text = kit8_buffer_text(listed);
    for (size_t at = 0; at < listed->size; at += strlen(text + at) + 1) {
        ARRAY_ADD(*paths, text + at);
    }
}

bool list_archive(Kit8Lister list, void *context, const char *path, Kit8Buffer *listed,
                  Kit8Error *error)
{
    if (list) {
        return list(context, path, listed, error);
    }
    kit8_fail(error, KIT8_BAD_FILE,
              MESSAGE("archives-unavailable", "archives cannot be used here"));
    return fail_in(error, path, 0);
}

static void add_included(const char *source, const Kit8Host *host, const Kit8Setup *setup,
                         Paths *included)
{
    Reads reads;
    reads_set_up(&reads, host);
    reads.is_noting = true;
    kit8_assembly_free(kit8_assemble(&reads.host, source, &(Kit8AsmOptions){.setup = setup}, NULL));
    for (size_t i = 1; i < reads.paths.count; i++) {
        ARRAY_ADD(*included, path_plain(reads.paths.items[i]));
    }
    reads_forget(&reads);
}

static bool is_among(const char *path, const Paths *included)
{
    char *plain = included->count > 0 ? path_plain(path) : NULL;
    bool is_there = false;
    for (size_t i = 0; i < included->count && !is_there; i++) {
        is_there = same_name(plain, included->items[i]);
    }
    free(plain);
    return is_there;
}

void paths_keep_likeliest(Paths *paths, const Kit8Host *host, const Kit8Setup *setup)
{
    Paths included = {0};
    for (size_t i = 0, sources = 0; i < paths->count && sources < SOURCE_LIMIT; i++) {
        if (kit8_file_kind(paths->items[i], NULL) == KIT8_FILE_SOURCE) {
            add_included(paths->items[i], host, setup, &included);
            sources++;
        }
    }
    int best = 1;
    size_t kept = 0;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        const int rank = is_among(path, &included) ? 0 : kit8_rank_file(host, path, setup);
        if (rank >= best) {
            kept = rank > best ? 0 : kept;
            best = rank;
            paths->items[kept++] = path;
        }
    }
    paths->count = kept;
    for (size_t i = 0; i < included.count; i++) {
        free((void *)included.items[i]);
    }
    free((void *)included.items);
}

bool fail_no_program(const char *path, const Kit8Setup *setup, Kit8Error *error)
{
    if (setup) {
        kit8_fail(error, KIT8_BAD_INPUT,
                  MESSAGE("no-program-for-machine", "it holds no program for the %s"),
                  setup->machine->board->title);
    } else {
        kit8_fail(error, KIT8_BAD_INPUT, MESSAGE("no-program-in-file", "it holds no program"));
    }
    return fail_in(error, path, 0);
}
