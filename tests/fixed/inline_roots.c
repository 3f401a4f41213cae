/*
 * Built with -fno-math-errno, inline roots use the CPU's. They are held to the integer roots, which
 * single.c holds to GMP.
 */
#define MDU_INLINE
#include <mdu/fixed.h>

#include "tests/support/test.h"

#include <fenv.h>

#if defined(__x86_64__) && defined(__OPTIMIZE__) && !__FINITE_MATH_ONLY__ &&                       \
    !defined(MDU_DETAIL_ROOTS_IN_FLOATS)
#error "this build should take the CPU's root"
#endif

/* A constant format takes a way of its own. These are the widest for each way, and common ones. */
// clang-format off
#define EACH_CONSTANT_FORMAT(X)                                                                    \
    X(S8, 7) X(U8, 8) X(S16, 1) X(U16, 0) X(S16, 2) X(S16, 15) X(U16, 16) X(U24, 24) X(S32, 16)    \
    X(S32, 17) X(U32, 0) X(U32, 16) X(S32, 22) X(S32, 31)
// clang-format on
#define TRY_FORMAT(TYPE, f)                                                                        \
    if (rule.type == MDU_QTYPE_##TYPE && rule.frac_bits == (f))                                    \
        return mdu_detail_sqrt(                                                                    \
            a, (mdu_detail_rule){MDU_QTYPE_##TYPE, rule.bits, f, rule.round, true});

static mdu_detail_fitted inline_root(uint32_t a, mdu_detail_rule rule) {
    EACH_CONSTANT_FORMAT(TRY_FORMAT)
    return mdu_detail_sqrt(a, rule);
}

static void check_root(uint32_t a, mdu_qtype type, unsigned f) {
    int64_t value = mdu_detail_value(a, type);
    static const mdu_round rounds[] = {MDU_ROUND_FLOOR, MDU_ROUND_HALF_UP, MDU_ROUND_CEIL};
    for (size_t k = 0; k < COUNT(rounds); k++) {
        mdu_detail_rule rule = {type, mdu_detail_width(type), f, rounds[k], true};
        mdu_detail_fitted got = inline_root(a, rule), right = {0, true};
        if (value >= 0)
            right = mdu_detail_fit_root((uint64_t)value << f, rule);
        if (got.element != right.element || got.misfit != right.misfit)
            fail_msg("type %d, f %u: the root of %lu", (int)type, f, (unsigned long)a);
    }
}

/* The inputs on either side of root^2 and of (root + 1/2)^2. */
static void check_edges(uint64_t root, mdu_qtype type, unsigned f) {
    for (uint32_t side = 0; side < 3; side++) {
        check_root((uint32_t)(root * root >> f) + side - 1, type, f);
        check_root((uint32_t)((root * root + root) >> f) + side - 1, type, f);
    }
}

/* Next to a power of two, a root's edges are close to multiples of 2^f, and so to inputs. */
static void check_format(mdu_qtype type, unsigned f, uint64_t *seed) {
    unsigned root_bits = (mdu_detail_width(type) + f + 1) / 2;
    for (unsigned bit = 0; bit <= root_bits; bit++)
        for (uint64_t near = 0; near < 4; near++)
            check_edges((UINT64_C(1) << bit) + near - 2, type, f);
    for (uint32_t k = 0; k < 1024; k += sweep_step()) {
        check_edges(k, type, f);
        check_edges(random_operand(seed, root_bits), type, f);
    }
    check_root(UINT32_MAX, type, f);
    check_root(INT32_MAX, type, f);
}

static void roots_are_exact_in_every_rounding_mode(void **state) {
    (void)state;
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    uint64_t seed = 1;
    for (size_t mode = 0; mode < COUNT(modes); mode++) {
        assert_int_equal(fesetround(modes[mode]), 0);
        feclearexcept(FE_ALL_EXCEPT);
        for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++)
            for (unsigned f = 0; f <= mdu_detail_width(type); f++)
                check_format(type, f, &seed);
        assert_int_equal(fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(roots_are_exact_in_every_rounding_mode)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
