/*
 * The batch calls of one tier. A block with an overflow takes another path than one without, so
 * each set of inputs runs both mixed and with the overflows left out.
 */
#include "lib/batch/element.h"
#include "tests/batch/call.h"
#include "tests/support/oracle.h"
#include "tests/support/test.h"
#include "tests/support/tier.h"

#include <string.h>

enum {
    MOST = 65536
};
typedef struct {
    uint32_t x[MOST], y[MOST], z[MOST], y_out[MOST], z_out[MOST];
    uint8_t overflow[MOST];
} buffers;
static buffers store;
static uint64_t seed;

static mdu_result right[MOST];

/* Fills `right`, and returns how many elements overflow. */
static size_t ask_oracle(const batch_call *c) {
    size_t overflows = 0;
    for (size_t i = 0; i < c->n; i++) {
        right[i] = oracle(c->divide, c->by ? c->fixed_x : get_element(c->x, i, c->bits),
                          c->y ? get_element(c->y, i, c->bits) : 0, get_element(c->z, i, c->bits),
                          c->bits);
        overflows += right[i].overflow;
    }
    return overflows;
}

/* The one loop: makes the call, and compares every output that it has with the oracle's. */
static void compare(const batch_call *c, size_t overflows) {
    if (c->overflow == store.overflow)
        memset(c->overflow, 0xEE, c->n);
    assert_int_equal(make_call(c), overflows);
    for (size_t i = 0; i < c->n; i++)
        if ((c->y_out && get_element(c->y_out, i, c->bits) != right[i].y) ||
            (c->z_out && get_element(c->z_out, i, c->bits) != right[i].z) ||
            (c->divide && c->overflow && c->overflow[i] != right[i].overflow))
            fail_msg("%s%u_%s: element %zu of %zu is not Y %X Z %X", c->divide ? "div" : "mul",
                     c->bits, c->by ? "by" : "batch", i, c->n, right[i].y, right[i].z);
}

static void check(const batch_call *c) {
    compare(c, ask_oracle(c));
}

static batch_call on_store(unsigned bits, bool divide, bool by) {
    return (batch_call){
        bits,    divide, by, store.y_out, store.z_out, store.overflow, store.x, store.y,
        store.z, 0,      0};
}

/* The 24-bit calls must ignore the top byte, so it is filled with noise. */
static void append(batch_call *c, uint32_t x, uint32_t y, uint32_t z) {
    uint32_t noise = c->bits == 24 ? (uint32_t)next_random(&seed) : 0;
    c->fixed_x = x | noise << 24;
    put_element((void *)c->x, c->n, c->fixed_x, c->bits);
    put_element((void *)c->y, c->n, y | (noise << 16 & 0xFF000000), c->bits);
    put_element((void *)c->z, c->n++, z | (noise & 0xFF000000), c->bits);
}

static void append_dividend(batch_call *c, uint32_t x, uint32_t quotient, uint32_t remainder) {
    uint64_t dividend = (uint64_t)quotient * x + remainder;
    append(c, x, (uint32_t)(dividend >> c->bits), (uint32_t)dividend & width_mask(c->bits));
}

static void check_and_empty(batch_call *c) {
    check(c);
    c->n = 0;
}

static uint32_t random_divisor(unsigned bits) {
    uint32_t x = random_operand(&seed, bits);
    return x + !x;
}

/* One element in `rarity` may overflow; none for 0. */
static void fill(batch_call *c, size_t n, unsigned rarity) {
    uint32_t x =
        next_random(&seed) % 4 ? random_divisor(c->bits) : 1U << next_random(&seed) % c->bits;
    c->fixed_x = x;
    for (c->n = 0; c->n < n;) {
        bool wild = !c->divide || (rarity && next_random(&seed) % rarity == 0);
        if (!c->by)
            x = wild ? random_operand(&seed, c->bits) : random_divisor(c->bits);
        uint32_t y = random_operand(&seed, c->bits);
        append(c, x, wild ? y : y % x, random_operand(&seed, c->bits));
    }
}

static void for_every_call(void (*test)(batch_call c)) {
    for (unsigned i = 0; i < 16; i++)
        test(on_store(8 + 8 * (i / 4), i & 1, i & 2));
}

static void known_batches_come_out(void **state) {
    (void)state;
    uint32_t z[] = {0x80000001, 100, 5}, y[3];
    assert_int_equal(mdu_div32_batch(y, z, NULL, NULL, z, (uint32_t[]){1, 7, 0x80000000}, 3), 0);
    assert_memory_equal(z, ((uint32_t[]){0x80000001, 14, 0}), sizeof z);
    assert_memory_equal(y, ((uint32_t[]){0, 2, 5}), sizeof y);
}

