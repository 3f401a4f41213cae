/* The loops that one would write without libmdu, for the headline rows. */
#include "bench/peers/arith.h"
#include "bench/peers/fixed.h"

#define SIDE BENCH_PLAIN

HEADLINE_CASES(DEFINE_PEER)

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_WIDTH(bits, T, Wide)                                                                \
    MUL(mul##bits, T, Wide, bits, x[i], true, true)                                                \
    MUL(high##bits, T, Wide, bits, x[i], false, false)                                             \
    DIV(div##bits, T, Wide, bits, x[i])                                                            \
    LOOP(quotient##bits, T, z_out[i] = (T)(z[i] / x[i]))
// NOLINTEND(bugprone-macro-parentheses)
EACH_WIDTH(DEFINE_WIDTH)
