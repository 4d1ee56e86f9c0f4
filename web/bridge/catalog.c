/* What there is to choose from. */
#include "bridge.h"

static OptionList list_options(const Kit8UnitInfo *unit)
{
    OptionList list = {0};
    for (const Kit8Option *option = unit->options; option && option->name; option++) {
        if (!option->is_file) {
            add_Option(&list, (Option){
                                  .name = option->name,
                                  .help = option->help,
                                  .initial = option->initial,
                                  .choices = option->choices,
                                  .least = option->least,
                                  .most = option->most,
                              });
        }
    }
    return list;
}

static Addon addon_of(const Kit8UnitInfo *unit, bool repeats)
{
    return (Addon){
        .name = unit->name,
        .title = unit->title,
        .summary = unit->summary,
        .repeats = repeats,
        .options = list_options(unit),
    };
}

static MachineType type_of(const Kit8MachineInfo *info)
{
    MachineType type = {
        .name = info->board->name,
        .title = info->board->title,
        .summary = info->board->summary,
        .options = list_options(info->board),
        .cpu = info->cpu,
        .clock_hz = info->clock_hz,
        .has_deck = info->has_deck,
        .has_screen = info->has_screen,
        .has_basic = kit8_has_basic(info),
        .usual_extension = kit8_usual_extension(info),
    };
    const Kit8UnitInfo *addon;
    for (size_t i = 0; (addon = kit8_addon_at(info, i)); i++) {
        add_Addon(&type.all_addons, addon_of(addon, false));
    }
    const Kit8FirmwareInfo *image;
    for (size_t i = 0; (image = kit8_firmware_at(info, i)); i++) {
        add_Firmware(
            &type.firmware,
            (Firmware){.name = image->name, .help = image->help, .size = (double)image->size});
    }
    return type;
}

CALL(catalog)(void)
{
    MachineTypeList list = {0};
    const Kit8MachineInfo *info;
    for (size_t i = 0; (info = kit8_machine_at(i)); i++) {
        add_MachineType(&list, type_of(info));
    }
    give_MachineTypeList(list);
}

static KeyList list_keys(void)
{
    KeyList list = {0};
    for (const Kit8Key *key = current_setup()->machine->keys; key->name; key++) {
        Kit8Buffer *host_keys = scratch();
        kit8_describe_host_keys(key, host_keys);
        add_Key(&list, (Key){
                           .name = key->name,
                           .help = key->help,
                           .host_keys = kit8_buffer_text(host_keys),
                           .is_there = kit8_setup_has(current_setup(), key->only_with),
                       });
    }
    return list;
}

CALL(describe_machine)(void)
{
    Kit8Buffer *setup = scratch();
    kit8_describe_setup(machine(), setup);
    MachineFacts facts = {
        .name = current_setup()->machine->board->name,
        .setup = kit8_buffer_text(setup),
        .can_key_in = kit8_can_key_in(current_setup()),
        .can_reset = kit8_session_can_reset(session()),
        .keys = list_keys(),
    };
    const Kit8UnitInfo *addon;
    for (size_t i = 0; (addon = kit8_pluggable_at(machine(), i)); i++) {
        add_Addon(&facts.addons, addon_of(addon, kit8_addon_repeats(machine(), addon)));
    }
    give_MachineFacts(facts);
}

/* Fails unless the file can be the image of that name. */
CALL(check_firmware)(const char *name, const char *path)
{
    Kit8Firmware firmware = {0};
    const Kit8FirmwareInfo *info = kit8_find_firmware(name, &error);
    require(info && kit8_firmware_read(&firmware, info, &page_host, path, &error));
    kit8_buffer_free(&firmware.image);
}
