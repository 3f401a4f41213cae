/* Every fixed-point call on arrays. */
#include "bench/fixed_inputs.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *name, *suffix; /* of the function, on either side of the type */
    const char *detail;        /* of the row */
    input_kind inputs;
} operation;

/* Each operation: its description, and its call. */
// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define TWO(name, S, q) name##_##S##_batch(c->out, c->a, c->b, c->n, q)
#define THREE(name, S, q) name##_##S##_batch(c->out, c->a, c->b, c->c, c->n, q)
#define ONE(name, S, q) name##_##S##_batch(c->out, c->a, c->n, q)
#define CALL_mul(S, T, type, q) TWO(mdu_qmul, S, q)
#define CALL_div(S, T, type, q) TWO(mdu_qdiv, S, q)
#define CALL_add(S, T, type, q) TWO(mdu_qadd, S, q)
#define CALL_sub(S, T, type, q) TWO(mdu_qsub, S, q)
#define CALL_cmul(S, T, type, q) TWO(mdu_qcmul, S, q)
#define CALL_mac(S, T, type, q) THREE(mdu_qmac, S, q)
#define CALL_muldiv(S, T, type, q) THREE(mdu_qmuldiv, S, q)
#define CALL_sqrt(S, T, type, q) ONE(mdu_qsqrt, S, q)
#define CALL_cabs(S, T, type, q) ONE(mdu_qcabs, S, q)
#define CALL_from_double(S, T, type, q) ONE(mdu_qfrom_double, S, q)
#define CALL_from_float(S, T, type, q) ONE(mdu_qfrom_float, S, q)
#define CALL_to_double(S, T, type, q) ONE(mdu_qto_double, S, q)
#define CALL_to_float(S, T, type, q) ONE(mdu_qto_float, S, q)
#define CALL_mul_by(S, T, type, q) mdu_qmul_##S##_by(c->out, c->a, *(const T *)c->b, c->n, q)
#define CALL_div_by(S, T, type, q) mdu_qdiv_##S##_by(c->out, c->a, *(const T *)c->b, c->n, q)
#define CALL_mac_by(S, T, type, q) mdu_qmac_##S##_by(c->out, c->a, *(const T *)c->b, c->c, c->n, q)
#define CALL_dot(S, T, type, q) mdu_qdot_##S(c->out, c->a, c->b, c->n, q)
#define CALL_dot64(S, T, type, q) mdu_qdot64_##S(c->out, c->a, c->b, c->n, q)
#define CALL_fir(S, T, type, q) mdu_qfir_##S##_batch(c->out, c->a, c->b, FIR_TAPS, c->n, q)
#define CALL_convert(S, T, type, q)                                                                \
    mdu_qconvert_##S##_batch(c->out, c->a,                                                         \
                             CONVERTS_FROM_Q15(type) ? MDU_QTYPE_S16 : MDU_QTYPE_S32,              \
                             CONVERTS_FROM_Q15(type) ? 15 : 31, c->n, q)
// NOLINTEND(bugprone-macro-parentheses)

static const operation op_mul = {"qmul", "_batch", "", PRODUCTS},
                       op_div = {"qdiv", "_batch", "", QUOTIENTS},
                       op_add = {"qadd", "_batch", "", SUMS},
                       op_sub = {"qsub", "_batch", "", DIFFERENCES},
                       op_mac = {"qmac", "_batch", "", PRODUCT_SUMS},
                       op_muldiv = {"qmuldiv", "_batch", "", RATIOS},
                       op_sqrt = {"qsqrt", "_batch", "", POSITIVES},
                       op_cmul = {"qcmul", "_batch", "", COMPLEX},
                       op_cabs = {"qcabs", "_batch", "", COMPLEX},
                       op_mul_by = {"qmul", "_by", " by", PRODUCTS},
                       op_div_by = {"qdiv", "_by", " by", QUOTIENTS},
                       op_mac_by = {"qmac", "_by", " by", PRODUCT_SUMS},
                       op_dot = {"qdot", "", "", SAMPLES}, op_dot64 = {"qdot64", "", "", PRODUCTS},
                       op_fir = {"qfir", "_batch", " 64 taps", SAMPLES},
                       op_convert = {"qconvert", "_batch", " to", SOURCES},
                       op_from_double = {"qfrom_double", "_batch", "", DOUBLES},
                       op_from_float = {"qfrom_float", "_batch", "", FLOATS},
                       op_to_double = {"qto_double", "_batch", "", SUMS},
                       op_to_float = {"qto_float", "_batch", "", SUMS};

#define DEFINE_OURS(op, key, label, S, TYPE, T, Wide, f, round, saturate)                          \
    static void op##_##key(void *context) {                                                        \
        static const mdu_qformat format = MDU_QFORMAT_INIT(f, MDU_ROUND_##round, saturate);        \
        fixed_arrays *c = context;                                                                 \
        c->misfits = CALL_##op(S, T, MDU_QTYPE_##TYPE, format);                                    \
    }
