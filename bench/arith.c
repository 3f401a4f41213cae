/* The batch multiplies and divides, against plain loops, libdivide and the bare moving of bytes. */
#include "bench/arith.h"

#include <mdu/batch.h>

#include <stdio.h>
#include <string.h>

enum {
    IN_CACHE = 1024,
    IN_MEMORY = 32000000,
    FEW = 8
};

#define OURS(name, call)                                                                           \
    static void name(void *context) {                                                              \
        const arith_arrays *a = context;                                                           \
        call;                                                                                      \
    }
#define MUL(name, function, x) OURS(name, function(a->y_out, a->z_out, x, a->z, a->y, a->n))
#define DIV(name, function, x)                                                                     \
    OURS(name, function(a->y_out, a->z_out, a->overflow, a->y, a->z, x, a->n))

MUL(mul8, mdu_mul8_batch, a->x)
MUL(mul16, mdu_mul16_batch, a->x)
MUL(mul24, mdu_mul24_batch, a->x)
MUL(mul32, mdu_mul32_batch, a->x)
MUL(mul8_by, mdu_mul8_by, (uint8_t)a->fixed_x)
MUL(mul16_by, mdu_mul16_by, (uint16_t)a->fixed_x)
MUL(mul24_by, mdu_mul24_by, a->fixed_x)
MUL(mul32_by, mdu_mul32_by, a->fixed_x)
DIV(div8, mdu_div8_batch, a->x)
DIV(div16, mdu_div16_batch, a->x)
DIV(div24, mdu_div24_batch, a->x)
DIV(div32, mdu_div32_batch, a->x)
DIV(div8_by, mdu_div8_by, (uint8_t)a->fixed_x)
DIV(div16_by, mdu_div16_by, (uint16_t)a->fixed_x)
DIV(div24_by, mdu_div24_by, a->fixed_x)
DIV(div32_by, mdu_div32_by, a->fixed_x)

typedef struct {
    unsigned bits;
    size_t size;
    bench_function *mul, *mul_by, *div, *div_by;
    double div_avx2, div_avx512, div_by_target; /* the least ratios */
} width;

static const width widths[] = {
    {8, 1, mul8, mul8_by, div8, div8_by, 10, 12, 1},
    {16, 2, mul16, mul16_by, div16, div16_by, 5, 12, 1},
    {24, 4, mul24, mul24_by, div24, div24_by, 2.5, 7, 1},
    {32, 4, mul32, mul32_by, div32, div32_by, 2.5, 7, 1.3},
};

/* One case in the making. `key` holds the name of its first peer's loop. */
typedef struct {
    const width *width;
    const char *tier;
    bench_case work;
    arith_arrays arrays;
    char key[BENCH_NAME_SIZE];
    bool half_overflow;
} trial;

static void put(void *array, size_t size, size_t i, uint32_t value) {
    if (size == 1)
        ((uint8_t *)array)[i] = (uint8_t)value;
    else if (size == 2)
        ((uint16_t *)array)[i] = (uint16_t)value;
    else
        ((uint32_t *)array)[i] = value;
}

/* X is not 0 and Y is below it, but for a random half of the elements with `half_overflow`. */
static void fill(const trial *t, void *xs, void *ys, void *zs) {
    size_t size = t->width->size;
    uint64_t mask = UINT32_MAX >> (32 - t->width->bits);
    for (size_t i = 0; i < t->arrays.n; i++) {
        uint64_t first = bench_random(), second = bench_random();
        uint64_t x = t->arrays.fixed_x ? t->arrays.fixed_x : 1 + ((first >> 32) * mask >> 32);
        bool overflows = t->half_overflow && second & 1;
        uint64_t y =
            overflows ? x + ((second >> 32) * (mask + 1 - x) >> 32) : (second >> 32) * x >> 32;
        put(xs, size, i, (uint32_t)x);
        put(ys, size, i, (uint32_t)y);
        put(zs, size, i, (uint32_t)(first & mask));
    }
}

static void begin(trial *t, bench_function *ours, size_t n, const char *operation,
                  const char *detail) {
    t->work = (bench_case){.tier = t->tier, .ours = ours, .elements = n, .context = &t->arrays};
    t->arrays = (arith_arrays){.n = n, .bytes = n * t->width->size};
    t->half_overflow = false;
    snprintf(t->work.name, sizeof t->work.name, "%s%u%s", operation, t->width->bits, detail);
}

/* The targets are for the x86 tiers. */
static double target(const trial *t, double avx2, double avx512) {
    return !strcmp(t->tier, "avx2") ? avx2 : !strcmp(t->tier, "avx512") ? avx512 : 0;
}

