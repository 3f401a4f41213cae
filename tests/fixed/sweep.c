/* The slow sweeps of one tier: every input, against the single values, which single.c holds to GMP.
 */
#include <mdu/batch.h>

#include "tests/fixed/calls.h"
#include "tests/support/test.h"
#include "tests/support/tier.h"

#include <string.h>

enum {
    CHUNK = 4096
};
static uint32_t inputs[CHUNK], outputs[CHUNK];

static void sweep_roots(mdu_qtype type, unsigned frac_bits, mdu_round round) {
    unsigned bits = type_bits(type);
    fixed_call c = {SQRT, type, {frac_bits, round, true}, outputs, inputs, .n = CHUNK}, one = c;
    uint32_t right = 0;
    one.form = ONE;
    one.out = &right;
    for (uint64_t first = 0; first <= type_max(type); first += CHUNK) {
        for (uint32_t i = 0; i < CHUNK; i++)
            put_element(inputs, i, (uint32_t)first + i, bits);
        ptrdiff_t misfits = make_call(&c);
        for (size_t i = 0; i < CHUNK; i++) {
            one.a = (const uint8_t *)inputs + i * type_size(type);
            misfits -= make_call(&one);
            if (get_element(outputs, i, bits) != get_element(&right, 0, bits))
                fail_msg("type %d, f %u: the root of %zu", type, frac_bits, (size_t)first + i);
        }
        assert_int_equal(misfits, 0);
    }
}

static void every_root_in_floats_is_right(void **state) {
    (void)state;
    static const mdu_round rounds[] = {MDU_ROUND_FLOOR, MDU_ROUND_HALF_UP, MDU_ROUND_CEIL};
    for (size_t k = 0; k < COUNT(rounds); k++) {
        for (unsigned f = 0; f <= 16; f++)
            sweep_roots(MDU_QTYPE_U16, f, rounds[k]);
        for (unsigned f = 0; f <= 24; f += f % 4 ? 1 : 3)
            sweep_roots(MDU_QTYPE_U24, f, rounds[k]);
    }
    sweep_roots(MDU_QTYPE_U32, 16, MDU_ROUND_HALF_UP);
}

static void every_float_is_right_in_q15(void **state) {
    (void)state;
    static float floats[CHUNK];
    static int16_t samples[CHUNK];
    for (uint64_t first = 0; first <= UINT32_MAX; first += CHUNK) {
        for (uint32_t i = 0; i < CHUNK; i++)
            memcpy(floats + i, &(uint32_t){(uint32_t)first + i}, sizeof(float));
        ptrdiff_t misfits = mdu_qfrom_float_s16_batch(samples, floats, CHUNK, MDU_Q15);
        for (size_t i = 0; i < CHUNK; i++) {
            int16_t right = 0;
            misfits -= mdu_qfrom_double_s16(&right, floats[i], MDU_Q15);
            if (samples[i] != right)
                fail_msg("%a gives %d, not %d", (double)floats[i], samples[i], right);
        }
        assert_int_equal(misfits, 0);
    }
}

/*
 * Whether q is the 16-bit quotient of n / b, rounded half up or toward zero, where b is not 0. A
 * result at a limit may stand for one beyond it, which is counted.
 */
static bool is_quotient(int64_t q, int64_t n, int64_t b, bool half_up, ptrdiff_t *misfits) {
    n = b < 0 ? -n : n;
    b = b < 0 ? -b : b;
    int64_t rest = n + (half_up ? b / 2 : n < 0 ? b - 1 : 0) - q * b;
    *misfits += rest < 0 || rest >= b;
    return (rest >= 0 || q == INT16_MIN) && (rest < b || q == INT16_MAX);
}

/* Half the lanes take an estimate, so the dividends change lanes from one divisor to the next. */
static void every_pair_divides_right_at_16_bits(void **state) {
    (void)state;
    static int16_t ramp[2 * 65536], b[65536], q15[65536], whole[65536];
    static uint16_t unsigned_whole[65536];
    for (size_t i = 0; i < COUNT(ramp); i++)
        ramp[i] = (int16_t)i;
    for (uint32_t x = 1; x < 65536; x++) {
        const int16_t *a = ramp + x;
        for (size_t i = 0; i < COUNT(b); i++)
            b[i] = (int16_t)x;
        ptrdiff_t counted = mdu_qdiv_s16_batch(q15, a, b, COUNT(b), MDU_Q15), misfits = 0;
        counted += mdu_qdiv_s16_batch(whole, a, b, COUNT(b), MDU_QFORMAT(0, MDU_ROUND_ZERO, true));
        counted += (ptrdiff_t)mdu_div16_batch(NULL, unsigned_whole, NULL, NULL, (const uint16_t *)a,
                                              (const uint16_t *)b, COUNT(b));
        for (size_t i = 0; i < COUNT(b); i++)
            if (!is_quotient(q15[i], a[i] * INT64_C(32768), b[0], true, &misfits) ||
                !is_quotient(whole[i], a[i], b[0], false, &misfits) ||
                (uint16_t)a[i] - unsigned_whole[i] * x >= x)
                fail_msg("%d / %d", a[i], b[0]);
        assert_int_equal(counted, misfits);
    }
}

int main(int argc, char **argv) {
    use_tier(argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_root_in_floats_is_right),
        cmocka_unit_test(every_pair_divides_right_at_16_bits),
        cmocka_unit_test(every_float_is_right_in_q15),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
