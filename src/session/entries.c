/* The entries of the lists that a user picks from. */
#include <stdlib.h>

#include "base/text.h"
#include "session/session.h"

Kit8Entry entry_new(const char *name, const char *path, const Kit8MachineInfo *machine,
                    Kit8Buffer *description)
{
    const Kit8Entry entry = {text_duplicate(name ? name : ""), text_duplicate(path ? path : ""),
                             text_duplicate(kit8_buffer_text(description)), machine};
    kit8_buffer_free(description);
    return entry;
}

void entry_free(Kit8Entry *entry)
{
    free(entry->name);
    free(entry->path);
    free(entry->description);
    kit8_program_free(entry->program);
    kit8_tape_free(entry->tape);
    *entry = (Kit8Entry){0};
}

void entries_free(Entries *entries)
{
    for (size_t i = 0; i < entries->count; i++) {
        entry_free(&entries->items[i]);
    }
    free(entries->items);
    *entries = (Entries){0};
}

const char *kit8_entry_name(const Kit8Entry *entry)
{
    return entry->name;
}

const char *kit8_entry_path(const Kit8Entry *entry)
{
    return entry->path;
}

const Kit8MachineInfo *kit8_entry_machine(const Kit8Entry *entry)
{
    return entry->machine;
}

bool kit8_entry_is_damaged(const Kit8Entry *entry)
{
    return entry->is_damaged;
}

bool kit8_entry_is_recording(const Kit8Entry *entry)
{
    return entry->tape != NULL;
}

unsigned kit8_entry_tag(const Kit8Entry *entry)
{
    return entry->tag;
}

void kit8_entry_describe(const Kit8Entry *entry, Kit8Buffer *text)
{
    const size_t start = text->size;
    kit8_buffer_add_printable(text, entry->description);
    for (size_t i = start; i < text->size; i++) { /* a file's name may hold anything */
        text->data[i] = text->data[i] == '\n' || text->data[i] == '\t' ? ' ' : text->data[i];
    }
}