EACH_CASE(DEFINE_OURS)

typedef struct {
    const operation *op;
    const char *label, *suffix, *key;
    mdu_qtype type;
    unsigned frac_bits;
    bench_function *ours;
} subject;

#define LIST(op, key, label, S, TYPE, T, Wide, f, round, saturate)                                 \
    {&op_##op, label, #S, #op "_" #key, MDU_QTYPE_##TYPE, f, op##_##key},
static const subject subjects[] = {EACH_CASE(LIST){0}}, headlines[] = {HEADLINE_CASES(LIST){0}},
                     singles[] = {INLINE_CASES(LIST){0}};

/* One case in the making. */
typedef struct {
    bench_case work;
    fixed_arrays arrays;
    input_recipe recipe;
    size_t offset; /* of each array from a cache line */
} trial;

static bool is_among(const subject *list, const subject *s) {
    while (list->op && list->ours != s->ours)
        list++;
    return list->op;
}

/* The rows with a `detail` meet the plain loop alone. */
static void begin(trial *t, const subject *s, const char *tier, const char *detail) {
    *t = (trial){.work = {.tier = tier,
                          .plain_only = *detail,
                          .elements = BENCH_IN_CACHE,
                          .context = &t->arrays,
                          .ours = s->ours},
                 .recipe = {.kind = s->op->inputs,
                            .type = s->type,
                            .frac_bits = s->frac_bits,
                            .one_b = !strcmp(s->op->suffix, "_by")}};
    snprintf(t->work.name, sizeof t->work.name, "%s%s %s%s", s->op->name, s->op->detail, s->label,
             detail);
    snprintf(t->work.call, sizeof t->work.call, "mdu_%s_%s%s", s->op->name, s->suffix,
             s->op->suffix);
    snprintf(t->work.key, sizeof t->work.key, "%s", s->key);
}

static void run(trial *t) {
    if (!bench_wanted(&t->work))
        return;
    size_t n = t->work.elements, count = 2 * n + FIR_TAPS;
    uint8_t *arrays[4];
    for (unsigned slot = 0; slot < 4; slot++)
        arrays[slot] = (uint8_t *)bench_array(slot, 8 * count + t->offset) + t->offset;
    bench_fill_fixed(arrays[1], arrays[2], arrays[3], count, &t->recipe);
    t->arrays = (fixed_arrays){arrays[0], arrays[1], arrays[2], arrays[3], n, 0};
    t->work.outputs[0] = (bench_output){arrays[0], 8 * n};
    t->work.outputs[1] = (bench_output){&t->arrays.misfits, sizeof t->arrays.misfits};
    bench_run(&t->work);
}

static void quiet_filter(void *context) {
    fixed_arrays quiet = *(const fixed_arrays *)context;
    quiet.b = quiet.c;
    fir_q15(&quiet);
}

static void in_cache(const subject *s, const char *tier) {
    trial t;
    begin(&t, s, tier, "");
    t.work.headline = is_among(headlines, s);
    run(&t);
    if (s->ours != fir_q15)
        return;
    begin(&t, s, tier, " loud");
    t.work.headline = t.recipe.loud = true;
    t.work.easier.label = "quiet taps";
    t.work.easier.run = quiet_filter;
    run(&t);
}

static void with_misfits(const subject *s, const char *tier) {
    if (!is_among(headlines, s) || (s->op != &op_mul && s->op != &op_div) || !s->frac_bits)
        return;
    trial t;
    begin(&t, s, tier, " 10% saturating");
    t.recipe.misfit_percent = 10;
    run(&t);
}

/* Aligned as malloc leaves them. */
static void short_arrays(const subject *s, const char *tier) {
    for (int longer = 0; is_among(headlines, s) && longer < 2; longer++) {
        trial t;
        begin(&t, s, tier, longer ? " 100 elements" : " 16 elements");
        t.work.elements = longer ? 100 : 16;
        t.offset = 16;
        run(&t);
    }
}

static void inlined(const subject *s, const char *tier) {
    if (!is_among(singles, s) || tier != bench_tiers()[0])
        return;
    trial t;
    begin(&t, s, tier, " inline");
    t.work.inlined = true;
    t.work.call[0] = '\0';
    run(&t);
}

void bench_fixed(void) {
    static void (*const kinds[])(const subject *, const char *) = {in_cache, with_misfits,
                                                                   short_arrays, inlined};
    for (size_t kind = 0; kind < sizeof kinds / sizeof *kinds; kind++)
        for (const char *const *tier = bench_tiers(); *tier; tier++)
            for (const subject *s = subjects; s->op; s++)
                kinds[kind](s, *tier);
}
