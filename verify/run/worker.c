#include "verify/run/worker.h"

#include "verify/call/tally.h"
#include "verify/engines/lanes/lanes.h"
#include "verify/engines/scalar/scalar.h"

#include <stdlib.h>

static bool add_engine(mdu_worker *worker, const mdu_engine_type *type) {
    worker->engines[worker->count].type = type;
    return (worker->engines[worker->count++].self =
                type->create(worker->task, &worker->sightings->watch, worker->poll));
}

bool mdu_worker_init(mdu_worker *worker, const mdu_task *task, mdu_poll poll) {
    *worker = (mdu_worker){.task = task, .poll = poll, .sightings = mdu_sightings_new()};
    return worker->sightings &&
           (task->options.engine == MDU_ENGINE_SCALAR || add_engine(worker, &mdu_lane_engine)) &&
           add_engine(worker, &mdu_scalar_engine);
}

bool mdu_worker_follow_flow(mdu_worker *worker, const mdu_flow_log *like) {
    return !like || ((worker->flow = mdu_flow_new(like->counts)) &&
                     (!like->counts || (worker->batch_flow = mdu_flow_new(true))));
}

void mdu_worker_free(mdu_worker *worker) {
    free(worker->flow);
    free(worker->batch_flow);
    for (unsigned i = 0; i < worker->count; i++)
        worker->engines[i].type->destroy(worker->engines[i].self);
    mdu_sightings_free(worker->sightings);
}

typedef struct {
    mdu_worker *worker;
    mdu_outcome *outcome;
    uint64_t base;      /* the index of lane 0 */
    unsigned end;       /* whatever ends the run moves it down to just behind its own lane */
    unsigned accounted; /* the lanes that the first round has decided or left out */
    bool any_slow;
    _Alignas(64) uint8_t pending[MDU_BLOCK]; /* FF for a lane that has yet to fail */
    _Alignas(64) uint8_t slow[MDU_BLOCK];    /* for one that has been left undecided */
} attempt;

static void end_after(attempt *a, unsigned lane, mdu_block_result result) {
    memset(a->pending + lane, 0, MDU_BLOCK - lane);
    a->end = lane + 1;
    a->outcome->result = result;
}

static void note_failure(attempt *a, unsigned lane, unsigned cause) {
    if (a->worker->task->options.keep_going)
        a->outcome->findings.broken[cause]++;
    a->pending[lane] = 0;
    mdu_tally_failure(&a->outcome->tally, a->base + lane);
    if (!a->worker->task->options.keep_going)
        end_after(a, lane, MDU_BLOCK_FAILED);
}

static void hand_on(attempt *a, uint8_t *rest, const mdu_batch_result *result) {
    if (!a->any_slow)
        memset(a->slow, 0, MDU_BLOCK);
    a->any_slow = true;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++) {
        rest[lane] = result->undecided[lane] & a->pending[lane];
        a->outcome->slow_inputs[result->reason] += rest[lane] & ~a->slow[lane] & 1;
        a->slow[lane] |= rest[lane];
    }
}

/* Sets *any if some notice is still for a site that is watched. */
static bool is_noticed(const mdu_watch *watch, const mdu_batch_result *result, unsigned lane,
                       bool *any) {
    for (const mdu_notice *n = result->notices; n < result->notices + result->notice_count; n++) {
        if (n->site != MDU_SITES && !mdu_watches(watch, n->site))
            continue;
        *any = true;
        if (n->lanes[lane])
            return true;
    }
    return false;
}

/* Follows a call that has passed, and notes its sites. False if that ends the attempt. */
static bool follow(attempt *a, unsigned lane, unsigned round) {
    mdu_worker *worker = a->worker;
    mdu_scalar *scalar = mdu_scalar_of_engine(worker->engines[worker->count - 1].self);
    mdu_call_options options = {.tracked = true, .without_reference = true};
    if (mdu_poll_stopped(&worker->poll) ||
        !mdu_scalar_call(scalar, a->base + lane, round, options)) {
        a->outcome->result = MDU_BLOCK_STOPPED;
        return false;
    }
    size_t count = worker->sightings->count;
    bool able = mdu_scalar_passed(scalar);
    for (unsigned i = 0; able && i < scalar->tracker.visit_count; i++)
        able = mdu_sightings_add(worker->sightings, (mdu_sighting){a->base + lane, round,
                                                                   scalar->tracker.visits[i].site});
    bool was_slow = worker->count == 1 || (a->any_slow && a->slow[lane]);
    a->outcome->slow_inputs[MDU_SLOW_FALSE_NOTICES] +=
        !round && !was_slow && count == worker->sightings->count;
    if (!able)
        end_after(a, lane, mdu_scalar_passed(scalar) ? MDU_BLOCK_NO_MEMORY : MDU_BLOCK_UNSTABLE);
    return able;
}

