#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"
#include "host/files.h"

bool options_setup(const Arguments *arguments, const Kit8MachineInfo *machine, Kit8Setup *setup,
                   Kit8Error *error)
{
    *setup = kit8_setup(machine);
    const char *assignment;
    for (size_t i = 0; (assignment = argument_at(arguments, "--set", i)); i++) {
        if (!kit8_setup_set(setup, assignment, error)) {
            return kit8_fail_at(error, "--set %s", assignment);
        }
    }
    return true;
}

bool options_origin(const char *text, int *address, Kit8Error *error)
{
    const char *digits = text + (*text == '$' || *text == '#');
    char *end;
    const unsigned long value = strtoul(digits, &end, 16);
    *address = (int)(value & 0xFFFF);
    return (end > digits && strchr("0123456789abcdefABCDEF", *digits) && value <= 0xFFFF &&
            (!*end || strcmp(end, "H") == 0 || strcmp(end, "h") == 0)) ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "--org cannot be `%.60s`; give a hexadecimal address from 0 to FFFF", text);
}

/* Moves `*value` on to the file. */
static const Kit8FirmwareInfo *firmware_named(const char **value, Kit8Error *error)
{
    const char *equals = strchr(*value, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", equals ? (int)(equals - *value) : 0, *value);
    const Kit8FirmwareInfo *info = kit8_find_firmware(name, error);
    if (!equals) {
        Kit8Message *unknown = kit8_error_message(error);
        kit8_fail(error, KIT8_BAD_USAGE, "give it as NAME=FILE; choose from %s",
                  kit8_message_argument(unknown, 2));
        kit8_message_free(unknown);
    }
    if (!info) {
        kit8_fail_at(error, "--firmware %s", *value);
    }
    *value = equals ? equals + 1 : *value;
    return info;
}

bool options_firmware(const Arguments *arguments, FirmwareList *list, Kit8Error *error)
{
    list->count = 0;
    for (const char *value; (value = argument_at(arguments, "--firmware", list->count));
         list->count++) {
        if (list->count == FIRMWARE_LIMIT) {
            return kit8_fail(error, KIT8_BAD_USAGE, "--firmware may be given at most %d times",
                             FIRMWARE_LIMIT);
        }
        const Kit8FirmwareInfo *info = firmware_named(&value, error);
        if (!info ||
            !kit8_firmware_read(&list->items[list->count], info, &disk_host, value, error)) {
            return false;
        }
    }
    return true;
}

void firmware_list_free(FirmwareList *list)
{
    for (size_t i = 0; i < list->count; i++) {
        kit8_buffer_free(&list->items[i].image);
    }
}

void print_warning(const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    Kit8Buffer safe = {0};
    kit8_buffer_add_printable(&safe, text);
    fprintf(stderr, "kit8: warning: %s\n", kit8_buffer_text(&safe));
    kit8_buffer_free(&safe);
}
