/*
 * Shares a run among threads. They take chunks of blocks in order, and the chunks' tallies are
 * joined in order, so a run that ends early has covered exactly the indices before that point.
 */
#include "base/os/threads.h"
#include "base/os/clock.h"
#include "base/report.h"
#include "verify/run/worker.h"

#include <stdatomic.h>
#include <stdlib.h>

enum {
    MAX_CHUNK = 128,
    WINDOW = 2 * MDU_MAX_THREADS, /* chunks that may be done ahead of the one that is due */
    PROGRESS_NS = 100000000
};

typedef struct {
    bool ready;
    mdu_outcome outcome;
} chunk;

typedef struct {
    const mdu_verifier *verifier;
    uint64_t first, end;         /* indices */
    const uint64_t *sparse;      /* the blocks to visit, or NULL for all */
    uint64_t blocks, chunk_size; /* `blocks` counts only those that are visited */
    uint64_t progress_due;       /* the calling thread's own */
    atomic_bool stop;
    /* The blocks that each thread has done, on a cache line of its own. The first is padding. */
    _Atomic uint64_t done[1 + MDU_MAX_THREADS][8];
    mdu_monitor monitor;    /* guards all below */
    uint64_t taken, joined; /* chunks */
    unsigned helpers, workers;
    mdu_sightings *sightings;
    bool sightings_lost;
    mdu_outcome total;
    chunk window[WINDOW];
} run;

bool mdu_progress_is_due(const mdu_verify_options *options, uint64_t *due_ns) {
    uint64_t now = options->progress ? mdu_now_ns() : 0;
    if (!options->progress || now < *due_ns)
        return false;
    *due_ns = now + PROGRESS_NS;
    return true;
}

bool mdu_tell_progress(const mdu_task *task, uint64_t done, uint64_t total) {
    mdu_set_float_mode(task->host_mode);
    bool goes_on = task->options.progress(task->options.context, done, total);
    mdu_set_default_float_mode();
    return goes_on;
}

static bool helper_stopped(void *context) {
    return atomic_load_explicit(&((run *)context)->stop, memory_order_relaxed);
}

static uint64_t indices_done(run *r) {
    uint64_t blocks = 0, total = r->end - r->first;
    for (unsigned i = 1; i <= MDU_MAX_THREADS; i++)
        blocks += atomic_load_explicit(r->done[i], memory_order_relaxed);
    return blocks < r->blocks ? total / r->blocks * blocks : total;
}

static bool caller_stopped(void *context) {
    run *r = context;
    const mdu_verify_options *options = &r->verifier->task.options;
    if (!helper_stopped(r) && mdu_progress_is_due(options, &r->progress_due) &&
        !mdu_tell_progress(&r->verifier->task, indices_done(r), r->end - r->first))
        atomic_store(&r->stop, true);
    return helper_stopped(r);
}

static void check_chunk(run *r, mdu_worker *worker, mdu_outcome *outcome, uint64_t number,
                        _Atomic uint64_t *done) {
    for (uint64_t i = number * r->chunk_size;
         i < (number + 1) * r->chunk_size && i < r->blocks && !outcome->result; i++) {
        uint64_t first = (r->sparse ? r->sparse[i] : r->first / MDU_BLOCK + i) * MDU_BLOCK;
        uint64_t end = first + MDU_BLOCK < r->end ? first + MDU_BLOCK : r->end;
        if (mdu_poll_stopped(&worker->poll))
            outcome->result = MDU_BLOCK_STOPPED;
        else
            mdu_worker_check(worker, outcome, first > r->first ? first : r->first, end);
        atomic_store_explicit(done, atomic_load_explicit(done, memory_order_relaxed) + 1,
                              memory_order_relaxed);
    }
}

/* These three hold the lock. */
static void join_ready_chunks(run *r) {
    for (chunk *c; (c = &r->window[r->joined % WINDOW])->ready && !r->total.result; r->joined++) {
        c->ready = false;
        mdu_tally_join(&r->total.tally, &c->outcome.tally);
        mdu_findings_join(&r->total.findings, &c->outcome.findings);
        for (unsigned i = 0; i < MDU_SLOW_REASONS; i++)
            r->total.slow_inputs[i] += c->outcome.slow_inputs[i];
        r->total.result = c->outcome.result;
        r->total.last = c->outcome.last;
    }
    if (r->total.result)
        atomic_store(&r->stop, true);
    mdu_monitor_wake_all(&r->monitor);
}

static void wait_a_moment(run *r, const mdu_poll *poll) {
    mdu_monitor_wait(&r->monitor, PROGRESS_NS / 2);
    mdu_monitor_unlock(&r->monitor);
    mdu_poll_stopped(poll);
    mdu_monitor_lock(&r->monitor);
}

