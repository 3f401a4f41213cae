/* Sums of many products, which must stay exact however far they run. */
#include "tests/fixed/kernels.h"

static void fill_with(void *array, size_t from, size_t count, int64_t value, mdu_qtype type) {
    for (size_t i = from; i < from + count; i++)
        put_element(array, i, (uint32_t)value, type_bits(type));
}

/* The element of the largest magnitude. */
static int64_t extreme(mdu_qtype type) {
    return type_signed(type) ? type_min(type) : type_max(type);
}

static void check_long_sums(fixed_call c) {
    fill_with(as, 0, 16, type_min(c.type), c.type);
    fill_with(as, 16, 16, type_max(c.type), c.type);
    fill_with(bs, 0, 32, extreme(c.type), c.type);
    for (size_t n = 4; n <= 32; n += 4) {
        c.a = (uint8_t *)as + (n % 8 ? 0 : 16) * type_size(c.type);
        c.n = n % 8 ? n : n / 2;
        check_call(&c);
    }
}

void a_sum_may_pass_64_bits_and_come_back(void **state) {
    (void)state;
    in_many_formats(DOT, check_long_sums);
    in_many_formats(DOT64, check_long_sums);
    fixed_call c = on_store(DOT, MDU_QTYPE_S32, MDU_Q31, 8); /* -2^64, whose low 64 bits are 0 */
    fill_with(as, 0, 8, INT32_MIN, c.type);
    fill_with(bs, 0, 8, 0x40000000, c.type);
    check_call(&c);
}

void the_longest_sums_of_extremes_are_exact(void **state) {
    (void)state;
    for (size_t k = 0; k < 3 * QTYPES; k++) {
        mdu_qtype type = (mdu_qtype)(k / 3);
        fixed_call c = on_store(
            DOT64, type, MDU_QFORMAT(type_bits(type) / 32 * 17, MDU_ROUND_FLOOR, false), 65535);
        fill_with(as, 0, c.n, extreme(type), type);
        fill_with(bs, 0, c.n, k % 3 ? extreme(type) : type_max(type), type);
        if (k % 3 == 2)
            fill(&c, 1);
        check_call(&c);
        c.op = DOT;
        check_call(&c);
        c.op = FIR;
        c.n = 2;
        c.word = type_bits(type);
        for (c.tap_count = 16384; c.tap_count <= 16385; c.tap_count++) {
            c.format = MDU_QFORMAT(c.word + 15, MDU_ROUND_HALF_EVEN, true);
            check_call(&c);
            c.format = MDU_QFORMAT(1, MDU_ROUND_ZERO, k % 2);
            check_call(&c);
        }
    }
}

/* Sums of s16 go a quicker way until a lane's passes 1.0, which here it may do anywhere. */
void a_quiet_sum_may_turn_loud_and_back(void **state) {
    (void)state;
    for (size_t k = 0; k < 600; k++) {
        fixed_call c =
            on_store(k % 2 ? DOT : DOT64, MDU_QTYPE_S16, MDU_Q15, 200 + random_below(600));
        fill_with(as, 0, c.n, (int64_t)random_below(4000) - 2000, c.type);
        fill_with(bs, 0, c.n, (int64_t)random_below(30000), c.type);
        for (size_t loud = random_below(6), at = random_below(c.n) & ~(size_t)1; loud--; at += 32) {
            fill_with(as, at, 2, random_below(3) ? INT16_MIN : INT16_MAX, c.type);
            fill_with(bs, at, 1 + random_below(2), INT16_MIN, c.type);
        }
        check_call(&c);
    }
}

static void check_filter(fixed_call c) {
    static const size_t long_counts[] = {0, 64, 255, 256, 257, 600};
    size_t dice = random_below(200);
    c.tap_count = dice < COUNT(long_counts) ? long_counts[dice] : 1 + random_below(20);
    c.n = 1 + random_below(dice % 20 ? 40 : dice < 100 ? 600 : 130);
    fill(&c, 1);
    unsigned quieter = (unsigned)random_below(12);
    for (size_t k = 0; k < c.tap_count; k++)
        fill_with(bs, k, 1, get_value(bs, k, c.type) >> quieter, c.type);
    check_call(&c);
}

void filters_of_any_length_and_gain_are_right(void **state) {
    (void)state;
    in_many_formats(FIR, check_filter);
}

/* Taps whose magnitudes add up to about twice the largest, on the samples that make most of them.
 */
static void check_full_lanes(fixed_call c) {
    c.tap_count = 3;
    c.n = 2;
    for (int64_t k = 0; k < 12; k++) {
        int64_t tap = (k % 2 ? extreme(c.type) : type_max(c.type)) / (type_signed(c.type) ? 1 : 2);
        fill_with(as, 0, 4, extreme(c.type), c.type);
        fill_with(bs, 0, 2, tap, c.type);
        fill_with(bs, (size_t)k % 2, 1, tap + (tap < 0 ? k / 2 : -k / 2), c.type);
        fill_with(bs, 2, 1, tap < 0 ? 0 : 2, c.type);
        check_call(&c);
    }
}

void filters_at_the_edge_of_their_lanes_are_right(void **state) {
    (void)state;
    in_many_formats(FIR, check_full_lanes);
}
