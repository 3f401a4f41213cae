/* The fixed-point calls that are the same on every tier, but for text. */
#include <mdu/batch.h>

#include "tests/fixed/oracle.h"
#include "tests/support/tier.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    MOST = 256,
    FEW = 24
};
static uint32_t as[MOST], bs[MOST], cs[MOST], outs[MOST];

static fixed_call on_store(operation op, mdu_qtype type, mdu_qformat format, size_t n) {
    return (fixed_call){op, type, format, outs, as, bs, cs, n, MDU_QTYPE_S8, 0};
}

static void known_values_come_out(void **state) {
    (void)state;
    int32_t wide;
    int16_t narrow;
    mdu_qformat whole = {0, MDU_ROUND_HALF_AWAY, true};
    assert_int_equal(
        mdu_qconvert_s32_batch(&wide, &(int32_t){0x7FFF8000}, MDU_QTYPE_S32, 16, 1, whole), 0);
    assert_int_equal(wide, 32768);
    assert_int_equal(
        mdu_qdot_s16(&narrow, (int16_t[]){30000, 30000, -30000}, (int16_t[]){1, 1, 1}, 3, whole),
        0);
    assert_int_equal(narrow, 30000);
    assert_int_equal(mdu_qdiv_s32(&wide, 76 << 16, 17 << 16, MDU_Q16_16), 0);
    assert_int_equal(wide, 292984);
    assert_int_equal(mdu_qsqrt_s32_batch(&wide, &(int32_t){2 << 16}, 1, MDU_Q16_16), 0);
    assert_int_equal(wide, 92682);
    assert_int_equal(mdu_qmul_s32(&wide, INT32_MIN, INT32_MIN, MDU_Q31), 1);
    assert_int_equal(wide, INT32_MAX);
}

/* Each pair meets each f and rounding, and one of the overflow rules; the two share the rest. */
static void check_every_pair(mdu_qtype type, mdu_qformat format) {
    for (unsigned a = format.saturate; type_bits(type) == 8 && a < 256; a += 2) {
        for (unsigned b = 0; b < 256; b++) {
            put_element(as, b, a, 8);
            put_element(bs, b, b, 8);
        }
        for (operation op = MUL; op <= DIV; op++) {
            fixed_call c = on_store(op, type, format, 256);
            check_call(&c);
        }
    }
}

static void the_rule_in_c_is_right_for_every_8_bit_pair(void **state) {
    (void)state;
    assert_int_equal(mdu_isa_cap("scalar"), MDU_OK);
    in_every_format(check_every_pair);
}

static void check_arithmetic(mdu_qtype type, mdu_qformat format) {
    for (operation op = MUL_ONE; op <= CONVERT; op++) {
        for (size_t n = 0; n < 10; n++) {
            fixed_call c = on_store(op, type, format, n);
            c.a_type = op == CONVERT ? (mdu_qtype)(random_bits() % QTYPES) : type;
            c.a_frac_bits = random_format(c.a_type).frac_bits;
            c.out = n == 3 ? NULL : n == 4 && c.a_type == type ? as : outs;
            fill_randomly(as, n + 1, c.a_type);
            fill_randomly(bs, n + 1, type);
            fill_randomly(cs, n + 1, type);
            check_call(&c);
        }
    }
}

static void arithmetic_is_right_in_every_format(void **state) {
    (void)state;
    in_every_format(check_arithmetic);
}

static void check_long_sums(mdu_qtype type, mdu_qformat format) {
    uint32_t most = type_max(type), least = (uint32_t)type_min(type);
    for (size_t i = 0; i < 32; i++) {
        put_element(as, i, i < 16 ? least : most, type_bits(type));
        put_element(bs, i, type_signed(type) ? least : most, type_bits(type));
    }
    for (size_t n = 4; n <= 32; n += 4) {
        fixed_call c = on_store(DOT, type, format, n);
        check_call(&c);
        c.a = (uint8_t *)as + 16 * type_lane(type) / 8;
        c.n = n / 2;
        check_call(&c);
    }
}

static void a_sum_may_pass_64_bits_and_come_back(void **state) {
    (void)state;
    in_every_format(check_long_sums);
    for (size_t i = 0; i < 8; i++) { /* -2^64, whose low 64 bits are all 0 */
        as[i] = 0x80000000;
        bs[i] = 0x40000000;
    }
    fixed_call c = on_store(DOT, MDU_QTYPE_S32, MDU_Q31, 8);
    check_call(&c);
}

static void roots_beside_squares_and_halves_are_right(void **state) {
    (void)state;
    for (uint32_t root = 1; root < 65536; root += 1 + root / 64) {
        for (uint32_t i = 0; i < 6; i++)
            as[i] = root * root + i / 3 * root + i % 3 - 1;
        for (unsigned round = 0; round < ROUNDINGS; round++) {
            fixed_call c = on_store(SQRT, MDU_QTYPE_U32, MDU_QFORMAT(0, (mdu_round)round, true), 6);
            check_call(&c);
        }
    }
}

