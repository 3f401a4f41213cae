/*
 * The FIR filter. In a job `a` has the samples, `b` the taps and `number` their count.
 *
 * Where the taps' magnitudes show that no sum can leave its lane, the sums are rounded as they
 * come. Otherwise they are gathered in 64-bit lanes, a run of taps at a time, and taps of 16 or 32
 * bits go in two halves. For s16 there is a way between those two.
 */
#include "lib/fixed/calls.h"
#include "lib/fixed/long_sum.h"

/* A kernel takes any n and a NULL output, and from one tap to as many as its sums have room for. */
enum {
    MOST_VECTOR_TAPS = 1 << 14
};

#ifdef TIER
#include "lib/fixed/correlate_per_tier.h"
#include "lib/fixed/round_per_tier.h"

/* A block's samples, with those that its last group and tap read. */
#define SAMPLE_VECTORS (GROUP_VECTORS + (BLOCK_OUTPUTS + RUN_TAPS) * 4 / VEC_BYTES)

typedef struct {
    uint8_t *out;
    const uint8_t *x, *taps;
    size_t tap_count, n;
} filter;

INLINE filter filter_of(const job *j) {
    return (filter){j->out, j->a, j->b, j->number, j->n};
}

INLINE size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

INLINE size_t group_outputs(mdu_qtype type) {
    return GROUP_VECTORS * stage_lanes(type);
}

INLINE void stage_block(vec *stage, const filter *f, size_t from, size_t outputs, size_t tap_count,
                        mdu_qtype type) {
    size_t groups = (outputs + group_outputs(type) - 1) / group_outputs(type);
    stage_samples(stage, f->x + from * type_size(type), outputs + tap_count - 1,
                  groups * group_outputs(type) + tap_count, type);
}

NEVER_INLINE static void store_few(uint8_t *to, vec first, vec second, size_t bytes) {
    v_store_part(to, first, bytes);
    if (bytes > VEC_BYTES)
        v_store_part(to + VEC_BYTES, second, bytes - VEC_BYTES);
}

/* The group of outputs from `at` on, which are in the stage's lanes. */
INLINE void store_group(const filter *f, size_t at, vec first, vec second, mdu_qtype type) {
    if (!f->out)
        return;
    uint8_t *to = f->out + at * type_size(type);
    if (type_bits(type) == 8)
        first = v_in_order(v_narrow(first, second, 8, type_signed(type)));
    if (f->n - at < group_outputs(type)) {
        store_few(to, first, second, (f->n - at) * type_size(type));
        return;
    }
    v_store(to, first);
    if (type_bits(type) > 8)
        v_store(to + VEC_BYTES, second);
}

INLINE bool has_room(const staged_taps *taps, unsigned frac_bits, mdu_qtype type) {
    unsigned lane = stage_lane(type), sample_bits = type_bits(type) - type_signed(type);
    uint64_t room = (UINT64_C(1) << (2 * lane - 1)) - (UINT64_C(1) << lane);
    return type != MDU_QTYPE_U16 && frac_bits <= lane && taps->total <= room >> sample_bits;
}

INLINE vec round_at_once(group_sums sums, size_t i, const rounding *r, vtally *misfits) {
    wide sum = {sums.even[i], sums.odd[i]};
    if (r->lane == 16)
        sum = (wide){v_zip_low(sum.first, sum.second, 32), v_zip_high(sum.first, sum.second, 32)};
    return round_and_fit(sum, r, misfits);
}

/* With `spans`, for taps that have no room. */
INLINE size_t filter_at_once(const filter *f, const staged_taps *taps, const tap_spans *spans,
                             mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    unsigned lane = stage_lane(type);
    rounding r = rounding_by(rule.frac_bits, lane, lane, type != MDU_QTYPE_U32, rule);
    vec samples[SAMPLE_VECTORS];
    size_t misfits = 0;
    for (size_t block = 0; block < f->n; block += BLOCK_OUTPUTS) {
        size_t outputs = smaller(f->n - block, BLOCK_OUTPUTS);
        vtally tally = {0};
        stage_block(samples, f, block, outputs, f->tap_count, type);
        for (size_t at = 0; at < outputs; at += group_outputs(type)) {
            const vec *from = samples + at / stage_lanes(type);
            group_sums sums = spans ? correlate_in_spans(from, taps, f->tap_count, spans)
                                    : correlate(from, taps, f->tap_count, type);
            sums = first_outputs(sums, outputs - at, type);
            store_group(f, block + at, round_at_once(sums, 0, &r, &tally),
                        round_at_once(sums, 1, &r, &tally), type);
        }
        misfits += tally_sum(tally, r.lane);
    }
    return misfits;
}

