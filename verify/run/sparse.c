/*
 * Finds the blocks in which `where` leaves an input. Each block has a background of its own, so
 * inputs that lie in too few blocks must be repeated.
 */
#include "base/report.h"
#include "verify/contract/evaluate/bounds.h"
#include "verify/run/worker.h"

#include <stdlib.h>

enum {
    BLOCKS_TO_TRY_FIRST = 1024, /* enough, unless `where` keeps few inputs */
    BLOCKS_FOR_ONE = 1 << 15,
    MAX_BOXES = 1 << 14,
    MAX_CANDIDATES = 2 * MAX_BOXES + MDU_MAX_CORNERS + MDU_MAX_CORNERS / MDU_BLOCK
};

/* Halves a box of inputs until `where` is false throughout it, or it lies within two blocks. */
typedef struct {
    const mdu_task *task;
    uint64_t names;                                           /* that `where` reads */
    uint64_t low[MDU_MAX_VARIABLES], high[MDU_MAX_VARIABLES]; /* as offsets in each range */
    unsigned boxes;
    size_t count;
    uint64_t *blocks;
} halving;

static bool is_left_out(const halving *h) {
    const mdu_order *order = h->task->order;
    mdu_bounds box[MDU_MAX_VARIABLES];
    for (unsigned n = 0; n < order->axis_count; n++)
        box[n] = (mdu_bounds){mdu_wide_add(order->axes[n].low, mdu_wide_of(h->low[n])),
                              mdu_wide_add(order->axes[n].low, mdu_wide_of(h->high[n]))};
    /* A later line counts only if no earlier one can be without a value. */
    for (const mdu_clause *where = h->task->contract->wheres; where; where = where->next) {
        mdu_truth truth = mdu_expr_truth_within(&where->expr, box);
        if (truth != MDU_MAY_HOLD)
            return truth == MDU_IS_FALSE;
    }
    return false;
}

/* False if there are too many boxes. */
static bool halve(halving *h) {
    const mdu_order *order = h->task->order;
    if (++h->boxes > MAX_BOXES)
        return false;
    if (is_left_out(h))
        return true;
    uint64_t first = 0, last = 0, weight = 1, best_rank = 0;
    unsigned best = 0;
    for (unsigned n = 0; n < order->axis_count; n++) {
        uint64_t width = h->high[n] - h->low[n];
        /* There is no use in halving what lies within a block anyway. */
        bool is_telling = h->names >> n & 1 && width * weight >= MDU_BLOCK / 2;
        uint64_t rank = is_telling ? width + MDU_NO_INDEX : width * weight;
        first += h->low[n] * weight;
        last += h->high[n] * weight;
        weight *= mdu_wide_low(order->axes[n].last) + 1;
        best = rank > best_rank ? n : best;
        best_rank = rank > best_rank ? rank : best_rank;
    }
    if (last - first < MDU_BLOCK) {
        h->blocks[h->count++] = mdu_order_block_at(order, first / MDU_BLOCK);
        h->blocks[h->count++] = mdu_order_block_at(order, last / MDU_BLOCK);
        return true;
    }
    uint64_t low = h->low[best], high = h->high[best], middle = low + (high - low) / 2;
    h->high[best] = middle;
    bool done = halve(h);
    h->low[best] = middle + 1;
    h->high[best] = high;
    done = done && halve(h);
    h->low[best] = low;
    return done;
}

static int by_value(const void *a, const void *b) {
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* Lists the blocks that may have an input, or none if it cannot tell. Corners have moved. */
static size_t list_candidates(const mdu_task *task, uint64_t *blocks) {
    const mdu_order *order = task->order;
    halving h = {.task = task, .blocks = blocks};
    for (const mdu_clause *where = task->contract->wheres; where; where = where->next)
        h.names |= where->expr.names;
    for (unsigned n = 0; n < order->axis_count; n++)
        h.high[n] = mdu_wide_low(order->axes[n].last);
    if (!order->exhaustive || !halve(&h))
        return 0;
    for (uint64_t block = 0; block * MDU_BLOCK < order->corner_count; block++)
        blocks[h.count++] = block;
    for (size_t i = 0; i < order->swap_count; i++)
        if (!i || order->swaps[i].corner / MDU_BLOCK != order->swaps[i - 1].corner / MDU_BLOCK)
            blocks[h.count++] = mdu_order_block_at(order, order->swaps[i].corner / MDU_BLOCK);
    qsort(blocks, h.count, sizeof *blocks, by_value);
    return h.count;
}

/* `sparse` gets the blocks found. True if they are all that there are. */
static bool scan(mdu_verifier *v, mdu_worker *worker) {
    const mdu_verify_options *options = &v->task.options;
    uint64_t indices = v->task.plan.indices, due = 0;
    for (uint64_t block = 0; block * MDU_BLOCK < indices && !v->interrupted; block++) {
        if (block == BLOCKS_TO_TRY_FIRST) {
            uint64_t *candidates = v->sparse + v->sparse_count, last = block - 1;
            size_t count = list_candidates(&v->task, candidates);
            for (size_t i = 0; i < count; i++)
                if (candidates[i] > last && mdu_worker_block_wanted(worker, last = candidates[i]))
                    v->sparse[v->sparse_count++] = last;
            if (count)
                return true;
        }
        if (block == BLOCKS_FOR_ONE && v->purpose == MDU_FOR_ONE_CALL) {
            v->sparse_count = 1; /* as few as there may be */
            return false;
        }
        if (!v->task.contract->wheres || mdu_worker_block_wanted(worker, block))
            v->sparse[v->sparse_count++] = block;
        else if (mdu_progress_is_due(options, &due))
            v->interrupted = !mdu_tell_progress(&v->task, block * MDU_BLOCK, indices);
        if (v->sparse_count == MDU_MIN_BACKGROUNDS)
            return false;
    }
    return true;
}

mdu_status mdu_complain_of_no_input(const mdu_verifier *v, const char *among) {
    const mdu_contract *contract = v->task.contract;
    mdu_complain_at(&v->diagnostics, contract->wheres ? contract->wheres->line : NULL,
                    "%s no input%s, so the contract could not fail",
                    !contract->knowns     ? "'where' leaves"
                    : contract->has_where ? "'where' and 'known' leave"
                                          : "'known' leaves",
                    among);
    return MDU_ERR_ARGUMENT;
}

mdu_status mdu_verifier_find_blocks(mdu_verifier *v) {
    mdu_worker worker = {0};
    const mdu_clause *where = v->task.contract->wheres;
    v->sparse =
        malloc((MDU_MIN_BACKGROUNDS + (where ? (size_t)MAX_CANDIDATES : 0)) * sizeof *v->sparse);
    bool able = v->sparse && (!where || mdu_worker_init(&worker, &v->task, (mdu_poll){0}));
    bool has_all = able && scan(v, &worker);
    size_t found = v->sparse_count;
    mdu_worker_free(&worker);
    if (!has_all) {
        free(v->sparse);
        v->sparse = NULL;
    }
    if (!able)
        return mdu_out_of_memory(&v->diagnostics);
    if (!found && v->purpose == MDU_FOR_ONE_CALL && !v->task.plan.exhaustive)
        found = 1; /* a given call, or a proof, is not held to the sample */
    if (!found && !v->interrupted)
        return mdu_complain_of_no_input(v, v->task.plan.exhaustive ? "" : " of the sample");
    v->task.plan.backgrounds = found ? (unsigned)((MDU_MIN_BACKGROUNDS + found - 1) / found) : 1;
    return MDU_OK;
}
