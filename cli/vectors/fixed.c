/*
 * A fault in rounding or saturation shows only near a boundary, and which operands come near one
 * depends on all three formats. So a search tries some 100,000 pairs, whatever the seed. For each
 * pair of signs, it keeps the nearest below, on and above each boundary.
 */
#include "cli/vectors/fixed.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* Boundaries of the result's size. The first four repeat with a period of two units. */
    EVEN,
    EVEN_AND_A_HALF,
    ODD,
    ODD_AND_A_HALF,
    LIMIT, /* of the result's sign; the next two follow at half a unit each */
    ZERO = LIMIT + 3,
    BOUNDARIES,

    SIDES = 3, /* below, on, above */
    /* The least operand, where the value next to it would give another result. */
    LEAST_A = BOUNDARIES * SIDES,
    LEAST_B,
    GOALS,

    SIGNS = 4,
    EDGES = 8,
    NEIGHBOURS = 256, /* to each side; so an operand of 8 bits takes all of its values */
    RANDOM_TRIES = 2048,
    WALK = 65536,
    SIZE_FRAC_BITS = 27,
    PHASE_FRAC_BITS = 61
};

_Static_assert(CLI_MOST_AIMED >= SIGNS * GOALS + EDGES * EDGES, "each goal needs a place");

typedef struct {
    cli_pair pair;
    uint64_t distance;
    bool found;
} nearest;

/* It works on the operands' sizes, for one pair of signs. */
typedef struct {
    const cli_datapath *path;
    bool divide;
    int exponent, sign_a, sign_b;
    int64_t most_a, most_b, limit;
    nearest best[GOALS];
} search;

static int64_t largest_size(cli_word word, int sign) {
    return sign < 0 ? -cli_word_least(word) : cli_word_most(word);
}

static search start_search(const cli_fixed_generator *generator, unsigned signs) {
    const cli_datapath *path = &generator->path;
    int sign_a = signs & 1 ? -1 : 1, sign_b = signs & 2 ? -1 : 1;
    return (search){.path = path,
                    .divide = generator->divide,
                    .exponent = cli_datapath_exponent(path, generator->divide),
                    .sign_a = sign_a,
                    .sign_b = sign_b,
                    .most_a = largest_size(path->a, sign_a),
                    .most_b = largest_size(path->b, sign_b),
                    .limit = largest_size(path->result, sign_a * sign_b)};
}

static void keep_nearer(nearest *best, cli_pair pair, uint64_t distance) {
    if (!best->found || distance < best->distance)
        *best = (nearest){pair, distance, true};
}

static void offer_to_boundary(search *s, size_t boundary, cli_pair pair, int64_t offset,
                              uint64_t penalty) {
    size_t side = offset < 0 ? 0 : offset == 0 ? 1 : 2;
    keep_nearer(&s->best[boundary * SIDES + side], pair, (uint64_t)llabs(offset) + penalty);
}

static void offer_as_least(search *s, unsigned goal, cli_pair pair, cli_pair next) {
    uint32_t result, other;
    if (s->best[goal].found || (s->divide && !next.b))
        return;
    bool misfit = cli_datapath_compute(&result, pair.a, pair.b, s->path, s->divide);
    if (misfit != cli_datapath_compute(&other, next.a, next.b, s->path, s->divide) ||
        result != other)
        keep_nearer(&s->best[goal], pair, 0);
}

static void offer(search *s, int64_t a, int64_t b) {
    if (a < 1 || a > s->most_a || b < 1 || b > s->most_b)
        return;
    cli_pair pair = {a * s->sign_a, b * s->sign_b};
    int64_t size = (int64_t)cli_scaled_size(a, b, s->divide, s->exponent + SIZE_FRAC_BITS);
    for (unsigned halves = 0; halves < 3; halves++)
        offer_to_boundary(s, LIMIT + halves, pair,
                          size - ((2 * s->limit + halves) << (SIZE_FRAC_BITS - 1)), 0);
    offer_to_boundary(s, ZERO, pair, size, 0);

    /* Saturation would hide a rounding, so any result that fits counts as nearer. */
    uint64_t penalty = size > s->limit << SIZE_FRAC_BITS ? UINT64_C(1) << 62 : 0;
    uint64_t phase = cli_scaled_size(a, b, s->divide, s->exponent + PHASE_FRAC_BITS);
    uint64_t half = UINT64_C(1) << (PHASE_FRAC_BITS - 1);
    size_t halves = phase / half % 4;
    int64_t past = (int64_t)(phase % half);
    offer_to_boundary(s, EVEN + halves, pair, past, penalty);
    if (past)
        offer_to_boundary(s, EVEN + (halves + 1) % 4, pair, past - (int64_t)half, penalty);

    if (pair.a == cli_word_least(s->path->a))
        offer_as_least(s, LEAST_A, pair, (cli_pair){pair.a + 1, pair.b});
    if (pair.b == cli_word_least(s->path->b))
        offer_as_least(s, LEAST_B, pair, (cli_pair){pair.a, pair.b + 1});
}

/*
 * The size of b, or else of a, that with `other` comes nearest to a result of `halves` / 2. Each
 * step is one IEEE operation, so every platform agrees.
 */
static int64_t solve(const search *s, bool for_b, int64_t other, int64_t halves) {
    double target = ldexp((double)halves, -1 - s->exponent), known = (double)other;
    double size = !s->divide ? target / known : for_b ? known / target : target * known;
    int64_t most = for_b ? s->most_b : s->most_a;
    return size < 1 ? 1 : size < (double)most ? llround(size) : most;
}

