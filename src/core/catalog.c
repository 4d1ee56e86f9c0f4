#include "kit8/catalog.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"
#include "core/machine_type.h"
#include "core/setup.h"

const MachineType *machine_type_of(const Kit8MachineInfo *info)
{
    const MachineType *const *type = machine_types;
    while ((*type)->info != info) {
        type++;
    }
    return *type;
}

const Kit8MachineInfo *kit8_machine_at(size_t index)
{
    for (size_t i = 0; machine_types[i]; i++) {
        if (i == index) {
            return machine_types[i]->info;
        }
    }
    return NULL;
}

const Kit8UnitInfo *kit8_addon_at(const Kit8MachineInfo *machine, size_t index)
{
    const UnitType *const *addons = machine_type_of(machine)->addons;
    for (size_t i = 0; addons[i]; i++) {
        if (i == index) {
            return &addons[i]->info;
        }
    }
    return NULL;
}

const Kit8FirmwareInfo *kit8_firmware_at(const Kit8MachineInfo *machine, size_t index)
{
    const FirmwareType *firmware = machine_type_of(machine)->firmware;
    for (size_t i = 0; firmware[i].info.name; i++) {
        if (i == index) {
            return &firmware[i].info;
        }
    }
    return NULL;
}

const Kit8MachineInfo *kit8_find_machine(const char *name, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const MachineType *const *type = machine_types; *type; type++) {
        if (same_name((*type)->info->board->name, name)) {
            kit8_buffer_free(&choices);
            return (*type)->info;
        }
        list_add(&choices, (*type)->info->board->name);
    }
    fail_unknown(error, "machine", name, &choices);
    return NULL;
}

const Kit8FirmwareInfo *kit8_find_firmware(const char *name, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const MachineType *const *type = machine_types; *type; type++) {
        for (const FirmwareType *firmware = (*type)->firmware; firmware->info.name; firmware++) {
            if (same_name(firmware->info.name, name)) {
                kit8_buffer_free(&choices);
                return &firmware->info;
            }
            list_add(&choices, firmware->info.name);
        }
    }
    fail_unknown(error, "firmware", name, &choices);
    return NULL;
}

const uint8_t *kit8_firmware_image(const Kit8FirmwareInfo *firmware)
{
    const int index = find_named(built_images, sizeof *built_images, "", firmware->name, NULL);
    return index < 0 ? NULL : built_images[index].bytes;
}

static void list_firmware_of_size(size_t size, Kit8Buffer *names)
{
    for (const MachineType *const *type = machine_types; *type; type++) {
        for (const FirmwareType *firmware = (*type)->firmware; firmware->info.name; firmware++) {
            if (firmware->info.size == size) {
                list_add(names, firmware->info.name);
            }
        }
    }
}

bool kit8_firmware_read(Kit8Firmware *firmware, const Kit8FirmwareInfo *info, const Kit8Host *host,
                        const char *path, Kit8Error *error)
{
    enum { READ_LIMIT = 16 << 20 };
    *firmware = (Kit8Firmware){.info = info};
    if (host->read(host->context, path, READ_LIMIT, &firmware->image, error)) {
        if (firmware->image.size == info->size) {
            return true;
        }
        Kit8Buffer fitting = {0};
        list_firmware_of_size(firmware->image.size, &fitting);
        fail_file(error, KIT8_BAD_INPUT, path,
                  MESSAGE("firmware-size-wrong", "it has %zu bytes, but %s has %zu (%s)%s%s"),
                  firmware->image.size, info->name, info->size, info->help,
                  fitting.size ? "; its size fits " : "", kit8_buffer_text(&fitting));
        kit8_buffer_free(&fitting);
    }
    kit8_buffer_free(&firmware->image);
    return false;
}

void kit8_describe_host_keys(const Kit8Key *key, Kit8Buffer *text)
{
    const char *separator = "";
    for (const char *rest = key->characters; rest && *rest; separator = ", ") {
        const uint32_t character = kit8_next_character(&rest);
        const char *name = character == '\n' ? "Enter" : (character == ' ' ? "Space" : "");
        kit8_buffer_print(text, "%s%s", separator, name);
        if (!*name) {
            utf8_add(text, character);
        }
    }
    const char *const lists[] = {key->host_keys, key->shifted_host_keys};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const char *rest = lists[i]; rest && *rest; separator = ", ") {
            const size_t length = strcspn(rest, "|");
            kit8_buffer_print(text, "%s%.*s", separator, (int)length, rest);
            rest += length + (rest[length] == '|');
        }
    }
}

Kit8Setup kit8_setup(const Kit8MachineInfo *machine)
{
    Kit8Setup setup = {.machine = machine};
    options_set_defaults(machine->board->options, setup.options);
    return setup;
}

bool kit8_setup_set(Kit8Setup *setup, const char *assignment, Kit8Error *error)
{
    const MachineType *type = machine_type_of(setup->machine);
    Kit8Setup changed = setup_in_range(setup);
    const int option =
        options_assign(setup->machine->board->options, changed.options, assignment, error);
    if (option < 0) {
        return false;
    }
    changed.chosen |= 1U << option;
    if (type->settle_options && !type->settle_options(&changed, error)) {
        return false;
    }
    *setup = changed;
    return true;
}

bool kit8_setup_has(const Kit8Setup *setup, const char *assignment)
{
    Kit8Setup changed = *setup;
    return !assignment || (kit8_setup_set(&changed, assignment, NULL) &&
                           memcmp(changed.options, setup->options, sizeof changed.options) == 0);
}

const Kit8FirmwareInfo *kit8_setup_firmware(const Kit8Setup *setup)
{
    const MachineType *type = machine_type_of(setup->machine);
    const Kit8Setup checked = setup_in_range(setup);
    return &type->firmware[type->main_firmware ? type->main_firmware(checked.options) : 0].info;
}
