/*
 * Three formats can ask for a shift that libmdu's products and quotients do not take. So the exact
 * value is cut down to a double that rounds and fits as it would, and libmdu converts that.
 */
#include "cli/table/datapath.h"

#include <mdu/fixed.h>

#include <math.h>
#include <stdlib.h>

int cli_datapath_exponent(const cli_datapath *path, bool divide) {
    int a = (int)path->a.frac_bits, b = (int)path->b.frac_bits;
    return (int)path->result.frac_bits - a + (divide ? b : -b);
}

uint64_t cli_scaled_size(int64_t a, int64_t b, bool divide, int exponent) {
    const uint64_t kept = (UINT64_C(1) << 62) - 1;
    uint64_t x = (uint64_t)llabs(a), y = (uint64_t)llabs(b);
    uint64_t whole = divide ? x / y : x * y, remainder = divide ? x % y : 0, above = 0, below = 0;
    while (exponent) {
        int step = abs(exponent) < 32 ? abs(exponent) : 32;
        if (exponent < 0) {
            below |= whole << (64 - step);
            whole >>= step;
            exponent += step;
        } else {
            above |= whole >> (62 - step);
            whole = whole << step | (remainder ? (remainder << step) / y : 0);
            remainder = remainder ? (remainder << step) % y : 0;
            exponent -= step;
        }
    }
    return (whole & kept) | (above || whole > kept ? kept + 1 : 0) | (below || remainder);
}

/* Rounding needs two fraction bits, wrapping the low 32 bits, and saturation one above those. */
static double stand_in(int64_t a, int64_t b, const cli_datapath *path, bool divide) {
    const uint64_t beyond = UINT64_C(1) << 40;
    if (divide && !b)
        return a > 0 ? INFINITY : a < 0 ? -INFINITY : NAN;
    uint64_t quarters = cli_scaled_size(a, b, divide, cli_datapath_exponent(path, divide) + 2);
    double size = (double)(quarters < beyond ? quarters : beyond + quarters % beyond) / 4;
    return (a < 0) != (b < 0) ? -size : size;
}

bool cli_datapath_compute(uint32_t *result, int64_t a, int64_t b, const cli_datapath *path,
                          bool divide) {
    mdu_qformat q = mdu_qformat_bits(path->result.bits, 0, path->round, path->saturate);
    double value = stand_in(a, b, path, divide);
    ptrdiff_t misfits = path->result.has_sign ? mdu_qfrom_double_s32((int32_t *)result, value, q)
                                              : mdu_qfrom_double_u32(result, value, q);
    *result &= cli_largest(path->result.bits);
    return misfits;
}
