/*
 * The lane engine: a block of inputs in lock step.
 *
 * It only ever finds that a lane passes or fails. Whatever it cannot be sure of, it leaves to the
 * scalar engine, which also supplies the reason for a failure.
 */
#ifndef MDU_EMU_LANES_LANES_H
#define MDU_EMU_LANES_LANES_H

#include "emu/verify/background.h"

typedef struct mdu_lanes mdu_lanes;

/* A column of each byte, which all threads share. The caller frees it. NULL without memory. */
uint8_t *mdu_lanes_new_constants(void);

/* NULL without memory. It borrows the background. */
mdu_lanes *mdu_lanes_new(const mdu_verifier *verifier, mdu_background *background, mdu_poll poll);
void mdu_lanes_free(mdu_lanes *e);

/* A mask is FF or 0 for each lane, or NULL if no lane is in it. */
typedef struct {
    const uint8_t *failed, *undecided;
    unsigned decided; /* the lanes that passed or failed */
} mdu_lanes_result;

/*
 * Runs the lanes in the mask `wanted`, which is aligned to 64 bytes, and adds the calls that
 * returned to the tally. False if the poll ended it.
 */
bool mdu_lanes_run(mdu_lanes *e, mdu_lanes_result *result, mdu_tally *tally, const uint8_t *wanted,
                   uint64_t block, unsigned round);

/* True only if `where` surely leaves out the whole block. */
bool mdu_lanes_block_unwanted(mdu_lanes *e, uint64_t block);

#endif
