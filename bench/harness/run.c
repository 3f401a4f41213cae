/* Checks and times one case against every build of its peers. */
#include "bench/harness/run.h"

#include <mdu/batch.h>

#include "bench/harness/table.h"
#include "bench/harness/timer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bench_session bench_current;

typedef struct {
    bench_side side;
    const char *key, *build;
    bench_function *run;
    const char *tier;
} peer_build;

enum {
    MAX_REGISTERED = 16384,
    MAX_BUILDS = 16 /* of one peer */
};
static peer_build registered[MAX_REGISTERED];
static size_t registered_count;

/* The builds of one peer that suit the case's tier. */
typedef struct {
    bench_runner runners[MAX_BUILDS];
    const char *builds[MAX_BUILDS];
    size_t count;
} field;

void bench_register(bench_side side, const char *key, bench_function *run, const char *build,
                    const char *tier) {
    if (registered_count == MAX_REGISTERED)
        bench_fail("more than %d builds of peers", MAX_REGISTERED);
    registered[registered_count++] = (peer_build){side, key, build, run, tier};
}

bool bench_has_side(bench_side side) {
    for (size_t i = 0; i < registered_count; i++)
        if (registered[i].side == side)
            return true;
    return false;
}

const char *const *bench_tiers(void) {
    static const char *const all[] = {"avx512", "avx2", "neon", "scalar"};
    static const char *tiers[sizeof all / sizeof *all + 1];
    if (!tiers[0]) {
        const char *best = mdu_isa_name(); /* MDU_ISA may have lowered it */
        for (size_t i = 0, count = 0; i < sizeof all / sizeof *all; i++)
            if ((count || !strcmp(all[i], best)) && mdu_isa_cap(all[i]) == MDU_OK)
                tiers[count++] = all[i];
    }
    return tiers;
}

bool bench_wanted(const bench_case *work) {
    bench_current.randoms_drawn = 0; /* so that a row has the same inputs under any filter */
    bool best_tier = !work->tier || !strcmp(work->tier, bench_tiers()[0]);
    if (bench_current.only_headlines && !(work->headline && best_tier))
        return false;
    char text[2 * BENCH_NAME_SIZE];
    snprintf(text, sizeof text, "%s %s", work->name, work->tier ? work->tier : "-");
    return regexec(&bench_current.filter, text, 0, NULL, 0) == 0;
}

bool bench_only_checks(void) {
    return bench_current.only_checks;
}

static void enter(field *entrants, bench_function *run, const char *build) {
    if (entrants->count == MAX_BUILDS)
        bench_fail("more than %d builds of one peer", MAX_BUILDS);
    entrants->builds[entrants->count] = build;
    entrants->runners[entrants->count++] = (bench_runner){run, INFINITY};
}

/* The scalar tier meets the baseline builds, unless it is all that this machine has. */
static bool suits(const peer_build *build) {
    const char *tier = mdu_isa_name();
    return build->tier ? !strcmp(build->tier, tier)
                       : strcmp(tier, "scalar") != 0 || (!bench_tiers()[1] && !getenv("MDU_ISA"));
}

static bool takes_part(const bench_case *work, bench_side side) {
    return side == BENCH_OURS ? work->inlined : side == BENCH_PLAIN || !work->plain_only;
}

static void gather(field *fields, const bench_case *work) {
    if (!work->inlined)
        enter(&fields[BENCH_OURS], work->ours, NULL);
    if (work->easier.run)
        enter(&fields[BENCH_EASIER], work->easier.run, work->easier.note);
    for (const peer_build *it = registered; it < registered + registered_count; it++)
        if (!strcmp(it->key, work->key) && takes_part(work, it->side) && suits(it))
            enter(&fields[it->side], it->run, it->build);
    if (!fields[BENCH_OURS].count ||
        (*work->key && !fields[BENCH_PLAIN].count && !fields[BENCH_INTERPRETER].count))
        bench_fail("%s on %s: its peers are not built; `make bench BENCH_FLAGS=--all` builds them",
                   work->name, mdu_isa_name());
}

