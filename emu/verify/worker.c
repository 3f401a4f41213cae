#include "emu/verify/worker.h"

#include "emu/verify/tally.h"

bool mdu_worker_init(mdu_worker *worker, const mdu_verifier *verifier, mdu_poll poll) {
    *worker = (mdu_worker){.scalar = mdu_scalar_new(verifier, poll)};
    if (!worker->scalar || verifier->options.engine == MDU_ENGINE_SCALAR)
        return worker->scalar != NULL;
    worker->lanes = mdu_lanes_new(verifier, &worker->scalar->background, poll);
    return worker->lanes != NULL;
}

void mdu_worker_free(mdu_worker *worker) {
    mdu_lanes_free(worker->lanes);
    mdu_scalar_free(worker->scalar);
}

typedef struct {
    mdu_worker *worker;
    mdu_tally *tally;
    uint64_t base; /* the index of lane 0 */
    unsigned end;  /* a failure that ends the run moves it down to just behind itself */
    mdu_block_result result;
    _Alignas(64) uint8_t pending[MDU_BLOCK]; /* FF for a lane that has yet to fail */
} attempt;

static void end_after(attempt *a, unsigned lane, mdu_block_result result) {
    memset(a->pending + lane, 0, MDU_BLOCK - lane);
    a->end = lane + 1;
    a->result = result;
}

static void note_failure(attempt *a, unsigned lane) {
    a->pending[lane] = 0;
    mdu_tally_failure(a->tally, a->base + lane);
    if (!a->worker->scalar->verifier->options.keep_going)
        end_after(a, lane, MDU_BLOCK_FAILED);
}

static bool call_scalar(attempt *a, unsigned lane, unsigned round) {
    mdu_scalar *scalar = a->worker->scalar;
    const mdu_verdict *verdict = &scalar->verdict;
    uint64_t index = a->base + lane, cycles;
    if (mdu_poll_stopped(&scalar->poll) || !mdu_scalar_call(scalar, index, round, NULL))
        return false;
    if (verdict->error) {
        end_after(a, lane, MDU_BLOCK_ERROR);
        return true;
    }
    if (verdict->outcome == MDU_CALL_LEFT_OUT) {
        a->pending[lane] = 0;
        return true;
    }
    a->tally->inputs += round == 0;
    if (verdict->ending == MDU_END_RETURNED) {
        cycles = verdict->cycles;
        mdu_tally_time(a->tally, &(mdu_timing){1, cycles, cycles, cycles, index, index});
        ++*mdu_tally_bin(a->tally, cycles);
        a->tally->changed |= verdict->changed;
        if (scalar->rig.stack_bytes > a->tally->stack_bytes)
            a->tally->stack_bytes = scalar->rig.stack_bytes;
    }
    if (verdict->outcome != MDU_CALL_PASSED)
        note_failure(a, lane);
    return true;
}

static bool run_round(attempt *a, unsigned round) {
    mdu_lanes_result result = {.undecided = a->pending};
    if (a->worker->lanes &&
        !mdu_lanes_run(a->worker->lanes, &result, a->tally, a->pending, a->base / MDU_BLOCK, round))
        return false;
    a->tally->inputs += round == 0 ? result.decided : 0;
    for (unsigned lane = 0; (result.failed || result.undecided) && lane < a->end; lane++) {
        if (result.failed && result.failed[lane])
            note_failure(a, lane);
        else if (result.undecided && result.undecided[lane] && !call_scalar(a, lane, round))
            return false;
    }
    return true;
}

/*
 * A run that ends at a failure covers no input beyond it, though some have run by then. So the
 * block is tried again, from the tally as it was, with that failure as its last input.
 */
mdu_block_result mdu_worker_check(mdu_worker *worker, mdu_tally *tally, uint64_t *error_at,
                                  uint64_t first, uint64_t end) {
    const mdu_tally before = *tally;
    unsigned first_lane = first % MDU_BLOCK, last_end;
    attempt a;
    a.worker = worker;
    a.tally = tally;
    a.base = first - first_lane;
    a.end = (unsigned)(end - a.base);
    for (;; *tally = before) {
        a.result = MDU_BLOCK_DONE;
        last_end = a.end;
        if (a.end - first_lane < MDU_BLOCK)
            memset(a.pending, 0, MDU_BLOCK);
        memset(a.pending + first_lane, 0xFF, a.end - first_lane);
        for (unsigned round = 0; round < worker->scalar->verifier->plan.backgrounds; round++) {
            if (!run_round(&a, round)) {
                *tally = before;
                return MDU_BLOCK_STOPPED;
            }
        }
        if (a.end == last_end)
            break;
    }
    *error_at = a.base + a.end - 1;
    return a.result;
}

bool mdu_worker_block_wanted(mdu_worker *worker, uint64_t block) {
    uint64_t first = block * MDU_BLOCK, left = worker->scalar->verifier->plan.indices - first;
    unsigned count = left < MDU_BLOCK ? (unsigned)left : MDU_BLOCK;
    if (worker->lanes && count == MDU_BLOCK && mdu_lanes_block_unwanted(worker->lanes, block))
        return false;
    for (unsigned lane = 0; lane < count; lane++)
        if (mdu_scalar_wanted(worker->scalar, first + lane))
            return true;
    return false;
}