static void every_8_bit_input_is_right(void **state) {
    (void)state;
    for (int divide = 0; divide < 2; divide++) {
        for (uint32_t x = 0; x < 256; x += sweep_step()) {
            batch_call c = on_store(8, divide, false);
            for (uint32_t i = 0; i < 65536; i++) /* a block shares its Y */
                append(&c, x, i >> 8, i & 0xFF);
            size_t overflows = ask_oracle(&c);
            compare(&c, overflows);
            memset(c.y_out, 0xEE, c.n);
            memset(c.z_out, 0xEE, c.n);
            c.by = true;
            compare(&c, overflows);
        }
    }
}

static void families(batch_call c) {
    uint32_t family[FAMILY_MAX];
    size_t count = operand_family(family, c.bits);
    for (size_t i = 0; i < count; i++) {
        for (int overflowing = 0; overflowing < 2; overflowing++) {
            for (size_t j = 0; j < count; j++)
                for (size_t k = (i + j) % 3; k < count; k += 3)
                    if ((family[j] >= family[i]) == overflowing)
                        append(&c, family[i], family[j], family[k]);
            check_and_empty(&c);
        }
    }
}

static void operand_families_are_right(void **state) {
    (void)state;
    for_every_call(families);
}

static void random_inputs(batch_call c) {
    static const unsigned rarities[] = {0, 0, 300, 1};
    for (size_t round = 0; round < 200; round++) {
        fill(&c, 1500, rarities[round % 4]);
        check(&c);
    }
}

static void random_inputs_are_right(void **state) {
    (void)state;
    for_every_call(random_inputs);
}

/* An estimate is most likely to be off where the remainder is 0, the largest, or just over half. */
static void quotient_edges(batch_call c) {
    uint32_t family[FAMILY_MAX], mask = width_mask(c.bits);
    size_t count = operand_family(family, c.bits);
    for (size_t round = 0; c.divide && round < 1200; round++) {
        uint32_t x = round < count ? family[round]
                     : round < 400 ? (uint32_t)(round - count) & mask
                     : round < 600 ? mask - (random_operand(&seed, c.bits) >> 2)
                                   : random_divisor(c.bits);
        for (size_t i = 0; x && i < 256; i++) {
            uint32_t random = random_operand(&seed, c.bits);
            uint32_t quotient = i < count ? family[i] : i % 2 ? random : mask - random;
            append_dividend(&c, x, quotient, 0);
            append_dividend(&c, x, quotient, x - 1);
            append_dividend(&c, x, quotient, (x / 2 + (x >> (8 + i % 8))) % x);
        }
        check_and_empty(&c);
    }
}

static void the_edges_of_each_quotient_are_right(void **state) {
    (void)state;
    for_every_call(quotient_edges);
}

/* With no Y there are other estimates, which nothing corrects. */
static void whole_quotient_edges(batch_call c) {
    uint32_t mask = width_mask(c.bits);
    for (size_t round = 0; c.divide && round < 400; round++) {
        uint32_t x = round < 100 ? (uint32_t)round + 1 : random_divisor(c.bits);
        for (size_t i = 0; i < 128; i++) {
            uint32_t z = i % 4 < 2 ? mask - random_operand(&seed, c.bits / 2)
                                   : random_operand(&seed, c.bits);
            append(&c, x, 0, (z - z % x - (uint32_t)(next_random(&seed) & 1)) & mask);
        }
        c.y = NULL;
        check_and_empty(&c);
        c.y = store.y;
    }
}

static void whole_quotients_are_right_beside_each_multiple(void **state) {
    (void)state;
    for_every_call(whole_quotient_edges);
}

/* Y wraps where Y - X and Z have a run of ones as long as X has leading zeros. */
static void runs_of_ones(batch_call c) {
    uint32_t mask = width_mask(c.bits);
    for (size_t round = 0; c.divide && round < 300; round++) {
        uint32_t x = ((uint32_t)next_random(&seed) & mask) >> round % c.bits;
        for (size_t i = 0; i < 128; i++) {
            uint64_t zeros = 0, dice = next_random(&seed);
            for (uint64_t place = dice % 8; place < 64; place += 1 + (dice >> 8) % c.bits)
                zeros |= UINT64_C(1) << place;
            append(&c, x, ((uint32_t) ~(zeros >> c.bits) + x * (uint32_t)(1 + i % 2)) & mask,
                   (uint32_t)~zeros & mask);
        }
        check_and_empty(&c);
    }
}

