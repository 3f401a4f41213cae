#include "verify/call/effects_log.h"

#include <stdlib.h>

static size_t count_parts(const mdu_clause *clause, bool by_cells) {
    size_t count = 0;
    for (; clause; clause = clause->next)
        for (const mdu_part *part = clause->place.parts; part; part = part->next)
            count += by_cells ? part->count : 1;
    return count;
}

bool mdu_effects_log_init(mdu_effects_log *log, const mdu_task *task) {
    const mdu_contract *c = task->contract;
    size_t extents = count_parts(c->steps, false) + count_parts(c->outs, false) +
                     count_parts(c->writes, false) + 1;
    *log = (mdu_effects_log){.task = task,
                             .kept = calloc(count_parts(c->keeps, true) + 1, sizeof(mdu_kept)),
                             .allowed = calloc(extents, sizeof(mdu_extent))};
    return log->kept && log->allowed;
}

void mdu_effects_log_free(mdu_effects_log *log) {
    free(log->kept);
    free(log->allowed);
}

const char *mdu_effects_log_allow(mdu_effects_log *log, const mdu_place *place,
                                  mdu_locator locator) {
    for (const mdu_part *part = place->parts; part; part = part->next) {
        if (part->cell != MDU_CELL_MEMORY)
            continue;
        mdu_extent *extent = &log->allowed[log->allowed_count++];
        *extent = (mdu_extent){.count = part->count};
        const char *fault = locator.find(locator.context, &extent->address, &part->address);
        if (fault)
            return fault;
    }
    return NULL;
}

const char *mdu_effects_log_allow_writes(mdu_effects_log *log, const mdu_clause **clause,
                                         uint32_t r2, mdu_locator locator) {
    const mdu_contract *contract = log->task->contract;
    log->allowed[log->allowed_count++] =
        (mdu_extent){mdu_address_plus(r2, 1U - MDU_STACK_BYTES), MDU_STACK_BYTES, NULL};
    const char *fault;
    for (*clause = contract->writes; *clause; *clause = (*clause)->next) {
        const mdu_place *place = &(*clause)->place;
        uint32_t length;
        if ((fault = mdu_effects_log_allow(log, place, locator)))
            return fault;
        if (!mdu_place_is_counted(place))
            continue;
        if ((fault = locator.find(locator.context, &length, &place->length)))
            return fault;
        /* One that has an engine's own bits is not known here, and so surely allows nothing. */
        mdu_effects_log_end_text(log, length >> 16 ? 0 : length, NULL);
    }
    return NULL;
}

const char *mdu_effects_log_list_kept(mdu_effects_log *log, const mdu_clause **clause,
                                      mdu_locator locator) {
    const char *fault;
    log->kept_count = 0;
    for (*clause = log->task->contract->keeps; *clause; *clause = (*clause)->next) {
        const mdu_part *part = (*clause)->place.parts;
        if (!part->next && part->cell != MDU_CELL_MEMORY) { /* the usual one, quickly */
            for (uint32_t i = 0; i < part->count; i++)
                log->kept[log->kept_count++] =
                    (mdu_kept){.cell = part->cell + i, .clause = *clause};
            continue;
        }
        mdu_cells cells;
        if ((fault = mdu_place_cells(&cells, &(*clause)->place, locator)))
            return fault;
        for (unsigned i = 0; i < cells.count; i++)
            log->kept[log->kept_count++] = (mdu_kept){.cell = cells.cell[i], .clause = *clause};
    }
    return NULL;
}

bool mdu_effects_log_allows(const mdu_effects_log *log, uint32_t address) {
    unsigned mask = log->task->layout.address_mask;
    for (size_t i = 0; i < log->allowed_count; i++)
        if (address >> 16 == log->allowed[i].address >> 16 &&
            ((address - log->allowed[i].address) & mask) < log->allowed[i].count)
            return true;
    return false;
}
