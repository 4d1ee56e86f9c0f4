#include "asm/names.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

static NameSlot *slot_for(const Names *names, const char *name)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (const char *rest = name; *rest;) {
        hash = (hash ^ upper_case(kit8_next_character(&rest))) * 16777619U;
    }
    size_t index = hash & (names->capacity - 1);
    while (names->slots[index].name && !same_name(names->slots[index].name, name)) {
        index = (index + 1) & (names->capacity - 1);
    }
    return &names->slots[index];
}

int names_find(const Names *names, const char *name)
{
    const NameSlot *slot = names->count ? slot_for(names, name) : NULL;
    return slot && slot->name ? slot->value : -1;
}

static void grow(Names *names)
{
    const Names before = *names;
    names->capacity = before.capacity ? 2 * before.capacity : 64;
    names->slots = allocate(names->capacity * sizeof(NameSlot));
    for (size_t i = 0; i < before.capacity; i++) {
        if (before.slots[i].name) {
            *slot_for(names, before.slots[i].name) = before.slots[i];
        }
    }
    free(before.slots);
}

void names_set(Names *names, const char *name, int value)
{
    if (2 * names->count >= names->capacity) {
        grow(names);
    }
    NameSlot *slot = slot_for(names, name);
    if (!slot->name) {
        slot->name = text_duplicate(name);
        names->count++;
    }
    slot->value = value;
}

void names_free(Names *names)
{
    for (size_t i = 0; i < names->capacity; i++) {
        free(names->slots[i].name);
    }
    free(names->slots);
    *names = (Names){0};
}

static bool same_letter(char a, char b)
{
    return upper_case((uint8_t)a) == upper_case((uint8_t)b);
}

/* Whether one slip of the finger turns `a` into `b`. */
static bool names_are_close(const char *a, const char *b)
{
    if (strlen(a) < 3 || strlen(b) < 2) {
        return false;
    }
    while (*a && same_letter(*a, *b)) {
        a++;
        b++;
    }
    if (!*a || !*b) {
        return strlen(a) + strlen(b) == 1;
    }
    const bool swapped = same_letter(a[0], b[1]) && same_letter(a[1], b[0]);
    return same_name(a + 1, b + 1) || same_name(a + 1, b) || same_name(a, b + 1) ||
           (swapped && same_name(a + 2, b + 2));
}

const char *names_suggest(const Names *names, const char *name)
{
    const char *best = NULL;
    for (size_t i = 0; i < names->capacity; i++) {
        const char *other = names->slots[i].name;
        if (other && names_are_close(name, other) && (!best || strcmp(other, best) < 0)) {
            best = other;
        }
    }
    return best;
}
