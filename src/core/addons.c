/* Plugging add-ons in and out, and the files in which some keep their memory. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "base/text.h"
#include "core/machine.h"

static const UnitType *find_type(const Kit8Machine *machine, const char *name, Kit8Error *error)
{
    Kit8Buffer choices = {0};
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        if (same_name((*addon)->info.name, name)) {
            kit8_buffer_free(&choices);
            return *addon;
        }
        list_add(&choices, (*addon)->info.name);
    }
    fail_unknown(error, "add-on", name, &choices);
    return NULL;
}

Unit *machine_addon(const Kit8Machine *machine, const UnitType *type)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        if (machine->units[i]->type == type) {
            return machine->units[i];
        }
    }
    return NULL;
}

static Unit *plug_in(Kit8Machine *machine, const UnitType *type, const int *options)
{
    Unit *unit = unit_new(type, machine, options);
    machine->units[machine->unit_count++] = unit;
    return unit;
}

void machine_attach_built_in(Kit8Machine *machine)
{
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        if ((*addon)->info.built_in && kit8_setup_has(&machine->setup, (*addon)->info.only_with)) {
            int options[KIT8_OPTION_LIMIT] = {0};
            options_set_defaults((*addon)->info.options, options);
            plug_in(machine, *addon, options);
        }
    }
}

static bool save_kept(Unit *unit, const Kit8Host *host, Kit8Error *error)
{
    const size_t size = unit->type->kept_size;
    if (!unit->file || memcmp(unit->in_file, unit_state(unit), size) == 0) {
        return true;
    }
    if (!host->write(host->context, unit->file, unit_state(unit), size, error)) {
        return false;
    }
    memcpy(unit->in_file, unit_state(unit), size);
    return true;
}

bool kit8_save_kept(Kit8Machine *machine, const Kit8Host *host, Kit8Error *error)
{
    bool ok = true;
    for (size_t i = 0; i < machine->unit_count; i++) {
        ok &= save_kept(machine->units[i], host, error);
    }
    return ok;
}

/* What an `attach` asks for, gathered before anything is changed. */
typedef struct Request {
    const UnitType *type;
    int options[KIT8_OPTION_LIMIT];
    uint32_t named;
    char *file;
    Kit8Buffer content;
} Request;

/* A file that is not there yet is made at once, so that a wrong path shows before there is anything
 * to lose. It takes what the unit holds. */
static bool open_kept(Request *request, const Unit *unit, const Kit8Host *host, Kit8Error *error)
{
    const size_t size = request->type->kept_size;
    Kit8Error failure;
    if (!host) {
        return fail_file(error, KIT8_BAD_FILE, request->file,
                         MESSAGE("no-files", "files cannot be used here"));
    }
    if (!host->read(host->context, request->file, KIT8_KEPT_FILE_LIMIT, &request->content,
                    &failure)) {
        for (size_t i = 0; i < size; i++) {
            kit8_buffer_add(&request->content,
                            unit ? (const uint8_t *)unit_state(unit) + i : &request->type->blank,
                            1);
        }
        return failure.status == KIT8_NO_FILE
                   ? host->write(host->context, request->file, request->content.data, size, error)
                   : fail_as(error, &failure);
    }
    return request->content.size <= size ||
           fail_file(error, KIT8_BAD_INPUT, request->file,
                     MESSAGE("too-large-for-chip", "it has %zu bytes, but the chip holds %zu"),
                     request->content.size, size);
}

static bool read_request(Request *request, const Unit *unit, const Attachment *attachment,
                         Kit8Error *error)
{
    const Kit8Option *list = request->type->info.options;
    if (unit) {
        memcpy(request->options, unit->options, sizeof request->options);
    } else {
        options_set_defaults(list, request->options);
    }
    for (size_t i = 1; i < attachment->count; i++) {
        const int option = options_assign(list, request->options, attachment->words[i], error);
        if (option < 0) {
            return kit8_fail_at(error, MESSAGE("in-addon", "%s"), request->type->info.name);
        }
        request->named |= 1U << option;
        if (list[option].is_file) {
            free(request->file);
            request->file = path_beside(attachment->beside, strchr(attachment->words[i], '=') + 1);
        }
    }
    return true;
}

static void grant(Kit8Machine *machine, Request *request, Unit *unit)
{
    const UnitType *type = request->type;
    const bool is_new = !unit;
    if (is_new) {
        unit = plug_in(machine, type, request->options);
        unit_power_on(unit);
    }
    memcpy(unit->options, request->options, sizeof unit->options);
    if (request->file) {
        memset(unit_state(unit), type->blank, type->kept_size);
        memcpy(unit_state(unit), kit8_buffer_text(&request->content), request->content.size);
        free(unit->file);
        free(unit->in_file);
        unit->file = text_duplicate(request->file);
        unit->in_file = duplicate(unit_state(unit), type->kept_size);
    }
    if (type->attached) {
        type->attached(unit, request->named, is_new);
    }
    machine_outside_changed(machine);
}

static bool fits(const Kit8Machine *machine, const UnitType *type, const int *options,
                 Kit8Error *error)
{
    return !type->fits || type->fits(machine, options, error) ||
           kit8_fail_at(error, MESSAGE("in-addon", "%s"), type->info.name);
}

/* With NULL, a scenario cannot say it. */
static void touch_for(Kit8Machine *machine, const Attachment *attachment)
{
    Kit8Buffer line = {0};
    for (size_t i = 0; attachment && i < attachment->count; i++) {
        kit8_buffer_print(&line, "%s %s", i ? "" : "attach", attachment->words[i]);
    }
    history_touch(machine, attachment ? kit8_buffer_text(&line) : NULL);
    kit8_buffer_free(&line);
}

