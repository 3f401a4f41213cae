/* The scalar engine behind the engines' interface: a batch is its calls, one after another. */
#include "base/os/memory.h"
#include "verify/call/tally.h"
#include "verify/engines/scalar/scalar.h"

typedef struct {
    _Alignas(64) uint8_t failed[MDU_BLOCK], without_value[MDU_BLOCK], causes[MDU_BLOCK];
    mdu_notice notice;
    const mdu_watch *watch;
    mdu_scalar *scalar;
} engine;

static void destroy(void *self) {
    engine *e = self;
    if (e)
        mdu_scalar_free(e->scalar);
    mdu_free_aligned(e);
}

static void *create(const mdu_task *task, const mdu_watch *watch, mdu_poll poll) {
    engine *e = mdu_alloc_aligned(64, sizeof *e);
    if (!e)
        return NULL;
    e->watch = watch;
    e->notice.site = MDU_SITES;
    if ((e->scalar = mdu_scalar_new(task, poll)))
        return e;
    destroy(e);
    return NULL;
}

static void add_lane(const uint8_t **mask, uint8_t *storage, unsigned lane) {
    if (!*mask)
        *mask = memset(storage, 0, MDU_BLOCK);
    storage[lane] = 0xFF;
}

static bool reached_a_watched_site(const engine *e) {
    const mdu_tracker *tracker = &e->scalar->tracker;
    for (unsigned i = 0; i < tracker->visit_count; i++)
        if (mdu_watches(e->watch, tracker->visits[i].site))
            return true;
    return false;
}

static bool run(void *self, mdu_batch_result *result, const mdu_batch *batch) {
    engine *e = self;
    mdu_scalar *scalar = e->scalar;
    const uint8_t *noticed = NULL;
    *result = (mdu_batch_result){.causes = e->causes, .notices = &e->notice};
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t index = batch->block * MDU_BLOCK + lane;
        if (!batch->wanted[lane])
            continue;
        if (mdu_poll_stopped(&scalar->poll) ||
            !mdu_scalar_call(scalar, index, batch->round,
                             (mdu_call_options){.tracked = true, .flow = batch->flow}))
            return false;
        if (scalar->result.error) {
            add_lane(&result->without_value, e->without_value, lane);
            break;
        }
        result->left_out += scalar->result.outcome == MDU_CALL_LEFT_OUT;
        if (scalar->result.outcome == MDU_CALL_LEFT_OUT)
            continue;
        result->decided++;
        mdu_scalar_tally(scalar, batch->tally, index);
        if (batch->findings)
            mdu_scalar_add_findings(scalar, batch->findings, index);
        if (scalar->result.outcome == MDU_CALL_PASSED && reached_a_watched_site(e)) {
            add_lane(&noticed, e->notice.lanes, lane);
            result->notice_count = 1;
        }
        if (scalar->result.outcome == MDU_CALL_PASSED)
            continue;
        e->causes[lane] = (uint8_t)mdu_scalar_cause(scalar);
        add_lane(&result->failed, e->failed, lane);
        if (!scalar->task->options.keep_going)
            break;
    }
    return true;
}

void mdu_scalar_tally(const mdu_scalar *scalar, mdu_tally *tally, uint64_t index) {
    if (scalar->result.ending != MDU_END_RETURNED)
        return;
    mdu_tally_call(tally, index, scalar->result.cycles);
    tally->changed |= scalar->result.changed;
    if (scalar->machine.stack_bytes > tally->stack_bytes)
        tally->stack_bytes = scalar->machine.stack_bytes;
}

void mdu_scalar_add_findings(const mdu_scalar *scalar, mdu_findings *findings, uint64_t index) {
    if (scalar->result.ending != MDU_END_RETURNED)
        return;
    for (unsigned i = 0; i < scalar->task->contract->measure_count; i++) {
        uint64_t rank = mdu_rank_of(scalar->measures[i]);
        mdu_extremes_join(&findings->measures[i], &(mdu_extremes){rank, rank, index, index});
    }
    const mdu_call_result *other = scalar->result.of_the_other;
    if (other && other->ending == MDU_END_RETURNED) {
        uint64_t cycles = other->cycles;
        mdu_timing_join(&findings->against, &(mdu_timing){1, cycles, cycles, cycles, 0, 0});
    }
}

unsigned mdu_scalar_cause(const mdu_scalar *scalar) {
    const mdu_call_result *result = &scalar->result;
    if (result->clause)
        return result->clause->cause;
    return result->outcome == MDU_CALL_EXPECT    ? MDU_CAUSE_REFERENCE
           : result->outcome == MDU_CALL_DIFFERS ? MDU_CAUSE_DIFFERS
           : result->outcome == MDU_CALL_WRITES  ? MDU_CAUSE_WRITES
                                                 : MDU_CAUSE_NO_RETURN;
}

static bool leaves_out(void *self, uint64_t block, unsigned count) {
    for (unsigned lane = 0; lane < count; lane++)
        if (mdu_scalar_wanted(((engine *)self)->scalar, block * MDU_BLOCK + lane))
            return false;
    return true;
}

mdu_scalar *mdu_scalar_of_engine(void *self) {
    return ((engine *)self)->scalar;
}

const mdu_engine_type mdu_scalar_engine = {create, destroy, run, leaves_out};
