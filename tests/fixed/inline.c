/* With MDU_INLINE the single values need no library, and this test links none. */
#define MDU_INLINE
#include <mdu/mdu.h>

#include "tests/support/test.h"

static const mdu_qformat q8_8 = MDU_QFORMAT_INIT(8, MDU_ROUND_HALF_EVEN, true);

static void the_chips_operations_come_out(void **state) {
    (void)state;
    mdu_result product = mdu_mul16(0xFFFF, 0xFFFF, 0xFFFF), quotient = mdu_div24(1, 0, 3);
    assert_true(product.y == 0xFFFF && product.z == 0 && product.shifts == 17);
    assert_true(quotient.z == 0x555555 && quotient.y == 1 && !quotient.overflow);
    assert_true(mdu_div8(5, 0, 5).overflow);
}

static void each_fixed_point_call_comes_out(void **state) {
    (void)state;
    int16_t r;
    assert_true(mdu_qadd_s16(&r, 32767, 1, q8_8) == 1 && r == 32767);
    assert_true(mdu_qsub_s16(&r, 1, 3, q8_8) == 0 && r == -2);
    assert_true(mdu_qmul_s16(&r, 0x0180, 0x0180, q8_8) == 0 && r == 0x0240);
    assert_true(mdu_qmac_s16(&r, 0x0180, 0x0180, -0x0100, q8_8) == 0 && r == 0x0140);
    assert_true(mdu_qdiv_s16(&r, 0x0100, 0x0300, q8_8) == 0 && r == 85);
    assert_true(mdu_qmuldiv_s16(&r, 30000, 30000, -31000, q8_8) == 0 && r == -29032);
    assert_true(mdu_qsqrt_s16(&r, 0x0240, q8_8) == 0 && r == 0x0180);
    assert_true(mdu_qfrom_double_s16(&r, -0.5, MDU_Q15) == 0 && r == -16384);
    assert_true(mdu_qmul_s16(&r, 8, 1, mdu_qformat_bits(4, 0, MDU_ROUND_ZERO, false)) == 1 &&
                r == -8);
}

static void a_named_format_is_a_variable_like_any_other(void **state) {
    (void)state;
    mdu_qformat *q = &MDU_Q15;
    const mdu_qformat *constant = &MDU_Q15;
    int16_t r;
    q->round = MDU_ROUND_FLOOR;
    assert_true(mdu_qmul_s16(&r, 3, 16384, *q) == 0 && r == 1);
    assert_true(mdu_qmul_s16(&r, 3, 16384, *constant) == 0 && r == 2);
}

/* The table of <mdu/qformat.h>, in quarters. */
static void each_rounding_gives_the_manuals_row(void **state) {
    (void)state;
    static const int8_t quarters[] = {-10, -6, -5, 6, 7, 10};
    static const int8_t rows[][COUNT(quarters)] = {[MDU_ROUND_ZERO] = {-2, -1, -1, 1, 1, 2},
                                                   [MDU_ROUND_FLOOR] = {-3, -2, -2, 1, 1, 2},
                                                   [MDU_ROUND_CEIL] = {-2, -1, -1, 2, 2, 3},
                                                   [MDU_ROUND_HALF_UP] = {-2, -1, -1, 2, 2, 3},
                                                   [MDU_ROUND_HALF_DOWN] = {-3, -2, -1, 1, 2, 2},
                                                   [MDU_ROUND_HALF_AWAY] = {-3, -2, -1, 2, 2, 3},
                                                   [MDU_ROUND_HALF_ZERO] = {-2, -1, -1, 1, 2, 2},
                                                   [MDU_ROUND_HALF_EVEN] = {-2, -2, -1, 2, 2, 2},
                                                   [MDU_ROUND_HALF_ODD] = {-3, -1, -1, 1, 2, 3}};
    for (size_t round = 0; round < COUNT(rows); round++) {
        for (size_t i = 0; i < COUNT(quarters); i++) {
            int8_t product = 0, quotient = 0;
            mdu_qmul_s8(&product, quarters[i], 1, MDU_QFORMAT(2, (mdu_round)round, true));
            mdu_qdiv_s8(&quotient, quarters[i], 4, MDU_QFORMAT(0, (mdu_round)round, true));
            assert_true(product == rows[round][i] && quotient == rows[round][i]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_chips_operations_come_out),
        cmocka_unit_test(each_fixed_point_call_comes_out),
        cmocka_unit_test(a_named_format_is_a_variable_like_any_other),
        cmocka_unit_test(each_rounding_gives_the_manuals_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
