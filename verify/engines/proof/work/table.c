#include "verify/engines/proof/work/table.h"

#include "base/mix.h"

static struct mdu_table_entry *entry_for(const mdu_table *table, uint32_t a, uint32_t b,
                                         uint32_t c) {
    uint64_t hash = mdu_mix((uint64_t)a << 32 | b, c);
    for (size_t at = (size_t)hash;; at++) {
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
    MDU_ASSERT(value);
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
