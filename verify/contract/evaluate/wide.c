#include "verify/contract/evaluate/wide.h"

#include <string.h>

enum {
    TOP = MDU_WIDE_LIMBS - 1
};

static uint32_t sign_limb(mdu_wide a) {
    return mdu_wide_negative(a) ? UINT32_MAX : 0;
}

bool mdu_wide_zero(mdu_wide a) {
    uint32_t any = 0;
    for (unsigned i = 0; i <= TOP; i++)
        any |= a.limb[i];
    return !any;
}

int mdu_wide_compare(mdu_wide a, mdu_wide b) {
    if (mdu_wide_negative(a) != mdu_wide_negative(b))
        return mdu_wide_negative(a) ? -1 : 1;
    for (unsigned i = MDU_WIDE_LIMBS; i--;)
        if (a.limb[i] != b.limb[i])
            return a.limb[i] < b.limb[i] ? -1 : 1;
    return 0;
}

unsigned mdu_wide_length(mdu_wide a) {
    uint32_t sign = sign_limb(a);
    for (unsigned i = MDU_WIDE_LIMBS; i--;)
        if (a.limb[i] != sign)
            return 32 * i + 32 - (unsigned)__builtin_clz(a.limb[i] ^ sign);
    return 0;
}

unsigned mdu_wide_range_bits(mdu_wide low, mdu_wide high) {
    unsigned of_low = mdu_wide_length(low), of_high = mdu_wide_length(high);
    return (of_low > of_high ? of_low : of_high) + mdu_wide_negative(low);
}

bool mdu_wide_fits(mdu_wide a, unsigned bits, bool is_signed) {
    return is_signed ? mdu_wide_length(a) < bits
                     : !mdu_wide_negative(a) && mdu_wide_length(a) <= bits;
}

static mdu_wide add_with_carry(mdu_wide a, mdu_wide b, uint64_t carry) {
    for (unsigned i = 0; i <= TOP; i++) {
        carry += (uint64_t)a.limb[i] + b.limb[i];
        a.limb[i] = (uint32_t)carry;
        carry >>= 32;
    }
    return a;
}

mdu_wide mdu_wide_complement(mdu_wide a) {
    for (unsigned i = 0; i <= TOP; i++)
        a.limb[i] = ~a.limb[i];
    return a;
}

mdu_wide mdu_wide_add(mdu_wide a, mdu_wide b) {
    return add_with_carry(a, b, 0);
}

mdu_wide mdu_wide_subtract(mdu_wide a, mdu_wide b) {
    return add_with_carry(a, mdu_wide_complement(b), 1);
}

mdu_wide mdu_wide_negate(mdu_wide a) {
    return mdu_wide_subtract(mdu_wide_of(0), a);
}

mdu_wide mdu_wide_abs(mdu_wide a) {
    return mdu_wide_negative(a) ? mdu_wide_negate(a) : a;
}

mdu_wide mdu_wide_power_of_2(unsigned exponent) {
    mdu_wide result = {{0}};
    result.limb[exponent / 32] = (uint32_t)1 << exponent % 32;
    return result;
}

mdu_wide mdu_wide_ones(unsigned bits) {
    return mdu_wide_subtract(mdu_wide_power_of_2(bits), mdu_wide_of(1));
}

mdu_wide mdu_wide_shift_right(mdu_wide a, unsigned count) {
    uint32_t sign = sign_limb(a);
    for (unsigned i = 0; i <= TOP; i++) {
        unsigned from = i + count / 32;
        uint64_t low = from <= TOP ? a.limb[from] : sign;
        uint64_t high = from < TOP ? a.limb[from + 1] : sign;
        a.limb[i] = (uint32_t)((high << 32 | low) >> count % 32);
    }
    return a;
}

static mdu_wide shifted_left(mdu_wide a, unsigned count) {
    unsigned limbs = count / 32;
    for (unsigned i = MDU_WIDE_LIMBS; i--;) {
        uint64_t high = i >= limbs ? a.limb[i - limbs] : 0;
        uint64_t low = i > limbs ? a.limb[i - limbs - 1] : 0;
        a.limb[i] = (uint32_t)((high << 32 | low) << count % 32 >> 32);
    }
    return a;
}

bool mdu_wide_shift_left(mdu_wide *result, mdu_wide a, unsigned count) {
    *result = shifted_left(a, count);
    return mdu_wide_zero(a) || mdu_wide_length(a) + count <= MDU_WIDE_BITS;
}

