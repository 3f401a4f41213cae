/* No result depends on the host's floating-point mode, and the host keeps that mode. */
#include "tests/verify/trial.h"

#include <fenv.h>

static volatile float tiny = 0x1p-126F, one = 1, three = 3;

/* What -ffast-math has a program do as it starts. Other CPUs only change their rounding. */
static void enter_odd_mode(int rounding) {
    fesetround(rounding);
#if defined(__x86_64__)
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)rounding | 1 << 24));
#endif
    feclearexcept(FE_ALL_EXCEPT);
}

/* Bits that differ between the modes. */
static uint64_t signs_of_the_mode(void) {
    volatile double third = (double)(one / three), less = (double)(-one / three);
    return mdu_real_bits(third) + 3 * mdu_real_bits(less) + (tiny / three == 0);
}

static uint64_t hosts_signs;

static void reference(void *context, uint64_t *outputs, const uint64_t *inputs) {
    (void)context;
    (void)inputs;
    outputs[0] ^= signs_of_the_mode() != hosts_signs;
}

/* As a careless host might. */
static bool change_the_mode(void *context, uint64_t done, uint64_t total) {
    (void)context;
    (void)done;
    (void)total;
    enter_odd_mode(FE_UPWARD);
    return true;
}

static const char floats[] = "in a = R7:R8 as float32; out r = R7:R8 as float32;";

static uint64_t failures_of(const char *code, const char *lines, mdu_verify_options options) {
    char contract[300];
    trial t;
    snprintf(contract, sizeof contract, "%s%s", floats, lines);
    options.samples = 3000;
    options.threads = 2;
    options.keep_going = true;
    run_trial(&t, code, contract, options);
    assert_int_equal(t.status, MDU_OK);
    if (t.tally.failures)
        assert_int_equal(replayed(&t, t.tally.failed_at[0])->outcome, MDU_CALL_EXPECT);
    end_trial(&t);
    return t.tally.failures;
}

static void verdicts_are_the_same_in_every_mode(void **state) {
    (void)state;
    static const char flushes[] = "glo 7; shl; ghi 7; shlc; bnz done; plo 7; plo 8; phi 8;"
                                  "done: sep 5";
    static const char rounds[] = "expect bits(float(r / 3 + r * 0.1 - 1e-310, 11, 50)) % 5";
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const mdu_verify_options plain = {0};
    uint64_t flushed = failures_of(flushes, "expect same(r, a)", plain);
    uint64_t rounded = failures_of("sep 5", rounds, plain);
    assert_true(flushed && rounded);
    for (size_t i = 0; i < COUNT(roundings); i++) {
        enter_odd_mode(roundings[i]);
        hosts_signs = signs_of_the_mode();
        feclearexcept(FE_ALL_EXCEPT);
        assert_int_equal(failures_of(flushes, "expect same(r, a)", plain), flushed);
        assert_int_equal(failures_of("sep 5", rounds, plain), rounded);
        assert_int_equal(failures_of(flushes, "expect same(r, a)",
                                     (mdu_verify_options){.progress = change_the_mode}),
                         flushed);
        assert_int_equal(failures_of("sep 5", "", (mdu_verify_options){.reference = reference}), 0);
        assert_int_equal(fetestexcept(FE_ALL_EXCEPT), 0);
        assert_int_equal(signs_of_the_mode(), hosts_signs);
        fesetenv(FE_DFL_ENV);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(verdicts_are_the_same_in_every_mode)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
