#include "bench/fixed_inputs.h"

#include <math.h>

static int64_t random_value(mdu_qtype type, unsigned most_shift) {
    int64_t value = type_min(type) + (int64_t)(bench_random() >> (64 - type_bits(type)));
    return value >> bench_random() % most_shift;
}

static double rough_result(const input_recipe *r, double a, double b, double c) {
    double one = ldexp(1, (int)r->frac_bits);
    switch (r->kind) {
    case SUMS:
        return a + b;
    case DIFFERENCES:
        return a - b;
    case PRODUCTS:
        return a * b / one;
    case QUOTIENTS:
        return a * one / b;
    case PRODUCT_SUMS:
        return a * b / one + c;
    case RATIOS:
        return a * b / c;
    case COMPLEX:
        return 2 * fmax(a * a, b * b) / one;
    default:
        return a;
    }
}

/* Where only the two least values give a product that does not fit, no search would find them. */
static void draw(int64_t operands[3], const input_recipe *r) {
    unsigned bits = type_bits(r->type);
    double most = type_max(r->type), result;
    bool fits = bench_random() % 100 >= r->misfit_percent;
    if (!fits && r->kind == PRODUCTS && r->frac_bits + 1 >= bits) {
        operands[0] = operands[1] = type_min(r->type);
        return;
    }
    do {
        operands[0] = random_value(r->type, bits / 2);
        operands[1] =
            r->one_b ? type_max(r->type) / 5 * 2 >> (r->kind == QUOTIENTS ? 0 : bits - r->frac_bits)
                     : random_value(r->type, bits);
        operands[2] = random_value(r->type, bits / 2);
        result = rough_result(r, (double)operands[0], (double)operands[1], (double)operands[2]);
    } while (!operands[1] || !operands[2] ||
             fits != (result < most && result > (IS_SIGNED(r->type) ? -most : 0)));
}

static void put_source(void *a, size_t i, int64_t value, const input_recipe *r) {
    double fraction = (double)(bench_random() % 16 | 1) / 16; /* no tie, where peers differ */
    double real = ldexp((double)value + fraction, -(int)r->frac_bits);
    if (r->kind == DOUBLES)
        ((double *)a)[i] = real;
    else if (r->kind == FLOATS)
        ((float *)a)[i] = (float)real;
    else if (r->kind == SOURCES)
        bench_put(a, i,
                  (uint32_t)bench_random() >> !IS_SIGNED(r->type) &
                      ~(0x8000U * !IS_SIGNED(r->type)),
                  CONVERTS_FROM_Q15(r->type) ? 16 : 32);
    else
        bench_put(a, i, (uint32_t)(r->kind == POSITIVES && value < 0 ? ~value : value),
                  type_bits(r->type));
}

/* A Hann window, with a gain of about a half. */
static int64_t tap(size_t k, const input_recipe *r) {
    double height = sin(3.14159 * (double)(k % FIR_TAPS + 1) / (FIR_TAPS + 1));
    return llround(ldexp(height * height / FIR_TAPS, (int)r->frac_bits)) + 1;
}

void bench_fill_fixed(void *a, void *b, void *c, size_t count, const input_recipe *recipe) {
    for (size_t i = 0; i < count; i++) {
        int64_t operands[3] = {0};
        draw(operands, recipe);
        if (recipe->kind == SAMPLES) {
            operands[1] = tap(i, recipe) * (recipe->loud ? 8 : 1);
            operands[2] = tap(FIR_TAPS - 1 - i % FIR_TAPS, recipe);
        }
        put_source(a, i, operands[0], recipe);
        bench_put(b, i, (uint32_t)operands[1], type_bits(recipe->type));
        bench_put(c, i, (uint32_t)operands[2], type_bits(recipe->type));
    }
}
