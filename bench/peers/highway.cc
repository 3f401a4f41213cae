/* Loops on Highway's vectors, for the instruction set of the build. `n` fills whole vectors. */
#if !defined(BENCH_BASELINE) && __has_include(<hwy/highway.h>)

#include "bench/arith.h"
#include "bench/fixed.h"

#include <hwy/highway.h>

#define SIDE BENCH_HIGHWAY

HWY_BEFORE_NAMESPACE();
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <typename T, typename Operation>
HWY_INLINE void each_pair(void *out, const void *a, const void *b, size_t n, Operation operation) {
    const hn::ScalableTag<T> d;
    for (size_t i = 0; i < n; i += hn::Lanes(d))
        hn::Store(operation(hn::Load(d, static_cast<const T *>(a) + i),
                            hn::Load(d, static_cast<const T *>(b) + i)),
                  d, static_cast<T *>(out) + i);
}

void high16(void *context) {
    const auto *c = static_cast<arith_arrays *>(context);
    each_pair<uint16_t>(c->y_out, c->x, c->z, c->n,
                        [](auto a, auto b) HWY_ATTR { return hn::MulHigh(a, b); });
}

void mul_q15(void *context) {
    auto *c = static_cast<fixed_arrays *>(context);
    each_pair<int16_t>(c->out, c->a, c->b, c->n,
                       [](auto a, auto b) HWY_ATTR { return hn::MulFixedPoint15(a, b); });
    c->misfits = 0;
}

void add_q15(void *context) {
    auto *c = static_cast<fixed_arrays *>(context);
    each_pair<int16_t>(c->out, c->a, c->b, c->n,
                       [](auto a, auto b) HWY_ATTR { return hn::SaturatedAdd(a, b); });
    c->misfits = 0;
}

void dot_q15(void *context) {
    auto *c = static_cast<fixed_arrays *>(context);
    const auto *a = static_cast<const int16_t *>(c->a), *b = static_cast<const int16_t *>(c->b);
    const hn::ScalableTag<int16_t> d;
    const hn::ScalableTag<int32_t> wide;
    auto first = hn::Zero(wide), second = first, rest = first;
    for (size_t i = 0, lanes = hn::Lanes(d); i < c->n; i += 2 * lanes) {
        first = hn::ReorderWidenMulAccumulate(wide, hn::Load(d, a + i), hn::Load(d, b + i), first,
                                              rest);
        second = hn::ReorderWidenMulAccumulate(wide, hn::Load(d, a + i + lanes),
                                               hn::Load(d, b + i + lanes), second, rest);
    }
    int32_t sum = hn::GetLane(hn::SumOfLanes(wide, hn::Add(hn::Add(first, second), rest)));
    *static_cast<int16_t *>(c->out) = static_cast<int16_t>((sum + 0x4000) >> 15);
    c->misfits = 0;
}

void from_float_q15(void *context) {
    auto *c = static_cast<fixed_arrays *>(context);
    const auto *a = static_cast<const float *>(c->a);
    auto *out = static_cast<int16_t *>(c->out);
    const hn::ScalableTag<float> d;
    const hn::Rebind<int16_t, decltype(d)> narrow;
    for (size_t i = 0, n = c->n; i < n; i += hn::Lanes(d)) {
        auto whole = hn::NearestInt(hn::Mul(hn::Load(d, a + i), hn::Set(d, 32768)));
        hn::Store(hn::DemoteTo(narrow, whole), narrow, out + i);
    }
    c->misfits = 0;
}

} // namespace
HWY_AFTER_NAMESPACE();

BENCH_PEER(high16)
BENCH_PEER(mul_q15)
BENCH_PEER(add_q15)
BENCH_PEER(dot_q15)
BENCH_PEER(from_float_q15)

#endif
