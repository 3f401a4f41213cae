/*
 * The fixed-point multiplies and divides of one tier. A block in which all fits takes another path
 * than one with a misfit, so inputs run both mixed and with the misfits left out.
 */
#include "lib/fixed/exact.h"
#include "tests/fixed/oracle.h"
#include "tests/support/tier.h"

#include <string.h>

#ifdef MDU_HAVE_FIXMATH
#include <libfixmath/fix16.h>
#endif

enum {
    MOST = 4096,
    BLOCK_BYTES = 256 /* the largest of any tier */
};
static _Alignas(64) uint32_t as[MOST], bs[MOST], outs[MOST];

static fixed_call on_store(operation op, mdu_qtype type, mdu_qformat format, size_t n) {
    return (fixed_call){
        .op = op, .type = type, .format = format, .out = outs, .a = as, .b = bs, .n = n};
}

static size_t per_block(mdu_qtype type) {
    return BLOCK_BYTES * 8 / type_lane(type);
}

static void put_pair(const fixed_call *c, size_t i, uint32_t a, uint32_t b) {
    put_element((void *)c->a, i, a, type_bits(c->type));
    put_element((void *)c->b, i, b, type_bits(c->type));
}

/* The library's own rule, which only chooses inputs here. */
static bool fits(const fixed_call *c, uint32_t a, uint32_t b) {
    int64_t x = wrap_to(a, c->type), y = wrap_to(b, c->type);
    return !(c->op == DIV || c->op == DIV_BY ? fit_quotient(x, y, c->format, c->type)
                                             : fit_product(x, y, c->format, c->type))
                .misfit;
}

/* The quick divide leaves the smallest result, and u32 divisors near 2^32, to the careful one. */
static bool fits_with_either_sign(const fixed_call *c, int64_t a, uint32_t b) {
    int64_t other = a == type_min(c->type) ? a + 1 : a;
    return fits(c, (uint32_t)a, b) && (!type_signed(c->type) || fits(c, (uint32_t)-other, b));
}

static bool is_ordinary_divisor(uint32_t b, mdu_qtype type) {
    return wrap_to(b, type) && wrap_to(b, type) < 0xFE000000;
}

/* One element in `rarity` may fail to fit; none for 0. */
static void fill(const fixed_call *c, unsigned rarity) {
    uint32_t b = 0;
    for (size_t i = 0; i < c->n; i++) {
        bool wild = rarity && random_bits() % rarity == 0;
        if (!i || c->op == MUL || c->op == DIV)
            do
                b = random_element(c->type);
            while (!wild && !is_ordinary_divisor(b, c->type));
        int64_t a = wrap_to(random_element(c->type), c->type);
        while (!wild && a && !fits_with_either_sign(c, a, b))
            a /= 4;
        put_pair(c, i, (uint32_t)a ^ (type_bits(c->type) == 24 ? (uint32_t)random_bits() << 24 : 0),
                 b);
    }
}

static void known_batches_come_out(void **state) {
    (void)state;
    static const struct {
        operation op;
        mdu_qtype type;
        unsigned frac_bits;
        int32_t a, b, result, misfit;
    } cases[] = {
        {MUL, MDU_QTYPE_S16, 15, -32768, -32768, 32767, 1},
        {DIV, MDU_QTYPE_S32, 16, -196608, 262144, -49152, 0},
        {DIV, MDU_QTYPE_S32, 16, 76 << 16, 17 << 16, 292984, 0},
        {MUL, MDU_QTYPE_S32, 31, 6, 0x40000000, 3, 0},
        {MUL, MDU_QTYPE_S32, 31, INT32_MIN, INT32_MIN, INT32_MAX, 1},
        {MUL, MDU_QTYPE_S16, 4, -20000, 3, -3750, 0},
        {DIV, MDU_QTYPE_S32, 32, INT32_MIN, -1, INT32_MAX, 1},
        {DIV, MDU_QTYPE_S32, 16, -1, 0, INT32_MIN, 1},
        {DIV, MDU_QTYPE_S32, 16, 0, 0, 0, 1},
    };
    for (size_t k = 0; k < COUNT(cases); k++) {
        for (size_t n = 17; n < 300; n += 256) {
            fixed_call c = on_store(cases[k].op, cases[k].type,
                                    MDU_QFORMAT(cases[k].frac_bits, MDU_ROUND_HALF_AWAY, true), n);
            for (size_t i = 0; i < n; i++)
                put_pair(&c, i, (uint32_t)cases[k].a, (uint32_t)cases[k].b);
            assert_int_equal(make_call(&c), cases[k].misfit ? n : 0);
            for (size_t i = 0; i < n; i++)
                assert_int_equal(get_value(outs, i, c.type), cases[k].result);
        }
    }
}

