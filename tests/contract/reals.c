/* The real arithmetic of contracts, against MPFR. */
#include "tests/support/test.h"
#include "verify/contract/evaluate/functions.h"

#include <stdio.h>

#include <mpfr.h>

static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDD, MPFR_RNDU};

/* `exact` has bits to spare, or is inexact far below any format's last place. */
static void assert_rounds_as(double odd, mpfr_t exact, mdu_format f) {
    mpfr_t r;
    mpfr_init2(r, f.fraction_bits + 1);
    int inexact = mpfr_set(r, exact, modes[f.rounding]);
    mpfr_set_emin((mpfr_exp_t)(2 - mdu_float_bias(f) - f.fraction_bits));
    mpfr_set_emax((mpfr_exp_t)(mdu_float_bias(f) + 1));
    mpfr_subnormalize(r, mpfr_check_range(r, inexact, modes[f.rounding]), modes[f.rounding]);
    double want = mpfr_get_d(r, MPFR_RNDN), got = mdu_float_round(odd, f);
    mpfr_set_emin(-100000);
    mpfr_set_emax(100000);
    mpfr_clear(r);
    if (!mdu_real_same(got, want))
        fail_msg("%a in float(%d, %d), mode %d: %a, not %a", odd, f.exponent_bits, f.fraction_bits,
                 f.rounding, got, want);
    assert_true(mdu_real_same(mdu_float_decode(mdu_float_encode(got, f), f), want));
}

static mdu_format any_format(uint64_t *seed) {
    static const uint8_t widths[][2] = {{8, 23}, {5, 10}, {11, 50}, {2, 1}, {4, 3}, {11, 1}};
    const uint8_t *w = widths[next_random(seed) % COUNT(widths)];
    return (mdu_format){MDU_AS_FLOAT, w[0], w[1], (uint8_t)(next_random(seed) % 4)};
}

static double any_float(uint64_t *seed, mdu_format f) {
    uint64_t bits = next_random(seed) & ~(UINT64_MAX >> 13 >> next_random(seed) % 64);
    return mdu_float_decode(
        (next_random(seed) & 1 ? bits : ~bits) >> (63 - f.exponent_bits - f.fraction_bits), f);
}

static void one_operation_rounds_as_the_exact_one(void **state) {
    (void)state;
    static const uint8_t functions[] = {MDU_FN_ADD, MDU_FN_SUBTRACT, MDU_FN_MULTIPLY, MDU_FN_DIVIDE,
                                        MDU_FN_SQRT};
    static int (*const oracles[])(mpfr_ptr, mpfr_srcptr, double,
                                  mpfr_rnd_t) = {mpfr_add_d, mpfr_sub_d, mpfr_mul_d, mpfr_div_d};
    uint64_t seed = 1;
    mpfr_t exact;
    mpfr_init2(exact, 2200);
    for (unsigned i = 0; i < 200000 / sweep_step(); i++) {
        mdu_format f = any_format(&seed);
        double a = any_float(&seed, f), b = any_float(&seed, f);
        mpfr_set_d(exact, a, MPFR_RNDN);
        if (i % 5 < 4)
            oracles[i % 5](exact, exact, b, MPFR_RNDN);
        else
            mpfr_sqrt(exact, exact, MPFR_RNDN);
        assert_rounds_as(mdu_real_function(functions[i % 5], f, a, b), exact, f);
    }
    mpfr_clear(exact);
}

static void decimal_text_rounds_as_its_exact_value(void **state) {
    (void)state;
    uint64_t seed = 2;
    mpfr_t exact;
    mpfr_init2(exact, 2200);
    for (unsigned i = 0; i < 20000 / sweep_step(); i++) {
        char text[80];
        double value;
        unsigned whole = random_operand(&seed, 32), fraction = random_operand(&seed, 32);
        snprintf(text, sizeof text, "%u.%ue%d", whole, fraction,
                 ((int)(next_random(&seed) % 720) - 360) / (i % 2 ? 1 : 40));
        mdu_span span = mdu_span_of(text);
        assert_true(mdu_take_decimal(&span, &value, NULL) && mdu_span_empty(span));
        mpfr_set_str(exact, text, 10, MPFR_RNDN);
        assert_rounds_as(value, exact, any_format(&seed));
    }
    mpfr_clear(exact);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_operation_rounds_as_the_exact_one),
                                       cmocka_unit_test(decimal_text_rounds_as_its_exact_value)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