static void take_chunks(run *r, mdu_worker *worker) {
    _Atomic uint64_t *blocks_done = r->done[++r->workers];
    while (r->taken * r->chunk_size < r->blocks && !helper_stopped(r)) {
        if (r->taken - r->joined == WINDOW) {
            wait_a_moment(r, &worker->poll);
            continue;
        }
        uint64_t number = r->taken++;
        chunk done = {.ready = true};
        mdu_monitor_unlock(&r->monitor);
        check_chunk(r, worker, &done.outcome, number, blocks_done);
        mdu_monitor_lock(&r->monitor);
        r->window[number % WINDOW] = done;
        join_ready_chunks(r);
    }
    if (worker->flow)
        mdu_flow_move(r->verifier->flow, worker->flow);
}

/* A helper that gets no memory leaves the work to the others. */
static void *help(void *context) {
    run *r = context;
    mdu_worker worker;
    mdu_set_default_float_mode();
    bool able = mdu_worker_init(&worker, &r->verifier->task, (mdu_poll){helper_stopped, r}) &&
                mdu_worker_follow_flow(&worker, r->verifier->flow);
    mdu_monitor_lock(&r->monitor);
    if (able)
        take_chunks(r, &worker);
    if (able && worker.sightings->count) {
        if (!r->sightings)
            r->sightings = mdu_sightings_new();
        r->sightings_lost |= !r->sightings || !mdu_sightings_take(r->sightings, worker.sightings);
    }
    r->helpers--;
    mdu_monitor_wake_all(&r->monitor);
    mdu_monitor_unlock(&r->monitor);
    mdu_worker_free(&worker);
    return NULL;
}

static void share_out(run *r, mdu_worker *worker) {
    uint64_t threads =
        r->verifier->task.options.threads ? r->verifier->task.options.threads : mdu_count_cores();
    threads = threads < MDU_MAX_THREADS ? threads : MDU_MAX_THREADS;
    r->chunk_size = r->blocks / (64 * threads) + 1;
    r->chunk_size = r->chunk_size < MAX_CHUNK ? r->chunk_size : MAX_CHUNK;

    mdu_thread ids[MDU_MAX_THREADS];
    unsigned started = 0;
    mdu_monitor_lock(&r->monitor);
    while (started + 1 < threads && started + 1 < r->blocks &&
           mdu_thread_start(&ids[started], help, r))
        r->helpers = ++started;
    take_chunks(r, worker);
    while (r->helpers)
        wait_a_moment(r, &worker->poll);
    mdu_monitor_unlock(&r->monitor);
    while (started)
        mdu_thread_join(&ids[--started]);
    if (!r->total.result && r->joined * r->chunk_size < r->blocks)
        r->total.result = MDU_BLOCK_STOPPED;
}

static void choose_blocks(run *r) {
    const mdu_verifier *v = r->verifier;
    uint64_t first = r->first / MDU_BLOCK, last = (r->end - 1) / MDU_BLOCK;
    r->blocks = v->sparse ? 0 : last + 1 - first;
    r->sparse = v->sparse;
    for (size_t i = 0; v->sparse && i < v->sparse_count; i++) {
        r->sparse += v->sparse[i] < first;
        r->blocks += v->sparse[i] >= first && v->sparse[i] <= last;
    }
}

mdu_status mdu_check_on_threads(const mdu_verifier *verifier, mdu_outcome *outcome,
                                mdu_sightings **sightings, uint64_t first, uint64_t end) {
    *sightings = NULL;
    run *r = calloc(1, sizeof *r);
    if (!r)
        return mdu_out_of_memory(&verifier->diagnostics);
    r->verifier = verifier;
    r->first = first;
    r->end = end;
    choose_blocks(r);
    mdu_monitor_init(&r->monitor);
    mdu_worker worker;
    bool able = mdu_worker_init(&worker, &verifier->task, (mdu_poll){caller_stopped, r}) &&
                mdu_worker_follow_flow(&worker, verifier->flow);
    if (able)
        share_out(r, &worker);
    *outcome = r->total;
    able = able && outcome->result != MDU_BLOCK_NO_MEMORY && !r->sightings_lost &&
           (!r->sightings || mdu_sightings_take(worker.sightings, r->sightings));
    if (able) {
        mdu_sightings_settle(worker.sightings, outcome->result ? outcome->last : end);
        *sightings = worker.sightings;
        worker.sightings = NULL;
    }
    mdu_worker_free(&worker);
    mdu_sightings_free(r->sightings);
    mdu_monitor_free(&r->monitor);
    free(r);
    return able ? MDU_OK : mdu_out_of_memory(&verifier->diagnostics);
}
