/* What an engine notes about a call for the `keeps` and `writes` lines. */
#ifndef MDU_VERIFY_CALL_EFFECTS_LOG_H
#define MDU_VERIFY_CALL_EFFECTS_LOG_H

#include "verify/call/marks.h"
#include "verify/call/task.h"

typedef struct {
    uint32_t cell;
    uint16_t value; /* before the call, in the engine's own terms */
    mdu_marks marks;
    const mdu_clause *clause;
} mdu_kept;

typedef struct {
    uint32_t address; /* as a locator gives it */
    uint32_t count;
    const mdu_string *lanes; /* if not NULL, the length of each lane's text is added */
} mdu_extent;

typedef struct {
    const mdu_task *task;
    mdu_kept *kept;
    mdu_extent *allowed;
    size_t kept_count, allowed_count;
} mdu_effects_log;

/* Call mdu_effects_log_free afterwards, even if this returns false. */
bool mdu_effects_log_init(mdu_effects_log *log, const mdu_task *task);
void mdu_effects_log_free(mdu_effects_log *log);

/* These return what mdu_expr_value does. Each place may be allowed once. */
const char *mdu_effects_log_allow(mdu_effects_log *log, const mdu_place *place,
                                  mdu_locator locator);

/* The place that was allowed last is text, which has been read: no more of it is allowed. */
static inline void mdu_effects_log_end_text(mdu_effects_log *log, unsigned bytes,
                                            const mdu_string *lanes) {
    log->allowed[log->allowed_count - 1].count = bytes;
    log->allowed[log->allowed_count - 1].lanes = lanes;
}

/* Starts on a call. */
static inline void mdu_effects_log_clear(mdu_effects_log *log) {
    log->allowed_count = 0;
}

/* Allows the stack and the `writes` places. After a fault, *clause is the one that had it. */
const char *mdu_effects_log_allow_writes(mdu_effects_log *log, const mdu_clause **clause,
                                         uint32_t r2, mdu_locator locator);

/* Likewise, lists the cells of the `keeps` places anew. The engine fills their values in. */
const char *mdu_effects_log_list_kept(mdu_effects_log *log, const mdu_clause **clause,
                                      mdu_locator locator);

/* It knows nothing of two addresses that differ in the bits that are the engine's own. */
bool mdu_effects_log_allows(const mdu_effects_log *log, uint32_t address);

/* How far a store reaches into the stack whose top is `top`: 1 to 255, or 0 outside it. */
static inline uint8_t mdu_stack_depth(unsigned top, unsigned address, unsigned address_mask) {
    unsigned below = (top - address) & address_mask;
    return below < 255 ? (uint8_t)(below + 1) : 0;
}

#endif
