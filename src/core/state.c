/* A machine as the fields of a saved state, and a new machine from them. */
#include "core/state.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/text.h"

/* A lamp's log has 48 bits for a cycle. */
static const Cycle latest_cycle = ((Cycle)1 << 48) - 1;

/* For a call that has filled in the error itself. */
static void check(Fields *fields, bool ok)
{
    if (!ok) {
        fields->has_failed = true;
        if (fields->error) {
            fields->error->status = KIT8_BAD_INPUT;
        }
        kit8_fail_at(fields->error, MESSAGE("in-damaged-state", "the state is damaged"));
    }
}

/* An option or an input that a state lacks is newer than the state, and keeps its default. */
static bool is_there(Fields *fields, const char *name)
{
    return fields_are_saving(fields) || fields_have(fields, name);
}

/* A file's name is never saved, so that no state can make kit8 read or write one. */
static void option_fields(Fields *fields, const Kit8Option *list, int *values)
{
    fields_enter(fields, "options", -1);
    for (int i = 0; list && list[i].name; i++) {
        if (!list[i].is_file && is_there(fields, list[i].name)) {
            char word[FIELD_WORD_SIZE];
            char assignment[2 * FIELD_WORD_SIZE];
            option_text(&list[i], values[i], word);
            fields_word(fields, list[i].name, word);
            snprintf(assignment, sizeof assignment, "%s=%s", list[i].name, word);
            check(fields, !fields_are_loading(fields) ||
                              options_assign(list, values, assignment, fields->error) >= 0);
        }
    }
    fields_leave(fields);
}

static void input_fields(Fields *fields, Unit *unit)
{
    const Kit8Signal *list = unit->type->info.inputs;
    fields_enter(fields, "inputs", -1);
    for (int i = 0; list && list[i].name; i++) {
        if (is_there(fields, list[i].name)) {
            fields_list(fields, list[i].name,
                        FIELD_LIST(unit->inputs[i], 1, 0, UINT64_MAX >> (64 - list[i].bits)));
        }
    }
    fields_leave(fields);
}

static void setup_fields(Fields *fields, Kit8Setup *setup)
{
    const Kit8Option *list = setup->machine->board->options;
    option_fields(fields, list, setup->options);
    fields_enter(fields, "chosen", -1);
    for (int i = 0; list && list[i].name; i++) {
        bool is_chosen = setup->chosen >> i & 1;
        if (is_there(fields, list[i].name)) {
            fields_list(fields, list[i].name, FIELD_LIST(is_chosen, 1, 0, 1));
        }
        setup->chosen |= (uint32_t)is_chosen << i;
    }
    fields_leave(fields);
}

static void sound_group(Fields *fields, Kit8Machine *machine)
{
    fields_enter(fields, "sound", -1);
    if (fields_are_saving(fields)) {
        Sound *sound = machine->sound ? machine->sound : machine_sound_to_resume(machine);
        if (sound) {
            sound_fields(fields, sound);
        }
    } else if (fields_have(fields, "sample_rate")) {
        machine->loaded_sound = sound_new(machine->type->info->clock_hz, 0, 0, NULL, NULL);
        machine->loaded_at = machine->now;
        sound_fields(fields, machine->loaded_sound);
    }
    fields_leave(fields);
}

static void enter_unit(Fields *fields, size_t index)
{
    fields_enter(fields, index == 0 ? "board" : "addons", (int)index - 1);
}

/* `units` are in the order of the file. */
static void running_fields(Fields *fields, Kit8Machine *machine, Unit *const *units, size_t count)
{
    for (size_t i = 0; i < count && !fields->has_failed; i++) {
        if (units[i]->type->fields) {
            enter_unit(fields, i);
            units[i]->type->fields(fields, units[i]);
            fields_leave(fields);
        }
    }
    fields_enter(fields, "keyboard", -1);
    keyboard_fields(fields, machine);
    fields_leave(fields);
    if (machine->type->info->has_deck) {
        FIELD_GROUP(fields, machine, deck, deck_fields);
    }
    sound_group(fields, machine);
}

static bool is_in_use(const Kit8Machine *machine, const FirmwareType *firmware)
{
    const char *user = firmware->only_with;
    return !user || (strchr(user, '=') ? kit8_setup_has(&machine->setup, user)
                                       : kit8_is_attached(machine, user));
}

/* Built-in firmware goes into the state, as a later release's may differ. */
static void save_firmware(Fields *fields, Kit8Machine *machine)
{
    fields_enter(fields, "firmware", -1);
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        const FirmwareType *firmware = &machine->type->firmware[i];
        char hash[FIELD_WORD_SIZE];
        text_copy(hash, sizeof hash, machine->users_firmware[i].text);
        fields_enter(fields, firmware->info.name, -1);
        if (is_in_use(machine, firmware) && *hash) {
            fields_word(fields, "sha256", hash);
        } else if (is_in_use(machine, firmware)) {
            fields_bytes(fields, "image", machine->firmware[i], firmware->info.size);
        }
        fields_leave(fields);
    }
    fields_leave(fields);
}

