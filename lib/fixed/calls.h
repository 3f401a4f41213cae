/* What the fixed-point calls on arrays share: their cases, and the way from a format to a job. */
#ifndef MDU_LIB_FIXED_CALLS_H
#define MDU_LIB_FIXED_CALLS_H

#include <mdu/detail/fixed.h>

#include "lib/fixed/type.h"
#include "lib/loop/loop.h"

/*
 * Each type has a case for any format, with the value of its mdu_qtype. A common format may have
 * one of its own: the same code, compiled with the format as a constant. An operation's own cases
 * follow those.
 */
enum {
    CASE_S8,
    CASE_U8,
    CASE_S16,
    CASE_U16,
    CASE_S24,
    CASE_U24,
    CASE_S32,
    CASE_U32,
    CASE_Q7,
    CASE_Q15,
    CASE_Q31,
    CASE_Q16_16,
    OWN_CASES
};

// clang-format off
#define EACH_SIGNED_TYPE_CASE(X, body)                                                             \
    X(CASE_S8, body) X(CASE_S16, body) X(CASE_S24, body) X(CASE_S32, body)
#define EACH_TYPE_CASE(X, body)                                                                    \
    EACH_SIGNED_TYPE_CASE(X, body)                                                                 \
    X(CASE_U8, body) X(CASE_U16, body) X(CASE_U24, body) X(CASE_U32, body)
#define EACH_COMMON_CASE(X, body)                                                                  \
    X(CASE_Q7, body) X(CASE_Q15, body) X(CASE_Q31, body) X(CASE_Q16_16, body)
#define EACH_CASE(X, body) EACH_TYPE_CASE(X, body) EACH_COMMON_CASE(X, body)
#define EACH_SIGNED_CASE(X, body) EACH_SIGNED_TYPE_CASE(X, body) EACH_COMMON_CASE(X, body)
// clang-format on

/* The rule that saturates at the type's own width. */
INLINE mdu_detail_rule full_rule(mdu_qtype type, unsigned frac_bits, mdu_round round) {
    return (mdu_detail_rule){type, type_bits(type), frac_bits, round, true};
}

INLINE bool is_full(mdu_detail_rule rule) {
    return rule.bits == type_bits(rule.type) && rule.saturate;
}

INLINE mdu_detail_rule common_rule(size_t which) {
    return which == CASE_Q7    ? full_rule(MDU_QTYPE_S8, 7, MDU_ROUND_HALF_UP)
           : which == CASE_Q15 ? full_rule(MDU_QTYPE_S16, 15, MDU_ROUND_HALF_UP)
           : which == CASE_Q31 ? full_rule(MDU_QTYPE_S32, 31, MDU_ROUND_HALF_UP)
                               : full_rule(MDU_QTYPE_S32, 16, MDU_ROUND_HALF_AWAY);
}

INLINE bool is_common(mdu_detail_rule rule, size_t which) {
    mdu_detail_rule common = common_rule(which);
    return rule.type == common.type && rule.frac_bits == common.frac_bits &&
           rule.round == common.round && is_full(rule);
}

INLINE size_t case_of(mdu_detail_rule rule) {
    return is_common(rule, CASE_Q7)       ? CASE_Q7
           : is_common(rule, CASE_Q15)    ? CASE_Q15
           : is_common(rule, CASE_Q31)    ? CASE_Q31
           : is_common(rule, CASE_Q16_16) ? CASE_Q16_16
                                          : (size_t)rule.type;
}

/* A job's rule, with all that its case tells as constants. */
INLINE mdu_detail_rule rule_in(const job *j, size_t which) {
    mdu_detail_rule rule = j->rule;
    rule.type = (mdu_qtype)which;
    return which < QTYPES ? rule : common_rule(which);
}

/* Defines the kernel of one case from `progress body(job, rule)`; and its place in an entry. */
#define CASE_KERNEL(which, body)                                                                   \
    KERNEL(body##_##which) {                                                                       \
        return body(j, rule_in(j, which));                                                         \
    }
#define GENERAL(which, body) [which].general = body##_##which,
#define FAST_PASS(which, body) [which].fast_pass = body##_##which,

/* Defines a plain_kernel from `mdu_detail_fitted element(job, index, rule)`. */
#define PLAIN_KERNEL(name, type, element)                                                          \
    static size_t name(const job *j) {                                                             \
        job copy = *j;                                                                             \
        ptrdiff_t misfits = 0;                                                                     \
        for (size_t i = 0; i < copy.n; i++)                                                        \
            misfits += put_result(copy.out, i, element(&copy, i, rule_in(&copy, type)), type);     \
        return (size_t)misfits;                                                                    \
    }

INLINE uint32_t element_of(const void *array, size_t i, mdu_detail_rule rule) {
    return get_element(array, i, type_bits(rule.type));
}

INLINE uint32_t element_of_b(const job *j, size_t i, mdu_detail_rule rule) {
    return j->b ? element_of(j->b, i, rule) : j->number;
}

/* What a call makes of a format that has a word length. */
enum {
    FEW_FRAC_BITS = MDU_DETAIL_FEW_FRAC_BITS,
    MANY_FRAC_BITS = MDU_DETAIL_MANY_FRAC_BITS
};

/* Runs a job whose arrays all have one type, on the case that case_of gives. */
INLINE ptrdiff_t run_elements(job *j, mdu_qformat q, mdu_qtype type, unsigned limits, table_row row,
                              plain_kernel *plain, divisor_array divisor) {
    if (!mdu_detail_read_format(&j->rule, q, type, limits))
        return MDU_ERR_FORMAT;
    return (ptrdiff_t)run_job(j, row, case_of(j->rule), plain,
                              shape_of_elements(type_size(type), 1, divisor));
}

#endif
