/* The fixed-point kernels of one tier: known values, every 8-bit pair, and random operands. */
#include "tests/fixed/kernels.h"

#include "tests/support/tier.h"

#include <string.h>

static void known_batches_come_out(void **state) {
    (void)state;
    static const struct {
        operation op;
        mdu_qtype type;
        unsigned word, frac_bits;
        mdu_round round;
        int32_t a[2], b[2], c, result[2], misfits; /* for an element, or for a complex number */
    } cases[] = {
        {MUL, MDU_QTYPE_S16, 0, 15, MDU_ROUND_HALF_UP, {-32768}, {-32768}, 0, {32767}, 1},
        {DIV, MDU_QTYPE_S32, 0, 16, MDU_ROUND_HALF_AWAY, {-196608}, {262144}, 0, {-49152}, 0},
        {DIV, MDU_QTYPE_S32, 0, 16, MDU_ROUND_HALF_AWAY, {-125979}, {17238}, 0, {-478951}, 0},
        {DIV, MDU_QTYPE_S32, 0, 16, MDU_ROUND_HALF_AWAY, {76 << 16}, {17 << 16}, 0, {292984}, 0},
        {MUL, MDU_QTYPE_S32, 0, 31, MDU_ROUND_HALF_AWAY, {6}, {0x40000000}, 0, {3}, 0},
        {MUL, MDU_QTYPE_S32, 0, 31, MDU_ROUND_HALF_UP, {INT32_MIN}, {INT32_MIN}, 0, {INT32_MAX}, 1},
        {MUL, MDU_QTYPE_S16, 0, 4, MDU_ROUND_HALF_AWAY, {-20000}, {3}, 0, {-3750}, 0},
        {DIV, MDU_QTYPE_S32, 0, 32, MDU_ROUND_HALF_AWAY, {INT32_MIN}, {-1}, 0, {INT32_MAX}, 1},
        {DIV, MDU_QTYPE_S32, 0, 16, MDU_ROUND_HALF_AWAY, {-1}, {0}, 0, {INT32_MIN}, 1},
        {DIV, MDU_QTYPE_S32, 0, 16, MDU_ROUND_HALF_AWAY, {0}, {0}, 0, {0}, 1},
        {MAC, MDU_QTYPE_S16, 0, 15, MDU_ROUND_ZERO, {3}, {16384}, -2, {0}, 0},
        {MUL, MDU_QTYPE_S32, 12, 23, MDU_ROUND_HALF_UP, {-131072}, {-131072}, 0, {2047}, 1},
        {CMUL,
         MDU_QTYPE_S16,
         0,
         15,
         MDU_ROUND_HALF_UP,
         {-32768, -32768},
         {-32768, -32768},
         0,
         {0, 32767},
         1},
        {CABS, MDU_QTYPE_S16, 0, 0, MDU_ROUND_HALF_UP, {3, 4}, {0}, 0, {5}, 0},
        {CABS, MDU_QTYPE_S16, 0, 0, MDU_ROUND_HALF_UP, {1, 1}, {0}, 0, {1}, 0},
        {FIR, MDU_QTYPE_S16, 0, 15, MDU_ROUND_HALF_UP, {32767}, {32767}, -32768, {32765}, 0},
    };
    for (size_t k = 0; k < 2 * COUNT(cases); k++) {
        fixed_call c = on_store(cases[k / 2].op, cases[k / 2].type,
                                MDU_QFORMAT(cases[k / 2].frac_bits, cases[k / 2].round, true),
                                k % 2 ? 17 : 273);
        c.word = cases[k / 2].word;
        c.tap_count = 3;
        for (size_t i = 0; i < a_count(&c); i++) {
            size_t part = c.op >= CMUL ? i % 2 : 0;
            int32_t b = c.op == FIR && i == 2 ? cases[k / 2].c : cases[k / 2].b[part];
            put_pair(&c, i, (uint32_t)cases[k / 2].a[part], (uint32_t)b);
            put_element(cs, i, (uint32_t)cases[k / 2].c, type_bits(c.type));
        }
        assert_int_equal(make_call(&c), cases[k / 2].misfits ? c.n : 0);
        for (size_t i = 0; i < out_count(&c); i++)
            assert_int_equal(get_value(outs, i, c.type),
                             cases[k / 2].result[c.op == CMUL ? i % 2 : 0]);
    }
}

/*
 * GMP would take too long on each tier, so the single values stand in, which single.c holds to GMP.
 * The pairs that fit come first, since a block in which all do takes another path.
 */
static void check_every_pair(mdu_qtype type, mdu_qformat format) {
    static uint8_t right[65536];
    bool skipped = sweep_step() > 1 && random_below(10);
    for (operation op = MUL; type_bits(type) == 8 && !skipped && op <= DIV; op++) {
        fixed_call c = on_store(op, type, format, COUNT(right));
        uint8_t a, b, result;
        fixed_call one = {op, type, format, &result, &a, &b, .form = ONE};
        size_t fitting = 0, misfits = 0;
        for (unsigned pair = 0; pair < COUNT(right); pair++) {
            put_pair(&one, 0, pair, pair >> 8);
            size_t i = make_call(&one) ? COUNT(right) - ++misfits : fitting++;
            put_pair(&c, i, a, b);
            right[i] = result;
        }
        assert_int_equal(make_call(&c), misfits);
        assert_int_equal(memcmp(outs, right, sizeof right), 0);
    }
}

static void every_8_bit_pair_is_right_in_every_format(void **state) {
    (void)state;
    in_every_format(check_every_pair);
}

static void check_random(fixed_call c) {
    for (c.form = BATCH; c.form <= (c.op <= MAC ? BY : BATCH); c.form++) {
        c.n = c.op == DOT || c.op == DOT64 ? 1 + random_below(20) : 70;
        fill(&c, 1);
        check_call(&c);
        c.n = (size_t)FAST_PASS_BYTES / type_size(c.type) + 3;
        if (c.op <= DIV) {
            fill(&c, 0);
            check_call(&c);
        }
    }
}

static void random_operands_are_right_in_many_formats(void **state) {
    (void)state;
    for (operation op = MUL; op <= CABS; op++)
        in_many_formats(op, check_random);
}

static void every_conversion_is_right(void **state) {
    (void)state;
    for (size_t k = 0; k < 30000 / (sweep_step() > 1 ? 6 : 1); k++) {
        fixed_call c = random_call(20);
        fixed_call conversion = on_store(CONVERT, c.type, c.format, c.n);
        conversion.word = c.word;
        fill(&conversion, 1);
        check_call(&conversion);
    }
}

#define LIST_TEST(name) cmocka_unit_test(name),

int main(int argc, char **argv) {
    use_tier(argc, argv);
    const struct CMUnitTest tests[] = {cmocka_unit_test(known_batches_come_out),
                                       cmocka_unit_test(every_8_bit_pair_is_right_in_every_format),
                                       cmocka_unit_test(random_operands_are_right_in_many_formats),
                                       cmocka_unit_test(every_conversion_is_right),
                                       EACH_KERNEL_TEST(LIST_TEST)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