void kit8_state_save(Kit8Machine *machine, Kit8Buffer *state)
{
    const size_t start = state->size;
    Fields fields = {.version = STATE_VERSION, .now = machine->now, .output = state};
    char name[FIELD_WORD_SIZE];
    kit8_deck_status(machine); /* brings a recording up to now */
    state_begin(state);
    text_copy(name, sizeof name, machine->type->board->info.name);
    fields_word(&fields, "machine", name);
    FIELD(&fields, machine, now);
    setup_fields(&fields, &machine->setup);
    save_firmware(&fields, machine);
    for (size_t i = 0; i < machine->unit_count; i++) {
        Unit *unit = machine->units[i];
        enter_unit(&fields, i);
        if (i > 0) {
            text_copy(name, sizeof name, unit->type->info.name);
            fields_word(&fields, "type", name);
            option_fields(&fields, unit->type->info.options, unit->options);
        }
        input_fields(&fields, unit);
        fields_leave(&fields);
    }
    running_fields(&fields, machine, machine->units, machine->unit_count);
    state_seal(state, start);
}

typedef struct Loader {
    Fields fields;
    const Kit8Firmware *firmware;
    size_t firmware_count;
    bool needs_no_rom; /* the machine is only to be looked at */
    Kit8Machine *machine;
    Unit *units[MACHINE_UNIT_LIMIT];
    size_t unit_count;
} Loader;

static bool has_hash(const uint8_t *image, size_t size, const char *hash)
{
    return same_name(sha256_of(image, size).text, hash);
}

/* The user's file may be a copy of the built-in image. */
static const uint8_t *find_rom(const Loader *loader, const Kit8FirmwareInfo *info, const char *hash)
{
    for (size_t i = 0; i < loader->firmware_count; i++) {
        const Kit8Buffer *image = &loader->firmware[i].image;
        if (image->size == info->size && has_hash(image->data, image->size, hash)) {
            return image->data;
        }
    }
    const uint8_t *built_in = kit8_firmware_image(info);
    return loader->needs_no_rom || has_hash(built_in, info->size, hash) ? built_in : NULL;
}

static void load_users_rom(Loader *loader, size_t index)
{
    Fields *fields = &loader->fields;
    Kit8Machine *machine = loader->machine;
    const FirmwareType *firmware = &machine->type->firmware[index];
    const char *name = firmware->info.name;
    char hash[FIELD_WORD_SIZE];
    fields_word(fields, "sha256", hash);
    fields_require(fields, "sha256",
                   strspn(hash, "0123456789abcdef") == SHA256_DIGITS && !hash[SHA256_DIGITS]);
    const uint8_t *image = find_rom(loader, &firmware->info, hash);
    if (image) {
        memcpy(machine->firmware[index], image, firmware->info.size);
        if (firmware->finish) {
            firmware->finish(machine->firmware[index]);
        }
        text_copy(machine->users_firmware[index].text, sizeof(Sha256), hash);
    } else if (!fields->has_failed) {
        fields->has_failed = true;
        kit8_fail(
            fields->error, KIT8_BAD_INPUT,
            MESSAGE("state-needs-rom",
                    "the state needs the ROM that it was made with: the %s whose SHA-256 is %s"),
            name, hash);
    }
}

/* An image that was not in use is not in the state, and is as in any new machine. */
static void load_firmware(Loader *loader)
{
    Fields *fields = &loader->fields;
    Kit8Machine *machine = loader->machine;
    fields_enter(fields, "firmware", -1);
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        const FirmwareType *firmware = &machine->type->firmware[i];
        fields_enter(fields, firmware->info.name, -1);
        if (fields_have(fields, "sha256")) {
            load_users_rom(loader, i);
        } else if (is_in_use(machine, firmware)) {
            fields_bytes(fields, "image", machine->firmware[i], firmware->info.size);
            machine->users_firmware[i] = (Sha256){""};
        }
        fields_leave(fields);
    }
    fields_leave(fields);
}

static Unit *load_addon(Loader *loader)
{
    Fields *fields = &loader->fields;
    char name[FIELD_WORD_SIZE];
    fields_word(fields, "type", name);
    if (fields->has_failed) {
        return NULL;
    }
    Unit *unit = machine_plug_in(loader->machine, name, fields->error);
    check(fields, unit != NULL);
    for (size_t i = 0; i < loader->unit_count; i++) {
        fields_require(fields, "type", loader->units[i] != unit);
    }
    if (unit) {
        option_fields(fields, unit->type->info.options, unit->options);
    }
    return fields->has_failed ? NULL : unit;
}

static void load_units(Loader *loader)
{
    Fields *fields = &loader->fields;
    for (bool goes_on = true; goes_on && loader->unit_count < MACHINE_UNIT_LIMIT;) {
        enter_unit(fields, loader->unit_count);
        Unit *unit = loader->unit_count == 0 ? machine_board(loader->machine) : NULL;
        unit = !unit && fields_have(fields, "type") ? load_addon(loader) : unit;
        goes_on = unit != NULL;
        if (unit) {
            input_fields(fields, unit);
            loader->units[loader->unit_count++] = unit;
        }
        fields_leave(fields);
    }
    check(fields, fields->has_failed || machine_settle_addons(loader->machine, fields->error));
}

