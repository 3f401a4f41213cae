#include "tests/fixed/oracle.h"

#include <string.h>

static mpz_t x, y, z, whole, rest;

__attribute__((constructor)) static void set_up(void) {
    mpz_inits(x, y, z, whole, rest, NULL);
}

void read_element(mpz_t value, const void *array, size_t i, mdu_qtype type) {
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
    bool odd = mpz_odd_p(whole), inexact = mpz_sgn(rest), tie = !from_half, above = from_half > 0;
    const bool up[] = {[MDU_ROUND_ZERO] = inexact && negative,
                       [MDU_ROUND_FLOOR] = false,
                       [MDU_ROUND_CEIL] = inexact,
                       [MDU_ROUND_HALF_UP] = above || tie,
                       [MDU_ROUND_HALF_DOWN] = above,
                       [MDU_ROUND_HALF_AWAY] = above || (tie && !negative),
                       [MDU_ROUND_HALF_ZERO] = above || (tie && negative),
                       [MDU_ROUND_HALF_EVEN] = above || (tie && odd),
                       [MDU_ROUND_HALF_ODD] = above || (tie && !odd)};
    if (up[round])
        mpz_add_ui(whole, whole, 1);
}

static uint64_t low_64_bits(const mpz_t value) {
    uint64_t bits = 0;
    mpz_fdiv_r_2exp(rest, value, 64);
    mpz_export(&bits, NULL, -1, sizeof bits, 0, 0, rest);
    return bits;
}

answer oracle_fit(const mpz_t top, const mpz_t bottom, const fixed_call *c) {
    bool is_signed = c->op == DOT64 || type_signed(c->type), unbounded = !mpz_sgn(bottom);
    unsigned bits = c->op == DOT64 ? 64 : c->word ? c->word : type_bits(c->type);
    if (unbounded)
        mpz_mul_2exp(whole, top, 40);
    else
        round_ratio(top, bottom, c->format.round);
    mpz_fdiv_q_2exp(rest, whole, bits - is_signed);
    bool above = mpz_sgn(rest) > 0, below = mpz_cmp_si(rest, -is_signed) < 0;
    uint64_t mask = UINT64_MAX >> (64 - bits), most = mask >> is_signed,
             raw = low_64_bits(whole) & mask;
    if ((c->format.saturate || unbounded) && (above || below))
        raw = above ? most : mask - most;
    raw |= raw > most ? ~mask : 0;
    return (answer){raw & UINT64_MAX >> (64 - 8 * out_size(c)), above || below || unbounded};
}

/* Of x. With 40 more bits and a last one for "inexact", the root rounds as the true one does. */
static answer oracle_root(const fixed_call *c) {
    if (mpz_sgn(x) < 0)
        return (answer){0, true};
    mpz_mul_2exp(x, x, 80);
    mpz_sqrtrem(x, y, x);
    mpz_mul_2exp(x, x, 1);
    mpz_add_ui(x, x, mpz_sgn(y) != 0);
    mpz_ui_pow_ui(z, 2, 41);
    return oracle_fit(x, z, c);
}

static uint64_t bits_at(const void *array, size_t i, size_t size) {
    uint64_t bits;
    if (size < 8)
        return get_element(array, i, 8 * (unsigned)size);
    memcpy(&bits, (const uint8_t *)array + 8 * i, 8);
    return bits;
}

/* An IEEE number as x / z, read from its bits so that no floating-point instruction runs. */
static void read_real(uint64_t bits, bool is_double) {
    unsigned fraction_bits = is_double ? 52 : 23, special = is_double ? 0x7FF : 0xFF;
    unsigned exponent = (unsigned)(bits >> fraction_bits) & special;
    uint64_t fraction = bits & ((UINT64_C(1) << fraction_bits) - 1);
    fraction =
        exponent == special ? !fraction : fraction | (uint64_t)(exponent != 0) << fraction_bits;
    mpz_import(x, 1, -1, sizeof fraction, 0, 0, &fraction);
    if (bits >> (is_double ? 63 : 31))
        mpz_neg(x, x);
    int power = (int)(exponent + !exponent) - (int)(special / 2 + fraction_bits);
    mpz_set_ui(z, exponent != special);
    if (exponent != special)
        mpz_mul_2exp(power < 0 ? z : x, power < 0 ? z : x, (unsigned)abs(power));
}

