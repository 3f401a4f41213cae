/* The operands at which a kernel is most likely to be wrong. */
#include "tests/fixed/kernels.h"

#include <string.h>

#ifdef MDU_HAVE_FIXMATH
#include <libfixmath/fix16.h>
#endif

static size_t fast_pass_length(mdu_qtype type) {
    return FAST_PASS_BYTES / type_size(type);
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
        if (!fits_with_ease(c, wrap_to(a, c->type), (uint32_t)b))
            put_pair(c, i, 1, type_max(c->type) / 2);
    }
}

/* The 15 elements take the general kernel. With a `b` of 2^f, a * b / c has a quotient's ties. */
static void check_ties(fixed_call c) {
    c.n = c.op != MAC ? fast_pass_length(c.type) : 30;
    fixed_call pairs = c;
    pairs.op = c.op == DIV || c.op == MULDIV ? DIV : MUL;
    (pairs.op == MUL ? fill_product_ties : fill_quotient_ties)(&pairs);
    for (size_t i = 0; c.op > DIV && i < c.n; i++) {
        unsigned bits = type_bits(c.type);
        put_element(cs, i, c.op == MAC ? (uint32_t)random_below(5) - 2 : get_element(bs, i, bits),
                    bits);
        if (c.op == MULDIV)
            put_element(bs, i, (uint32_t)(UINT64_C(1) << c.format.frac_bits), bits);
    }
    check_call(&c);
    c.n = 15;
    check_call(&c);
}

void ties_and_their_neighbours_are_right(void **state) {
    (void)state;
    in_many_formats(MUL, check_ties);
    in_many_formats(DIV, check_ties);
    in_many_formats(MAC, check_ties);
    in_many_formats(MULDIV, check_ties);
}

/* The pair stands alone among 0 and 1, so that nothing else can stop the fast pass. */
static void check_alone(const fixed_call *c, size_t lane, uint32_t a, uint32_t b) {
    static uint32_t expected[FAST_PASS_BYTES];
    size_t bytes = c->n * type_size(c->type);
    memset(as, 0, bytes), memset(bs, 1, bytes), memset(expected, 0, bytes);
    put_pair(c, lane, a, b);
    if (c->op == MULDIV) { /* a * 2^f / b, as for DIV */
        memcpy(cs, bs, bytes);
        put_element(bs, lane, (uint32_t)(UINT64_C(1) << c->format.frac_bits), type_bits(c->type));
    }
    answer right = oracle(c, lane);
    put_element(expected, lane, (uint32_t)right.element, type_bits(c->type));
    assert_int_equal(make_call(c), right.misfit);
    assert_int_equal(memcmp(c->out, expected, bytes), 0);
}

static void check_limits(fixed_call c) {
    unsigned bits = (c.word ? c.word : type_bits(c.type)) - type_signed(c.type);
    int64_t one = INT64_C(1) << (c.format.frac_bits < 62 ? c.format.frac_bits : 62);
    c.n = fast_pass_length(c.type);
    for (int k = 0; k < 12; k++) {
        double power = (double)(INT64_C(1) << bits);
        double limit = k % 2 && type_signed(c.type) ? -power : power - 0.5 * (k % 3);
        int64_t b = k < 6 ? one + k / 2 % 3 - 1 : (int64_t)random_element(c.type);
        b = wrap_to((uint64_t)b, c.type) ? wrap_to((uint64_t)b, c.type) : -1;
        double a = c.op == MUL ? limit * (double)one / (double)b : limit * (double)b / (double)one;
        for (int step = -1; step <= 1 && a > -0x1p40 && a < 0x1p40; step++)
            check_alone(&c, random_below(c.n), (uint32_t)((int64_t)a + step), (uint32_t)b);
    }
}

void results_at_and_beside_the_limits_are_right(void **state) {
    (void)state;
    in_many_formats(MUL, check_limits);
    in_many_formats(DIV, check_limits);
    in_many_formats(MULDIV, check_limits);
}

void an_extreme_in_any_lane_or_the_tail_is_seen(void **state) {
    (void)state;
    for (size_t k = 0; k < 600 / (sweep_step() > 1 ? 6 : 1); k++) {
        fixed_call c = random_call(0);
        uint32_t most = type_max(c.type), least = (uint32_t)type_min(c.type);
        const uint32_t pairs[][2] = {{least, least}, {least, UINT32_MAX}, {most, most}, {most, 1},
                                     {least, 0},     {1, least},          {0, 0}};
        c.n = fast_pass_length(c.type) + 7;
        c.form = BATCH;
        for (size_t lane = 0; (c.op <= DIV || c.op == MULDIV) && lane < c.n; lane++)
            check_alone(&c, lane, pairs[(k + lane) % 7][0], pairs[(k + lane) % 7][1]);
    }
}

void a_sum_at_a_limit_is_seen_among_small_ones(void **state) {
    (void)state;
    for (size_t k = 0; k < 400; k++) {
        fixed_call c = on_store(k % 2 ? ADD : SUB, MDU_QTYPE_S16, MDU_Q15, 300);
        for (size_t i = 0; i < c.n; i++)
            put_pair(&c, i, (uint32_t)random_below(30000) - 15000,
                     (uint32_t)random_below(30000) - 15000);
        put_pair(&c, random_below(c.n), k & 2 ? 0x7FFE : 0x8001, (uint32_t)random_below(7) - 3);
        check_call(&c);
    }
}

