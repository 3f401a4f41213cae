/* Reads the constant of a formula such as `a * k` off what the routine gives for a few operands. */
#include "verify/draft/fit.h"

enum {
    MOST_CONSTANTS = 64
};

typedef struct {
    unsigned count;
    uint64_t values[MOST_CONSTANTS];
} constants;

static void add(constants *found, uint64_t k, uint64_t least) {
    for (unsigned i = 0; i < found->count; i++)
        if (found->values[i] == k)
            return;
    if (k >= least && found->count < MOST_CONSTANTS)
        found->values[found->count++] = k;
}

static bool is_power_of_2(uint64_t k) {
    return !(k & (k - 1));
}

/* A power of 2 is left to the shifts. */
static void add_from(constants *found, mdu_constant_source source, uint64_t value, unsigned size,
                     uint64_t a) {
    uint64_t all = UINT64_MAX >> (64 - 8 * size), negated = (0 - value) & all;
    if (source == MDU_K_AT_ZERO)
        add(found, value, 1);
    else if (source == MDU_K_NEGATED_AT_ZERO && negated <= all / 2)
        add(found, negated, 1);
    else if (source == MDU_K_DIVISOR && value && !is_power_of_2(a / value))
        add(found, a / value, 3);
    else if (source == MDU_K_AT_ONE && !is_power_of_2(value))
        add(found, value, 3);
    for (unsigned up = 0; up < 2 && (source == MDU_K_AT_256 || source == MDU_K_AT_65536); up++)
        if (!is_power_of_2(value + up))
            add(found, value + up, 3);
}

/* Of each written byte, and of each run of 2 or 4 in either order. */
static void add_outputs(constants *found, const mdu_survey *s, const uint8_t *after,
                        mdu_constant_source source, uint64_t a) {
    for (unsigned first = 0; first < s->count; first++) {
        uint64_t little = 0, big = 0;
        for (unsigned n = first, size = 1;
             n < s->count && size <= 4 && s->bytes[n].is_written &&
             (n == first || mdu_cells_adjoin(s->bytes[n - 1].cell, s->bytes[n].cell));
             n++, size++) {
            little |= (uint64_t)after[n] << 8 * (size - 1);
            big = big << 8 | after[n];
            if (size != 3)
                add_from(found, source, little, size, a);
            if (size != 3 && s->bytes[n].cell >= MDU_CELL_MEMORY)
                add_from(found, source, big, size, a);
        }
    }
}

static constants constants_of(const mdu_results *r, mdu_constant_source source) {
    static const uint16_t divisors[] = {3, 5, 6, 7, 10, 12, 24, 60, 100, 360, 1000, 3600, 10000};
    uint64_t all = UINT64_MAX >> (64 - 8 * r->operands.shape.a);
    const uint64_t operands[] = {[MDU_K_AT_ONE] = 1,
                                 [MDU_K_AT_256] = 0x100,
                                 [MDU_K_AT_65536] = 0x10000,
                                 [MDU_K_DIVISOR] = all < UINT32_MAX ? all / 2 : INT16_MAX};
    uint64_t a = operands[source] < all ? operands[source] : all;
    uint8_t after[MDU_MAX_BYTES];
    constants found = {0};
    for (size_t i = 0; source == MDU_K_DIVISOR && i < sizeof divisors / sizeof *divisors; i++)
        if (divisors[i] < all / 2)
            add(&found, divisors[i], 0);
    if (a >= operands[source] - !!a && mdu_call_with(r, after, (mdu_sample){.a = a}, 0))
        add_outputs(&found, r->survey, after, source, a);
    return found;
}

bool mdu_add_constant_screens(mdu_screens *screens, const mdu_results *r) {
    for (const mdu_row *row = mdu_catalogue; row < mdu_catalogue + mdu_catalogue_size; row++) {
        if (row->constant < MDU_K_AT_ZERO || !mdu_row_takes(row, r->operands.shape))
            continue;
        constants found = constants_of(r, (mdu_constant_source)row->constant);
        for (unsigned i = 0; i < found.count; i++)
            if (!mdu_add_screens(screens, r->formulas, row, r->operands.shape, found.values[i]))
                return false;
    }
    return true;
}
