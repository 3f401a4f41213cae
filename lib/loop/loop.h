/* The way from a public call to its kernel. */
#ifndef MDU_LIB_LOOP_LOOP_H
#define MDU_LIB_LOOP_LOOP_H

#include "lib/loop/table.h"

enum {
    FAST_PASS_FROM_BYTES = 256, /* a block of the widest tier */
    ALIGN_FROM_BYTES = 2048,    /* shorter arrays do not repay a piece that aligns the rest */
    WIDEST_VECTOR = 64
};

INLINE bool lacks_output(const job *j, shape s) {
    return (s.needed_outputs > 0 && !j->out) || (s.needed_outputs > 1 && !j->second_out);
}

/* The address of the array whose alignment matters most, or 0 if the job is too short to mind. */
INLINE uintptr_t address_to_align(const job *j, shape s) {
    if (j->n * (s.in_size > s.out_size ? s.in_size : s.out_size) < ALIGN_FROM_BYTES)
        return 0;
    return (uintptr_t)(s.in_size > s.out_size ? j->a : j->out ? j->out : j->second_out);
}

INLINE bool suits_fast_pass(size_t n, shape s) {
    return n * s.in_size >= FAST_PASS_FROM_BYTES;
}

/* Does the elements from `done` on, and returns how many did not fit. */
PRIVATE size_t mdu_loop(const job *j, size_t done, table_row row, size_t which, plain_kernel *plain,
                        shape s);

/*
 * Runs a job on the kernels of case `which`, and returns how many results did not fit. One call of
 * a kernel finishes many jobs, so that is tried here, before the loop.
 */
INLINE size_t run_job(const job *j, table_row row, size_t which, plain_kernel *plain, shape s) {
    if (TIERS == 1)
        return plain(j);
    const kernels *cases = row[1 + tier_if_chosen()];
    progress made = {0, 0};
    if (!RARELY(!cases || lacks_output(j, s) || address_to_align(j, s) % WIDEST_VECTOR)) {
        const kernels *k = cases + which;
        made = (k->fast_pass && suits_fast_pass(j->n, s) ? k->fast_pass : k->general)(j);
        if (!RARELY(made.done != j->n))
            return made.misfits;
    }
    return made.misfits + mdu_loop(j, made.done, row, which, plain, s);
}

/* For an operation that is not element by element: its kernel, or NULL for plain C. */
INLINE kernel *kernel_in_use(table_row row, size_t which) {
    const kernels *cases = TIERS > 1 ? row[1 + tier_in_use()] : NULL;
    return cases ? cases[which].general : NULL;
}

#endif
