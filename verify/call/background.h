/* Whatever neither the image nor the contract sets. One key decides all of it. */
#ifndef MDU_VERIFY_CALL_BACKGROUND_H
#define MDU_VERIFY_CALL_BACKGROUND_H

#include "emu/board/wiring.h"
#include "emu/core/core.h"
#include "verify/call/given.h"
#include "verify/call/task.h"

/*
 * One engine's copy of memory before a call: the layout's bytes, and random ones between them. A
 * page is made when it is first touched. Start from all zeros.
 */
typedef struct {
    uint8_t bytes[MDU_ADDRESSES];
    bool ready[MDU_PAGES];
    const mdu_task *task;
    uint64_t key;
} mdu_background;

/* The number of a block's background. `round` counts the backgrounds of one input from 0. */
static inline uint64_t mdu_background_number(uint64_t block, unsigned round) {
    return block * MDU_MIN_BACKGROUNDS + round;
}

void mdu_background_choose(mdu_background *background, const mdu_task *task, uint64_t number);

void mdu_background_make_page(mdu_background *background, unsigned page);

/* The address has been ANDed with the layout's `address_mask`. */
static inline uint8_t *mdu_background_at(mdu_background *background, unsigned address) {
    if (!background->ready[address >> 8])
        mdu_background_make_page(background, address >> 8);
    return background->bytes + address;
}

/* The byte that mdu_background_at points to, without making the rest of its page. */
uint8_t mdu_background_make_byte(const mdu_background *background, unsigned address);

/*
 * The CPU, the chips and what each port gives where no device answers, before the contract's steps.
 * Of `given`, which may be NULL, only the settings for the chips count here.
 */
void mdu_background_start(const mdu_background *background, const mdu_given *given,
                          mdu_cpu_state *cpu, mdu_wiring *wiring, uint8_t *ports);

#endif
