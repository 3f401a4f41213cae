#include "verify/engines/proof/work/workspace.h"

#include "base/array.h"
#include "base/os/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The solver's own memory comes on top of this, and is bounded in solver.c. */
#define MAX_BYTES ((size_t)600 << 20)

void mdu_give_up(mdu_workspace *work, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(work->obstacle, sizeof work->obstacle, format, arguments);
    va_end(arguments);
    longjmp(work->escape, 1);
}

bool mdu_work_is_over(const mdu_workspace *work) {
    return mdu_now_ns() > work->deadline_ns || mdu_poll_stopped(&work->poll);
}

void mdu_work_check_time(mdu_workspace *work) {
    if (mdu_work_is_over(work))
        mdu_give_up(work, "%s while %s",
                    mdu_poll_stopped(&work->poll) ? "it was interrupted" : "the time ran out",
                    work->doing);
}

void *mdu_work_take(mdu_workspace *work, size_t size, void (*release)(void *memory)) {
    bool fits = size < MAX_BYTES && work->arena.bytes < MAX_BYTES - size;
    void *memory = fits ? mdu_arena_take(&work->arena, size, release) : NULL;
    if (!memory)
        mdu_give_up(work, "the memory ran out while %s", work->doing);
    return memory;
}

void mdu_work_drop(mdu_workspace *work, void *memory) {
    mdu_arena_drop(&work->arena, memory);
}

void mdu_work_drop_all(mdu_workspace *work) {
    mdu_arena_free(&work->arena);
}

void *mdu_work_grow(mdu_workspace *work, void *items, size_t count, size_t size) {
    size_t old = items ? mdu_arena_size_of(items) : 0;
    if (items && count * size <= old)
        return items;
    size_t room = mdu_array_room_for(count, size);
    void *grown = mdu_work_take(work, room ? room * size : SIZE_MAX, NULL);
    if (items)
        memcpy(grown, items, old);
    mdu_work_drop(work, items);
    return grown;
}

static struct mdu_table_entry *entry_for(const mdu_table *table, uint32_t a, uint32_t b,
                                         uint32_t c) {
    uint64_t hash = a * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU + c * 0x94D049BB133111EBU;
    for (size_t at = (size_t)(hash >> 36);; at++) {
        struct mdu_table_entry *entry = &table->entries[at & (table->room - 1)];
        if (!entry->value || (entry->key[0] == a && entry->key[1] == b && entry->key[2] == c))
            return entry;
    }
}

uint32_t mdu_table_get(const mdu_table *table, uint32_t a, uint32_t b, uint32_t c) {
    return table->room ? entry_for(table, a, b, c)->value : 0;
}

void mdu_table_put(mdu_workspace *work, mdu_table *table, uint32_t a, uint32_t b, uint32_t c,
                   uint32_t value) {
    if (3 * table->count >= 2 * table->room) {
        mdu_table old = *table;
        table->room = old.room ? 2 * old.room : 256;
        table->entries = mdu_work_take(work, table->room * sizeof *old.entries, NULL);
        for (size_t i = 0; i < old.room; i++) {
            const uint32_t *key = old.entries[i].key;
            if (old.entries[i].value)
                *entry_for(table, key[0], key[1], key[2]) = old.entries[i];
        }
        mdu_work_drop(work, old.entries);
    }
    struct mdu_table_entry *entry = entry_for(table, a, b, c);
    table->count += !entry->value;
    *entry = (struct mdu_table_entry){{a, b, c}, value};
}
