#include "emu/board/hazard_log.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

/* A new entry has a count of 0. NULL when memory runs out. */
static mdu_logged_hazard *find_or_add(mdu_hazard_log *log, uint16_t kind, uint16_t pc) {
    if (!log->by_address)
        log->by_address = calloc(0x10000, sizeof *log->by_address);
    if (!log->by_address)
        return NULL;
    for (uint32_t link = log->by_address[pc]; link; link = log->entries[link - 1].next)
        if (log->entries[link - 1].kind == kind)
            return &log->entries[link - 1];

    if (!MDU_ARRAY_RESERVE(log->entries, log->capacity, log->count + 1))
        return NULL;
    mdu_logged_hazard *entry = &log->entries[log->count++];
    *entry = (mdu_logged_hazard){.next = log->by_address[pc], .pc = pc, .kind = kind};
    log->by_address[pc] = (uint32_t)log->count;
    return entry;
}

mdu_status mdu_hazard_log_add(mdu_hazard_log *log, const mdu_access *access, uint16_t pc,
                              const uint8_t code[2]) {
    for (unsigned kind = 1; kind <= access->hazards; kind <<= 1) {
        if (!(access->hazards & kind))
            continue;
        mdu_logged_hazard *entry = find_or_add(log, (uint16_t)kind, pc);
        if (!entry)
            return MDU_ERR_MEMORY;
        /* The advice has to cure every pass through this instruction. */
        bool worse =
            kind == MDU_HAZARD_EARLY_ACCESS && access->clocks_left > entry->access.clocks_left;
        if (!entry->count++ || worse) {
            entry->access = *access;
            memcpy(entry->code, code, sizeof entry->code);
        }
    }
    return MDU_OK;
}

void mdu_hazard_log_release(mdu_hazard_log *log) {
    free(log->entries);
    free(log->by_address);
}
