/* Source files, and the call stack that leads through them. The editor fetches what is not on disk,
 * such as the firmware, by a number. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "dap/adapter.h"
#include "host/files.h"

/* From 1. The path is added if it is new. */
static size_t number_among(json_t *paths, const char *path)
{
    for (size_t i = 0; i < json_array_size(paths); i++) {
        if (strcmp(json_string_value(json_array_get(paths, i)), path) == 0) {
            return i + 1;
        }
    }
    json_array_append_new(paths, json_string_nocheck(path));
    return json_array_size(paths);
}

/* A plain path is left as the editor gave it, since that would open the target of a link anew. */
json_t *source_describe(Adapter *adapter, Kit8Place place)
{
    const char *slash = strrchr(place.path, '/');
    const bool is_on_disk = !place.is_firmware && access(place.path, R_OK) == 0;
    const bool is_plain = *place.path == '/' && !strstr(place.path, "./");
    char *whole = is_on_disk && !is_plain ? realpath(place.path, NULL) : NULL;
    json_t *source = json_pack("{s:o, s:o}", "name", wire_text(slash ? slash + 1 : place.path),
                               "path", wire_text(whole ? whole : place.path));
    free(whole);
    if (!is_on_disk) {
        json_object_set_new(
            source, "sourceReference",
            json_integer((json_int_t)number_among(adapter->references, place.path)));
    }
    if (place.is_firmware) {
        json_object_set_new(source, "origin", json_string("built-in firmware"));
    }
    return source;
}

/* Gives the next file that has code, from `*address` on. It may give one more than once. */
static bool next_file(const Adapter *adapter, int *address, Kit8Place *place)
{
    for (; *address < MEMORY_SIZE; ++*address) {
        const Kit8Place here = kit8_debugger_place_of(adapter->debugger, (uint16_t)*address);
        if (here.path && here.path != place->path) {
            *place = here;
            return true;
        }
    }
    return false;
}

const char *source_find(const Adapter *adapter, const char *path)
{
    Kit8Place place = {0};
    for (int address = 0; next_file(adapter, &address, &place);) {
        if (!place.is_firmware && file_is_same(place.path, path)) {
            return place.path;
        }
    }
    return file_is_same(adapter->launch.front.program_path, path)
               ? adapter->launch.front.program_path
               : path;
}

static const char *referred_path(const Adapter *adapter, int reference, Kit8Error *error)
{
    const char *path =
        json_string_value(json_array_get(adapter->references, (size_t)reference - 1));
    if (!path) {
        kit8_fail(error, KIT8_BAD_USAGE, "a source needs a `path`, or a known `sourceReference`");
    }
    return path;
}

/* The path comes first, as an editor may have kept a number from an earlier session. */
const char *source_path(const Adapter *adapter, const json_t *source, Kit8Error *error)
{
    const char *path = text_in(source, "path");
    return path ? path : referred_path(adapter, number_in(source, "sourceReference"), error);
}

static bool give_source(Request *request)
{
    const Adapter *adapter = request->adapter;
    const char *path = text_in(json_object_get(request->arguments, "source"), "path");
    const char *text =
        path ? kit8_debugger_source(request->debugger, source_find(adapter, path)) : NULL;
    if (!text) {
        path = referred_path(adapter, number_in(request->arguments, "sourceReference"),
                             request->error);
        text = path ? kit8_debugger_source(request->debugger, path) : NULL;
    }
    if (!text) {
        return path && kit8_fail(request->error, KIT8_BAD_USAGE,
                                 "%.200s is no file of the program or the firmware", path);
    }
    request_set(request, "content", wire_text(text));
    return true;
}

static bool list_sources(Request *request)
{
    Adapter *adapter = request->adapter;
    json_t *sources = request_list(request, "sources");
    json_t *paths = json_array();
    Kit8Place place = {adapter->launch.front.program_path};
    int address = 0;
    do {
        if (*place.path && kit8_debugger_source(request->debugger, place.path) &&
            number_among(paths, place.path) > json_array_size(sources)) {
            json_array_append_new(sources, source_describe(adapter, place));
        }
    } while (next_file(adapter, &address, &place));
    json_decref(paths);
    return true;
}

static json_t *describe_frame(Adapter *adapter, const Kit8Frame *frame, size_t index)
{
    const Kit8Place place = frame->place;
    json_t *told = json_pack("{s:i, s:o, s:i, s:i, s:o*}", "id", (int)index + 1, "name",
                             wire_text(frame->name), "line",
                             place.path ? place.line - 1 + adapter->first_line : 0, "column",
                             place.path ? adapter->first_column : 0, "source",
                             place.path ? source_describe(adapter, place) : NULL);
    if (frame->is_interrupted) {
        json_object_set_new(told, "name", json_sprintf("%s, interrupted", text_in(told, "name")));
    }
    if (index == 0 || !kit8_debugger_is_at_basic_level(adapter->debugger)) {
        json_object_set_new(told, "instructionPointerReference",
                            memory_reference(index == 0 ? adapter_pc(adapter) : frame->address));
    }
    return told;
}

static bool list_frames(Request *request)
{
    const Kit8Frame *frames;
    const size_t count = kit8_debugger_frames(request->debugger, &frames);
    const size_t levels = (size_t)number_in(request->arguments, "levels");
    json_t *told = request_list(request, "stackFrames");
    for (size_t i = (size_t)number_in(request->arguments, "startFrame");
         i < count && (levels == 0 || json_array_size(told) < levels); i++) {
        json_array_append_new(told, describe_frame(request->adapter, &frames[i], i));
    }
    request_set(request, "totalFrames", json_integer((json_int_t)count));
    return true;
}

const Handler source_handlers[] = {
    {"source", "source:object? sourceReference:number?", give_source},
    {"loadedSources", "", list_sources},
    {"stackTrace", "startFrame:number? levels:number?", list_frames},
    {0},
};
