/*
 * The lane engine: a block of inputs in lock step.
 *
 * It only ever finds that a lane passes or fails. Whatever it cannot be sure of, it leaves to the
 * scalar engine, which also supplies the reason for a failure.
 *
 * It leaves inputs to that engine for:
 *
 * - The 1805's counter/timer instructions, its interrupt enables, BCI and BXI.
 * - Code or an address that differs between inputs, once an instruction has stored a byte or
 *   reached the chips.
 * - A store that the lanes cannot show `writes` to allow.
 * - A helper that takes more than 10,000 cycles, or that leaves R2 at different depths.
 * - More than about 580 stored bytes, 127 unrelated addresses that differ between inputs, or 288
 *   separate paths in a block; and paths that part and meet so often that one at a time is quicker.
 * - An unset byte that is masked off by a computed value, where only that value shows that no unset
 *   bit is left. Such inputs are reported only if they are many.
 */
#ifndef MDU_VERIFY_ENGINES_LANES_LANES_H
#define MDU_VERIFY_ENGINES_LANES_LANES_H

#include "verify/call/engine.h"

extern const mdu_engine_type mdu_lane_engine;

/* One call, with other values for some of its settings in each lane. */
typedef struct {
    const mdu_given *given;
    const uint8_t *columns[MDU_MAX_SETTINGS]; /* by setting; NULL where all lanes have its value */
} mdu_variants;

/* As the engine's `run`. The batch's block only numbers the calls for its tally. */
bool mdu_lanes_run_variants(void *engine, mdu_batch_result *result, const mdu_batch *batch,
                            const mdu_variants *variants);

/* The same, once the engine's variables have their inputs. `variants` may be NULL. */
struct mdu_lanes;
bool mdu_lanes_call_with_inputs(struct mdu_lanes *e, mdu_batch_result *result,
                                const mdu_batch *batch, const mdu_variants *variants);

#endif
