/* kit8 machines and kit8 firmware */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cli/cli.h"
#include "host/files.h"

static void end_line(const char *note, const char *value)
{
    printf(value ? " (%s %s)\n" : "\n", note, value);
}

static void print_options(const Kit8Option *options, int indent)
{
    for (const Kit8Option *option = options; option && option->name; option++) {
        char text[256];
        if (option->is_file) {
            snprintf(text, sizeof text, "%s=FILE", option->name);
        } else if (option->choices) {
            snprintf(text, sizeof text, "%s=%s", option->name, option->choices);
        } else {
            snprintf(text, sizeof text, "%s=%d..%d", option->name, option->least, option->most);
        }
        if (strlen(text) > (size_t)(24 - indent)) {
            printf("%*s%s\n", indent, "", text);
            text[0] = 0;
        }
        printf("%*s%-*s %s", indent, "", 24 - indent, text, option->help);
        end_line("default", option->initial);
    }
}

static void print_signals(const Kit8Signal *signals, const char *kind, bool inputs, int indent)
{
    for (const Kit8Signal *signal = signals; signal && signal->name; signal++) {
        char name[64];
        snprintf(name, sizeof name, "%s%s", kind, signal->name);
        printf("%*s%-*s %s (%d bit%s", indent, "", 24 - indent, name, signal->help, signal->bits,
               signal->bits == 1 ? "" : "s");
        printf(inputs ? ", at first %" PRIX32 ")\n" : ")\n", signal->initial);
    }
}

static void print_keys(const Kit8Key *keys)
{
    int column = 0;
    for (const Kit8Key *key = keys; key->name; key++) {
        if (!key->help) {
            column = column > 72 ? printf("\n") - 1 : column;
            column += printf("%s%s", column ? " " : "  ", key->name);
        }
    }
    printf(column ? "\n" : "%s", "");
    for (const Kit8Key *key = keys; key->name; key++) {
        if (key->help) {
            Kit8Buffer host = {0};
            kit8_describe_host_keys(key, &host);
            printf("  %-22s %s (on your keyboard: %s)", key->name, key->help,
                   kit8_buffer_text(&host));
            end_line("with", key->only_with);
            kit8_buffer_free(&host);
        }
    }
}

static void print_machine(const Kit8MachineInfo *machine)
{
    const Kit8UnitInfo *board = machine->board;
    printf("%s: the %s, %s\nCPU: %s at %g MHz\n\nOptions (--set):\n", board->name, board->title,
           board->summary, machine->cpu, machine->clock_hz / 1e6);
    print_options(board->options, 2);
    printf("%s", kit8_addon_at(machine, 0) ? "\nAdd-ons (--attach):\n" : "");
    const Kit8UnitInfo *addon;
    for (size_t i = 0; (addon = kit8_addon_at(machine, i)); i++) {
        printf("  %-22s %s", addon->name, addon->summary);
        end_line("with", addon->only_with);
        print_options(addon->options, 4);
        print_signals(addon->inputs, "input ", true, 4);
        print_signals(addon->signals, "signal ", false, 4);
    }
    printf("\nKeys:\n");
    print_keys(machine->keys);
    printf("%s", board->inputs ? "\nInputs:\n" : "");
    print_signals(board->inputs, "", true, 2);
    printf("\nSignals:\n");
    print_signals(board->signals, "", false, 2);
    printf("\nFirmware (--firmware):\n");
    const Kit8FirmwareInfo *firmware;
    for (size_t i = 0; (firmware = kit8_firmware_at(machine, i)); i++) {
        printf("  %-22s %zu bytes: %s\n", firmware->name, firmware->size, firmware->help);
    }
}

static bool list_machines(const Arguments *arguments, Kit8Error *error)
{
    const char *name = argument(arguments, NULL);
    const Kit8MachineInfo *machine;
    if (name) {
        machine = kit8_find_machine(name, error);
        if (machine) {
            print_machine(machine);
        }
        return machine != NULL;
    }
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        printf("%-12s %s, %s\n", machine->board->name, machine->board->title,
               machine->board->summary);
    }
    return true;
}

const Command machines_command = {
    "machines",
    "[MACHINE]",
    "Lists the machines; for one, its options, add-ons, keys and signals.",
    "  kit8 machines\n"
    "  kit8 machines lc80\n",
    (const Flag[]){{0}},
    0,
    1,
    list_machines,
};

static bool read_image(void *firmware, const char *path, size_t limit, Kit8Buffer *content,
                       Kit8Error *error)
{
    (void)path;
    (void)limit;
    (void)error;
    const Kit8FirmwareInfo *info = firmware;
    kit8_buffer_add(content, kit8_firmware_image(info), info->size);
    return true;
}

/* EPROM programmers take raw bytes, or Intel HEX from address 0. */
static bool write_image(const Kit8FirmwareInfo *firmware, const char *path, Kit8Error *error)
{
    if (kit8_file_kind(path, NULL) != KIT8_FILE_PROGRAM) {
        return file_check_output(path, KIT8_OUTPUT_RAW, error) &&
               file_write(path, kit8_firmware_image(firmware), firmware->size, error);
    }
    const Kit8Host image = {(void *)firmware, .read = read_image};
    Kit8Program *program = kit8_program_read(&image, "image.bin", NULL, 0, error);
    const bool ok = program && kit8_program_write(program, &disk_host, path, NULL, error);
    kit8_program_free(program);
    return ok;
}

static bool write_firmware(const Arguments *arguments, Kit8Error *error)
{
    const char *name = argument(arguments, NULL);
    const char *output = argument(arguments, "--output");
    const Kit8FirmwareInfo *firmware = kit8_find_firmware(name ? name : "", error);
    if (!name) {
        Kit8Message *unknown = kit8_error_message(error);
        kit8_fail(error, KIT8_BAD_USAGE, "firmware: name the image; choose from %s",
                  kit8_message_argument(unknown, 2));
        kit8_message_free(unknown);
        return false;
    }
    if (firmware && !output) {
        return kit8_fail(error, KIT8_BAD_USAGE, "firmware: name the output, as in -o %s.bin",
                         firmware->name);
    }
    return firmware && write_image(firmware, output, error);
}

const Command firmware_command = {
    "firmware",
    "NAME -o FILE",
    "Writes a built-in image, for an EPROM or another emulator.\n"
    "`kit8 machines MACHINE` names the images. The file is raw bytes, or\n"
    "Intel HEX if it is named .hex.",
    "  kit8 firmware lc80-2716 -o monitor.bin\n",
    (const Flag[]){{"--output", "-o", "FILE", "where the image goes", false, KIT8_OUTPUT_PROGRAM},
                   {0}},
    0,
    1,
    write_firmware,
};
