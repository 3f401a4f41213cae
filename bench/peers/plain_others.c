/* The loops that one would write without libmdu, for the other rows. */
#include "bench/peers/arith.h"
#include "bench/peers/fixed.h"

#define SIDE BENCH_PLAIN

EACH_CASE(DEFINE_PEER)

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_WIDTH(bits, T, Wide)                                                                \
    MUL(mul_by##bits, T, Wide, bits, fixed_x, true, true)                                          \
    DIV(div_by##bits, T, Wide, bits, fixed_x)                                                      \
    LOOP(low##bits, T, z_out[i] = (T)CUT((uint32_t)x[i] * z[i] + y[i], bits))                      \
    LOOP(quotient_by##bits, T, z_out[i] = (T)(z[i] / fixed_x))
// NOLINTEND(bugprone-macro-parentheses)
EACH_WIDTH(DEFINE_WIDTH)

/* Big-endian bytes, a word of four at a time. */
static void long32(void *context) {
    const arith_arrays *a = context;
    const uint8_t *from = a->z;
    uint8_t *to = a->z_out;
    uint64_t rest = 0;
    for (size_t at = 0; at < a->bytes; at += 4) {
        for (size_t i = 0; i < 4; i++)
            rest = rest << 8 | from[at + i];
        uint64_t quotient = rest / a->fixed_x;
        rest %= a->fixed_x;
        for (size_t i = 0; i < 4; i++)
            to[at + i] = (uint8_t)(quotient >> (24 - 8 * i));
    }
}
BENCH_PEER(long32)
