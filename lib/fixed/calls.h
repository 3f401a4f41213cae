/* How the public calls that work element by element reach their kernels, and those in plain C. */
#ifndef MDU_LIB_FIXED_CALLS_H
#define MDU_LIB_FIXED_CALLS_H

#include <mdu/detail/fixed.h>

#include "lib/fixed/options.h"

/* `call.last` holds flags, to which the format is added. `manner` is mdu_detail_read_format's. */
INLINE ptrdiff_t run_call(kernel *const *row, kernel_call call, layout l, mdu_qformat q,
                          mdu_qtype type, unsigned manner) {
    mdu_detail_rule rule;
    if (!mdu_detail_read_format(&rule, q, type, manner))
        return MDU_ERR_FORMAT;
    call.last = options_of(rule, (uint32_t)call.last);
    if (RARELY(rule.round > MDU_ROUND_HALF_EVEN))
        return (ptrdiff_t)make_kernel_call(row[TIERS], call);
    return (ptrdiff_t)run_row(row, call, l);
}

/* For arrays of one type. b is an array, or NULL, unless the flags have ONE_B. */
#define RUN_ELEMENTS(name, type, manner, b, c, flags)                                              \
    run_call(name##_row, (kernel_call){out, a, (operand)(b), c, n, flags},                         \
             (layout){sizeof *out, sizeof *out, !((flags)&ONE_B), false}, q, type,                 \
             MDU_DETAIL_##manner##_FRAC_BITS)

INLINE uint32_t element_of(const void *array, size_t i, mdu_qtype type) {
    return get_element(array, i, type_bits(type));
}

INLINE uint32_t element_of_b(operand b, size_t i, operand options, mdu_qtype type) {
    return options & ONE_B ? (uint32_t)b : element_of(array_at(b), i, type);
}

/* A row, whose kernel in plain C works out `result` from its parameters, `i` and `rule`. */
#define DEFINE_ELEMENT_ROW(name, type, needs, result)                                              \
    MAYBE_UNUSED static size_t plain_##name(KERNEL_PARAMETERS) {                                   \
        mdu_detail_rule rule = rule_of(last, type);                                                \
        ptrdiff_t misfits = 0;                                                                     \
        (void)b, (void)c;                                                                          \
        for (size_t i = 0; i < n; i++)                                                             \
            misfits += put_result(out, i, result, type);                                           \
        return (size_t)misfits;                                                                    \
    }                                                                                              \
    DEFINE_ROW(kernel, name, needs, plain_##name)

#endif