static void offer_solutions(search *s, bool for_b, int64_t other, int64_t halves) {
    if (other < 1 || other > (for_b ? s->most_a : s->most_b))
        return;
    int64_t solved = solve(s, for_b, other, halves);
    for (int64_t size = solved - 1; size <= solved + 1; size++)
        offer(s, for_b ? other : size, for_b ? size : other);
}

/* Powers of two give the ties. The finest steps come where the solved operand is at its largest. */
static void aim_at(search *s, int64_t halves) {
    for (int for_b = 0; for_b < 2; for_b++) {
        for (unsigned power = 0; power < 32; power++)
            offer_solutions(s, for_b, INT64_C(1) << power, halves);
        int64_t middle = solve(s, !for_b, for_b ? s->most_b : s->most_a, halves);
        for (int64_t other = middle - NEIGHBOURS; other <= middle + NEIGHBOURS; other++)
            offer_solutions(s, for_b, other, halves);
    }
}

/* From 1 to `most`, with short values as likely as long ones. */
static int64_t random_size(cli_random *random, int64_t most) {
    uint64_t drawn = cli_next_random(random);
    unsigned length = 1;
    while (most >> length)
        length++;
    return 1 + (int64_t)(drawn >> 16) % (most >> (drawn & 1 ? 0 : (drawn >> 1 & 0xFFF) % length));
}

/* Sizes whose result is near a whole or a half unit that fits, if the formats have such. */
static cli_pair random_fitting(const search *s, cli_random *random) {
    int64_t halves = random_size(random, 2 * s->limit + 2);
    bool for_b = cli_next_random(random) & 1;
    int64_t other = random_size(random, for_b ? s->most_a : s->most_b);
    int64_t solved = solve(s, for_b, other, halves);
    return for_b ? (cli_pair){other, solved} : (cli_pair){solved, other};
}

/* One unit of the least operand counts most where the result is at its limit. */
static void walk_from_limit(search *s, bool least_is_a) {
    int64_t other = solve(s, least_is_a, least_is_a ? s->most_a : s->most_b, 2 * s->limit + 1);
    int step = s->divide && least_is_a ? 1 : -1;
    for (unsigned i = 0; i < WALK && !s->best[least_is_a ? LEAST_A : LEAST_B].found;
         i++, other += step)
        offer(s, least_is_a ? s->most_a : other, least_is_a ? other : s->most_b);
}

static void run_search(search *s) {
    for (int64_t halves = 1; halves <= 4; halves++)
        aim_at(s, halves);
    for (int64_t halves = s->limit ? 2 * s->limit : 1; halves <= 2 * s->limit + 2; halves++)
        aim_at(s, halves);
    cli_random random = {0};
    for (unsigned i = 0; i < RANDOM_TRIES; i++) {
        cli_pair sizes = random_fitting(s, &random);
        offer(s, sizes.a, sizes.b);
        offer(s, s->most_a, sizes.b);
        offer(s, sizes.a, s->most_b);
    }
    if (s->sign_a < 0)
        walk_from_limit(s, true);
    if (s->sign_b < 0)
        walk_from_limit(s, false);
}

static void add_aimed(cli_fixed_generator *generator, cli_pair pair) {
    for (unsigned i = 0; i < generator->aimed_count; i++)
        if (generator->aimed[i].a == pair.a && generator->aimed[i].b == pair.b)
            return;
    generator->aimed[generator->aimed_count++] = pair;
}

static int64_t edge(cli_word word, unsigned index) {
    int64_t least = cli_word_least(word), one = INT64_C(1) << word.frac_bits;
    const int64_t edges[EDGES] = {least, cli_word_most(word), -1, 0, 1, least + 1, one, -one};
    return cli_word_value(word, cli_word_bits(word, edges[index]));
}

void cli_fixed_generator_init(cli_fixed_generator *generator, const cli_datapath *path, bool divide,
                              uint64_t seed) {
    *generator = (cli_fixed_generator){.path = *path, .divide = divide, .random.seed = seed};
    for (unsigned signs = 0; signs < SIGNS; signs++) {
        search s = start_search(generator, signs);
        if (s.most_a && s.most_b)
            run_search(&s);
        for (unsigned goal = 0; goal < GOALS; goal++)
            if (s.best[goal].found)
                add_aimed(generator, s.best[goal].pair);
    }
    for (unsigned i = 0; i < EDGES * EDGES; i++)
        add_aimed(generator, (cli_pair){edge(path->a, i / EDGES), edge(path->b, i % EDGES)});
}

cli_pair cli_next_pair(cli_fixed_generator *generator) {
    if (generator->given < generator->aimed_count)
        return generator->aimed[generator->given++];
    const cli_datapath *path = &generator->path;
    uint64_t drawn = cli_next_random(&generator->random);
    search s = start_search(generator, path->a.has_sign ? drawn & 3 : 0);
    if (drawn & 4 && s.most_a && s.most_b) {
        cli_pair sizes = random_fitting(&s, &generator->random);
        return (cli_pair){sizes.a * s.sign_a, sizes.b * s.sign_b};
    }
    uint32_t a = cli_random_bits(&generator->random, path->a.bits);
    uint32_t b = cli_random_bits(&generator->random, path->b.bits);
    return (cli_pair){cli_word_value(path->a, cli_word_bits(path->a, (int64_t)a * s.sign_a)),
                      cli_word_value(path->b, cli_word_bits(path->b, (int64_t)b * s.sign_b))};
}
