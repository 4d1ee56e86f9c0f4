#include "base/path.h"

#include <string.h>

#include "base/text.h"

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot ? dot : name + strlen(name);
}

void path_stem(const char *path, char *stem, size_t size)
{
    const size_t length = (size_t)(path_extension(path) - path_name(path));
    text_copy(stem, length < size ? length + 1 : size, path_name(path));
}

char *path_beside(const char *file, const char *relative)
{
    const bool is_in_file = *file != 0;
    const bool is_absolute = relative[0] == '/';
    Kit8Buffer path = {0};
    kit8_buffer_add(&path, file, is_absolute ? 0 : (size_t)(path_name(file) - file));
    for (const char *at = relative; *at; at++) {
        const bool is_backslash = *at == '\\' && is_in_file;
        kit8_buffer_add(&path, is_backslash ? "/" : at, !(is_backslash && at[1] == '\\'));
    }
    return (char *)path.data;
}

char *path_plain(const char *path)
{
    char *plain = text_duplicate(path);
    const size_t root = *path == '/';
    size_t size = root;
    size_t depth = 0; /* of the names that a ".." can take back */
    for (const char *at = path; *at; at += *at == '/') {
        const size_t length = strcspn(at, "/");
        const bool is_up = length == 2 && strncmp(at, "..", 2) == 0;
        if (is_up && depth > 0) {
            while (size > root && plain[--size] != '/') {
            }
            depth--;
        } else if (length > 1 || (length == 1 && *at != '.')) {
            plain[size] = '/';
            size += size > root;
            memcpy(plain + size, at, length);
            size += length;
            depth += !is_up;
        }
        at += length;
    }
    plain[size] = 0;
    return plain;
}
