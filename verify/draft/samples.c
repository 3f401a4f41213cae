/* The operands that formulas are told apart on. They depend on nothing but their shape. */
#include "base/mix.h"
#include "verify/draft/formulas.h"

enum {
    CORNERS = 8,
    FIRST_CORNER = MDU_SAMPLES - CORNERS * CORNERS,
    FIRST_SPARSE = FIRST_CORNER - 48 /* few bits are set, so that results meet ties */
};

static uint64_t ones(unsigned bits) {
    return bits ? UINT64_MAX >> (64 - bits) : 0;
}

static uint64_t corner(unsigned bits, unsigned which) {
    uint64_t top = (uint64_t)1 << (bits - 1);
    const uint64_t corners[CORNERS] = {0, 1, UINT64_MAX, top, top - 1, UINT64_MAX - 1, top + 1, 10};
    return corners[which % CORNERS];
}

/* A quarter have all their bits. The others have any length, and a quarter of them are negative. */
static uint64_t integer(unsigned bits, uint64_t key, bool is_sparse) {
    uint64_t random = mdu_mix(key, 0), value = mdu_mix(key, 1);
    unsigned top = (unsigned)(random >> 32) % bits;
    if (is_sparse)
        value = (value & 7) << (random >> 16) % (top + 1);
    else if (random % 4 == 0)
        return value;
    value = (value & ones(top)) | (uint64_t)1 << top;
    return random / 4 % 4 ? value : 0 - value;
}

static uint64_t digits(unsigned bits, uint64_t key) {
    uint64_t value = 0, random = mdu_mix(key, 0);
    unsigned count = random % 2 ? bits / 4 : 1 + (unsigned)(random >> 32) % (bits / 4);
    while (count--)
        value = value << 4 | mdu_mix(key, 2 + count) % 10;
    return value;
}

/* Near 1, so that even a routine without subnormals and overflow shows what it means. */
static uint64_t float32(uint64_t key, bool is_sparse) {
    uint64_t random = mdu_mix(key, 0), fraction = mdu_mix(key, 1) & ones(23);
    return (uint64_t)(random % 4 == 0) << 31 | (115 + (random >> 32) % 24) << 23 |
           (is_sparse ? fraction & ~ones(11) : fraction);
}

static uint64_t operand(mdu_shape shape, unsigned bits, unsigned number, unsigned which) {
    uint64_t key = mdu_mix(number, which);
    if (shape.domain == MDU_ON_FLOATS)
        return float32(key, number >= FIRST_SPARSE);
    if (shape.domain == MDU_ON_BCD && (number < MDU_FIRST_SAMPLES || number % 8))
        return digits(bits, key);
    if (shape.domain == MDU_ON_COUNTS && which)
        return key % (8U * shape.a);
    if (number >= FIRST_CORNER && (shape.b || number < FIRST_CORNER + CORNERS))
        return corner(bits, which ? number / CORNERS : number);
    return integer(bits, key, number >= FIRST_SPARSE);
}

mdu_sample mdu_draw_sample(mdu_shape shape, unsigned number) {
    uint64_t random = mdu_mix(number, 2);
    mdu_sample sample = {operand(shape, 8U * shape.a, number, 0),
                         shape.b ? operand(shape, 8U * shape.b, number, 1) : 0, random >> 63};
    if (shape.domain == MDU_ON_NEAR_PAIRS && number < FIRST_CORNER && random % 4) {
        /* Equal, or equal above some byte. */
        uint64_t differing =
            random % 4 == 1 ? 0 : ones(8 + 8 * (unsigned)((random >> 8) % shape.a));
        if (shape.b)
            sample.b = sample.a ^ (mdu_mix(number, 3) & differing);
        else if (!differing)
            sample.a = 0;
    }
    sample.a &= ones(8U * shape.a);
    sample.b &= ones(8U * shape.b);
    return sample;
}
