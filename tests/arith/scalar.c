/* The scalar calls, the pulse traces and long division. */
#include <mdu/mdu.h>

#include "tests/support/oracle.h"
#include "tests/support/test.h"

#include <string.h>

static mdu_result scalar(bool divide, uint32_t x, uint32_t y, uint32_t z, unsigned bits) {
    switch (bits) {
    case 8:
        return divide ? mdu_div8((uint8_t)y, (uint8_t)z, (uint8_t)x)
                      : mdu_mul8((uint8_t)x, (uint8_t)z, (uint8_t)y);
    case 16:
        return divide ? mdu_div16((uint16_t)y, (uint16_t)z, (uint16_t)x)
                      : mdu_mul16((uint16_t)x, (uint16_t)z, (uint16_t)y);
    case 24:
        return divide ? mdu_div24(y, z, x) : mdu_mul24(x, z, y);
    default:
        return divide ? mdu_div32(y, z, x) : mdu_mul32(x, z, y);
    }
}

static void check_both_ways(bool divide, uint32_t x, uint32_t y, uint32_t z, unsigned bits,
                            mdu_result right) {
    mdu_result got = scalar(divide, x, y, z, bits);
    mdu_pulse pulses[MDU_MAX_PULSES];
    mdu_status status =
        divide ? mdu_div_trace(pulses, y, z, x, bits) : mdu_mul_trace(pulses, x, z, y, bits);
    if (memcmp(&got, &right, sizeof got) != 0 || status != MDU_OK || pulses[bits].y != right.y ||
        pulses[bits].z != right.z || pulses[0].control != right.overflow)
        fail_msg("%s%u of X %X Y %X Z %X", divide ? "div" : "mul", bits, x, y, z);
}

static void check_against_gmp(uint32_t x, uint32_t y, uint32_t z, unsigned bits) {
    check_both_ways(false, x, y, z, bits, oracle(false, x, y, z, bits));
    check_both_ways(true, x, y, z, bits, oracle(true, x, y, z, bits));
}