/* The IEEE number nearest x / 2^f, ties to even. */
static answer oracle_real(unsigned f, bool is_double) {
    unsigned digits = is_double ? 53 : 24;
    uint64_t sign = (uint64_t)(mpz_sgn(x) < 0) << (is_double ? 63 : 31);
    if (!mpz_sgn(x))
        return (answer){0, false};
    unsigned length = (unsigned)mpz_sizeinbase(x, 2);
    mpz_abs(x, x);
    mpz_mul_2exp(x, x, digits);
    mpz_ui_pow_ui(z, 2, length);
    round_ratio(x, z, MDU_ROUND_HALF_EVEN);
    uint64_t exponent = (is_double ? 1023U : 127U) + length - 1 - f;
    return (answer){sign | (((exponent - 1) << (digits - 1)) + low_64_bits(whole)), false};
}

/* Adds a[i] * b[j] to x, or subtracts it. */
static void add_product(const fixed_call *c, const void *b, size_t i, size_t j, bool subtract) {
    read_element(y, c->a, i, c->type);
    read_element(z, b, j, c->type);
    (subtract ? mpz_submul : mpz_addmul)(x, y, z);
}

static void sum_products(const fixed_call *c, size_t i) {
    mpz_set_ui(x, 0);
    if (c->op == CMUL) {
        add_product(c, c->b, i - i % 2, i, false);
        add_product(c, c->b, i | 1, i ^ 1, i % 2 == 0);
    } else if (c->op == FIR) {
        for (size_t k = 0; k < c->tap_count; k++)
            add_product(c, c->b, i + c->tap_count - 1 - k, k, false);
    } else if (c->op == DOT || c->op == DOT64) {
        for (size_t k = 0; k < c->n; k++)
            add_product(c, c->b, k, k, false);
    } else {
        add_product(c, c->b, i, c->form == BY ? 0 : i, false);
    }
    mpz_ui_pow_ui(z, 2, c->format.frac_bits);
    if (c->op == MAC) {
        read_element(y, c->c, i, c->type);
        mpz_addmul(x, y, z);
    } else if (c->op == MULDIV) {
        read_element(z, c->c, i, c->type);
    }
}

answer oracle(const fixed_call *c, size_t i) {
    unsigned f = c->format.frac_bits;
    switch (c->op) {
    case ADD:
    case SUB:
        read_element(x, c->a, i, c->type);
        read_element(y, c->b, i, c->type);
        (c->op == ADD ? mpz_add : mpz_sub)(x, x, y);
        mpz_set_ui(z, 1);
        return oracle_fit(x, z, c);
    case DIV:
        read_element(x, c->a, i, c->type);
        read_element(z, c->b, c->form == BY ? 0 : i, c->type);
        break;
    case CONVERT:
        read_element(x, c->a, i, c->a_type);
        mpz_ui_pow_ui(z, 2, c->a_frac_bits);
        break;
    case FROM_DOUBLE:
    case FROM_FLOAT:
        read_real(bits_at(c->a, i, a_size(c)), c->op == FROM_DOUBLE);
        break;
    case TO_DOUBLE:
    case TO_FLOAT:
        read_element(x, c->a, i, c->type);
        return oracle_real(f, c->op == TO_DOUBLE);
    case SQRT:
        read_element(x, c->a, i, c->type);
        mpz_mul_2exp(x, x, f);
        return oracle_root(c);
    case CABS:
        mpz_set_ui(x, 0);
        add_product(c, c->a, 2 * i, 2 * i, false);
        add_product(c, c->a, 2 * i + 1, 2 * i + 1, false);
        return oracle_root(c);
    default:
        sum_products(c, i);
        return oracle_fit(x, z, c);
    }
    mpz_mul_2exp(x, x, f);
    return oracle_fit(x, z, c);
}

void check_call(const fixed_call *c) {
    static answer right[1 << 14];
    size_t n = out_count(c);
    assert_true(n <= COUNT(right));
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < n; i++) {
        right[i] = oracle(c, i);
        misfits += right[i].misfit;
    }
    ptrdiff_t returned = make_call(c);
    size_t i = 0;
    while (c->out && i < n && bits_at(c->out, i, out_size(c)) == right[i].element)
        i++;
    bool wrong = c->out && i < n;
    if (wrong)
        print_error("output %zu is %llX, not %llX\n", i,
                    (unsigned long long)bits_at(c->out, i, out_size(c)),
                    (unsigned long long)right[i].element);
    if (wrong || returned != misfits)
        fail_msg("operation %d, form %d, type %d, word %u, f %u, rounding %d, saturate %d, n %zu, "
                 "from %d with f %u, %zu taps: %td misfits, where there are %td",
                 c->op, c->form, c->type, c->word, c->format.frac_bits, c->format.round,
                 c->format.saturate, c->n, c->a_type, c->a_frac_bits, c->tap_count, returned,
                 misfits);
}