/* GMP would take too long on each tier, so the rule in C stands in; operations.c holds it to GMP.
 */
static void check_every_pair(mdu_qtype type, mdu_qformat format) {
    static uint8_t a[65536], b[65536], out[65536], right[65536];
    for (operation op = MUL; type_bits(type) == 8 && op <= DIV; op++) {
        fixed_call c = {.op = op, .type = type, .format = format, .out = out, .a = a, .b = b};
        size_t fitting = 0, misfits = 0;
        for (unsigned pair = 0; pair < COUNT(a); pair++) {
            int64_t x = wrap_to(pair, type), y = wrap_to(pair >> 8, type);
            fitted result =
                op == MUL ? fit_product(x, y, format, type) : fit_quotient(x, y, format, type);
            size_t i = result.misfit ? COUNT(a) - ++misfits : fitting++;
            put_pair(&c, i, pair, pair >> 8);
            right[i] = (uint8_t)result.value;
        }
        c.n = COUNT(a);
        assert_int_equal(make_call(&c), misfits);
        assert_int_equal(memcmp(out, right, sizeof out), 0);
    }
}

static void every_8_bit_pair_is_right_in_every_format(void **state) {
    (void)state;
    in_every_format(check_every_pair);
}

static void check_random(mdu_qtype type, mdu_qformat format) {
    for (operation op = MUL; op <= DIV_BY; op++) {
        for (unsigned rarity = 0; rarity < 2; rarity++) {
            fixed_call c = on_store(op, type, format, per_block(type) + 3);
            fill(&c, rarity);
            check_call(&c);
        }
    }
}

static void random_operands_are_right_in_every_format(void **state) {
    (void)state;
    in_every_format(check_random);
}

/* The inverse of an odd number modulo 2^32. */
static uint32_t inverse(uint32_t odd) {
    uint32_t result = odd;
    for (int step = 0; step < 4; step++)
        result *= 2 - odd * result;
    return result;
}

/* Products whose fraction is a half or 0, or one unit to either side. */
static void fill_product_ties(const fixed_call *c) {
    uint32_t mask = (uint32_t)((UINT64_C(1) << c->format.frac_bits) - 1);
    for (size_t i = 0; i < c->n; i++) {
        bool smallest = i < 12; /* the ties on either side of 0 */
        uint32_t b = !smallest ? random_element(c->type) | 1 : i < 6 ? 1 : UINT32_MAX;
        uint32_t fraction = (i / 3 % 2 ? 0 : mask / 2 + 1) + (uint32_t)(i % 3) - 1;
        uint32_t low = fraction * inverse(b) & mask, a = (random_element(c->type) & ~mask) | low;
        put_pair(c, i, !smallest && fits(c, a, b) ? a : low, b);
    }
}

