/* The right answers: GMP's, and after an overflow those of the pulses, which define them. */
#ifndef MDU_TESTS_SUPPORT_ORACLE_H
#define MDU_TESTS_SUPPORT_ORACLE_H

#include <mdu/arith.h>

#include <gmp.h>

static inline uint32_t width_mask(unsigned bits) {
    return (uint32_t)((UINT64_C(1) << bits) - 1);
}

static inline mdu_result oracle(bool divide, uint32_t x, uint32_t y, uint32_t z, unsigned bits) {
    static mpz_t wide;
    static bool ready;
    if (!ready)
        mpz_init2(wide, 128);
    ready = true;

    uint32_t mask = width_mask(bits);
    x &= mask, y &= mask, z &= mask;
    if (divide && x <= y) {
        mdu_pulse pulses[MDU_MAX_PULSES];
        mdu_div_trace(pulses, y, z, x, bits);
        return (mdu_result){pulses[bits].y, pulses[bits].z, 1, bits + 1};
    }
    mdu_result result = {.shifts = bits + 1};
    if (divide) {
        mpz_set_ui(wide, y);
        mpz_mul_2exp(wide, wide, bits);
        mpz_add_ui(wide, wide, z);
        result.y = (uint32_t)mpz_tdiv_q_ui(wide, wide, x);
        result.z = (uint32_t)mpz_get_ui(wide);
    } else {
        mpz_set_ui(wide, x);
        mpz_mul_ui(wide, wide, z);
        mpz_add_ui(wide, wide, y);
        result.z = (uint32_t)mpz_get_ui(wide) & mask;
        mpz_tdiv_q_2exp(wide, wide, bits);
        result.y = (uint32_t)mpz_get_ui(wide);
    }
    return result;
}

/* Powers of two and their neighbours, runs of ones from the top, and two patterns. */
#define FAMILY_MAX (4 * 32 + 3)
static inline size_t operand_family(uint32_t values[FAMILY_MAX], unsigned bits) {
    uint32_t mask = width_mask(bits);
    size_t count = 0;
    for (unsigned bit = 0; bit < bits; bit++) {
        uint32_t power = UINT32_C(1) << bit;
        values[count++] = power - 1;
        values[count++] = power;
        values[count++] = power + 1;
        values[count++] = mask & -power;
    }
    values[count++] = mask & 0x55555555;
    values[count++] = mask & 0xAAAAAAAA;
    values[count++] = mask - 2;
    return count;
}

#endif
