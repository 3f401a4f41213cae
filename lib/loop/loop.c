/* The one loop across arrays. It cuts a job into pieces that a kernel can take. */
#include "lib/loop/loop.h"

enum {
    SCRATCH_BYTES = 2048,
    GENERAL_BYTES =
        2048 /* after a fast pass stops, so that data which often stops it wastes little */
};

static const struct {
    size_t vector_bytes;
    part_runner *run_part;
} tiers[TIERS] = {{16, SSE2_OR_PLAIN(mdu_run_part_scalar)},
                  IF_X86({32, mdu_run_part_avx2}, ) IF_AVX512({64, mdu_run_part_avx512}, )
                      IF_NEON({16, mdu_run_part_neon}, )};

INLINE void *moved(const void *array, size_t bytes) {
    return array ? (uint8_t *)array + bytes : NULL;
}

INLINE job piece_of(const job *j, size_t from, size_t count, shape s) {
    return (job){moved(j->out, from * s.out_size),
                 moved(j->second_out, from * s.out_size),
                 moved(j->overflow, from),
                 moved(j->a, from * s.in_size),
                 moved(j->b, from * s.in_size),
                 moved(j->c, from * s.in_size),
                 count,
                 j->number,
                 j->rule};
}

/* A scratch array stands in for an output that the kernel needs, and may cut the piece short. */
NEVER_INLINE static progress run_into_scratch(job *piece, kernel *run, shape s) {
    _Alignas(WIDEST_VECTOR) uint8_t scratch[SCRATCH_BYTES];
    piece->out = piece->out ? piece->out : scratch;
    piece->second_out = piece->second_out || s.needed_outputs < 2 ? piece->second_out : scratch;
    piece->n = piece->n * s.out_size > SCRATCH_BYTES ? SCRATCH_BYTES / s.out_size : piece->n;
    return run(piece);
}

INLINE progress run_piece(const job *j, size_t from, size_t count, kernel *run, shape s) {
    job piece = piece_of(j, from, count, s);
    return RARELY(lacks_output(j, s)) ? run_into_scratch(&piece, run, s) : run(&piece);
}

INLINE bool is_input(const void *array, const job *j) {
    return array && (array == j->a || array == j->b || array == j->c);
}

/*
 * The quick way to an end of the arrays: whole steps, which overlap elements that are done apart.
 * It fails if an output is an input, or if there is a misfit, which might then count twice.
 */
INLINE bool run_overlapping(const job *j, size_t from, size_t count, kernel *general, shape s) {
    return !is_input(j->out, j) && !is_input(j->second_out, j) && !is_input(j->overflow, j) &&
           !run_piece(j, from, count, general, s).misfits;
}

INLINE size_t step_of(int tier, shape s) {
    return s.lanes * tiers[tier].vector_bytes / 16;
}

/* Less than a step. */
INLINE size_t run_padded(const job *j, size_t from, size_t count, int tier, kernel *general,
                         shape s) {
    return tiers[tier].run_part(j, from, count, general, s);
}

/* The elements from `at` on, which are too few for a fast pass. */
INLINE size_t run_end(const job *j, size_t at, int tier, kernel *general, shape s) {
    size_t step = step_of(tier, s), left = j->n - at, part = left & (step - 1), misfits = 0;
    size_t covering = left - part + step;
    if (part && covering <= j->n && run_overlapping(j, j->n - covering, covering, general, s))
        return 0;
    if (left > part)
        misfits = run_piece(j, at, left, general, s).misfits;
    return part ? misfits + run_padded(j, j->n - part, part, tier, general, s) : misfits;
}

/* All but the end. Returns where that starts, and the misfits so far. */
NEVER_INLINE static progress run_middle(const job *j, size_t at, int tier, const kernels *k,
                                        shape s) {
    size_t misfits = 0, head_bytes = -address_to_align(j, s) & (tiers[tier].vector_bytes - 1);
    bool stopped = at > 0;
    if (!at && head_bytes) {
        at = head_bytes / (s.in_size > s.out_size ? s.in_size : s.out_size);
        if (!run_overlapping(j, 0, step_of(tier, s), k->general, s))
            misfits = run_padded(j, 0, at, tier, k->general, s);
    }
    while (suits_fast_pass(j->n - at, s)) {
        size_t left = j->n - at;
        bool fast = k->fast_pass && !stopped;
        size_t count = k->fast_pass && stopped && left * s.in_size > GENERAL_BYTES
                           ? GENERAL_BYTES / s.in_size
                           : left;
        progress made = run_piece(j, at, count, fast ? k->fast_pass : k->general, s);
        at += made.done;
        misfits += made.misfits;
        stopped = fast && !(lacks_output(j, s) && made.done * s.out_size == SCRATCH_BYTES);
    }
    return (progress){at, misfits};
}

size_t mdu_loop(const job *j, size_t done, table_row row, size_t which, plain_kernel *plain,
                shape s) {
    int tier = tier_in_use(); /* another thread may have changed it since `done` was */
    if (!row[1 + tier]) {
        job rest = piece_of(j, done, j->n - done, s);
        return plain(&rest);
    }
    /* A narrower tier is quicker than padding. */
    if (tier > 0 && j->n < step_of(tier, s) && row[tier] && j->n >= step_of(tier - 1, s))
        tier--;
    const kernels *k = row[1 + tier] + which;
    progress made = {done, 0};
    if (suits_fast_pass(j->n - done, s))
        made = run_middle(j, done, tier, k, s);
    return made.misfits + run_end(j, made.done, tier, k->general, s);
}
