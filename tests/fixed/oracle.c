#include "tests/fixed/oracle.h"

#include <math.h>

static mpz_t x, y, z, whole, rest;
static uint64_t seed;

__attribute__((constructor)) static void set_up(void) {
    mpz_inits(x, y, z, whole, rest, NULL);
}

void oracle_read(mpz_t value, const void *array, size_t i, mdu_qtype type) {
    unsigned bits = type_bits(type);
    uint32_t mask = UINT32_MAX >> (32 - bits), raw = get_element(array, i, bits) & mask;
    bool negative = type_signed(type) && raw > mask / 2;
    mpz_set_ui(value, negative ? mask - raw : raw);
    if (negative)
        mpz_com(value, value);
}

/* Leaves the rounded value in `whole`. */
static void round_ratio(const mpz_t top, const mpz_t bottom, mdu_round round) {
    mpz_fdiv_qr(whole, rest, top, bottom);
    mpz_mul_2exp(rest, rest, 1);
    int from_half = mpz_cmpabs(rest, bottom);
    bool negative = mpz_sgn(whole) < 0;
    bool tie_up =
        round == MDU_ROUND_HALF_UP || (round == MDU_ROUND_HALF_AWAY ? !negative : mpz_odd_p(whole));
    if (round == MDU_ROUND_ZERO ? negative && mpz_sgn(rest)
                                : round != MDU_ROUND_FLOOR && (from_half ? from_half > 0 : tie_up))
        mpz_add_ui(whole, whole, 1);
}

answer oracle_fit(mpz_t top, mpz_t bottom, mdu_qformat format, mdu_qtype type) {
    unsigned bits = type_bits(type);
    uint32_t mask = UINT32_MAX >> (32 - bits), most = type_signed(type) ? mask / 2 : mask;
    long least = type_signed(type) ? -(long)most - 1 : 0;
    bool unbounded = !mpz_sgn(bottom);
    if (unbounded)
        mpz_mul_2exp(whole, top, 40);
    else
        round_ratio(top, bottom, format.round);
    bool above = mpz_cmp_ui(whole, most) > 0, below = mpz_cmp_si(whole, least) < 0;
    mpz_fdiv_r_2exp(whole, whole, bits);
    uint32_t raw = (uint32_t)mpz_get_ui(whole);
    if ((format.saturate || unbounded) && (above || below))
        raw = above ? most : (uint32_t)least & mask;
    return (answer){bits == 24 && raw > most ? raw | ~mask : raw, above || below || unbounded};
}

/* With 40 more bits and a last one for "inexact", the root rounds as the true one does. */
static answer oracle_root(const fixed_call *c) {
    if (mpz_sgn(x) < 0)
        return (answer){0, true};
    mpz_mul_2exp(x, x, c->format.frac_bits + 80);
    mpz_sqrtrem(x, y, x);
    mpz_mul_2exp(x, x, 1);
    mpz_add_ui(x, x, mpz_sgn(y) != 0);
    mpz_ui_pow_ui(z, 2, 41);
    return oracle_fit(x, z, c->format, c->type);
}

static void read_double(double value) {
    if (!isfinite(value)) {
        mpz_set_si(x, isnan(value) ? 0 : value < 0 ? -1 : 1);
        mpz_set_ui(z, 0);
        return;
    }
    mpq_t ratio;
    mpq_init(ratio);
    mpq_set_d(ratio, value);
    mpq_get_num(x, ratio);
    mpq_get_den(z, ratio);
    mpq_clear(ratio);
}

static void sum_products(const fixed_call *c) {
    mpz_set_ui(x, 0);
    for (size_t i = 0; i < c->n; i++) {
        oracle_read(y, c->a, i, c->type);
        oracle_read(z, c->b, i, c->type);
        mpz_addmul(x, y, z);
    }
    mpz_ui_pow_ui(z, 2, c->format.frac_bits);
}

/* Turns x and y into the exact value x / z. */
static void combine(const fixed_call *c, size_t i) {
    mpz_set_ui(z, 1);
    if (c->op == ADD || c->op == SUB) {
        (c->op == ADD ? mpz_add : mpz_sub)(x, x, y);
    } else if (c->op == DIV || c->op == DIV_BY || c->op == DIV_ONE) {
        mpz_mul_2exp(x, x, c->format.frac_bits);
        mpz_swap(y, z);
    } else {
        mpz_mul(x, x, y);
        mpz_mul_2exp(z, z, c->format.frac_bits);
        if (c->op == MULDIV)
            oracle_read(z, c->c, i, c->type);
    }
}

static answer oracle(const fixed_call *c, size_t i) {
    if (c->op == DOT) {
        sum_products(c);
    } else if (c->op == FROM_DOUBLE) {
        read_double(((const double *)c->a)[i]);
        mpz_mul_2exp(x, x, c->format.frac_bits);
    } else if (c->op == CONVERT) {
        oracle_read(x, c->a, i, c->a_type);
        mpz_mul_2exp(x, x, c->format.frac_bits);
        mpz_ui_pow_ui(z, 2, c->a_frac_bits);
    } else {
        oracle_read(x, c->a, i, c->type);
        if (c->op == SQRT)
            return oracle_root(c);
        oracle_read(y, c->b, c->op == MUL_BY || c->op == DIV_BY ? 0 : i, c->type);
        combine(c, i);
    }
    return oracle_fit(x, z, c->format, c->type);
}

void check_call(const fixed_call *c) {
    static answer right[4096];
    size_t n = c->op == DOT || c->op == MUL_ONE || c->op == DIV_ONE ? 1 : c->n;
    assert_true(n <= COUNT(right));
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        right[i] = oracle(c, i);
        misfits += right[i].misfit;
    }
    ptrdiff_t returned = make_call(c);
    for (size_t i = 0; c->out && i < n; i++) {
        uint32_t element = get_element(c->out, i, type_bits(c->type));
        if (element != right[i].element)
            fail_msg("operation %d, type %d, f %u, rounding %d, saturate %d: element %zu of %zu is "
                     "%X, not %X",
                     c->op, c->type, c->format.frac_bits, c->format.round, c->format.saturate, i, n,
                     element, right[i].element);
    }
    assert_int_equal(returned, misfits);
}

void in_every_format(void (*check)(mdu_qtype type, mdu_qformat format)) {
    for (mdu_qtype type = MDU_QTYPE_S8; type <= MDU_QTYPE_U32; type++)
        for (unsigned f = 0; f <= type_bits(type); f++)
            for (unsigned rule = 0; rule < 2 * ROUNDINGS; rule++)
                check(type, (mdu_qformat){f, (mdu_round)(rule / 2), rule % 2});
}

uint64_t random_bits(void) {
    return next_random(&seed);
}

mdu_qformat random_format(mdu_qtype type) {
    unsigned bits = type_bits(type), f = (unsigned)(random_bits() % (bits + 1));
    uint64_t dice = random_bits();
    unsigned common = bits == 32 && dice & 8 ? 16 : bits - 1; /* these have kernels of their own */
    return (mdu_qformat){dice & 6 ? f : common, (mdu_round)((dice >> 8) % ROUNDINGS), dice & 1};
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
