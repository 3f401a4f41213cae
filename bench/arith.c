/* The MDU's multiplies and divides on arrays. */
#include "bench/arith.h"

#include <mdu/mdu.h>

#include <stdio.h>

enum {
    IN_CACHE = BENCH_IN_CACHE,
    LONG = 1 << 18, /* too long for the branch predictor to learn where the overflows are */
    IN_MEMORY = 1 << 24
};

#define OURS(name, call)                                                                           \
    static void name(void *context) {                                                              \
        const arith_arrays *a = context;                                                           \
        call;                                                                                      \
    }
#define MUL(name, function, x) OURS(name, function(a->y_out, a->z_out, x, a->z, a->y, a->n))
#define DIV(name, function, x) OURS(name, function(a->y_out, a->z_out, NULL, a->y, a->z, x, a->n))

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

OURS(divide_long, mdu_div_long(a->z_out, NULL, a->z, a->fixed_x, a->bytes, 32))

typedef struct {
    unsigned bits;
    bench_function *mul, *mul_by, *div, *div_by;
} width;

static const width widths[] = {
    {8, mul8, mul8_by, div8, div8_by},
    {16, mul16, mul16_by, div16, div16_by},
    {24, mul24, mul24_by, div24, div24_by},
    {32, mul32, mul32_by, div32, div32_by},
};

/* One case in the making. */
typedef struct {
    arith_arrays arrays; /* first, so that the context leads to the trial */
    const width *width;
    const char *tier;
    bench_case work;
    unsigned overflows_in_1000;
    bool no_y, no_y_out, no_z_out;
    size_t offset; /* of each array from a cache line */
    const void *fitting_y;
} trial;

static void *array_of(const trial *t, unsigned slot) {
    return (uint8_t *)bench_array(slot, t->arrays.bytes + t->offset) + t->offset;
}

/* X is not 0, and Y is below it but for a random share of the elements. */
static void fill(trial *t) {
    unsigned bits = t->width->bits;
    uint64_t mask = UINT32_MAX >> (32 - bits);
    void *xs = array_of(t, 2), *ys = array_of(t, 3), *zs = array_of(t, 4);
    void *fitting = t->overflows_in_1000 ? array_of(t, 5) : ys;
    for (size_t i = 0; i < t->arrays.n; i++) {
        uint64_t first = bench_random(), second = bench_random();
        uint64_t x = t->arrays.fixed_x ? t->arrays.fixed_x : 1 + ((first >> 32) * mask >> 32);
        uint64_t below = (second >> 32) * x >> 32;
        uint64_t above = x + ((second >> 32) * (mask + 1 - x) >> 32);
        bool overflows = (uint32_t)second % 1000 < t->overflows_in_1000;
        bench_put(xs, i, (uint32_t)x, bits);
        bench_put(fitting, i, (uint32_t)below, bits);
        bench_put(ys, i, (uint32_t)(overflows ? above : below), bits);
        bench_put(zs, i, (uint32_t)(first & mask), bits);
    }
    t->arrays.x = xs, t->arrays.y = t->no_y ? NULL : ys, t->arrays.z = zs;
    t->fitting_y = fitting;
}

/* `loop` is the name of its peers without the width, or NULL. */
static void begin(trial *t, bench_function *ours, size_t n, const char *detail, const char *loop) {
    const width *w = t->width;
    const char *operation = ours == w->mul || ours == w->mul_by ? "mul" : "div";
    *t = (trial){.arrays = {.n = n, .bytes = n * bench_element_size(w->bits)},
                 .width = w,
                 .tier = t->tier,
                 .work = {.tier = t->tier, .ours = ours, .elements = n, .context = t}};
    snprintf(t->work.name, sizeof t->work.name, "%s%u%s", operation, w->bits, detail);
    snprintf(t->work.call, sizeof t->work.call, "mdu_%s%u_%s", operation, w->bits,
             ours == w->mul_by || ours == w->div_by ? "by" : "batch");
    if (loop)
        snprintf(t->work.key, sizeof t->work.key, "%s%u", loop, w->bits);
}

static void run(trial *t) {
    if (!bench_wanted(&t->work))
        return;
    arith_arrays *a = &t->arrays;
    t->work.outputs[0] = (bench_output){array_of(t, 0), a->bytes};
    t->work.outputs[1] = (bench_output){array_of(t, 1), a->bytes};
    a->y_out = t->no_y_out ? NULL : array_of(t, 0);
    a->z_out = t->no_z_out ? NULL : array_of(t, 1);
    fill(t);
    bench_run(&t->work);
}

