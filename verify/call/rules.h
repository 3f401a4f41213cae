/* When a call has begun and when it has ended, and what its result is held to, for every engine. */
#ifndef MDU_VERIFY_CALL_RULES_H
#define MDU_VERIFY_CALL_RULES_H

#include "emu/board/wiring.h"
#include "verify/call/effects_log.h"

typedef enum {
    MDU_END_NONE, /* not yet; or the call was not made, or the poll ended it */
    MDU_END_RETURNED,
    MDU_END_WRONG_ADDRESS, /* back in the caller, at the wrong address */
    MDU_END_LIMIT,
    MDU_END_NO_ENTRY, /* the call helper never reached the entry */
    MDU_END_IDLE,
    MDU_END_LOOP,
    MDU_END_ILLEGAL,
    MDU_END_HAZARD
} mdu_ending;

/* The hazards that end a call. An invalid byte matters only if the result rests on it. */
static inline uint16_t mdu_failing_hazards(const mdu_access *access) {
    return access->hazards & (uint16_t)~MDU_HAZARD_INVALID_RESULT;
}

/* Machine cycles since the call began. The count starts again at the routine's entry. */
typedef struct {
    uint64_t cycles;
    uint64_t tail; /* how many of those, at the end, were the return helper's */
} mdu_call_time;

/* Adds the cycles of instructions that ran with this P. */
static inline void mdu_call_spend(const mdu_layout *layout, mdu_call_time *time, unsigned p,
                                  unsigned cycles) {
    time->cycles += cycles;
    time->tail = p == layout->return_helper ? time->tail + cycles : 0;
}

/* The cycles that a report counts. */
static inline uint64_t mdu_call_cycles(mdu_call_time time) {
    return time.cycles - time.tail;
}

/* Before the entry: whether the next instruction is the routine's first. */
static inline bool mdu_call_enters(const mdu_task *task, unsigned p, uint16_t pc) {
    return p == task->contract->convention.pc && pc == task->contract->entry;
}

/* After each instruction from the entry on. */
static inline mdu_ending mdu_call_ending(const mdu_task *task, mdu_call_time time, unsigned p,
                                         uint16_t pc) {
    const mdu_layout *layout = &task->layout;
    uint64_t limit = task->contract->limit;
    if (mdu_call_cycles(time) > limit || time.cycles > limit + MDU_HELPER_CYCLES)
        return MDU_END_LIMIT;
    if (!mdu_layout_is_back(layout, p, pc))
        return MDU_END_NONE;
    return layout->must_be_home && pc != layout->home ? MDU_END_WRONG_ADDRESS : MDU_END_RETURNED;
}

/* Whether P alone ends the call, so that mdu_call_ending does not look at `pc`. */
static inline bool mdu_call_ends_anywhere(const mdu_task *task, unsigned p) {
    const mdu_layout *layout = &task->layout;
    return layout->back >> p & 1 && layout->zone_last == 0xFFFF && !layout->must_be_home;
}

/* Whether the caller then does DEC R2, before anything is judged. */
static inline bool mdu_caller_lowers_r2(const mdu_task *task) {
    return task->contract->convention.style == MDU_STYLE_MARK;
}

/*
 * To the caller, its program counter is kept if it comes back to the right place. So this gives the
 * byte that such a cell counts as having had before the call, and -1 for any other cell.
 */
static inline int mdu_home_byte(const mdu_task *task, uint32_t cell) {
    bool is_home = task->layout.must_be_home && cell / 2 == task->contract->convention.back;
    return is_home ? task->layout.home >> cell % 2 * 8 & 0xFF : -1;
}

/* The byte that a kept cell must end with, or -1 for the one that it had before the call. */
static inline int mdu_kept_byte(const mdu_task *task, const mdu_kept *kept) {
    bool by_helpers = kept->clause->duty && task->layout.helpers_change >> kept->cell & 1;
    return by_helpers ? task->layout.helpers_leave[kept->cell] : mdu_home_byte(task, kept->cell);
}

/* The cells whose changes a tally leaves out: the routine's program counter, and an unnamed IE. */
uint64_t mdu_unreported_cells(const mdu_contract *contract);

/* Asks the user's function. Returns the first output that differs, with its right value, or -1. */
int mdu_ask_reference(const mdu_task *task, uint64_t *expected, const uint64_t *values);

/* The same, for one who asks often, and has set the host's floating-point mode for that. */
int mdu_ask_reference_as_host(const mdu_task *task, uint64_t *expected, const uint64_t *values);

#endif