/* Ties, and quotients that miss a tie or a whole number by the least that an odd b allows. */
static void fill_quotient_ties(const fixed_call *c) {
    unsigned f = c->format.frac_bits;
    for (size_t i = 0; i < c->n; i++) {
        uint64_t b = (random_element(c->type) & type_max(c->type)) | 1;
        uint64_t a = i % 4 < 2 ? b / 2 + i % 2 : i % 2 ? 1 : b - 1;
        for (unsigned bit = 0; bit < f; bit++)
            a = (a + (a & 1) * b) / 2;
        if (i % 5 == 0) {
            a = b | 1;
            b = (uint64_t)2 << f;
        }
        uint64_t dice = type_signed(c->type) ? random_bits() : 0;
        put_pair(c, i, (uint32_t)(dice & 1 ? -a : a), (uint32_t)(dice & 2 ? -b : b));
        if (!is_ordinary_divisor((uint32_t)b, c->type) ||
            !fits_with_either_sign(c, wrap_to(a, c->type), (uint32_t)b))
            put_pair(c, i, 1, type_max(c->type) / 2);
    }
}

/* The 15 elements are fewer than a block, and so take the careful path. */
static void check_ties(mdu_qtype type, mdu_qformat format) {
    for (operation op = MUL; op <= DIV; op++) {
        fixed_call c = on_store(op, type, format, 2 * per_block(type));
        (op == MUL ? fill_product_ties : fill_quotient_ties)(&c);
        check_call(&c);
        c.n = 15;
        check_call(&c);
    }
}

static void ties_and_their_neighbours_are_right(void **state) {
    (void)state;
    in_every_format(check_ties);
}

/* Each pair stands alone among 0 and 1, so that nothing else can raise the block's alarm. */
static void check_alone(fixed_call *c, size_t lane, uint32_t a, uint32_t b) {
    for (size_t i = 0; i < c->n; i++)
        put_pair(c, i, i == lane ? a : 0, i == lane ? b : 1);
    fixed_call one = *c;
    size_t element = type_lane(c->type) / 8;
    uint32_t right = 0;
    one.op = c->op == MUL ? MUL_ONE : DIV_ONE;
    one.a = (const uint8_t *)c->a + lane * element;
    one.b = (const uint8_t *)c->b + lane * element;
    one.out = &right;
    check_call(&one);
    assert_int_equal(make_call(c), make_call(&one));
    static uint8_t expected[2 * BLOCK_BYTES];
    memset(expected, 0, sizeof expected);
    memcpy(expected + lane * element, &right, element);
    assert_int_equal(memcmp(c->out, expected, c->n * element), 0);
}

static void check_limits(mdu_qtype type, mdu_qformat format) {
    int64_t one = INT64_C(1) << format.frac_bits;
    for (operation op = MUL; op <= DIV; op++) {
        fixed_call c = on_store(op, type, format, per_block(type));
        for (int k = 0; k < 12; k++) {
            double limit = (double)limit_toward(k % 2 && type_signed(type), type);
            int64_t b = k < 6 ? one + k / 2 % 3 - 1 : (int64_t)random_element(type);
            b = wrap_to((uint64_t)b, type) ? wrap_to((uint64_t)b, type) : -1;
            double a =
                op == MUL ? limit * (double)one / (double)b : limit * (double)b / (double)one;
            for (int step = -1; step <= 1 && a > -0x1p40 && a < 0x1p40; step++)
                check_alone(&c, (size_t)random_bits() % c.n, (uint32_t)((int64_t)a + step),
                            (uint32_t)b);
        }
    }
}

static void results_at_and_beside_the_limits_are_right(void **state) {
    (void)state;
    in_every_format(check_limits);
}

static void an_extreme_in_any_lane_or_the_tail_is_seen(void **state) {
    (void)state;
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++) {
        uint32_t most = type_max(type), least = (uint32_t)type_min(type);
        const uint32_t pairs[][2] = {{least, least}, {least, UINT32_MAX}, {most, most},
                                     {most, 1},      {least, 0},          {1, least}};
        size_t n = per_block(type) + 7;
        for (size_t lane = 0; lane < n; lane++) {
            for (size_t k = 0; k < 2 * COUNT(pairs); k++) {
                fixed_call c = on_store(k % 2 ? DIV : MUL, type, random_format(type), n);
                check_alone(&c, lane, pairs[k / 2][0], pairs[k / 2][1]);
            }
        }
    }
}

