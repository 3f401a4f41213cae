#include "base/names.h"

#include "base/array.h"
#include "base/suggest.h"

#include <stdlib.h>

void mdu_names_clear(mdu_names *names) {
    for (size_t i = 0; i < names->count; i++)
        free(names->items[i].name);
    free(names->items);
    free(names->slots);
    *names = (mdu_names){0};
}

static bool equal(const char *stored, mdu_span name, bool fold) {
    if (fold)
        return mdu_span_is(name, stored);
    size_t length = mdu_span_length(name);
    return strnlen(stored, length + 1) == length && !memcmp(stored, name.at, length);
}

/* The name's slot, which holds its index plus one, or the empty slot where it would go. */
static uint32_t *slot_for(const mdu_names *names, mdu_span name, bool fold) {
    uint64_t hash = 0;
    for (const char *at = name.at; at < name.end; at++) {
        hash = (hash + (uint8_t)(fold ? mdu_upper(*at) : *at)) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    uint32_t *table = names->slots + (fold ? names->room : 0);
    for (;; hash++) {
        uint32_t *slot = &table[hash & (names->room - 1)];
        if (!*slot || equal(names->items[*slot - 1].name, name, fold))
            return slot;
    }
}

static mdu_name *look_up(const mdu_names *names, mdu_span name, bool fold) {
    uint32_t slot = names->count ? *slot_for(names, name, fold) : 0;
    return slot ? &names->items[slot - 1] : NULL;
}

mdu_name *mdu_names_find(const mdu_names *names, mdu_span name) {
    return look_up(names, name, false);
}

mdu_name *mdu_names_match(const mdu_names *names, mdu_span name) {
    mdu_name *found = look_up(names, name, false);
    if (found)
        return found;
    found = look_up(names, name, true);
    return found && !found->has_twin ? found : NULL;
}

static void enter(mdu_names *names, size_t index) {
    mdu_span name = mdu_span_of(names->items[index].name);
    *slot_for(names, name, false) = (uint32_t)index + 1;
    uint32_t *folded = slot_for(names, name, true);
    if (*folded)
        names->items[*folded - 1].has_twin = true;
    else
        *folded = (uint32_t)index + 1;
}

static bool grow_slots(mdu_names *names) {
    size_t room = names->room ? 2 * names->room : 32;
    uint32_t *slots = calloc(2 * room, sizeof *slots);
    if (!slots)
        return false;
    free(names->slots);
    names->slots = slots;
    names->room = room;
    for (size_t i = 0; i < names->count; i++)
        enter(names, i);
    return true;
}

mdu_name *mdu_names_add(mdu_names *names, mdu_span name, int64_t value) {
    if (!MDU_ARRAY_RESERVE(names->items, names->item_room, names->count + 1) ||
        (names->count == names->room / 2 && !grow_slots(names)))
        return NULL;
    char *copy = strndup(name.at, mdu_span_length(name));
    if (!copy)
        return NULL;
    names->items[names->count] = (mdu_name){.name = copy, .value = value};
    enter(names, names->count);
    return &names->items[names->count++];
}

const char *mdu_names_nearest(const mdu_names *names, mdu_span name) {
    mdu_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < names->count; i++)
        mdu_suggest(&suggestion, names->items[i].name);
    return suggestion.best;
}