static void known_results_come_out(void **state) {
    (void)state;
    static const struct {
        bool divide;
        uint32_t x, y, z;
        mdu_result right;
    } cases[] = {
        {false, 0x201F7C, 0, 0x723C09, {0x0E558D, 0xBA2B5C, 0, 25}},
        {true, 0x3B4, 0, 0xF273, {0x1BF, 0x41, 0, 25}},
        {true, 0x3B4, 0x1BF, 0x491C06, {0xE, 0x78C936, 0, 25}},
        {false, 0xF0E1, 0, 0x2D3C, {0x2A90, 0x01BC, 0, 17}},
        {false, 0x0C33, 0, 0x116D, {0x00D4, 0x94B7, 0, 17}},
        {true, 0x80000000, 0, 5, {5, 0, 0, 33}},
        {true, 0x10, 0x10, 0x00, {0x00, 0x00, 1, 9}},
        {true, 0x03, 0xFE, 0x55, {0x58, 0xFF, 1, 9}},
        {true, 0x50, 0xC8, 0x12, {0x62, 0xFF, 1, 9}},
        {true, 0x10, 0x18, 0x34, {0x04, 0x83, 1, 9}},
        {true, 0, 0x1234, 0x5678, {0x5678, 0xFFFF, 1, 17}},
        {true, 0, 7, 0x89ABCDEF, {0x89ABCDEF, 0xFFFFFFFF, 1, 33}},
        {true, 0xFF000000, 0xAA000001, 0x55123456, {0x123456, 0xFFFFFF, 1, 25}},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        check_both_ways(cases[i].divide, cases[i].x, cases[i].y, cases[i].z,
                        cases[i].right.shifts - 1, cases[i].right);
}

static void every_8_bit_input_matches_gmp(void **state) {
    (void)state;
    for (uint32_t i = 0, step = sweep_step(); i < 1 << 24; i += step)
        check_against_gmp(i >> 16, i >> 8 & 0xFF, i & 0xFF, 8);
}

static void wider_inputs_match_gmp(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (unsigned bits = 16; bits <= 32; bits += 8) {
        uint32_t family[FAMILY_MAX];
        size_t count = operand_family(family, bits);
        for (size_t i = 0; i < 200000; i++) {
            uint32_t z = random_operand(&seed, 32), y = random_operand(&seed, 32);
            check_against_gmp(random_operand(&seed, 32), y, z, bits);
            check_against_gmp(family[i % count], family[i / count % count], family[z % count],
                              bits);
        }
    }
}

static void a_trace_shows_each_pulse(void **state) {
    (void)state;
    static const mdu_pulse product[] = {{1, 6, 0},    {0, 0x83, 0}, {2, 0xC1, 1},
                                        {3, 0xE0, 1}, {1, 0xF0, 0}, {0, 0xF8, 0},
                                        {0, 0x7C, 0}, {0, 0x3E, 0}, {0, 0x1F, 0}};
    static const mdu_pulse quotient[] = {{0, 0x3E, 0}, {0, 0x7C, 0}, {0, 0xF8, 0},
                                         {1, 0xF0, 0}, {3, 0xE0, 0}, {7, 0xC0, 0},
                                         {5, 0x81, 1}, {1, 0x03, 1}, {1, 0x06, 0}};
    mdu_pulse pulses[9];
    assert_int_equal(mdu_mul_trace(pulses, 5, 6, 1, 8), MDU_OK);
    assert_memory_equal(pulses, product, sizeof pulses);
    assert_int_equal(mdu_div_trace(pulses, 0, 31, 5, 8), MDU_OK);
    assert_memory_equal(pulses, quotient, sizeof pulses);
    assert_int_equal(mdu_mul_trace(pulses, 5, 6, 1, 12), MDU_ERR_ARGUMENT);
    assert_int_equal(mdu_div_trace(pulses, 5, 6, 1, 0), MDU_ERR_ARGUMENT);
    assert_memory_equal(pulses, quotient, sizeof pulses);
}

static void clocks_are_the_datasheets(void **state) {
    (void)state;
    static const unsigned plain[] = {9, 17, 25, 33}, prescaled[] = {18, 68, 200, 264};
    for (unsigned i = 0; i < 4; i++) {
        assert_int_equal(mdu_clocks(8 * i + 8, false), plain[i]);
        assert_int_equal(mdu_clocks(8 * i + 8, true), prescaled[i]);
    }
    assert_int_equal(mdu_clocks(40, true), 0);
}

static void long_division_matches_gmp_at_every_length(void **state) {
    (void)state;
    uint64_t seed = 2;
    mpz_t right, got;
    mpz_inits(right, got, NULL);
    for (unsigned round = 0; round < 4000; round++) {
        unsigned bits = 8 + 8 * (round % 4);
        size_t n = round / 4 % 41;
        uint8_t bytes[40];
        for (size_t i = 0; i < n; i++)
            bytes[i] = (uint8_t)next_random(&seed);
        uint32_t divisor = random_operand(&seed, bits), remainder, again;
        divisor += !divisor;
        mpz_import(right, n, 1, 1, 0, 0, bytes);
        assert_int_equal(mdu_div_long(NULL, &again, bytes, divisor, n, bits), MDU_OK);
        assert_int_equal(mdu_div_long(bytes, &remainder, bytes, divisor, n, bits), MDU_OK);
        assert_int_equal(remainder, mpz_tdiv_q_ui(right, right, divisor));
        assert_int_equal(remainder, again);
        mpz_import(got, n, 1, 1, 0, 0, bytes);
        assert_int_equal(mpz_cmp(got, right), 0);
    }
    mpz_clears(right, got, NULL);
}

static void a_refused_long_division_writes_nothing(void **state) {
    (void)state;
    uint8_t byte = 9;
    uint32_t remainder = 77;
    assert_int_equal(mdu_div_long(&byte, &remainder, &byte, 0, 1, 8), MDU_ERR_DIVIDE_BY_ZERO);
    assert_int_equal(mdu_div_long(&byte, &remainder, &byte, 256, 1, 8), MDU_ERR_ARGUMENT);
    assert_int_equal(mdu_div_long(&byte, &remainder, &byte, 2, 1, 9), MDU_ERR_ARGUMENT);
    assert_int_equal(byte, 9);
    assert_int_equal(remainder, 77);
}

static void each_status_has_its_own_message(void **state) {
    (void)state;
    for (int a = MDU_ERR_FORMAT; a <= 1; a++)
        for (int b = MDU_ERR_FORMAT; b < a; b++)
            assert_string_not_equal(mdu_status_message(a), mdu_status_message(b));
}

static void the_kernels_can_be_capped_and_freed(void **state) {
    (void)state;
    assert_int_equal(mdu_isa_cap(NULL), MDU_OK);
    const char *best = mdu_isa_name();
    assert_int_equal(mdu_isa_cap("mmx"), MDU_ERR_ARGUMENT);
    assert_string_equal(mdu_isa_name(), best);
    assert_int_equal(mdu_isa_cap("scalar"), MDU_OK);
    assert_string_equal(mdu_isa_name(), "scalar");
    assert_int_equal(mdu_isa_cap(NULL), MDU_OK);
    assert_string_equal(mdu_isa_name(), best);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_results_come_out),
        cmocka_unit_test(every_8_bit_input_matches_gmp),
        cmocka_unit_test(wider_inputs_match_gmp),
        cmocka_unit_test(a_trace_shows_each_pulse),
        cmocka_unit_test(clocks_are_the_datasheets),
        cmocka_unit_test(long_division_matches_gmp_at_every_length),
        cmocka_unit_test(a_refused_long_division_writes_nothing),
        cmocka_unit_test(each_status_has_its_own_message),
        cmocka_unit_test(the_kernels_can_be_capped_and_freed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
