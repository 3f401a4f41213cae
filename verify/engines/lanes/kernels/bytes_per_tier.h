/* The operations on columns of bytes, in the compiler's vectors of VECTOR_BYTES. */
#include "emu/isa/decimal.h"

typedef uint8_t bytes __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint64_t quads __attribute__((vector_size(VECTOR_BYTES)));

#define EACH_VECTOR _Pragma("GCC unroll 8") for (size_t i = 0; i < MDU_BLOCK / VECTOR_BYTES; i++)
#define IN(column) (((const bytes *)(const void *)(column))[i])
#define OUT(column) (((bytes *)(void *)(column))[i])

/* x86 cannot shift bytes. These let a neighbour's bits in, for the caller to mask off. */
#define LOOSE_LEFT(v, count) ((bytes)((quads)(v) << (count)))
#define LOOSE_RIGHT(v, count) ((bytes)((quads)(v) >> (count)))
#define SELECT(mask, a, b) (((mask) & (a)) | (~(mask) & (b)))

static inline bool any_set(const bytes *v) {
    uint64_t any = 0;
    for (unsigned i = 0; i < VECTOR_BYTES / 8; i++)
        any |= ((quads)*v)[i];
    return any;
}

static void logic(uint8_t *out, const uint8_t *a, const uint8_t *b, unsigned op) {
    if (op == MDU_OP_AND) {
        EACH_VECTOR OUT(out) = IN(a) & IN(b);
    } else if (op == MDU_OP_OR) {
        EACH_VECTOR OUT(out) = IN(a) | IN(b);
    } else {
        EACH_VECTOR OUT(out) = IN(a) ^ IN(b);
    }
}

static void add(uint8_t *sum, uint8_t *carry_out, const uint8_t *a, const uint8_t *b,
                mdu_flag carry, bool invert_b) {
    uint8_t invert = invert_b ? 0xFF : 0;
    EACH_VECTOR {
        bytes x = IN(a), y = IN(b) ^ invert;
        bytes total = x + y + (LOOSE_RIGHT(IN(carry.column), carry.shift) & 1);
        OUT(sum) = total;
        OUT(carry_out) = (x & y) | ((x | y) & ~total);
    }
}

static void decimal(uint8_t *restrict sum, uint8_t *restrict carry_out, const uint8_t *a,
                    const uint8_t *b, mdu_flag carry, bool subtract) {
    EACH_LANE {
        unsigned in = carry.column[i] >> carry.shift & 1U;
        unsigned total =
            subtract ? mdu_decimal_subtract(a[i], b[i], in) : mdu_decimal_add(a[i], b[i], in);
        sum[i] = (uint8_t)total;
        carry_out[i] = (uint8_t)(total >> 1);
    }
}

static void shift_right(uint8_t *out, const uint8_t *a, mdu_flag top) {
    const bytes low = (bytes){0} + 0x7F;
    EACH_VECTOR OUT(out) =
        SELECT(low, LOOSE_RIGHT(IN(a), 1), LOOSE_LEFT(IN(top.column), 7 - top.shift));
}

static void shift_left(uint8_t *out, const uint8_t *a, mdu_flag bottom) {
    EACH_VECTOR OUT(out) = (IN(a) + IN(a)) | (LOOSE_RIGHT(IN(bottom.column), bottom.shift) & 1);
}

static bool count(uint8_t *high_out, uint8_t *low_out, const uint8_t *high, const uint8_t *low,
                  const uint8_t *mask, bool down) {
    uint8_t step = down ? 0xFF : 1, edge = down ? 0 : 0xFF;
    bytes any = {0};
    EACH_VECTOR {
        bytes x = IN(low), wraps = (bytes)(x == edge);
        any |= wraps & IN(mask);
        OUT(high_out) = IN(high) + (wraps & step);
        OUT(low_out) = x + step;
    }
    return any_set(&any);
}

static void gather(uint8_t *restrict out, const uint8_t *memory, const uint8_t *high,
                   const uint8_t *low) {
    if (high) {
        _Pragma("GCC unroll 8") EACH_LANE out[i] = memory[high[i] << 8 | low[i]];
        return;
    }
#ifdef SHUFFLE
    /* Adding 70 with saturation leaves bit 7, which gives 0, clear only for an index below 16. */
    EACH_VECTOR {
        bytes index = IN(low), found = {0};
        _Pragma("GCC unroll 16") for (unsigned row = 0; row < 256; row += 16) {
            found |= SHUFFLE(memory + row, index);
            index -= 16;
        }
        OUT(out) = found;
    }
#else
    _Pragma("GCC unroll 8") EACH_LANE out[i] = memory[low[i]];
#endif
}

static unsigned split(uint8_t *yes, uint8_t *no, const uint8_t *mask, const uint8_t *a,
                      uint8_t bits, uint8_t value) {
    bytes any_yes = {0}, any_no = {0};
    EACH_VECTOR {
        bytes in = IN(mask), equal = in & (bytes)((IN(a) & bits) == value);
        any_yes |= OUT(yes) = equal;
        any_no |= OUT(no) = in ^ equal;
    }
    return (any_set(&any_yes) ? MDU_SOME_YES : 0U) | (any_set(&any_no) ? MDU_SOME_NO : 0U);
}

static void blend(uint8_t *out, const uint8_t *mask, const uint8_t *a, const uint8_t *b) {
    EACH_VECTOR OUT(out) = SELECT(IN(mask), IN(a), IN(b));
}

static void blend_flags(uint8_t *out, const uint8_t *mask, mdu_flag a, mdu_flag b) {
    EACH_VECTOR OUT(out) =
        SELECT(IN(mask), LOOSE_RIGHT(IN(a.column), a.shift), LOOSE_RIGHT(IN(b.column), b.shift)) &
        1;
}

static void add_few_cycles(uint8_t *in_out, const uint8_t *mask, uint8_t amount) {
    EACH_VECTOR OUT(in_out) += IN(mask) & amount;
}

static bool any_differ(const uint8_t *mask, const uint8_t *a, const uint8_t *b) {
    bytes any = {0};
    EACH_VECTOR any |= IN(mask) & (IN(a) ^ IN(b));
    return any_set(&any);
}

static void byte_range(mdu_summary *range, const uint8_t *mask, const uint8_t *a) {
    uint8_t min = 0xFF, max = 0;
    EACH_LANE {
        uint8_t or_high = a[i] | (uint8_t)~mask[i], or_low = a[i] & mask[i];
        min = or_high < min ? or_high : min;
        max = or_low > max ? or_low : max;
    }
    range->min = min;
    range->max = max;
}

static unsigned count_mask(const uint8_t *mask) {
    bytes counts = {0};
    EACH_VECTOR counts -= IN(mask);
    unsigned total = 0;
    for (unsigned i = 0; i < VECTOR_BYTES / 8; i++) {
        uint64_t eight = ((quads)counts)[i];
        uint64_t four = (eight & 0x00FF00FF00FF00FFU) + (eight >> 8 & 0x00FF00FF00FF00FFU);
        total += (unsigned)(four * 0x0001000100010001U >> 48);
    }
    return total;
}