/* A digest of what one call writes. Each step is one to one, so a single wrong word shows. */
static uint64_t outcome(const bench_case *work, bench_function *run) {
    for (size_t i = 0; i < BENCH_MAX_OUTPUTS && work->outputs[i].bytes; i++)
        memset(work->outputs[i].bytes, 0xA5, work->outputs[i].size);
    run(work->context);
    uint64_t digest = 0;
    for (size_t i = 0; i < BENCH_MAX_OUTPUTS && work->outputs[i].bytes; i++) {
        const uint8_t *bytes = work->outputs[i].bytes;
        for (size_t at = 0, size = work->outputs[i].size; at < size; at += sizeof digest) {
            uint64_t word = 0;
            if (size - at >= sizeof word)
                memcpy(&word, bytes + at, sizeof word);
            else
                memcpy(&word, bytes + at, size - at);
            digest = ((digest << 23 | digest >> 41) ^ word) * 0x9E3779B97F4A7C15;
        }
    }
    return digest;
}

static void check(const bench_case *work, const field *fields) {
    uint64_t ours = outcome(work, work->ours);
    for (bench_side side = BENCH_PLAIN; side < BENCH_SIDES; side++)
        for (size_t i = 0; side != BENCH_EASIER && i < fields[side].count; i++)
            if (fields[side].builds[i] && outcome(work, fields[side].runners[i].run) != ours)
                bench_fail("%s on %s: the library's output differs from that of %s (%s)",
                           work->name, mdu_isa_name(), bench_label(work, side),
                           fields[side].builds[i]);
}

/* The fastest build but for `except`, or MAX_BUILDS if there is none. */
static size_t fastest(const field *entrants, size_t except) {
    size_t best = MAX_BUILDS;
    for (size_t i = 0; i < entrants->count; i++)
        if (i != except &&
            (best == MAX_BUILDS || entrants->runners[i].ns < entrants->runners[best].ns))
            best = i;
    return best;
}

/* A short heat of all builds, then a final of each field's two fastest. */
static void race(const bench_case *work, field *fields) {
    bench_runner *runners[BENCH_SIDES * MAX_BUILDS];
    size_t count = 0;
    for (field *entrants = fields; entrants < fields + BENCH_SIDES; entrants++)
        for (size_t i = 0; entrants->count > 2 && i < entrants->count; i++)
            runners[count++] = &entrants->runners[i];
    bench_time(runners, count, work, 4);

    count = 0;
    for (field *entrants = fields; entrants < fields + BENCH_SIDES; entrants++) {
        size_t first = fastest(entrants, MAX_BUILDS), second = fastest(entrants, first);
        if (first < MAX_BUILDS)
            runners[count++] = &entrants->runners[first];
        if (second < MAX_BUILDS)
            runners[count++] = &entrants->runners[second];
    }
    for (size_t i = 0; i < count; i++)
        runners[i]->ns = INFINITY; /* or a peer would have had more tries than we */
    bench_time(runners, count, work, work->elements > 1000000 ? 5 : 30);
}

static void add_row(const bench_case *work, const field *fields) {
    bench_row row = {.work = *work};
    for (bench_side side = BENCH_PLAIN; side < BENCH_SIDES; side++) {
        size_t best = fastest(&fields[side], MAX_BUILDS);
        size_t elements =
            side < BENCH_EASIER && work->peer_elements ? work->peer_elements : work->elements;
        row.ns[side] = INFINITY;
        if (best < MAX_BUILDS) {
            row.ns[side] = fields[side].runners[best].ns / (double)elements;
            row.builds[side] = fields[side].builds[best];
        }
    }
    bench_add_row(&row);
}

void bench_run(const bench_case *work) {
    if (!bench_wanted(work))
        return;
    if (mdu_isa_cap(work->tier ? work->tier : bench_tiers()[0]) != MDU_OK)
        bench_fail("%s: the tier %s does not run here", work->name, work->tier);
    bool progress = isatty(STDERR_FILENO);
    if (progress)
        fprintf(stderr, "%s, %s\033[K\r", work->name, mdu_isa_name());

    field fields[BENCH_SIDES] = {0};
    gather(fields, work);
    check(work, fields);
    if (bench_current.lists_calls && *work->call && *work->key)
        puts(work->call);
    if (!bench_current.only_checks) {
        race(work, fields);
        add_row(work, fields);
    }
    bench_current.cases_run++;
    if (progress)
        fputs("\033[K", stderr);
}