static void divide(trial *t) {
    begin(t, t->width->div, IN_CACHE, "", "div");
    t->work.headline = true;
    run(t);
}

static void divide_whole_numbers(trial *t) {
    begin(t, t->width->div, IN_CACHE, " whole", "quotient");
    t->work.headline = t->width->bits % 16 == 0;
    t->no_y = t->no_y_out = true;
    run(t);
}

static void divide_without_overflows(void *context) {
    const trial *t = context;
    arith_arrays fitting = t->arrays;
    fitting.y = t->fitting_y;
    t->width->div(&fitting);
}

static void divide_overflowing(trial *t, bool only_the_worst) {
    static const struct {
        unsigned in_1000;
        const char *name;
    } densities[] = {{2, " 0.2% overflow"},  {10, " 1% overflow"},   {20, " 2% overflow"},
                     {40, " 4% overflow"},   {80, " 8% overflow"},   {170, " 17% overflow"},
                     {350, " 35% overflow"}, {700, " 70% overflow"}, {1000, " 100% overflow"}};
    for (size_t i = 0; i < sizeof densities / sizeof *densities; i++) {
        begin(t, t->width->div, LONG, only_the_worst ? " worst overflows" : densities[i].name,
              NULL);
        t->work.headline = only_the_worst;
        t->work.easier.label = "no overflow";
        t->work.easier.note = densities[i].name + 1;
        t->work.easier.run = divide_without_overflows;
        t->overflows_in_1000 = densities[i].in_1000;
        run(t);
    }
}

static void worst_overflows(trial *t) {
    divide_overflowing(t, true);
}

static void each_density_of_overflows(trial *t) {
    divide_overflowing(t, false);
}

static void multiply(trial *t) {
    begin(t, t->width->mul, IN_CACHE, "", "mul");
    t->work.headline = true;
    run(t);
}

static void multiply_for_a_half(trial *t) {
    begin(t, t->width->mul, IN_CACHE, " high half", "high");
    t->work.headline = t->width->bits == 16;
    t->no_y = t->no_z_out = true;
    run(t);
    begin(t, t->width->mul, IN_CACHE, " low half", "low");
    t->no_y_out = true;
    run(t);
}

/* libdivide takes more steps for 7 than for 10. */
static void by_one_x(trial *t) {
    begin(t, t->width->mul_by, IN_CACHE, " by", "mul_by");
    t->arrays.fixed_x = 0xC0FFEE0D >> (32 - t->width->bits);
    run(t);
    for (unsigned i = 0; i < 4; i++) {
        static const char *const names[] = {" by 7", " by 10", " whole by 7", " whole by 10"};
        begin(t, t->width->div_by, IN_CACHE, names[i], i < 2 ? "div_by" : "quotient_by");
        t->arrays.fixed_x = i % 2 ? 10 : 7;
        t->no_y = t->no_y_out = i >= 2;
        run(t);
    }
}

/* Aligned as malloc leaves them. */
static void other_lengths(trial *t) {
    const size_t lengths[] = {16, 100, bench_only_checks() ? LONG : IN_MEMORY};
    static const char *const names[] = {" 16 elements", " 100 elements", " 16M elements"};
    for (size_t i = 0; i < 2 * sizeof lengths / sizeof *lengths; i++) {
        begin(t, i % 2 ? t->width->div : t->width->mul, lengths[i / 2], names[i / 2],
              i % 2 ? "div" : "mul");
        t->work.plain_only = true;
        t->offset = 16;
        run(t);
    }
}

static void without_kernels(trial *t) {
    if (t->tier != bench_tiers()[0])
        return;
    for (int divides = 0; divides < 2; divides++) {
        begin(t, divides ? t->width->div : t->width->mul, IN_CACHE, " inline",
              divides ? "div" : "mul");
        t->work.inlined = t->work.plain_only = true;
        t->work.call[0] = '\0';
        run(t);
    }
    if (t->width->bits < 32)
        return;
    begin(t, divide_long, IN_CACHE, " long", "long");
    snprintf(t->work.call, sizeof t->work.call, "mdu_div_long");
    t->arrays.fixed_x = 1000000007;
    run(t);
}

void bench_arith(void) {
    static void (*const kinds[])(trial *) = {
        divide,         divide_whole_numbers, worst_overflows, each_density_of_overflows,
        multiply,       multiply_for_a_half,  by_one_x,        other_lengths,
        without_kernels};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++)
        for (const char *const *tier = bench_tiers(); *tier; tier++)
            for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
                kinds[kind](&(trial){.width = &widths[i], .tier = *tier});
}
