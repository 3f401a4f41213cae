/* Conversions between formats. A kernel serves one type of input, and any of output. */
#include "lib/fixed/calls.h"

MAYBE_UNUSED static size_t plain_conversion(kernel_call call, mdu_qtype a_type) {
    mdu_detail_rule rule = rule_of(call.last, converted_type(call.b));
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < call.n; i++) {
        int64_t value = get_value(call.a, i, a_type);
        misfits += put_result(call.out, i,
                              mdu_detail_scale(value, converted_exponent(call.b), rule), rule.type);
    }
    return (size_t)misfits;
}

#define DEFINE_SOURCE(S, T, type)                                                                  \
    MAYBE_UNUSED static size_t plain_##S(KERNEL_PARAMETERS) {                                      \
        return plain_conversion((kernel_call){KERNEL_ARGUMENTS}, type);                            \
    }                                                                                              \
    DEFINE_ROW(kernel, qconvert_from_##S, INTEGERS, plain_##S)
EACH_QTYPE(DEFINE_SOURCE)

#define LIST_SOURCE(S, T, type) [type] = {qconvert_from_##S##_row, sizeof(T)},
static const struct {
    kernel *const *row;
    uint8_t size;
} sources[QTYPES] = {EACH_QTYPE(LIST_SOURCE)};

INLINE ptrdiff_t convert(void *out, const void *a, mdu_qtype a_type, unsigned a_frac_bits, size_t n,
                         mdu_qformat q, mdu_qtype type) {
    mdu_detail_rule rule;
    if (!mdu_detail_read_format(&rule, q, type, MDU_DETAIL_MANY_FRAC_BITS) ||
        (unsigned)a_type >= QTYPES || a_frac_bits > type_bits(a_type))
        return MDU_ERR_FORMAT;
    operand target = conversion_of(a_type, (int)rule.frac_bits - (int)a_frac_bits, rule);
    if (RARELY(rule.round > MDU_ROUND_HALF_EVEN))
        return (ptrdiff_t)sources[a_type].row[TIERS](out, a, target, NULL, n, options_of(rule, 0));
    return (ptrdiff_t)run_row(sources[a_type].row,
                              (kernel_call){out, a, target, NULL, n, options_of(rule, 0)},
                              (layout){sources[a_type].size, type_size(type), false, false});
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(S, T, type)                                                                   \
    ptrdiff_t mdu_qconvert_##S##_batch(T *out, const void *a, mdu_qtype a_type,                    \
                                       unsigned a_frac_bits, size_t n, mdu_qformat q) {            \
        return convert(out, a, a_type, a_frac_bits, n, q, type);                                   \
    }
// NOLINTEND(bugprone-macro-parentheses)
EACH_QTYPE(DEFINE_CALLS)
