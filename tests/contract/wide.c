/* Every operation of a contract's integers gives what GMP gives, or says that it has no value. */
#include "tests/support/test.h"

#include "verify/contract/evaluate/expr.h"

#include <gmp.h>
#include <string.h>

static void to_gmp(mpz_t out, mdu_wide a) {
    bool negative = mdu_wide_negative(a);
    for (unsigned i = 0; negative && i < MDU_WIDE_LIMBS; i++)
        a.limb[i] = ~a.limb[i];
    mpz_import(out, MDU_WIDE_LIMBS, -1, sizeof *a.limb, 0, 0, a.limb);
    if (negative)
        mpz_com(out, out);
}

/* Any length and either sign: random bits, runs of ones, powers of two and packed digits. */
static mdu_wide any_value(uint64_t *seed) {
    static const unsigned lengths[] = {0, 1, 8, 9, 32, 33, 64, 128, 129, 255, 256};
    uint64_t choice = next_random(seed);
    unsigned length =
        choice & 1 ? lengths[(choice >> 8) % COUNT(lengths)] : (unsigned)(choice >> 8) % 257;
    unsigned kind = choice >> 1 & 7;
    mdu_wide a = {{0}};
    for (unsigned at = 0; at < length; at++) {
        bool bit = kind == 0 || (kind == 1 ? at + 1 == length : next_random(seed) & 1);
        if (kind == 2 && at % 4 == 3 && a.limb[at / 32] >> (at % 32 - 2) & 3)
            bit = false;
        a.limb[at / 32] |= (uint32_t)bit << at % 32;
    }
    for (unsigned i = 0; (choice >> 4 & 3) == 0 && i < MDU_WIDE_LIMBS; i++)
        a.limb[i] = ~a.limb[i];
    return a;
}

/* Reads the digits in one base as those of another. */
static bool respell(mpz_t r, const mpz_t a, int from, int to) {
    char digits[100];
    return mpz_sgn(a) >= 0 && !mpz_set_str(r, mpz_get_str(digits, from, a), to);
}

static bool unary(mpz_t r, const mpz_t a, unsigned op, unsigned bits) {
    switch (op) {
    case MDU_OP_NEGATE:
        return mpz_neg(r, a), true;
    case MDU_OP_NOT:
        return mpz_set_ui(r, !mpz_sgn(a)), true;
    case MDU_OP_COMPLEMENT:
        return mpz_com(r, a), true;
    case MDU_OP_SIGNED:
        return (mpz_tstbit(a, bits - 1) ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(r, a, bits), true;
    case MDU_OP_FIT: {
        mpz_fdiv_q_2exp(r, a, bits - 1);
        bool fits = mpz_cmpabs_ui(r, 1) <= 0;
        return mpz_set(r, a), fits;
    }
    case MDU_OP_ABS:
        return mpz_abs(r, a), true;
    case MDU_OP_ISQRT:
        return mpz_sgn(a) >= 0 && (mpz_sqrt(r, a), true);
    case MDU_OP_BCD:
        return respell(r, a, 16, 10);
    case MDU_OP_TOBCD:
        return respell(r, a, 10, 16);
    default:
        return mpz_set_ui(r, respell(r, a, 16, 10)), true;
    }
}

static bool binary(mpz_t r, const mpz_t a, const mpz_t b, unsigned op) {
    static void (*const plain[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [MDU_OP_MULTIPLY] = mpz_mul, [MDU_OP_DIVIDE] = mpz_tdiv_q, [MDU_OP_REMAINDER] = mpz_tdiv_r,
        [MDU_OP_ADD] = mpz_add,      [MDU_OP_SUBTRACT] = mpz_sub,  [MDU_OP_AND] = mpz_and,
        [MDU_OP_XOR] = mpz_xor,      [MDU_OP_OR] = mpz_ior};
    int order = mpz_cmp(a, b);
    const bool truth[] = {
        [MDU_OP_LESS] = order<0, [MDU_OP_LESS_EQUAL] = order <= 0, [MDU_OP_GREATER] = order> 0,
        [MDU_OP_GREATER_EQUAL] = order >= 0,
        [MDU_OP_EQUAL] = order == 0,
        [MDU_OP_NOT_EQUAL] = order != 0,
        [MDU_OP_BOTH] = mpz_sgn(a) && mpz_sgn(b),
        [MDU_OP_EITHER] = mpz_sgn(a) || mpz_sgn(b)};
    if ((op == MDU_OP_DIVIDE || op == MDU_OP_REMAINDER) && !mpz_sgn(b))
        return false;
    if (op == MDU_OP_SHIFT_LEFT || op == MDU_OP_SHIFT_RIGHT) {
        unsigned long places = mpz_cmpabs_ui(b, 1000) > 0 ? 1000 : mpz_get_ui(b);
        (op == MDU_OP_SHIFT_LEFT ? mpz_mul_2exp : mpz_fdiv_q_2exp)(r, a, places);
        return mpz_sgn(b) >= 0;
    }
    if (op < COUNT(plain))
        plain[op](r, a, b);
    else if (op < COUNT(truth))
        mpz_set_ui(r, truth[op]);
    else
        mpz_set(r, (op == MDU_OP_MIN ? order < 0 : order > 0) ? a : b);
    return true;
}

static void every_operation_is_exact(void **state) {
    (void)state;
    mpz_t a, b, want, got;
    mpz_inits(a, b, want, got, NULL);
    uint64_t seed = 1;
    for (unsigned op = MDU_OP_NEGATE; op < MDU_OP_CHOOSE; op++) {
        for (unsigned i = 0; i < 5000; i++) {
            mdu_wide operands[2] = {any_value(&seed), any_value(&seed)};
            unsigned bits = 1 + i % 128;
            to_gmp(a, operands[0]);
            to_gmp(b, operands[1]);
            bool defined =
                mdu_op_arity(op) == 1 ? unary(want, a, op, bits) : binary(want, a, b, op);
            mpz_fdiv_q_2exp(got, want, MDU_WIDE_BITS);
            defined = defined && (!mpz_sgn(got) || !mpz_cmp_si(got, -1));
            bool has_value = !mdu_op_apply(operands, op, bits);
            to_gmp(got, operands[0]);
            if (has_value != defined || (defined && mpz_cmp(got, want))) {
                gmp_printf("%Zx, %Zx gave %Zx, not %Zx\n", a, b, got, want);
                fail_msg("operation %u", op);
            }
        }
    }
    mpz_clears(a, b, want, got, NULL);
}

static void numbers_are_spelled_in_full(void **state) {
    (void)state;
    mpz_t a, size;
    mpz_inits(a, size, NULL);
    uint64_t seed = 2;
    for (int i = 0; i < 3000; i++) {
        mdu_wide value = any_value(&seed);
        char got[MDU_WIDE_TEXT], want[100];
        to_gmp(a, value);
        assert_string_equal(mdu_wide_decimal(got, value), mpz_get_str(want, 10, a));
        mpz_abs(size, a);
        gmp_snprintf(want, sizeof want, "%s0x%0*ZX", mpz_sgn(a) < 0 ? "-" : "", i % 33, size);
        assert_string_equal(mdu_wide_hex(got, value, (unsigned)i % 33), want);
    }
    mpz_clears(a, size, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_operation_is_exact),
                                       cmocka_unit_test(numbers_are_spelled_in_full)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
