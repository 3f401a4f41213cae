/* What an engine notes about a call for the `keeps` and `writes` lines. */
#ifndef MDU_EMU_VERIFY_LEDGER_H
#define MDU_EMU_VERIFY_LEDGER_H

#include "emu/verify/verifier.h"

typedef struct {
    uint32_t cell;
    uint16_t value; /* before the call, in the engine's own terms */
    const mdu_clause *clause;
} mdu_kept;

typedef struct {
    uint16_t address;
    uint32_t count;
} mdu_extent;

/* Set both counts to 0 before each call. */
typedef struct {
    const mdu_verifier *verifier;
    mdu_kept *kept;
    mdu_extent *allowed;
    size_t kept_count, allowed_count;
} mdu_ledger;

/* mdu_ledger_free must follow, even after false. */
bool mdu_ledger_init(mdu_ledger *ledger, const mdu_verifier *verifier);
void mdu_ledger_free(mdu_ledger *ledger);

/* These return what mdu_expr_value does. Each place may be allowed once. */
const char *mdu_ledger_allow(mdu_ledger *ledger, const mdu_place *place, mdu_scope scope);

/*
 * Notes the stack, the `writes` places and the cells of the `keeps` places, whose values the engine
 * then fills in. After a fault, *clause is the one that had it.
 */
const char *mdu_ledger_open(mdu_ledger *ledger, const mdu_clause **clause, mdu_scope scope);

bool mdu_ledger_allows(const mdu_ledger *ledger, uint16_t address);

/* How far a store reaches into the stack whose top is `top`: 1 to 255, or 0 outside it. */
static inline uint8_t mdu_stack_depth(unsigned top, unsigned address, unsigned address_mask) {
    unsigned below = (top - address) & address_mask;
    return below < 255 ? (uint8_t)(below + 1) : 0;
}

#endif
