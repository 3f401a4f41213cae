/*
 * A seed must give the same vectors everywhere, so no expression draws two random numbers: C leaves
 * their order open.
 */
#include "cli/vectors/operands.h"

#include "base/mix.h"
#include "cli/word.h"

enum {
    OVERFLOW_PERIOD = 6,
    /* A prime that divides no count of corners. Stepping by it mixes their kinds from the start. */
    STRIDE = 97
};

uint64_t cli_next_random(cli_random *random) {
    return mdu_mix(random->seed, random->drawn++);
}

/* The edges are the values at which a carry starts or stops, in a chip or between two. */
void cli_generator_init(cli_generator *generator, unsigned bits, bool divide, uint64_t seed) {
    uint32_t max = cli_largest(bits), top = max / 2 + 1;
    *generator = (cli_generator){
        .bits = bits,
        .divide = divide,
        .random.seed = seed,
        .edge_count = 11,
        .edges = {0, max, 1, 2, 3, max - 1, top, top - 1, top + 1, max / 3, max / 3 * 2}};
    for (unsigned low = 8; low < bits; low += 8) {
        generator->edges[generator->edge_count++] = cli_largest(low);
        generator->edges[generator->edge_count++] = cli_largest(low) + 1;
    }
}

uint32_t cli_random_bits(cli_random *source, unsigned bits) {
    uint64_t random = cli_next_random(source);
    unsigned length = 1 + (unsigned)(random >> 8 & 0xFFF) % bits;
    uint32_t digits = (uint32_t)(random >> 32), mask = cli_largest(length);
    if ((random & 7) == 0)
        return mask & UINT32_MAX << digits % length;
    if ((random & 7) < 4)
        return (digits & mask) | (mask / 2 + 1);
    return digits & cli_largest(bits);
}

static cli_operands random_operands(cli_generator *generator) {
    uint32_t x = cli_random_bits(&generator->random, generator->bits);
    uint32_t y = cli_random_bits(&generator->random, generator->bits);
    return (cli_operands){x, y, cli_random_bits(&generator->random, generator->bits)};
}

/* Each pair of edges, with the addends that carry furthest and not at all. */
static cli_operands multiply(cli_generator *generator, uint64_t index) {
    unsigned count = generator->edge_count, corners = 3 * count * count;
    if (index >= corners)
        return random_operands(generator);
    unsigned corner = (unsigned)(index * STRIDE % corners);
    const uint32_t *edges = generator->edges;
    return (cli_operands){edges[(corner / 3 + 1) % count], edges[(corner + 1) % 3],
                          edges[(corner / 3 / count + 1) % count]};
}

static cli_operands with_result(uint32_t x, uint32_t quotient, uint32_t remainder, unsigned bits) {
    uint64_t dividend = (uint64_t)x * quotient + remainder;
    return (cli_operands){x, (uint32_t)(dividend >> bits), (uint32_t)dividend & cli_largest(bits)};
}

/* Exact quotients, the largest remainders, and Y one below X. */
static cli_operands fitting_divide(cli_generator *generator, uint64_t index) {
    unsigned count = generator->edge_count, corners = 3 * (count - 1) * count, kind;
    cli_operands drawn;
    if (index < corners) {
        unsigned corner = (unsigned)(index * STRIDE % corners);
        kind = corner % 3;
        drawn = (cli_operands){generator->edges[1 + corner / 3 % (count - 1)], 0,
                               generator->edges[(corner / 3 / (count - 1) + 1) % count]};
    } else {
        kind = cli_next_random(&generator->random) & 15;
        drawn = random_operands(generator);
        drawn.x += !drawn.x;
    }
    if (kind < 2)
        return with_result(drawn.x, drawn.z, kind ? drawn.x - 1 : 0, generator->bits);
    drawn.y = kind == 2 ? drawn.x - 1 : drawn.y % drawn.x;
    return drawn;
}

/* Y equal to X, one above it, and at its largest; a zero divisor comes first. */
static cli_operands overflowing_divide(cli_generator *generator, uint64_t index) {
    unsigned count = generator->edge_count, corners = 6 * count;
    uint32_t max = cli_largest(generator->bits);
    if (index >= corners) {
        cli_operands drawn = random_operands(generator);
        return drawn.x <= drawn.y ? drawn : (cli_operands){drawn.y, drawn.x, drawn.z};
    }
    unsigned round = (unsigned)index / count;
    uint32_t x = generator->edges[index % count];
    const uint32_t highs[] = {x, x + (x < max), max};
    return (cli_operands){x, highs[round % 3], round & 1 ? max : 0};
}

cli_operands cli_next_operands(cli_generator *generator) {
    uint64_t index = generator->given++;
    if (!generator->divide)
        return multiply(generator, index);
    if (index % OVERFLOW_PERIOD == OVERFLOW_PERIOD - 1)
        return overflowing_divide(generator, index / OVERFLOW_PERIOD);
    return fitting_divide(generator, index - index / OVERFLOW_PERIOD);
}