static void against(trial *t, const char *label, const char *loop, double least) {
    snprintf(t->key, sizeof t->key, "%s%u", loop, t->width->bits);
    t->work.peers[0] = (bench_peer){.label = label, .key = t->key, .target = least};
}

static void against_moving(trial *t, double least) {
    t->work.peers[1] = (bench_peer){.label = "moving bytes",
                                    .key = t->arrays.fixed_x ? "move_two" : "move_three",
                                    .target = least,
                                    .other_job = true};
}

static void run(trial *t) {
    if (!bench_wanted(&t->work))
        return;
    arith_arrays *a = &t->arrays;
    t->work.outputs[0].bytes = a->y_out = bench_array(0, a->bytes);
    t->work.outputs[1].bytes = a->z_out = bench_array(1, a->bytes);
    t->work.outputs[0].size = t->work.outputs[1].size = a->bytes;
    if (t->half_overflow) {
        t->work.outputs[2].bytes = a->overflow = bench_array(2, a->n);
        t->work.outputs[2].size = a->n;
    }
    void *x = bench_array(3, a->bytes), *y = bench_array(4, a->bytes),
         *z = bench_array(5, a->bytes);
    fill(t, x, y, z);
    a->x = x;
    a->y = y;
    a->z = z;
    bench_run(&t->work);
}

static void multiply(trial *t) {
    begin(t, t->width->mul, IN_CACHE, "mul", "");
    t->work.headline = true;
    against(t, "plain loop", "plain_mul", target(t, 1.5, 1.15));
    against_moving(t, 0);
    run(t);
}

static void divide(trial *t) {
    begin(t, t->width->div, IN_CACHE, "div", "");
    t->work.headline = true;
    against(t, "plain loop", "plain_div", target(t, t->width->div_avx2, t->width->div_avx512));
    against_moving(t, 0);
    run(t);
}

static void multiply_by(trial *t) {
    begin(t, t->width->mul_by, IN_CACHE, "mul", " by");
    t->arrays.fixed_x = 0xC0FFEE0D >> (32 - t->width->bits);
    against(t, "plain loop", "plain_mul_by", 0);
    against_moving(t, 0);
    run(t);
}

static void divide_by(trial *t) {
    unsigned bits = t->width->bits;
    const struct {
        const char *detail;
        uint32_t x;
    } divisors[] = {{" by 7", 7},
                    {" by 10", 10},
                    {" by a large X", 0xDEADBEEF >> (32 - bits) | 1},
                    {" by 2^W - 5", (UINT32_MAX >> (32 - bits)) - 4},
                    {" by a power of 2", UINT32_C(1) << (bits - 3)}};
    double least = t->width->div_by_target;
    for (size_t i = 0; i < sizeof divisors / sizeof *divisors; i++) {
        begin(t, t->width->div_by, IN_CACHE, "div", divisors[i].detail);
        t->arrays.fixed_x = divisors[i].x;
        against(t, "libdivide", "libdivide_by", target(t, least, least));
        against_moving(t, 0);
        run(t);
    }
}

static void divide_overflowing(trial *t) {
    begin(t, t->width->div, IN_CACHE, "div", " half overflowing");
    t->half_overflow = true;
    against(t, "pulse loop", "pulse_div", target(t, 8, 8));
    run(t);
}

static void divide_few(trial *t) {
    begin(t, t->width->div, FEW, "div", " 8 elements");
    against(t, "plain loop", "plain_div", target(t, 1, 1));
    run(t);
}

static void out_of_cache(trial *t) {
    size_t n = bench_only_checks() ? 100 * IN_CACHE : IN_MEMORY;
    begin(t, t->width->mul, n, "mul", " 32M elements");
    against(t, "plain loop", "plain_mul", 0);
    against_moving(t, target(t, 1 / 1.15, 1 / 1.15));
    run(t);
    begin(t, t->width->div, n, "div", " 32M elements");
    against(t, "plain loop", "plain_div", 0);
    against_moving(t, 0);
    run(t);
}

void bench_arith(void) {
    static void (*const kinds[])(trial *) = {divide,     multiply,           multiply_by, divide_by,
                                             divide_few, divide_overflowing, out_of_cache};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++) {
        for (const char *const *tier = bench_tiers(); *tier; tier++) {
            /* The portable C is the peers' own loop: two kinds of row say enough about it. */
            bool fallback = tier != bench_tiers() && !tier[1];
            if (fallback && kinds[kind] != divide && kinds[kind] != multiply)
                continue;
            for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
                kinds[kind](&(trial){.width = &widths[i], .tier = *tier});
        }
    }
}
