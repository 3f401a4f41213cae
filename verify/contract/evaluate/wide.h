/* The exact integers of contracts: from -2^256 to 2^256 - 1. */
#ifndef MDU_VERIFY_CONTRACT_EVALUATE_WIDE_H
#define MDU_VERIFY_CONTRACT_EVALUATE_WIDE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MDU_WIDE_BITS = 256,
    MDU_WIDE_LIMBS = 9,
    MDU_WIDE_TEXT = 82 /* a sign, 78 digits and a NUL, with room to spare */
};

/* Two's complement, lowest limb first. The last limb is all sign, unless a sum has overflowed. */
typedef struct {
    uint32_t limb[MDU_WIDE_LIMBS];
} mdu_wide;

static inline mdu_wide mdu_wide_of(uint64_t value) {
    return (mdu_wide){{(uint32_t)value, (uint32_t)(value >> 32)}};
}

static inline uint64_t mdu_wide_low(mdu_wide a) {
    return (uint64_t)a.limb[1] << 32 | a.limb[0];
}

static inline bool mdu_wide_negative(mdu_wide a) {
    return a.limb[MDU_WIDE_LIMBS - 1] >> 31;
}

static inline bool mdu_wide_in_range(mdu_wide a) {
    return a.limb[MDU_WIDE_LIMBS - 1] + 1 <= 1;
}

/* Up to 32 bits from bit `at`, which is below 256. */
static inline uint32_t mdu_wide_field(const mdu_wide *a, unsigned at, unsigned bits) {
    // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot know `at`
    uint64_t pair = (uint64_t)a->limb[at / 32 + 1] << 32 | a->limb[at / 32];
    return (uint32_t)(pair >> at % 32 & (((uint64_t)1 << bits) - 1));
}

/* ORs a byte in at bit `at`, which is below 248. */
static inline void mdu_wide_deposit(mdu_wide *a, unsigned at, uint8_t byte) {
    uint64_t pair = (uint64_t)byte << at % 32;
    a->limb[at / 32] |= (uint32_t)pair;
    a->limb[at / 32 + 1] |= (uint32_t)(pair >> 32);
}

static inline uint64_t mdu_common_divisor(uint64_t a, uint64_t b) {
    return b ? mdu_common_divisor(b, a % b) : a;
}

bool mdu_wide_zero(mdu_wide a);
int mdu_wide_compare(mdu_wide a, mdu_wide b);

/* The bits below the sign: 0 for both 0 and -1. */
unsigned mdu_wide_length(mdu_wide a);

/* The fewest bits that hold every value from low to high, with a sign if low is negative. */
unsigned mdu_wide_range_bits(mdu_wide low, mdu_wide high);
bool mdu_wide_fits(mdu_wide a, unsigned bits, bool is_signed);

/* These can leave the range by one bit, which mdu_wide_in_range then shows. */
mdu_wide mdu_wide_add(mdu_wide a, mdu_wide b);
mdu_wide mdu_wide_subtract(mdu_wide a, mdu_wide b);
mdu_wide mdu_wide_negate(mdu_wide a);
mdu_wide mdu_wide_abs(mdu_wide a);

mdu_wide mdu_wide_complement(mdu_wide a);
mdu_wide mdu_wide_power_of_2(unsigned exponent);
mdu_wide mdu_wide_ones(unsigned bits);
mdu_wide mdu_wide_shift_right(mdu_wide a, unsigned count);

/* The low `bits` bits, as a signed or an unsigned number. */
mdu_wide mdu_wide_extend(mdu_wide a, unsigned bits, bool is_signed);

/* False if the result is out of range. */
bool mdu_wide_shift_left(mdu_wide *result, mdu_wide a, unsigned count);
bool mdu_wide_multiply(mdu_wide *result, mdu_wide a, mdu_wide b);

/* Truncates, as C does. b is not 0. */
mdu_wide mdu_wide_divide(mdu_wide *remainder, mdu_wide a, mdu_wide b);

/* a is not negative. */
mdu_wide mdu_wide_sqrt(mdu_wide a);

/* Both return `text`. Hex has a sign if negative, then 0x and at least `digits` digits. */
char *mdu_wide_hex(char text[MDU_WIDE_TEXT], mdu_wide a, unsigned digits);
char *mdu_wide_decimal(char text[MDU_WIDE_TEXT], mdu_wide a);

#endif