static bool follow_noticed(attempt *a, const mdu_batch_result *results, unsigned count,
                           unsigned round) {
    bool any = true;
    for (unsigned lane = 0; any && lane < a->end; lane++) {
        if (!a->pending[lane])
            continue;
        bool noticed = any = false;
        for (unsigned i = 0; i < count && !noticed; i++)
            noticed = is_noticed(&a->worker->sightings->watch, &results[i], lane, &any);
        if (noticed && !follow(a, lane, round))
            return false;
    }
    return true;
}

/* Lanes that were given up have been counted in part, so the others are then counted anew. */
static void count_batch(attempt *a, const mdu_batch_result *result, unsigned round) {
    mdu_worker *worker = a->worker;
    mdu_scalar *scalar = mdu_scalar_of_engine(worker->engines[worker->count - 1].self);
    mdu_flow_move(result->undecided ? NULL : worker->flow, worker->batch_flow);
    for (unsigned lane = 0; result->undecided && lane < a->end; lane++)
        if (a->pending[lane] && !result->undecided[lane])
            mdu_scalar_call(scalar, a->base + lane, round,
                            (mdu_call_options){.without_reference = true, .flow = worker->flow});
}

/* False if there is no use in trying again. */
static bool run_round(attempt *a, unsigned round) {
    _Alignas(64) uint8_t rest[MDU_BLOCK];
    mdu_tally *tally = &a->outcome->tally;
    mdu_batch batch = {a->base / MDU_BLOCK, round, a->pending, tally, &a->outcome->findings, NULL};
    mdu_batch_result results[sizeof a->worker->engines / sizeof *a->worker->engines];
    for (unsigned i = 0;; i++) {
        mdu_batch_result *result = &results[i];
        bool is_counted = a->worker->batch_flow && i + 1 < a->worker->count;
        batch.flow = is_counted ? a->worker->batch_flow : a->worker->flow;
        if (!a->worker->engines[i].type->run(a->worker->engines[i].self, result, &batch)) {
            a->outcome->result = MDU_BLOCK_STOPPED;
            return false;
        }
        if (is_counted)
            count_batch(a, result, round);
        tally->inputs += round == 0 ? result->decided : 0;
        a->accounted += round == 0 ? result->decided + result->left_out : 0;
        for (unsigned lane = 0; (result->failed || result->without_value) && lane < a->end;
             lane++) {
            if (result->failed && result->failed[lane])
                note_failure(a, lane, result->causes[lane]);
            else if (result->without_value && result->without_value[lane])
                end_after(a, lane, MDU_BLOCK_NO_VALUE);
        }
        if (!result->undecided)
            return follow_noticed(a, results, i + 1, round);
        hand_on(a, rest, result);
        batch.wanted = rest;
    }
}

static bool run_attempt(attempt *a, unsigned first_lane) {
    a->accounted = 0;
    a->any_slow = false;
    if (a->end - first_lane < MDU_BLOCK)
        memset(a->pending, 0, MDU_BLOCK);
    memset(a->pending + first_lane, 0xFF, a->end - first_lane);
    for (unsigned round = 0; round < a->worker->task->plan.backgrounds; round++)
        if (!run_round(a, round))
            return false;
    return true;
}

/*
 * A run that ends at a failure covers no input beyond it, though some have run by then. So the
 * block is tried again, from the outcome as it was, with that failure as its last input.
 */
void mdu_worker_check(mdu_worker *worker, mdu_outcome *outcome, uint64_t first, uint64_t end) {
    const mdu_outcome before = *outcome;
    size_t sightings = worker->sightings->count;
    unsigned first_lane = first % MDU_BLOCK;
    attempt a;
    a.worker = worker;
    a.outcome = outcome;
    a.base = first - first_lane;
    a.end = (unsigned)(end - a.base);
    for (unsigned last_end = a.end; run_attempt(&a, first_lane) && a.end != last_end;) {
        last_end = a.end;
        *outcome = before;
        mdu_sightings_cut(worker->sightings, sightings);
    }
    if (outcome->result == MDU_BLOCK_STOPPED) {
        *outcome = before;
        outcome->result = MDU_BLOCK_STOPPED;
    } else if (outcome->result == MDU_BLOCK_DONE && a.accounted != end - first) {
        outcome->result = MDU_BLOCK_UNSTABLE;
    }
    outcome->last = a.base + a.end - 1;
}

bool mdu_worker_block_wanted(mdu_worker *worker, uint64_t block) {
    uint64_t first = block * MDU_BLOCK, left = worker->task->plan.indices - first;
    unsigned count = left < MDU_BLOCK ? (unsigned)left : MDU_BLOCK;
    for (unsigned i = 0; i < worker->count; i++)
        if (worker->engines[i].type->leaves_out(worker->engines[i].self, block, count))
            return false;
    return true;
}