/*
 * The sums of one vector of outputs. From 16-bit lanes they are those of the even outputs, then of
 * the odd; from 32-bit lanes, those of the taps' low halves, then of the high.
 */
typedef struct {
    wide first, second;
} long_sums;

INLINE wide add_widened(wide total, vec sums, tap_part part, mdu_qtype type) {
    vec weight = v_splat(part == HIGH_HALVES ? 256 : 1, 32);
    return (wide){total.first + v_mul_even(sums, weight, type_signed(type)),
                  total.second + v_mul_even(v_odd_twice(sums), weight, type_signed(type))};
}

INLINE void gather(long_sums *total, vec even, vec odd, tap_part part, mdu_qtype type) {
    wide *half = part == HIGH_HALVES ? &total->second : &total->first;
    if (stage_lane(type) == 32)
        *half = (wide){half->first + even, half->second + odd};
    else
        *total = (long_sums){add_widened(total->first, even, part, type),
                             add_widened(total->second, odd, part, type)};
}

INLINE bool halves_taps(mdu_qtype type) {
    return type_bits(type) == stage_lane(type);
}

INLINE void gather_block(long_sums *totals, const filter *f, size_t block, size_t outputs,
                         mdu_qtype type) {
    vec samples[SAMPLE_VECTORS];
    staged_taps taps;
    memset(totals, 0,
           (outputs + group_outputs(type) - 1) / group_outputs(type) * GROUP_VECTORS *
               sizeof *totals);
    for (size_t done = 0; done < f->tap_count; done += RUN_TAPS) {
        size_t run = smaller(f->tap_count - done, RUN_TAPS);
        stage_block(samples, f, block + f->tap_count - done - run, outputs, run, type);
        for (unsigned pass = 0; pass <= halves_taps(type); pass++) {
            tap_part part = !halves_taps(type) ? WHOLE_TAPS : pass ? LOW_HALVES : HIGH_HALVES;
            stage_taps(&taps, f->taps + done * type_size(type), run, part, type);
            for (size_t i = 0; i * stage_lanes(type) < outputs; i += GROUP_VECTORS) {
                group_sums sums = first_outputs(correlate(samples + i, &taps, run, type),
                                                outputs - i * stage_lanes(type), type);
                gather(totals + i, sums.even[0], sums.odd[0], part, type);
                gather(totals + i + 1, sums.even[1], sums.odd[1], part, type);
            }
        }
    }
}

/* From this many fraction bits on, the low 16 bits of a sum only count as being 0 or not. */
enum {
    DROPS_16_FROM = 18
};

/* high * 2^16 + low in 64 bits: less 16 bits below, or else with its top bits saturated. */
INLINE vec join_halves(vec low, vec high, unsigned frac_bits) {
    vec last = v_splat(0xFFFF, 64), kept = v_splat((UINT64_C(1) << 34) - 1, 64);
    high += v_sar(low, 16, 64);
    if (frac_bits >= DROPS_16_FROM)
        return high | ((low & last) + last) >> 16;
    vec clamped =
        v_max_signed(v_min_signed(high, v_splat(4095, 32), 32), v_splat(-UINT64_C(4096), 32), 32);
    return ((clamped & ~kept) | (high & kept)) << 16 | (low & last);
}

INLINE vec round_long_sums(wide sum, const rounding *r, vtally *misfits) {
    return round_and_fit(make_shallow(sum, r), r, misfits);
}

INLINE vec round_gathered(long_sums total, const rounding *r, vtally *misfits) {
    unsigned f = r->rule.frac_bits;
    if (stage_lane(r->rule.type) == 16)
        return v_join_even(round_long_sums(total.first, r, misfits),
                           round_long_sums(total.second, r, misfits), 16);
    if (halves_taps(r->rule.type))
        total.first = (wide){join_halves(total.first.first, total.second.first, f),
                             join_halves(total.first.second, total.second.second, f)};
    return round_long_sums(total.first, r, misfits);
}

INLINE size_t filter_by_runs(const filter *f, mdu_detail_rule rule) {
    mdu_qtype type = rule.type;
    unsigned shift =
        rule.frac_bits - (type_bits(type) == 32 && rule.frac_bits >= DROPS_16_FROM ? 16 : 0);
    rounding r = rounding_by(shift, 32, 32, type != MDU_QTYPE_U32, rule);
    long_sums totals[BLOCK_OUTPUTS * 4 / VEC_BYTES];
    size_t misfits = 0;
    for (size_t block = 0; block < f->n; block += BLOCK_OUTPUTS) {
        size_t outputs = smaller(f->n - block, BLOCK_OUTPUTS);
        vtally tally = {0};
        gather_block(totals, f, block, outputs, type);
        for (size_t i = 0; i * stage_lanes(type) < outputs; i += GROUP_VECTORS)
            store_group(f, block + i * stage_lanes(type), round_gathered(totals[i], &r, &tally),
                        round_gathered(totals[i + 1], &r, &tally), type);
        misfits += tally_sum(tally, 32);
    }
    return misfits;
}

