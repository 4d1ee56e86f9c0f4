/* A saved state as the FILE of a command that starts a machine. */
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "host/files.h"

const char *state_argument(const Arguments *arguments)
{
    const char *first = argument_at(arguments, NULL, 0);
    const char *second = argument_at(arguments, NULL, 1);
    const char *path = second || !first || kit8_find_machine(first, NULL) ? second : first;
    if (!path) {
        return NULL;
    }
    /* A pipe can be read only once, so there the name must tell. */
    struct stat status;
    Kit8FileType type;
    const bool is_pipe = stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
    if (is_pipe || !kit8_identify(&disk_host, path, NULL, &type, NULL)) {
        type.kind = kit8_file_kind(path, NULL);
    }
    return type.kind == KIT8_FILE_STATE ? path : NULL;
}

static bool check_arguments(const Arguments *arguments, const Kit8Setup *setup, Kit8Error *error)
{
    const char *name = argument_at(arguments, NULL, 1) ? argument_at(arguments, NULL, 0) : NULL;
    const Kit8MachineInfo *named = name ? kit8_find_machine(name, error) : setup->machine;
    if (named != setup->machine) {
        return named && kit8_fail(error, KIT8_BAD_USAGE, "this is a state of the %s, not of the %s",
                                  setup->machine->board->title, named->board->title);
    }
    const char *assignment;
    for (size_t i = 0; (assignment = argument_at(arguments, "--set", i)); i++) {
        if (!kit8_setup_has(setup, assignment)) {
            return kit8_fail(error, KIT8_BAD_USAGE,
                             "a state keeps the options that it was made with; leave out --set %s",
                             assignment);
        }
    }
    return !argument(arguments, "--program") ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     "a state has no programs to choose from; leave out --program");
}

Kit8Machine *state_start(const Arguments *arguments, const char *path, FirmwareList *firmware,
                         Kit8Error *error)
{
    Kit8Buffer state = {0};
    Kit8Buffer details = {0};
    Kit8Setup setup;
    Kit8Machine *machine = NULL;
    const bool ok =
        disk_host.read(disk_host.context, path, KIT8_STATE_LIMIT, &state, error) &&
        ((kit8_state_describe(state.data, state.size, &setup, &details, error) &&
          check_arguments(arguments, &setup, error)) ||
         kit8_fail_at(error, "%s", path)) &&
        options_firmware(arguments, &setup, firmware, error) &&
        (argument(arguments, "--built-in") || options_own_firmware(setup.machine, firmware, error));
    if (ok) {
        machine = kit8_state_load(state.data, state.size, firmware->items, firmware->count, error);
    }
    if (ok && !machine) {
        kit8_fail_at(error, "%s", path);
    }
    if (machine && argument(arguments, "--firmware") &&
        !strstr(kit8_buffer_text(&details), "SHA-256")) {
        print_warning("%s goes on with the firmware that is in it, not with --firmware", path);
    }
    kit8_buffer_free(&details);
    kit8_buffer_free(&state);
    return machine;
}
