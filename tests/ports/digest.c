/*
 * Makes every arithmetic call on fixed random inputs, and prints a hash of each one's results.
 *
 * A system without GMP cannot run the tests that judge results. There this must print what it
 * prints on one that does. It needs only printf and 8 KB of RAM. MDU_ISA chooses the kernels.
 */
#include <mdu/mdu.h>

#include "tests/fixed/calls.h"
#include "tests/support/random.h"

#include <stdio.h>
#include <string.h>

/* Systems with vector kernels get arrays that are long enough for all of their paths. */
#ifndef MOST_ELEMENTS
#define MOST_ELEMENTS 700
#endif

enum {
    TRIALS = 60,
    MOST_TAPS = 20,
    ROOM = MOST_ELEMENTS + MOST_TAPS
};

static uint64_t seed = 1, as[ROOM], bs[ROOM], cs[ROOM], outs[ROOM];
static uint32_t hash;

static unsigned below(unsigned count) {
    return (unsigned)(next_random(&seed) % count);
}

static void mix(uint32_t word) {
    hash = (hash << 5 | hash >> 27) * 0x9E3779B1U + word;
}

static void mix_array(const void *array, size_t bytes) {
    for (size_t i = 0; i < bytes; i++)
        mix(((const uint8_t *)array)[i]);
}

/* Values of up to `length` bits, negated at random if `negates`. */
static void fill(void *array, size_t n, unsigned bits, unsigned length, bool negates) {
    for (size_t i = 0; i < n; i++) {
        uint32_t value = random_operand(&seed, length);
        put_element(array, i, negates && below(2) ? 0 - value : value, bits);
    }
}

/* Mostly within reach of the format, but now and then any bits at all. */
static void fill_reals(size_t n, bool doubles, int most_exponent) {
    for (size_t i = 0; i < n; i++) {
        uint64_t bits = next_random(&seed);
        int exponent = most_exponent - (int)below(40);
        if (below(50))
            bits = (bits & 0x800FFFFFFFFFFFFFU) |
                   (uint64_t)((doubles ? 1023 : 127 * 8) + exponent * (doubles ? 1 : 8)) << 52;
        uint32_t top = (uint32_t)(bits >> 32);
        memcpy((char *)as + i * (doubles ? 8 : 4), doubles ? (void *)&bits : &top, doubles ? 8 : 4);
    }
}

static void try_text(fixed_call c) {
    char text[MDU_QTEXT_SIZE] = "";
    mix((uint32_t)make_call(&(fixed_call){PRINT, c.type, c.format, text, as, .n = sizeof text}));
    mix_array(text, strlen(text));
    c.a = text;
    c.op = PARSE;
    c.format.frac_bits /= 2;
    mix((uint32_t)make_call(&c));
    mix_array(outs, type_size(c.type));
}

