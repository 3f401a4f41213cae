#include "tests/fixed/inputs.h"

#include "tests/support/test.h"

#include <string.h>

_Alignas(64) uint64_t as[STORE_BYTES / 8], bs[STORE_BYTES / 8], cs[STORE_BYTES / 8],
    outs[STORE_BYTES / 8];
static uint64_t seed;

uint64_t random_bits(void) {
    return next_random(&seed);
}

size_t random_below(size_t count) {
    return (size_t)((random_bits() >> 32) * count >> 32);
}

void in_every_format(void (*check)(mdu_qtype type, mdu_qformat format)) {
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++)
        for (unsigned f = 0; f <= type_bits(type); f++)
            for (unsigned rule = 0; rule < 2 * ROUNDINGS; rule++)
                check(type, (mdu_qformat){f, (mdu_round)(rule / 2), rule % 2});
}

/* Some counts of fraction bits have kernels of their own. */
static unsigned random_frac_bits(mdu_qtype type, unsigned most) {
    unsigned bits = type_bits(type);
    const unsigned special[] = {0, bits == 32 ? 16 : bits, bits - 1, bits - 1};
    return random_below(3) ? (unsigned)random_below(most + 1)
                           : special[random_below(COUNT(special))];
}

fixed_call on_store(operation op, mdu_qtype type, mdu_qformat format, size_t n) {
    fixed_call c = {op, type, format, outs, as, bs, cs, n, .a_type = type};
    if (op == CONVERT) {
        c.a_type = (mdu_qtype)random_below(QTYPES);
        c.a_frac_bits = random_frac_bits(c.a_type, type_bits(c.a_type));
    }
    c.tap_count = op == FIR ? 1 + random_below(6) : 0;
    return c;
}

static bool serves(operation op, mdu_qtype type) {
    return type_signed(type) || (op != CMUL && op != CABS);
}

static fixed_call in_random_format(operation op, mdu_qtype type, bool word) {
    bool many = word && op != DIV && op != MULDIV && op != SQRT && op != CABS;
    unsigned bits = type_bits(type), most = !many ? bits : random_below(2) ? 2 * bits - 1 : 63;
    mdu_qformat format = {random_frac_bits(type, most), (mdu_round)random_below(ROUNDINGS),
                          random_below(3) != 0};
    fixed_call c = on_store(op, type, format, 0);
    c.word = !word ? 0 : random_below(4) ? 1 + (unsigned)random_below(bits) : bits;
    return c;
}

enum {
    COMMON_FORMATS = 4 + QTYPES
};

/* These have kernels of their own: four named formats, and whole numbers of each type. */
static fixed_call in_common_format(operation op, size_t which) {
    static const mdu_qtype types[] = {MDU_QTYPE_S8, MDU_QTYPE_S16, MDU_QTYPE_S32, MDU_QTYPE_S32};
    const mdu_qformat formats[] = {MDU_Q7, MDU_Q15, MDU_Q31, MDU_Q16_16};
    if (which < COUNT(types))
        return on_store(op, types[which], formats[which], 0);
    mdu_qtype type = (mdu_qtype)(which - COUNT(types));
    return on_store(op, serves(op, type) ? type : type - 1, MDU_QFORMAT(0, MDU_ROUND_ZERO, true),
                    0);
}

void in_many_formats(operation op, void (*check)(fixed_call c)) {
    size_t thinning = sweep_step() > 1 ? 6 : 1;
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++) {
        for (unsigned k = 0; serves(op, type) && k < (type_bits(type) + 1) * 2 * ROUNDINGS; k++)
            if (!random_below(thinning))
                check(on_store(
                    op, type, MDU_QFORMAT(k / 2 / ROUNDINGS, (mdu_round)(k / 2 % ROUNDINGS), k % 2),
                    0));
        for (size_t k = 0; serves(op, type) && k < 300 / thinning; k++)
            check(in_random_format(op, type, true));
    }
    for (size_t k = 0; k < COMMON_FORMATS * (24 / thinning); k++)
        check(in_common_format(op, k % COMMON_FORMATS));
}

fixed_call random_call(size_t n) {
    operation op = (operation)random_below(CABS + 3);
    op = op > CABS ? op - CABS - 1 : op; /* more of the two that have most kernels */
    mdu_qtype type = (mdu_qtype)random_below(QTYPES);
    fixed_call c = in_random_format(op, serves(op, type) ? type : type - 1, !random_below(3));
    if (!random_below(4))
        c = in_common_format(op, random_below(random_below(2) ? 4 : COMMON_FORMATS));
    c.form = op <= MAC && !random_below(3) ? BY : BATCH;
    c.n = n;
    return c;
}