/* Each base-4 digit of an element's index picks one operand. */
static void check_extremes(fixed_call c) {
    uint32_t most = type_max(c.type), least = (uint32_t)type_min(c.type);
    const uint32_t extremes[] = {least, most, type_signed(c.type) ? UINT32_MAX : most - 1,
                                 least + 1};
    bool complex = c.op >= CMUL;
    c.n = c.op == CMUL ? 81 : c.op == MAC || c.op == MULDIV ? 64 : 16;
    for (size_t i = 0, base = c.op == CMUL ? 3 : 4; i < c.n; i++) {
        put_pair(&c, i << complex, extremes[i % base], extremes[i / base % base]);
        if (complex)
            put_pair(&c, 2 * i + 1, extremes[i / base / (c.op == CMUL ? base : 1) % base],
                     extremes[i / 27 % base]);
        put_element(cs, i, extremes[i / 16 % 4], type_bits(c.type));
    }
    check_call(&c);
}

void all_mixes_of_extremes_are_right(void **state) {
    (void)state;
    for (operation op = MUL; op <= SQRT; op++)
        in_many_formats(op, check_extremes);
    in_many_formats(CMUL, check_extremes);
    in_many_formats(CABS, check_extremes);
}

void whole_division_is_right_beside_each_multiple(void **state) {
    (void)state;
    for (size_t k = 0; k < 8000 / (sweep_step() > 1 ? 6 : 1); k++) {
        mdu_qtype type = (mdu_qtype)(k % QTYPES);
        fixed_call c = on_store(DIV, type, MDU_QFORMAT(0, MDU_ROUND_ZERO, k & 8), 36);
        uint32_t b = k < 256 * QTYPES ? (uint32_t)(k / QTYPES) - 128 : random_element(type);
        int64_t by = wrap_to(b, type) ? wrap_to(b, type) : 1;
        c.form = BY;
        for (size_t i = 0; i < c.n; i++) {
            int64_t a = i < 3   ? type_max(type)
                        : i < 6 ? type_min(type)
                                : wrap_to(random_element(type), type);
            put_pair(&c, i,
                     (uint32_t)(i == 33 ? type_max(type) : a - a % by + (int64_t)(i % 3) - 1), b);
        }
        check_call(&c);
        c.form = BATCH;
        for (size_t i = 0; i < c.n; i++)
            put_element(bs, i, b, type_bits(type));
        check_call(&c);
    }
}

static void check_roots(fixed_call c) {
    unsigned bits = type_bits(c.type), f = c.format.frac_bits;
    c.n = 60;
    for (size_t i = 0; i < c.n; i++) {
        uint64_t root = (random_element(c.type) & mdu_detail_mask(bits)) >> (bits - f + 1) / 2;
        put_element(as, i, (uint32_t)(((root * root + i / 3 % 2 * root) >> f) + i % 3 - 1), bits);
    }
    check_call(&c);
}

/* With im near the root of re, or of twice re, the sum is near a tie or a square. */
static void check_magnitudes(fixed_call c) {
    c.n = 36;
    for (size_t i = 0; i < c.n; i++) {
        uint32_t im = random_element(c.type) & mdu_detail_mask(type_bits(c.type) / 2);
        put_element(as, 2 * i, (im * im >> i / 3 % 2) + (uint32_t)(i % 3) - 1, type_bits(c.type));
        put_element(as, 2 * i + 1, im, type_bits(c.type));
    }
    check_call(&c);
}

void roots_beside_squares_and_halves_are_right(void **state) {
    (void)state;
    in_many_formats(SQRT, check_roots);
    in_many_formats(CABS, check_magnitudes);
}

/* The proofs of the estimates leave roots below 16 to this. */
static void check_small_roots(mdu_qtype type, mdu_qformat format) {
    if (format.frac_bits > 9 || !format.saturate)
        return;
    fixed_call c = on_store(SQRT, type, format, 1 + (512U >> format.frac_bits));
    for (uint32_t i = 0; i < c.n; i++)
        put_element(as, i, i, type_bits(type));
    check_call(&c);
    c = on_store(CABS, type, format, format.frac_bits ? 0 : 17 * 17);
    for (uint32_t i = 0; i < 2 * c.n; i++)
        put_element(as, i, i % 2 ? i / 2 % 17 : i / 2 / 17, type_bits(type));
    if (type_signed(type))
        check_call(&c);
}

void every_small_root_is_right(void **state) {
    (void)state;
    in_every_format(check_small_roots);
}

void fix16_mul_agrees_wherever_the_product_fits(void **state) {
    (void)state;
#ifdef MDU_HAVE_FIXMATH
    fixed_call c = on_store(MUL, MDU_QTYPE_S32, MDU_Q16_16, 4096);
    for (int k = 0; k < 20; k++) {
        if (k % 2)
            fill_product_ties(&c);
        else
            fill(&c, 0);
        assert_int_equal(make_call(&c), 0);
        for (size_t i = 0; i < c.n; i++)
            assert_int_equal(((int32_t *)outs)[i],
                             fix16_mul(((int32_t *)as)[i], ((int32_t *)bs)[i]));
    }
#else
    skip();
#endif
}