/* `unit` is the one of that type that is to be used again, or NULL. */
static bool has_place(const Kit8Machine *machine, const UnitType *type, const Unit *unit,
                      Kit8Error *error)
{
    if (!kit8_setup_has(&machine->setup, type->info.only_with)) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         MESSAGE("addon-only-with", "%s can be attached only with %s"),
                         type->info.name, type->info.only_with);
    }
    return unit || machine->unit_count < MACHINE_UNIT_LIMIT ||
           kit8_fail(error, KIT8_BAD_USAGE,
                     MESSAGE("too-many-addons", "a machine takes at most %d add-ons"),
                     MACHINE_UNIT_LIMIT - 1);
}

Unit *machine_plug_in(Kit8Machine *machine, const char *name, Kit8Error *error)
{
    const UnitType *type = find_type(machine, name, error);
    Unit *unit = type && !type->repeats ? machine_addon(machine, type) : NULL;
    if (!type || !has_place(machine, type, unit, error)) {
        return NULL;
    }
    int options[KIT8_OPTION_LIMIT] = {0};
    options_set_defaults(type->info.options, options);
    return unit ? unit : plug_in(machine, type, options);
}

bool machine_settle_addons(Kit8Machine *machine, Kit8Error *error)
{
    for (size_t i = 1; i < machine->unit_count; i++) {
        Unit *unit = machine->units[i];
        if (!fits(machine, unit->type, unit->options, error)) {
            return false;
        }
        if (unit->type->attached) {
            unit->type->attached(unit, 0, false);
        }
    }
    return true;
}

bool machine_attach(Kit8Machine *machine, const Attachment *attachment, Kit8Error *error)
{
    Request request = {
        .type = find_type(machine, attachment->count ? attachment->words[0] : "", error)};
    if (!request.type) {
        return false;
    }
    Unit *unit = request.type->repeats ? attachment->unit : machine_addon(machine, request.type);
    const bool ok = has_place(machine, request.type, unit, error) &&
                    read_request(&request, unit, attachment, error) &&
                    fits(machine, request.type, request.options, error) &&
                    (!request.file ||
                     ((!unit || !attachment->host || save_kept(unit, attachment->host, error)) &&
                      open_kept(&request, unit, attachment->host, error)));
    if (ok) {
        /* In a scenario, `attach` would add another of those that repeat. */
        touch_for(machine, request.file || (unit && request.type->repeats) ? NULL : attachment);
        grant(machine, &request, unit);
    }
    free(request.file);
    kit8_buffer_free(&request.content);
    return ok;
}

AttachmentWords attachment_split(char *description)
{
    AttachmentWords words = {0};
    for (char *word = description; word;) {
        ARRAY_ADD(words, word);
        word = strchr(word, ',');
        if (word) {
            *word++ = 0;
        }
    }
    return words;
}

bool kit8_attach(Kit8Machine *machine, const char *description, const Kit8Host *host,
                 Kit8Error *error)
{
    char *copy = text_duplicate(description);
    const AttachmentWords words = attachment_split(copy);
    const bool ok =
        machine_attach(machine, &(Attachment){words.items, words.count, host, ""}, error);
    free((void *)words.items);
    free(copy);
    return ok;
}

bool kit8_detach(Kit8Machine *machine, const char *name, const Kit8Host *host, Kit8Error *error)
{
    const UnitType *type = find_type(machine, name, error);
    if (!type) {
        return false;
    }
    Unit *unit = machine_addon(machine, type);
    if (!unit || type->info.built_in) {
        return kit8_fail(error, KIT8_BAD_USAGE,
                         unit ? MESSAGE("addon-is-built-in", "%s is part of the machine")
                              : MESSAGE("addon-not-attached", "%s is not attached"),
                         type->info.name);
    }
    if (host && !save_kept(unit, host, error)) {
        return false;
    }
    Unit *before[MACHINE_UNIT_LIMIT];
    memcpy((void *)before, (void *)machine->units, sizeof before);
    size_t kept = 0;
    for (size_t i = 0; i < machine->unit_count; i++) {
        if (before[i] != unit) {
            machine->units[kept++] = before[i];
        }
    }
    machine->unit_count = kept;
    for (size_t i = 1; i < kept; i++) {
        if (!fits(machine, machine->units[i]->type, machine->units[i]->options, NULL)) {
            kit8_fail(error, KIT8_BAD_USAGE,
                      MESSAGE("addon-is-needed", "%s needs %s; detach that first"),
                      machine->units[i]->type->info.name, type->info.name);
            memcpy((void *)machine->units, (void *)before, sizeof before);
            machine->unit_count++;
            return false;
        }
    }
    char line[64];
    snprintf(line, sizeof line, "detach %s", type->info.name);
    history_touch(machine, line);
    unit_free(unit);
    machine_outside_changed(machine);
    return true;
}

bool kit8_is_attached(const Kit8Machine *machine, const char *name)
{
    return machine_addon(machine, find_type(machine, name, NULL)) != NULL;
}

const Kit8UnitInfo *kit8_pluggable_at(const Kit8Machine *machine, size_t index)
{
    for (const UnitType *const *addon = machine->type->addons; *addon; addon++) {
        const Kit8UnitInfo *info = &(*addon)->info;
        if (!info->built_in && kit8_setup_has(&machine->setup, info->only_with) && index-- == 0) {
            return info;
        }
    }
    return NULL;
}

bool kit8_addon_repeats(const Kit8Machine *machine, const Kit8UnitInfo *addon)
{
    const UnitType *type = find_type(machine, addon->name, NULL);
    return type && type->repeats;
}
