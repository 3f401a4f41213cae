/* VOLK's conversions. Its headers hold its kernels, so they get the flags that all peers do. */
#include "bench/fixed.h"

#if defined(__AVX2__) && __has_include(<volk/volk.h>)

#define SIDE BENCH_VOLK
#define LV_HAVE_AVX2 1
#include <volk/volk_common.h>

#include <volk/volk_16i_s32f_convert_32f.h>
#include <volk/volk_32f_s32f_convert_16i.h>

static void from_float_q15(void *context) {
    fixed_arrays *c = context;
    volk_32f_s32f_convert_16i_a_avx2(c->out, c->a, 32768, (unsigned)c->n);
    c->misfits = 0;
}
BENCH_PEER(from_float_q15)

static void to_float_q15(void *context) {
    fixed_arrays *c = context;
    volk_16i_s32f_convert_32f_a_avx2(c->out, c->a, 32768, (unsigned)c->n);
    c->misfits = 0;
}
BENCH_PEER(to_float_q15)

#endif