static void overflows_with_runs_of_ones_are_right(void **state) {
    (void)state;
    for_every_call(runs_of_ones);
}

static void lengths(batch_call c) {
    size_t element = lane_bits(c.bits) / 8;
    /* Past a chunk of the divide, by more than a block. */
    for (size_t n = 0; n * element <= 1400; n++) {
        for (unsigned round = 0; round < 4; round++) {
            bool at_end = round & 1;
            c.x = guarded(0, n * element, at_end);
            c.y = guarded(1, n * element, at_end);
            c.z = guarded(2, n * element, at_end);
            c.y_out = guarded(3, n * element, at_end);
            c.z_out = guarded(4, n * element, at_end);
            c.overflow = memset(guarded(5, n, at_end), 0xEE, n);
            fill(&c, n, round & 2 ? 20 : 0);
            check(&c);
        }
    }
}

static void every_length_stays_within_its_arrays(void **state) {
    (void)state;
    for_every_call(lengths);
}

static void offsets(batch_call c) {
    size_t element = lane_bits(c.bits) / 8;
    for (size_t offset = 1; offset <= 64; offset++) {
        size_t n = offset % 2 ? offset : 2200 / element + offset; /* long enough to be aligned */
        uint8_t *outputs[] = {(uint8_t *)store.y_out, (uint8_t *)store.z_out, store.overflow};
        for (size_t i = 0; i < COUNT(outputs); i++)
            memset(outputs[i], 0xEE, 8192);
        c.y_out = outputs[0] + offset * element;
        c.z_out = outputs[1] + offset * element;
        c.overflow = outputs[2] + offset * element;
        fill(&c, n, offset % 3 ? 0 : 50);
        check(&c);
        for (size_t i = 0; i < COUNT(outputs); i++)
            for (size_t at = 0; at < 8192; at++)
                if (at - offset * element >= n * (i < 2 ? element : 1) && outputs[i][at] != 0xEE)
                    fail_msg("a write outside output %zu at %zu", i, at);
    }
}

static void any_alignment_leaves_the_neighbours_alone(void **state) {
    (void)state;
    for_every_call(offsets);
}

static void aliases(batch_call c) {
    /* The last two places are "an array of its own" and NULL. */
    void *y_places[] = {store.x, store.y, store.z, store.y_out, NULL};
    void *z_places[] = {store.x, store.y, store.z, store.z_out, NULL};
    void *flag_places[] = {store.x, store.y, store.z, store.overflow, NULL};
    for (size_t i = 0; i < 5 * 5 * 5 * 4; i++) {
        size_t y = i % 5, z = i / 5 % 5, flags = i / 25 % 5, round = i / 125;
        if ((y < 3 && y == z) || (flags < 3 && (c.bits > 8 || flags == y || flags == z)))
            continue;
        c.y = store.y;
        fill(&c, 1101, round & 1 ? 100 : 0);
        c.y = round & 2 ? NULL : store.y;
        c.y_out = y_places[y], c.z_out = z_places[z], c.overflow = flag_places[flags];
        check(&c);
    }
    assert_int_equal(make_call(&(batch_call){.bits = c.bits, .divide = c.divide, .by = c.by}), 0);
}

static void outputs_may_be_inputs_or_null(void **state) {
    (void)state;
    for_every_call(aliases);
}

static void short_mix(batch_call c) {
    for (size_t round = 0; round < 16; round++) {
        fill(&c, round < 4 ? 3 : 701, round % 2 ? 100 : 0);
        check(&c);
    }
    c.fixed_x = 0;
    check(&c);
}

static void short_mix_of_every_call(void) {
    for_every_call(short_mix);
}

static void the_float_mode_neither_matters_nor_changes(void **state) {
    (void)state;
    in_every_float_mode(short_mix_of_every_call);
}

int main(int argc, char **argv) {
    use_tier(argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_batches_come_out),
        cmocka_unit_test(every_8_bit_input_is_right),
        cmocka_unit_test(operand_families_are_right),
        cmocka_unit_test(random_inputs_are_right),
        cmocka_unit_test(the_edges_of_each_quotient_are_right),
        cmocka_unit_test(whole_quotients_are_right_beside_each_multiple),
        cmocka_unit_test(overflows_with_runs_of_ones_are_right),
        cmocka_unit_test(every_length_stays_within_its_arrays),
        cmocka_unit_test(any_alignment_leaves_the_neighbours_alone),
        cmocka_unit_test(outputs_may_be_inputs_or_null),
        cmocka_unit_test(the_float_mode_neither_matters_nor_changes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