mdu_wide mdu_wide_extend(mdu_wide a, unsigned bits, bool is_signed) {
    uint32_t sign = is_signed && mdu_wide_field(&a, bits - 1, 1) ? UINT32_MAX : 0;
    uint32_t kept = ((uint32_t)1 << bits % 32) - 1;
    for (unsigned i = bits / 32; i <= TOP; i++, kept = 0)
        a.limb[i] = (a.limb[i] & kept) | (sign & ~kept);
    return a;
}

bool mdu_wide_multiply(mdu_wide *result, mdu_wide a, mdu_wide b) {
    bool negative = mdu_wide_negative(a) != mdu_wide_negative(b);
    a = mdu_wide_abs(a);
    b = mdu_wide_abs(b);
    unsigned a_length = mdu_wide_length(a);
    if (a_length + mdu_wide_length(b) > MDU_WIDE_BITS + 2)
        return false;
    mdu_wide product = {{0}};
    for (unsigned i = 0; 32 * i < a_length; i++) {
        uint64_t carry = 0;
        for (unsigned j = 0; i + j <= TOP; j++) {
            carry += (uint64_t)a.limb[i] * b.limb[j] + product.limb[i + j];
            product.limb[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
    }
    *result = negative ? mdu_wide_negate(product) : product;
    return mdu_wide_in_range(*result);
}

static mdu_wide divide_magnitudes(mdu_wide *rest, mdu_wide a, mdu_wide b) {
    unsigned a_length = mdu_wide_length(a), b_length = mdu_wide_length(b);
    uint64_t divisor = mdu_wide_low(b);
    mdu_wide quotient = {{0}};
    if (b_length <= 32 && divisor) {
        uint64_t carry = 0;
        for (unsigned i = (a_length + 31) / 32; i--;) {
            carry = carry << 32 | a.limb[i];
            quotient.limb[i] = (uint32_t)(carry / divisor);
            carry %= divisor;
        }
        *rest = mdu_wide_of(carry);
        return quotient;
    }
    for (unsigned bit = a_length >= b_length ? a_length - b_length + 1 : 0; bit--;) {
        mdu_wide less = mdu_wide_subtract(a, shifted_left(b, bit));
        if (!mdu_wide_negative(less)) {
            a = less;
            quotient.limb[bit / 32] |= (uint32_t)1 << bit % 32;
        }
    }
    *rest = a;
    return quotient;
}

mdu_wide mdu_wide_divide(mdu_wide *remainder, mdu_wide a, mdu_wide b) {
    mdu_wide quotient = divide_magnitudes(remainder, mdu_wide_abs(a), mdu_wide_abs(b));
    if (mdu_wide_negative(a))
        *remainder = mdu_wide_negate(*remainder);
    return mdu_wide_negative(a) != mdu_wide_negative(b) ? mdu_wide_negate(quotient) : quotient;
}

mdu_wide mdu_wide_sqrt(mdu_wide a) {
    mdu_wide root = {{0}};
    for (unsigned pair = (mdu_wide_length(a) + 1) / 2; pair--;) {
        mdu_wide bit = mdu_wide_power_of_2(2 * pair);
        mdu_wide less = mdu_wide_subtract(a, mdu_wide_add(root, bit));
        root = mdu_wide_shift_right(root, 1);
        if (!mdu_wide_negative(less)) {
            a = less;
            root = mdu_wide_add(root, bit);
        }
    }
    return root;
}

static char *in_base(char *text, mdu_wide a, unsigned base, unsigned digits) {
    char *first = text + MDU_WIDE_TEXT - 1;
    *first = '\0';
    mdu_wide rest = mdu_wide_abs(a), digit;
    for (unsigned i = 0; i < digits || !mdu_wide_zero(rest); i++) {
        rest = divide_magnitudes(&digit, rest, mdu_wide_of(base));
        *--first = "0123456789ABCDEF"[digit.limb[0]];
    }
    if (base == 16) {
        *--first = 'x';
        *--first = '0';
    }
    if (mdu_wide_negative(a))
        *--first = '-';
    return memmove(text, first, strlen(first) + 1);
}

char *mdu_wide_hex(char text[MDU_WIDE_TEXT], mdu_wide a, unsigned digits) {
    return in_base(text, a, 16, digits ? digits : 1);
}

char *mdu_wide_decimal(char text[MDU_WIDE_TEXT], mdu_wide a) {
    return in_base(text, a, 10, 1);
}
