/* The operations on wider columns, and between widths: plain loops, for the compiler to vectorize.
 */
#include "base/mix.h"

static void move_cycles(uint16_t *restrict in_out, uint8_t *restrict cleared) {
    EACH_LANE {
        in_out[i] = (uint16_t)(in_out[i] + cleared[i]);
        cleared[i] = 0;
    }
}

static void add_cycles(uint16_t *restrict in_out, const uint8_t *mask, uint16_t amount) {
    EACH_LANE in_out[i] = (uint16_t)(in_out[i] + ((uint16_t)(int8_t)mask[i] & amount));
}

static void summarize(mdu_summary *summary, uint16_t *restrict copy, const uint8_t *mask,
                      const uint16_t *cycles) {
    uint16_t min = 0xFFFF, max = 0;
    uint32_t sum = 0;
    EACH_LANE {
        uint16_t in = (uint16_t)(int8_t)mask[i];
        uint16_t or_high = cycles[i] | (uint16_t)~in, or_low = cycles[i] & in;
        copy[i] = or_high;
        min = or_high < min ? or_high : min;
        max = or_low > max ? or_low : max;
        sum += or_low;
    }
    summary->min = min;
    summary->max = max;
    summary->sum = sum;
}

static unsigned count_below(const uint16_t *cycles, uint16_t bound) {
    uint16_t total = 0;
    EACH_LANE total = (uint16_t)(total + (cycles[i] < bound));
    return total;
}

static void join16(uint16_t *restrict out, const uint8_t *const *columns) {
    const uint8_t *low = columns[0], *high = columns[1];
    EACH_LANE out[i] = (uint16_t)(high[i] << 8 | low[i]);
}

static void join32(uint32_t *restrict out, const uint8_t *const *columns, unsigned used) {
    const uint8_t *a = columns[0], *b = columns[1], *c = columns[2], *d = columns[3];
    if (used <= 2) {
        EACH_LANE out[i] = (uint16_t)(b[i] << 8 | a[i]);
    } else {
        EACH_LANE out[i] =
            (uint32_t)(uint16_t)(d[i] << 8 | c[i]) << 16 | (uint16_t)(b[i] << 8 | a[i]);
    }
}

static void part16(uint8_t *restrict high, uint8_t *restrict low, const uint16_t *words) {
    EACH_LANE {
        high[i] = (uint8_t)(words[i] >> 8);
        low[i] = (uint8_t)words[i];
    }
}

static bool field(uint8_t *restrict out, const uint32_t *words, unsigned shift, uint8_t bits) {
    uint8_t first = (uint8_t)(words[0] >> shift) & bits, differs = 0;
    EACH_LANE {
        out[i] = (uint8_t)(words[i] >> shift) & bits;
        differs |= out[i] ^ first;
    }
    return !differs;
}

static void fill(uint32_t *out, uint32_t first, uint32_t step, unsigned n) {
    for (unsigned i = 0; i < n; i++, first += step)
        out[i] = first;
}

/* These two are as mdu_order_draw, which defines them. */
static void draw32(uint32_t *restrict out, const mdu_narrow_axis *axis, uint64_t key) {
    const struct {
        uint32_t last, anchor, above_anchor, bits, downward;
    } a = {(uint32_t)axis->last, (uint32_t)axis->anchor, (uint32_t)axis->above_anchor, axis->bits,
           axis->downward};
    for (uint32_t lane = 0; lane < MDU_BLOCK; lane++) {
        uint32_t fraction = mdu_mix32((uint32_t)key, lane);
        uint32_t random = mdu_mix32((uint32_t)(key >> 32), lane);
        uint32_t offset = (uint32_t)(((uint64_t)fraction * a.last + fraction) >> 32);
        offset >>= mdu_draw_shift(random, a.bits);
        offset = random & a.downward ? offset : a.last - offset;
        out[lane] = a.anchor + (offset > a.above_anchor ? offset - a.last - 1 : offset);
    }
}

static void draw64(uint32_t *restrict high, uint32_t *restrict low, const mdu_narrow_axis *axis,
                   uint64_t key) {
    mdu_narrow_axis a = *axis;
    uint32_t is_long = a.bits > 32 ? UINT32_MAX : 0;
    for (uint32_t lane = 0; lane < MDU_BLOCK; lane++) {
        uint64_t lower = mdu_mix32((uint32_t)key, lane) & is_long;
        uint64_t upper = mdu_mix32((uint32_t)key, lane + (is_long & MDU_BLOCK));
        uint32_t random = mdu_mix32((uint32_t)(key >> 32), lane);
        /* The high half of upper:lower * (last + 1). */
        uint64_t middle =
            upper * (uint32_t)a.last + upper + ((lower * (uint32_t)a.last + lower) >> 32);
        uint64_t offset = upper * (a.last >> 32) + (middle >> 32) +
                          ((lower * (a.last >> 32) + (uint32_t)middle) >> 32);
        offset >>= mdu_draw_shift(random, a.bits);
        offset = random & a.downward ? offset : a.last - offset;
        uint64_t value = a.anchor + (offset > a.above_anchor ? offset - a.last - 1 : offset);
        high[lane] = (uint32_t)(value >> 32);
        low[lane] = (uint32_t)value;
    }
}

static unsigned meet(uint8_t *restrict yes, const uint8_t *mask, const uint16_t *a,
                     const uint16_t *b, uint16_t distance, uint16_t fold) {
    uint8_t any_yes = 0, any_no = 0;
    EACH_LANE {
        uint8_t equal = (uint16_t)((a[i] - b[i] - distance) & fold) ? 0 : 0xFF;
        any_yes |= yes[i] = mask[i] & equal;
        any_no |= mask[i] & (uint8_t)~equal;
    }
    return (any_yes ? MDU_SOME_YES : 0U) | (any_no ? MDU_SOME_NO : 0U);
}

static void fill_outside(uint16_t *restrict in_out, const uint8_t *mask, uint16_t value) {
    EACH_LANE in_out[i] = value ^ ((in_out[i] ^ value) & (uint16_t)(int8_t)mask[i]);
}

static void add_offset(uint16_t *restrict out, const uint16_t *a, uint16_t distance,
                       uint16_t fold) {
    EACH_LANE out[i] = (uint16_t)(a[i] + distance) & fold;
}

static void narrow(uint16_t *restrict out, const uint32_t *words) {
    EACH_LANE out[i] = (uint16_t)words[i];
}

static void widen(uint64_t *restrict out, const uint32_t *high, const uint32_t *low,
                  bool is_signed) {
    if (high) {
        EACH_LANE out[i] = (uint64_t)high[i] << 32 | low[i];
    } else if (is_signed) {
        EACH_LANE out[i] = (uint64_t)(int32_t)low[i];
    } else {
        EACH_LANE out[i] = low[i];
    }
}