static fixed_call random_call(size_t n) {
    mdu_qtype type = (mdu_qtype)(random_bits() % QTYPES);
    return on_store((operation)(random_bits() % (DIV_BY + 1)), type, random_format(type), n);
}

static void every_length_stays_within_its_arrays(void **state) {
    (void)state;
    for (size_t k = 0; k < 2400; k++) {
        fixed_call c = random_call(k / 8);
        size_t size = c.n * type_lane(c.type) / 8;
        c.out = guarded(0, size, k % 2);
        c.a = guarded(1, size, k % 2);
        if (c.op == MUL || c.op == DIV)
            c.b = guarded(2, size, k % 2);
        fill(&c, k % 4 < 2 ? 0 : 50);
        check_call(&c);
    }
}

static void long_arrays_at_any_alignment_leave_the_neighbours_alone(void **state) {
    (void)state;
    for (size_t k = 0; k < 128; k++) {
        fixed_call c = random_call(1100 + (size_t)random_bits() % 2900);
        size_t element = type_lane(c.type) / 8;
        uint8_t *out = c.out = (uint8_t *)outs + (1 + k % 64) * element;
        c.a = (uint8_t *)as + random_bits() % 64 * element;
        fill(&c, k % 3 ? 500 : 0);
        memset(outs, 0xEE, sizeof outs);
        check_call(&c);
        assert_true(out[-1] == 0xEE && out[c.n * element] == 0xEE);
    }
}

static void the_output_may_be_an_input_or_null(void **state) {
    (void)state;
    for (size_t k = 0; k < 300; k++) {
        fixed_call c = random_call(600);
        c.out = k % 3 == 0 ? as : k % 3 == 1 ? bs : NULL;
        fill(&c, k % 2 * 100);
        check_call(&c);
    }
}

static void short_mix_of_every_call(void) {
    for (size_t k = 0; k < 200; k++) {
        fixed_call c = random_call(70);
        fill(&c, k % 2);
        check_call(&c);
    }
}

static void the_float_mode_neither_matters_nor_changes(void **state) {
    (void)state;
    in_every_float_mode(short_mix_of_every_call);
}

static void fix16_mul_agrees_wherever_the_product_fits(void **state) {
    (void)state;
#ifdef MDU_HAVE_FIXMATH
    fixed_call c = on_store(MUL, MDU_QTYPE_S32, MDU_Q16_16, MOST);
    for (int k = 0; k < 50; k++) {
        if (k % 2)
            fill_product_ties(&c);
        else
            fill(&c, 0);
        assert_int_equal(make_call(&c), 0);
        for (size_t i = 0; i < MOST; i++)
            assert_int_equal((int32_t)outs[i], fix16_mul((int32_t)as[i], (int32_t)bs[i]));
    }
#else
    skip();
#endif
}

int main(int argc, char **argv) {
    use_tier(argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_batches_come_out),
        cmocka_unit_test(every_8_bit_pair_is_right_in_every_format),
        cmocka_unit_test(random_operands_are_right_in_every_format),
        cmocka_unit_test(ties_and_their_neighbours_are_right),
        cmocka_unit_test(results_at_and_beside_the_limits_are_right),
        cmocka_unit_test(an_extreme_in_any_lane_or_the_tail_is_seen),
        cmocka_unit_test(every_length_stays_within_its_arrays),
        cmocka_unit_test(long_arrays_at_any_alignment_leave_the_neighbours_alone),
        cmocka_unit_test(the_output_may_be_an_input_or_null),
        cmocka_unit_test(the_float_mode_neither_matters_nor_changes),
        cmocka_unit_test(fix16_mul_agrees_wherever_the_product_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
