/* What a session does for its machine unasked: files for SAVE and LOAD, and the printer's paper. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "draw/picture.h"
#include "host/archives.h"
#include "host/files.h"
#include "session/session.h"

/* No file is overwritten: a second SAVE of a name gets a number. */
static bool write_saved(Session *session, const Kit8Program *program, Kit8Error *error)
{
    const Kit8Setup *setup = kit8_machine_setup(session->machine);
    char stem[FILE_STEM_SIZE];
    char *path = session->saved_path;
    file_stem_for(kit8_program_name(program), stem);
    snprintf(session->saved_stem, sizeof session->saved_stem, "%s", stem);
    snprintf(path, sizeof session->saved_path, "%s%s", stem[0] ? stem : "program",
             setup->machine->saved_extension);
    if (access(path, F_OK) == 0) {
        file_unused_name(stem[0] ? stem : "program", setup->machine->saved_extension, path,
                         sizeof session->saved_path);
    }
    return kit8_program_write(program, &disk_host, path, setup, error);
}

void session_take_saved(Session *session)
{
    Kit8Error error;
    Kit8Program *program = kit8_take_saved(session->machine);
    if (!program || session->recording_unsaved) {
        kit8_program_free(program);
        return;
    }
    if (write_saved(session, program, &error)) {
        session_note(session, "the program is saved in %s", session->saved_path);
    } else {
        session_note(session, "the program is NOT saved: %s", error.message);
    }
    kit8_program_free(program);
}

/* Adds the path of each file in it, each ended by a zero byte. It may lie in an archive. */
static void list_folder(const char *folder, Kit8Buffer *paths)
{
    DIR *directory = opendir(folder);
    for (const struct dirent *entry; directory && (entry = readdir(directory));) {
        kit8_buffer_print(paths, "%s/%s%c", folder, entry->d_name, 0);
    }
    if (directory) {
        closedir(directory);
        return;
    }
    const size_t length = archive_in_path(folder);
    char *archive = strndup(folder, length ? length : strlen(folder));
    archive_list(archive ? archive : "", paths, NULL);
    free(archive);
}

/* Of several types with that name, it takes the one that SAVE writes. */
static bool find_in(const Session *session, const char *folder, const char *stem, Kit8Buffer *path)
{
    const Kit8MachineInfo *machine = kit8_machine_setup(session->machine)->machine;
    const char *best = NULL;
    Kit8Buffer paths = {0};
    list_folder(folder, &paths);
    for (size_t at = 0; at < paths.size; at += strlen((char *)paths.data + at) + 1) {
        char name[256];
        char own[FILE_STEM_SIZE];
        const char *file = strrchr((char *)paths.data + at, '/') + 1;
        const char *point = strrchr(file, '.');
        snprintf(name, sizeof name, "%.*s", point ? (int)(point - file) : 0, file);
        file_stem_for(name, own);
        const bool is_saved = point && strcasecmp(point, machine->saved_extension) == 0;
        if (strcmp(own, stem) == 0 && kit8_machine_for_file(file) == machine &&
            (!best || is_saved)) {
            best = (char *)paths.data + at;
        }
    }
    kit8_buffer_print(path, "%s", best ? best : "");
    kit8_buffer_free(&paths);
    return best != NULL;
}

void session_find_tape(Session *session)
{
    Kit8Buffer name = {0};
    Kit8Buffer path = {0};
    Kit8Error error;
    char stem[FILE_STEM_SIZE];
    if (!kit8_wants_tape(session->machine, &name)) {
        return;
    }
    file_stem_for(kit8_buffer_text(&name), stem);
    if (session->saved_path[0] && (!stem[0] || strcmp(stem, session->saved_stem) == 0)) {
        kit8_buffer_print(&path, "%s", session->saved_path);
    } else if (stem[0] && !(session->folder[0] && find_in(session, session->folder, stem, &path))) {
        find_in(session, ".", stem, &path);
    }
    if (path.size == 0) {
        session_note(
            session,
            "LOAD waits, and there is no %s%s here; drop a file on the window, or give --tape FILE",
            stem[0] ? stem : "tape",
            stem[0] ? kit8_machine_setup(session->machine)->machine->saved_extension : "");
    } else if (!session_insert_named(session, kit8_buffer_text(&path), kit8_buffer_text(&name),
                                     &error)) {
        session_note(session, "%s", error.message);
    }
    kit8_buffer_free(&name);
    kit8_buffer_free(&path);
}

bool session_save_paper(Session *session, Kit8Error *error)
{
    const Kit8Screen paper = kit8_paper(session->machine);
    if (paper.height == 0) {
        return true;
    }
    Kit8Error lack;
    if (!graphics_check("saving the printer's paper", &lack)) {
        session_note(session, "%s", lack.message);
        return true;
    }
    if (!session->paper_path[0]) {
        file_unused_name("kit8-paper", ".png", session->paper_path, sizeof session->paper_path);
    }
    if (!picture_save_dots(&paper, session->paper_path, error)) {
        return false;
    }
    session_note(session, "the printer's paper is in %s", session->paper_path);
    return true;
}