/* The machine is built and wired as any other, so its maps are its own. Only then do the saved
 * fields take the place of those from power-on. */
static void load_machine(Loader *loader, const Kit8MachineInfo *info)
{
    Fields *fields = &loader->fields;
    Kit8Setup setup = kit8_setup(info);
    setup.firmware = loader->firmware;
    setup.firmware_count = loader->firmware_count;
    setup_fields(fields, &setup);
    FIELD_UP_TO(fields, fields, now, latest_cycle);
    Kit8Machine *machine = loader->machine = kit8_machine_new(&setup);
    load_units(loader);
    load_firmware(loader);
    if (!fields->has_failed) {
        machine->now = fields->now;
        kit8_power_cycle(machine);
        running_fields(fields, machine, loader->units, loader->unit_count);
    }
}

static Kit8Machine *load(Loader *loader, const void *bytes, size_t size)
{
    Fields *fields = &loader->fields;
    char name[FIELD_WORD_SIZE];
    Kit8Buffer plain = {0};
    const bool has_returns = size > 0 && size <= KIT8_STATE_LIMIT && memchr(bytes, '\r', size);
    for (const char *at = bytes; has_returns && at < (const char *)bytes + size; at++) {
        kit8_buffer_add(&plain, at, *at != '\r'); /* as git or an editor may have put them in */
    }
    state_open(fields, has_returns ? plain.data : bytes, has_returns ? plain.size : size);
    fields_word(fields, "machine", name);
    if (!fields->has_failed) {
        const Kit8MachineInfo *info = kit8_find_machine(name, fields->error);
        check(fields, info != NULL);
        if (info) {
            load_machine(loader, info);
        }
    }
    const bool ok = fields_close(fields);
    kit8_buffer_free(&plain);
    if (!ok) {
        kit8_machine_free(loader->machine);
        return NULL;
    }
    return loader->machine;
}

Kit8Machine *kit8_state_load(const void *bytes, size_t size, const Kit8Firmware *firmware,
                             size_t firmware_count, Kit8Error *error)
{
    Loader loader = {{.error = error}, firmware, firmware_count};
    return load(&loader, bytes, size);
}

static void describe_unit(const Unit *unit, Kit8Buffer *text)
{
    const Kit8Option *list = unit->type->info.options;
    kit8_buffer_print(text, "%s", unit->type->info.name);
    for (int i = 0; list && list[i].name; i++) {
        char value[32];
        option_text(&list[i], unit->options[i], value);
        if (!list[i].is_file && !same_name(value, list[i].initial)) {
            kit8_buffer_print(text, " %s=%s", list[i].name, value);
        }
    }
}

static void describe(Kit8Machine *machine, unsigned version, Kit8Buffer *text)
{
    static const char *const modes[] = {"stopped", "playing", "ready", "recording"};
    kit8_buffer_print(text, "format: %u\nmachine: ", version);
    for (size_t i = 0; i < machine->unit_count; i++) {
        kit8_buffer_print(text, "%s", i == 0 ? "" : (i == 1 ? "\nadd-ons: " : ", "));
        describe_unit(machine->units[i], text);
    }
    kit8_buffer_print(text, "\ntime: %.3f s, cycle %" PRIu64 "\n",
                      (double)machine->now / machine->type->info->clock_hz, machine->now);
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        const char *hash = machine->users_firmware[i].text;
        if (is_in_use(machine, &machine->type->firmware[i])) {
            kit8_buffer_print(text, "firmware %s: %s%s\n", machine->type->firmware[i].info.name,
                              *hash ? "your own, with the SHA-256 " : "built in, and included",
                              hash);
        }
    }
    const Kit8DeckStatus deck = kit8_deck_status(machine);
    if (deck.tape) {
        kit8_buffer_print(text, "tape: %s, at %.1f s of %.1f s\n", modes[deck.mode], deck.position,
                          kit8_tape_seconds(deck.tape));
    }
}

bool kit8_state_describe(const void *bytes, size_t size, Kit8Setup *setup, Kit8Buffer *text,
                         Kit8Error *error)
{
    Loader loader = {{.error = error}, .needs_no_rom = true};
    Kit8Machine *machine = load(&loader, bytes, size);
    if (!machine) {
        return false;
    }
    if (setup) {
        *setup = machine->setup;
    }
    if (text) {
        describe(machine, loader.fields.version, text);
    }
    kit8_machine_free(machine);
    return true;
}

bool kit8_uses_own_firmware(const Kit8Machine *machine)
{
    for (size_t i = 0; machine->type->firmware[i].info.name; i++) {
        if (machine->users_firmware[i].text[0] && is_in_use(machine, &machine->type->firmware[i])) {
            return true;
        }
    }
    return false;
}