static const double oddities[] = {
    0.0,      -0.0,    NAN,       -NAN,       INFINITY, -INFINITY, DBL_MAX,
    -DBL_MAX, DBL_MIN, 0x1p-1074, -0x1p-1074, 0x1p63,   0x1p64,    -0x1.0000000000001p64};

static void check_from_double(mdu_qtype type, mdu_qformat format) {
    double values[4 * FEW];
    for (size_t i = 0; i < COUNT(values); i += 4) {
        double halves = (double)(2 * wrap_to(random_element(type), type) + (int)(i / 4 % 2));
        values[i] = ldexp(halves, -1 - (int)format.frac_bits);
        values[i + 1] = nextafter(values[i], INFINITY);
        values[i + 2] = nextafter(values[i], -INFINITY);
        values[i + 3] = ldexp((double)(int64_t)random_bits(), (int)(random_bits() % 180) - 160);
    }
    fixed_call c = on_store(FROM_DOUBLE, type, format, COUNT(values));
    c.a = values;
    check_call(&c);
    c.a = oddities;
    c.n = COUNT(oddities);
    check_call(&c);
}

static void doubles_round_once_with_nan_and_infinities_defined(void **state) {
    (void)state;
    in_every_format(check_from_double);
}

static void check_to_double(mdu_qtype type, mdu_qformat format) {
    double values[FEW];
    fixed_call c = on_store(TO_DOUBLE, type, format, FEW);
    fill_randomly(as, FEW, type);
    c.out = values;
    assert_int_equal(make_call(&c), 0);
    for (size_t i = 0; i < FEW; i++) {
        int64_t raw = get_value(as, i, type);
        assert_true(ldexp(values[i], (int)format.frac_bits) == (double)raw);
        assert_int_equal(signbit(values[i]) != 0, raw < 0);
    }
}

static void every_value_is_exactly_a_double(void **state) {
    (void)state;
    in_every_format(check_to_double);
}

static void convert_awkward_doubles(void) {
    static const union {
        uint64_t bits[3];
        double values[3];
    } awkward = {{0x7FF0000000000001 /* a signalling NaN */, 0x3FB999999999999A /* 0.1 */, 1}};
    int32_t out[COUNT(oddities)];
    assert_int_equal(mdu_qfrom_double_s32_batch(out, oddities, COUNT(oddities), MDU_Q16_16), 9);
    assert_int_equal(mdu_qfrom_double_s32_batch(out, awkward.values, 3, MDU_Q16_16), 1);
    assert_memory_equal(out, ((int32_t[]){0, 6554, 0}), 3 * sizeof *out);
    check_to_double(MDU_QTYPE_U32, MDU_Q31);
}

static void the_float_mode_neither_matters_nor_changes(void **state) {
    (void)state;
    in_every_float_mode(convert_awkward_doubles);
}

static void refused(fixed_call c) {
    double out[4], before[4];
    memset(out, 0xEE, sizeof out);
    memset(before, 0xEE, sizeof before);
    c.out = out;
    assert_int_equal(make_call(&c), MDU_ERR_FORMAT);
    assert_memory_equal(out, before, sizeof out);
}

static void a_bad_format_is_refused_and_nothing_is_written(void **state) {
    (void)state;
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++) {
        const mdu_qformat bad[] = {{type_bits(type) + 1, MDU_ROUND_ZERO, true},
                                   {256, MDU_ROUND_ZERO, false},
                                   {0, (mdu_round)ROUNDINGS, true},
                                   {0, (mdu_round)-1, true}};
        for (operation op = MUL; op < OPERATIONS; op++)
            for (size_t k = 0; k < 2 * COUNT(bad); k++)
                refused(on_store(op, type, bad[k / 2], k % 2 * 4));
        fixed_call c = on_store(CONVERT, type, MDU_Q7, 4);
        c.a_frac_bits = 9;
        refused(c);
        c.a_type = (mdu_qtype)QTYPES;
        refused(c);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_values_come_out),
        cmocka_unit_test(the_rule_in_c_is_right_for_every_8_bit_pair),
        cmocka_unit_test(arithmetic_is_right_in_every_format),
        cmocka_unit_test(a_sum_may_pass_64_bits_and_come_back),
        cmocka_unit_test(roots_beside_squares_and_halves_are_right),
        cmocka_unit_test(doubles_round_once_with_nan_and_infinities_defined),
        cmocka_unit_test(every_value_is_exactly_a_double),
        cmocka_unit_test(the_float_mode_neither_matters_nor_changes),
        cmocka_unit_test(a_bad_format_is_refused_and_nothing_is_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