/* `by_runs` is apart, so that the other ways do not pay for its frame. */
INLINE progress filter_any_way(const job *j, mdu_detail_rule rule, kernel *by_runs) {
    filter f = filter_of(j);
    staged_taps staged;
    if (f.tap_count > RUN_TAPS)
        return by_runs(j);
    stage_taps(&staged, f.taps, f.tap_count, WHOLE_TAPS, rule.type);
    if (has_room(&staged, rule.frac_bits, rule.type))
        return (progress){f.n, filter_at_once(&f, &staged, NULL, rule)};
    if (rule.type != MDU_QTYPE_S16 || rule.frac_bits > 15 || !rule.saturate)
        return by_runs(j);
    tap_spans spans;
    split_taps(&spans, &staged, f.tap_count);
    return (progress){f.n, filter_at_once(&f, &staged, &spans, rule)};
}

#define BY_RUNS_KERNEL(which, body)                                                                \
    NEVER_INLINE static progress body##_##which(const job *j) {                                    \
        filter f = filter_of(j);                                                                   \
        return (progress){f.n, filter_by_runs(&f, rule_in(j, which))};                             \
    }
EACH_TYPE_CASE(BY_RUNS_KERNEL, qfir_by_runs)

#define BY_RUNS(which, body) [which] = body##_##which,
INLINE progress qfir(const job *j, mdu_detail_rule rule) {
    static kernel *const by_runs[] = {EACH_TYPE_CASE(BY_RUNS, qfir_by_runs)};
    return filter_any_way(j, rule, by_runs[rule.type]);
}

EACH_TYPE_CASE(CASE_KERNEL, qfir)
CASE_KERNEL(CASE_Q15, qfir)
TIER_ENTRY(qfir) = {EACH_TYPE_CASE(GENERAL, qfir) GENERAL(CASE_Q15, qfir)};

#elif !defined(KERNELS_ONLY)
INLINE ptrdiff_t run_filter(job *j, size_t tap_count, mdu_qformat q, mdu_qtype type) {
    if (!mdu_detail_read_format(&j->rule, q, type, MANY_FRAC_BITS))
        return MDU_ERR_FORMAT;
    mdu_detail_rule rule = j->rule;
    kernel *run = kernel_in_use(qfir_row(), is_common(rule, CASE_Q15) ? CASE_Q15 : (size_t)type);
    j->number = (uint32_t)tap_count;
    if (run && tap_count - 1 < MOST_VECTOR_TAPS)
        return (ptrdiff_t)run(j).misfits;
    ptrdiff_t misfits = 0;
    for (size_t i = 0; i < j->n; i++) {
        long_sum sum = {0, 0};
        for (size_t k = 0; k < tap_count; k++)
            sum = long_add(sum, long_product(get_value(j->b, k, type),
                                             get_value(j->a, i + tap_count - 1 - k, type), type));
        misfits += put_result(j->out, i, fit_long(sum, rule), type);
    }
    return misfits;
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_CALLS(name, T, type)                                                                \
    ptrdiff_t name(T *out, const T *x, const T *taps, size_t tap_count, size_t n, mdu_qformat q) { \
        return run_filter(&(job){.out = out, .a = x, .b = taps, .n = n}, tap_count, q, type);      \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_CALLS(mdu_qfir_s8_batch, int8_t, MDU_QTYPE_S8)
DEFINE_CALLS(mdu_qfir_u8_batch, uint8_t, MDU_QTYPE_U8)
DEFINE_CALLS(mdu_qfir_s16_batch, int16_t, MDU_QTYPE_S16)
DEFINE_CALLS(mdu_qfir_u16_batch, uint16_t, MDU_QTYPE_U16)
DEFINE_CALLS(mdu_qfir_s24_batch, int32_t, MDU_QTYPE_S24)
DEFINE_CALLS(mdu_qfir_u24_batch, uint32_t, MDU_QTYPE_U24)
DEFINE_CALLS(mdu_qfir_s32_batch, int32_t, MDU_QTYPE_S32)
DEFINE_CALLS(mdu_qfir_u32_batch, uint32_t, MDU_QTYPE_U32)
#endif