uint32_t random_element(mdu_qtype type) {
    unsigned bits = type_bits(type);
    uint64_t dice = random_bits();
    uint32_t power = 1U << (dice & 16 ? bits - 1 : (dice >> 8 & 0xFFF) % bits);
    uint32_t value =
        dice & 6 ? random_operand(&seed, bits) : power - 1 + (uint32_t)(dice >> 40) % 3;
    value = dice & 1 && (type_signed(type) || !(dice & 96)) ? -value : value;
    return bits == 24 ? value ^ ((uint32_t)dice & 0xFF000000) : value;
}

void fill_randomly(void *array, size_t n, mdu_qtype type) {
    for (size_t i = 0; i < n; i++)
        put_element(array, i, random_element(type), type_bits(type));
}

void put_real(const fixed_call *c, size_t i, uint64_t bits) {
    if (c->op == FROM_DOUBLE)
        memcpy((uint8_t *)c->a + 8 * i, &bits, 8);
    else
        put_element((void *)c->a, i, (uint32_t)bits, 32);
}

uint64_t real_bits(const fixed_call *c, int64_t value, int exponent) {
    unsigned fraction_bits = c->op == FROM_DOUBLE ? 52 : 23,
             bias = c->op == FROM_DOUBLE ? 1023 : 127;
    if (!value)
        return 0;
    uint64_t size = mdu_detail_magnitude(value), sign = (uint64_t)(value < 0)
                                                        << (8 * a_size(c) - 1);
    unsigned top = mdu_detail_log2(size);
    return sign | (uint64_t)((int)(bias + top) + exponent) << fraction_bits |
           size << (63 - top) << 1 >> (64 - fraction_bits);
}

/* Whole numbers and ties with their neighbours, and now and then any bits at all. */
static void fill_reals(const fixed_call *c) {
    bool wild = !random_below(3);
    for (size_t i = 0; i < c->n; i++) {
        int64_t quarters =
            4 * wrap_to(random_element(c->type), c->type) + (int64_t)random_below(7) - 3;
        int exponent = random_below(4) ? 0 : (int)random_below(wild ? 100 : 40) - 30;
        uint64_t bits = real_bits(c, quarters, exponent - 2 - (int)c->format.frac_bits);
        put_real(c, i,
                 wild && !random_below(20) ? random_bits() : bits + random_below(3) - (bits != 0));
    }
}

void put_pair(const fixed_call *c, size_t i, uint32_t a, uint32_t b) {
    put_element((void *)c->a, i, a, type_bits(c->type));
    if (!i || c->form != BY)
        put_element((void *)c->b, i, b, type_bits(c->type));
}

bool fits(const fixed_call *c, uint32_t a, uint32_t b) {
    uint32_t x, y;
    fixed_call one = {c->op, c->type, c->format, NULL, &x, &y, .form = ONE, .word = c->word};
    put_pair(&one, 0, a, b);
    return !make_call(&one);
}

static bool is_ordinary_divisor(uint32_t b, mdu_qtype type) {
    return wrap_to(b, type) && wrap_to(b, type) < 0xFC000000;
}

bool fits_with_ease(const fixed_call *c, int64_t a, uint32_t b) {
    int64_t other = a == type_min(c->type) ? a + 1 : a;
    return (c->op == MUL || is_ordinary_divisor(b, c->type)) && fits(c, (uint32_t)a, b) &&
           (!type_signed(c->type) || fits(c, (uint32_t)-other, b));
}

static void fill_pairs(const fixed_call *c, unsigned rarity) {
    uint32_t b = 0;
    for (size_t i = 0; i < c->n; i++) {
        bool wild = rarity && !random_below(rarity);
        if (!i || c->form != BY)
            do
                b = random_element(c->type);
            while (!wild && !is_ordinary_divisor(b, c->type));
        int64_t a = wrap_to(random_element(c->type), c->type);
        while (!wild && a && !fits_with_ease(c, a, b))
            a /= 16;
        uint32_t noise = type_bits(c->type) == 24 ? (uint32_t)random_bits() << 24 : 0;
        put_pair(c, i, (uint32_t)a ^ noise, b);
    }
}

void fill(const fixed_call *c, unsigned rarity) {
    if (c->op == FROM_DOUBLE || c->op == FROM_FLOAT) {
        fill_reals(c);
    } else if (c->op <= DIV && rarity != 1) {
        fill_pairs(c, rarity);
    } else {
        fill_randomly((void *)c->a, a_count(c), c->op == CONVERT ? c->a_type : c->type);
        fill_randomly((void *)c->b, b_count(c), c->type);
        fill_randomly((void *)c->c, c->op == MAC || c->op == MULDIV ? c->n : 0, c->type);
    }
}
