#include "emu/verify/ledger.h"

#include <stdlib.h>

static size_t count_parts(const mdu_clause *clause, bool by_cells) {
    size_t count = 0;
    for (; clause; clause = clause->next)
        for (const mdu_part *part = clause->place.parts; part; part = part->next)
            count += by_cells ? part->count : 1;
    return count;
}

bool mdu_ledger_init(mdu_ledger *ledger, const mdu_verifier *verifier) {
    const mdu_contract *c = verifier->contract;
    size_t extents = count_parts(c->steps, false) + count_parts(c->outs, false) +
                     count_parts(c->writes, false) + 1;
    *ledger = (mdu_ledger){.verifier = verifier,
                           .kept = calloc(count_parts(c->keeps, true) + 1, sizeof(mdu_kept)),
                           .allowed = calloc(extents, sizeof(mdu_extent))};
    return ledger->kept && ledger->allowed;
}

void mdu_ledger_free(mdu_ledger *ledger) {
    free(ledger->kept);
    free(ledger->allowed);
}

const char *mdu_ledger_allow(mdu_ledger *ledger, const mdu_place *place, mdu_scope scope) {
    if (!ledger->verifier->contract->writes_line)
        return NULL;
    for (const mdu_part *part = place->parts; part; part = part->next) {
        if (part->cell != MDU_CELL_MEMORY)
            continue;
        mdu_extent *extent = &ledger->allowed[ledger->allowed_count++];
        extent->count = part->count;
        const char *fault = mdu_part_address(&extent->address, part, scope);
        if (fault)
            return fault;
    }
    return NULL;
}

const char *mdu_ledger_open(mdu_ledger *ledger, const mdu_clause **clause, mdu_scope scope) {
    const mdu_contract *contract = ledger->verifier->contract;
    ledger->allowed[ledger->allowed_count++] =
        (mdu_extent){(uint16_t)(scope.registers[2] - (MDU_STACK_BYTES - 1)), MDU_STACK_BYTES};
    const char *fault;
    for (*clause = contract->writes; *clause; *clause = (*clause)->next)
        if ((fault = mdu_ledger_allow(ledger, &(*clause)->place, scope)))
            return fault;
    for (*clause = contract->keeps; *clause; *clause = (*clause)->next) {
        const mdu_part *part = (*clause)->place.parts;
        if (!part->next && part->cell != MDU_CELL_MEMORY) { /* the usual one, quickly */
            for (uint32_t i = 0; i < part->count; i++)
                ledger->kept[ledger->kept_count++] = (mdu_kept){part->cell + i, 0, *clause};
            continue;
        }
        mdu_cells cells;
        if ((fault = mdu_place_cells(&cells, &(*clause)->place, scope)))
            return fault;
        for (unsigned i = 0; i < cells.count; i++)
            ledger->kept[ledger->kept_count++] = (mdu_kept){cells.cell[i], 0, *clause};
    }
    return NULL;
}

bool mdu_ledger_allows(const mdu_ledger *ledger, uint16_t address) {
    unsigned mask = ledger->verifier->stage.address_mask;
    for (size_t i = 0; i < ledger->allowed_count; i++)
        if (((unsigned)(address - ledger->allowed[i].address) & mask) < ledger->allowed[i].count)
            return true;
    return false;
}