static void try_fixed(operation op, mdu_qtype type) {
    unsigned bits = type_bits(type);
    fixed_call c = {op, type, .out = outs, .a = as, .b = bs, .c = cs};
    c.format.frac_bits = below(2) ? bits - 1 : below(bits + 1);
    c.format.round = (mdu_round)below(MDU_ROUND_HALF_ODD + 1);
    c.format.saturate = below(4);
    c.word = below(3) ? 0 : 1 + below(bits);
    c.n = 1 + below(MOST_ELEMENTS);
    c.tap_count = 1 + below(MOST_TAPS);
    c.a_type = op == CONVERT ? (mdu_qtype)below(QTYPES) : type;
    c.a_frac_bits = below(type_bits(c.a_type) + 1);
    if (op <= FROM_DOUBLE && !below(3))
        c.form = op <= MAC && below(2) ? BY : ONE;

    /* Short operands let every result fit, and the kernels have paths of their own for that. */
    unsigned length = below(2) ? bits : bits / 2 - 1;
    if (op == FROM_DOUBLE || op == FROM_FLOAT)
        fill_reals(c.n, op == FROM_DOUBLE, (int)length - (int)c.format.frac_bits);
    else
        fill(as, a_count(&c), type_bits(c.a_type), length, type_signed(c.a_type));
    fill(bs, b_count(&c), bits, op == DIV ? bits : length, type_signed(type));
    fill(cs, c.n, bits, bits, type_signed(type));
    if (op == PARSE) {
        try_text(c);
        return;
    }
    mix((uint32_t)make_call(&c));
    mix_array(outs, out_count(&c) * out_size(&c));
}

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define DEFINE_TRY(W, T)                                                                           \
    static void try_##W(void) {                                                                    \
        T *x = (T *)as, *y = (T *)bs, *z = (T *)cs, *high = (T *)outs, *low = high + ROOM;         \
        size_t n = 1 + below(MOST_ELEMENTS);                                                       \
        fill(x, n, W, W, true), fill(y, n, W, 1 + below(W), false), fill(z, n, W, W, false);       \
        mdu_result results[] = {mdu_mul##W(*x, *z, *y), mdu_div##W(*y, *z, *x)};                   \
        mix_array(results, sizeof results);                                                        \
        for (unsigned form = 0; form < 8; form++) {                                                \
            const T *addend = form & 1 ? y : NULL;                                                 \
            if (form < 2)                                                                          \
                mdu_mul##W##_batch(high, low, x, z, addend, n);                                    \
            else if (form < 4)                                                                     \
                mdu_mul##W##_by(high, low, *x, z, addend, n);                                      \
            else                                                                                   \
                mix((uint32_t)(form < 6 ? mdu_div##W##_batch(high, low, NULL, addend, z, x, n)     \
                                        : mdu_div##W##_by(high, low, NULL, addend, z, *x, n)));    \
            mix_array(high, n * sizeof(T)), mix_array(low, n * sizeof(T));                         \
        }                                                                                          \
    }
// NOLINTEND(bugprone-macro-parentheses)
DEFINE_TRY(8, uint8_t)
DEFINE_TRY(16, uint16_t)
DEFINE_TRY(24, uint32_t)
DEFINE_TRY(32, uint32_t)

static void try_registers(mdu_qtype type) {
    static void (*const by_width[])(void) = {try_8, try_16, try_24, try_32};
    by_width[type / 2]();

    unsigned bits = type_bits(type);
    uint32_t x = random_operand(&seed, bits), rest = 0;
    mdu_pulse pulses[MDU_MAX_PULSES];
    (below(2) ? mdu_mul_trace : mdu_div_trace)(pulses, x, x >> below(bits), ~x, bits);
    mix_array(pulses, (bits + 1) * sizeof *pulses);
    fill(as, 11, 8, 8, false);
    mix((uint32_t)mdu_div_long((uint8_t *)as, &rest, (uint8_t *)as, x, 11, bits) ^ rest);
    mix_array(as, 11);
}

/* A caller need align the stack to only 16 bytes, so the kernels meet it in four positions. */
static void try_on_a_moved_stack(operation op, mdu_qtype type, size_t steps) {
    volatile char *gap = __builtin_alloca(16 * steps + 1);
    *gap = 0;
    if (op == PRINT) /* which goes with PARSE, and leaves a row free */
        try_registers(type);
    else
        try_fixed(op, type);
    *gap = 1;
}

int main(void) {
    for (unsigned op = 0; op <= PRINT; op++) {
        printf("%2u", op);
        for (unsigned type = 0; type < QTYPES; type++) {
            if ((op == CMUL || op == CABS) && !type_signed((mdu_qtype)type))
                continue;
            for (size_t trial = hash = 0; trial < TRIALS; trial++)
                try_on_a_moved_stack((operation)op, (mdu_qtype)type, trial % 4);
            printf(" %08lX", (unsigned long)hash);
        }
        printf("\n");
    }
    return 0;
}
