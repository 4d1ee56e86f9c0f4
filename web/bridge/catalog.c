/* What there is to choose from. */
#include "bridge.h"

static void put_unit(const Kit8UnitInfo *unit)
{
    put_text("name", unit->name);
    put_text("title", unit->title);
    put_text("summary", unit->summary);
    open_list("options");
    for (const Kit8Option *option = unit->options; option && option->name; option++) {
        if (!option->is_file) {
            open_object(NULL);
            put_text("name", option->name);
            put_text("help", option->help);
            put_text("initial", option->initial);
            put_text("choices", option->choices);
            put_number("least", option->least);
            put_number("most", option->most);
            close_object();
        }
    }
    close_list();
}

static void put_firmware(const Kit8MachineInfo *machine)
{
    const Kit8FirmwareInfo *firmware;
    open_list("firmware");
    for (size_t i = 0; (firmware = kit8_firmware_at(machine, i)); i++) {
        open_object(NULL);
        put_text("name", firmware->name);
        put_text("help", firmware->help);
        put_number("size", (double)firmware->size);
        close_object();
    }
    close_list();
}

CALL(catalog)(void)
{
    const Kit8MachineInfo *machine;
    open_list(NULL);
    for (size_t i = 0; (machine = kit8_machine_at(i)); i++) {
        open_object(NULL);
        put_unit(machine->board);
        put_text("cpu", machine->cpu);
        put_number("clockHz", machine->clock_hz);
        put_flag("hasDeck", machine->has_deck);
        put_flag("hasScreen", machine->has_screen);
        put_flag("hasBasic", kit8_has_basic(machine));
        put_text("usualExtension", kit8_usual_extension(machine));
        put_firmware(machine);
        close_object();
    }
    close_list();
}

static void put_keys(void)
{
    open_list("keys");
    for (const Kit8Key *key = current_setup()->machine->keys; key->name; key++) {
        Kit8Buffer host_keys = {0};
        kit8_describe_host_keys(key, &host_keys);
        open_object(NULL);
        put_text("name", key->name);
        put_text("help", key->help);
        put_buffer("hostKeys", &host_keys);
        put_flag("isThere", kit8_setup_has(current_setup(), key->only_with));
        put_flag("resets", key->role == KIT8_KEY_RESET);
        close_object();
    }
    close_list();
}

CALL(describe_machine)(void)
{
    const Kit8UnitInfo *addon;
    Kit8Buffer setup = {0};
    kit8_describe_setup(bridge.machine, &setup);
    open_object(NULL);
    put_text("name", current_setup()->machine->board->name);
    put_buffer("setup", &setup);
    put_flag("canKeyIn", kit8_can_key_in(current_setup()));
    put_keys();
    open_list("addons");
    for (size_t i = 0; (addon = kit8_pluggable_at(bridge.machine, i)); i++) {
        open_object(NULL);
        put_unit(addon);
        put_flag("repeats", kit8_addon_repeats(bridge.machine, addon));
        close_object();
    }
    close_list();
    close_object();
}

/* For the machines that are made from now on. With no path, the built-in image again. */
CALL(use_firmware)(const char *name, const char *path)
{
    Kit8Firmware firmware = {0};
    const Kit8FirmwareInfo *info = kit8_find_firmware(name, &bridge.error);
    if (!require(info && (!*path ||
                          kit8_firmware_read(&firmware, info, &page_host, path, &bridge.error)))) {
        kit8_buffer_free(&firmware.image);
        return;
    }
    for (size_t i = 0; i < bridge.firmware_count; i++) {
        if (bridge.firmware[i].info == info) {
            kit8_buffer_free(&bridge.firmware[i].image);
            bridge.firmware[i] = bridge.firmware[--bridge.firmware_count];
        }
    }
    if (*path && bridge.firmware_count < OWN_FIRMWARE_LIMIT) {
        bridge.firmware[bridge.firmware_count++] = firmware;
    }
}
