/* The functions of reals on columns of 64-bit words. mdu_function_apply defines them. */
#include "verify/call/findings.h"

#define A mdu_real_of(a[i])
#define B mdu_real_of(b[i])
#define SET_WORD(value) EACH_LANE out[i] = (uint64_t)(value)
#define SET_REAL(value) EACH_LANE out[i] = mdu_real_bits(value)

/* Only integers that a double holds are converted here. */
static bool convert_reals(uint64_t *restrict out, uint8_t *restrict needs_exact,
                          const mdu_node *node, const uint64_t *a) {
    const mdu_format f = node->format;
    const uint64_t sign = node->is_signed, exact = MDU_EXACT_INTEGERS;
    uint64_t any = 0;
    if (node->argument == MDU_FN_FROM_FLOAT) {
        SET_REAL(mdu_float_decode(a[i], f));
    } else if (node->argument == MDU_FN_FLOAT_BITS) {
        SET_WORD(mdu_float_encode(A, f));
    } else if (node->argument == MDU_FN_BITLEN) {
        SET_WORD(a[i] ? 64 - __builtin_clzll(sign & a[i] >> 63 ? 0 - a[i] : a[i]) : 0);
    } else if (node->argument == MDU_FN_FROM_RATIO) {
        const uint64_t bottom = (uint64_t)mdu_node_ratio(node).bottom;
        EACH_LANE {
            uint64_t negative = sign & a[i] >> 63, size = negative ? 0 - a[i] : a[i];
            size = size / bottom + (size % bottom && mdu_rounds_away(f, negative));
            out[i] = mdu_real_bits((double)(int64_t)size) | negative << 63;
            any |= needs_exact[i] |= size > exact ? 0xFF : 0;
        }
    } else if (node->argument == MDU_FN_TO_INTEGER) {
        EACH_LANE {
            bool fits = fabs(A) < mdu_real_power(MDU_WHOLE_REAL_BITS - 1) && A == trunc(A);
            out[i] = fits ? (uint64_t)(int64_t)A : 0;
            any |= needs_exact[i] |= fits ? 0 : 0xFF;
        }
    } else {
        SET_REAL((double)(int64_t)a[i] * mdu_real_power(-f.fraction_bits));
        EACH_LANE any |= needs_exact[i] |= a[i] + sign * exact > exact + sign * exact ? 0xFF : 0;
    }
    return any;
}

static bool any_extreme(const uint64_t *a, const uint64_t *b) {
    uint64_t any = 0;
    EACH_LANE any |= (uint64_t)mdu_real_is_extreme(A) | mdu_real_is_extreme(B);
    return any;
}

/* False for a function that has no loop of its own. */
static bool common_reals(uint64_t *restrict out, const mdu_node *node, const uint64_t *a,
                         const uint64_t *b) {
    const mdu_format f = node->format;
    switch (node->argument) {
    case MDU_FN_ADD:
        SET_REAL(mdu_real_add(A, B));
        return true;
    case MDU_FN_SUBTRACT:
        SET_REAL(mdu_real_add(A, -B));
        return true;
    case MDU_FN_MULTIPLY:
        SET_REAL(mdu_moderate_product(A, B));
        return !any_extreme(a, b);
    case MDU_FN_DIVIDE:
        SET_REAL(mdu_moderate_quotient(A, B));
        return !any_extreme(a, b);
    case MDU_FN_SQRT:
        SET_REAL(mdu_moderate_root(A));
        return !any_extreme(a, a);
    case MDU_FN_ROUND:
        SET_REAL(mdu_float_round(A, f));
        return true;
    case MDU_FN_ULPS:
        SET_REAL(mdu_real_ulps(A, B, f));
        return true;
    case MDU_FN_ABS:
        SET_WORD(a[i] & ~MDU_REAL_SIGN);
        return true;
    case MDU_FN_NEGATE:
        SET_WORD(a[i] ^ MDU_REAL_SIGN);
        return true;
    default:
        return false;
    }
}

/* The functions that give 0 or 1. */
static void test_reals(uint64_t *restrict out, const mdu_node *node, const uint64_t *a,
                       const uint64_t *b) {
    const mdu_format f = node->format;
    switch (node->argument) {
    case MDU_FN_ISNAN:
        SET_WORD(mdu_real_is_nan(A));
        break;
    case MDU_FN_ISINF:
        SET_WORD((a[i] & ~MDU_REAL_SIGN) == MDU_REAL_INFINITY);
        break;
    case MDU_FN_ISNORMAL:
        SET_WORD(mdu_real_is_normal(A, f));
        break;
    case MDU_FN_SAME:
        SET_WORD(mdu_real_same(A, B));
        break;
    case MDU_FN_EQUAL:
        SET_WORD(A == B);
        break;
    case MDU_FN_LESS_EQUAL:
        SET_WORD(A <= B);
        break;
    case MDU_FN_LESS:
        SET_WORD(A < B);
        break;
    case MDU_FN_GREATER_EQUAL:
        SET_WORD(A >= B);
        break;
    case MDU_FN_GREATER:
        SET_WORD(A > B);
        break;
    default:
        SET_WORD(A != B);
        break;
    }
}

static bool apply_reals(void *result, uint8_t *needs_exact, const mdu_node *node,
                        const void *const *in) {
    uint64_t *restrict out = result;
    const uint64_t *a = in[0], *b = in[node->op == MDU_OP_FUNCTION2];
    if (node->argument < MDU_FN_DECIMAL)
        return convert_reals(out, needs_exact, node, a);
    if (node->argument < MDU_FN_NEGATE)
        test_reals(out, node, a, b);
    else if (!common_reals(out, node, a, b))
        SET_REAL(mdu_real_function(node->argument, node->format, A, B));
    return false;
}

static void rank_range(uint64_t *least, uint64_t *greatest, const uint8_t *mask,
                       const uint64_t *a) {
    uint64_t min = UINT64_MAX, max = 0;
    EACH_LANE {
        uint64_t in = (uint64_t)(int8_t)mask[i], rank = mdu_rank_of(A);
        min = (rank | ~in) < min ? rank | ~in : min;
        max = (rank & in) > max ? rank & in : max;
    }
    *least = min;
    *greatest = max;
}

#undef A
#undef B
