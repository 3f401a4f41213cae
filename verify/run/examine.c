/* Turns the sites that a run has sighted into warnings, and starts the other checks. */
#include "verify/run/examine.h"

#include "verify/warnings/wording.h"

#include <stdio.h>

bool mdu_next_suspect(mdu_verifier *v, mdu_suspect *suspect, const mdu_sightings *sightings,
                      uint32_t kinds) {
    const mdu_sighting *at = suspect->end ? suspect->end : sightings->items;
    mdu_poll poll = mdu_verifier_poll(v);
    for (suspect->kinds = 0; !(suspect->kinds & kinds); suspect->end = at) {
        if (!sightings->count || at == sightings->items + sightings->count ||
            mdu_poll_stopped(&poll))
            return false;
        suspect->first = at;
        suspect->kinds = 0;
        for (; at < sightings->items + sightings->count && at->index == suspect->first->index &&
               at->round == suspect->first->round;
             at++)
            suspect->kinds |= 1U << mdu_kind_of(at->site);
    }
    if (suspect->first->index == MDU_GIVEN)
        suspect->call = v->given;
    else
        mdu_given_of(&suspect->call, &v->task, suspect->first->index, suspect->first->round);
    return true;
}

/* A step of the golden section, so that no input has a round number for its ordinal. */
void mdu_probe(const mdu_verifier *v, mdu_given *call, unsigned which) {
    uint64_t indices = v->task.plan.indices, fraction = (which + 1U) * 40503U % 65536;
    uint64_t index = indices / 65536 * fraction + indices % 65536 * fraction / 65536;
    mdu_given_of(call, &v->task, index, 0);
}

static const char *output_name(const mdu_task *task, unsigned output) {
    return task->contract->variables[task->contract->input_count + output].name;
}

#define WARN(kind, ...) mdu_warn(v->warnings, &v->task, call, kind, subject, __VA_ARGS__)
#define ABOUT(...) snprintf(subject, sizeof subject, __VA_ARGS__)

static void warn_of_visit(mdu_verifier *v, const mdu_given *call, const mdu_visit *visit) {
    static const char exposed[] = "had lain below R2, where an interrupt overwrites it: keep R2 at "
                                  "or below each byte that is still needed";
    const mdu_scalar *scalar = v->scalar;
    unsigned where = mdu_where_of(visit->site);
    char subject[100];
    switch (mdu_kind_of(visit->site)) {
    case MDU_SITE_INVALID:
        ABOUT("the output '%.60s'", output_name(&v->task, where));
        WARN(
            "invalid-result",
            " has bits that the datasheets call invalid, from a divide that overflowed or a status "
            "without a divide: test the status first, or leave such inputs out with 'where'");
        break;
    case MDU_SITE_EXPOSED_LOAD:
        if (mdu_in_helpers(&v->task.layout, where))
            ABOUT("the return reads the saved LINK");
        else
            ABOUT("the instruction at %04X reads", where);
        WARN("interrupt", " from %04X, which %s", visit->address, exposed);
        break;
    case MDU_SITE_EXPOSED_RESULT:
        ABOUT("the output '%.60s'", output_name(&v->task, where));
        WARN("interrupt", " is read from %04X, which %s", visit->address, exposed);
        break;
    case MDU_SITE_IE_CHANGED:
        ABOUT("it returns with interrupts %s", scalar->machine.cpu.state.ie ? "on" : "off");
        WARN("interrupt", ", though they were %s at the call: restore IE, or name IE as an 'out'",
             scalar->machine.cpu.state.ie ? "off" : "on");
        break;
    case MDU_SITE_STORE_ABOVE:
        ABOUT("the instruction at %04X stores to", visit->pc);
        if (!mdu_effects_log_allows(&scalar->log, visit->address))
            WARN(
                "stray-store",
                " %04X, in the caller's stack at its R2 + %u: store only from R2 down, or name the "
                "place in 'writes'",
                visit->address, where);
        break;
    case MDU_SITE_STORE_IN_IMAGE:
        ABOUT("the instruction at %04X stores over", visit->pc);
        if (!v->task.contract->writes_line && mdu_tracker_has_fetched(&scalar->tracker, where) &&
            !mdu_effects_log_allows(&scalar->log, where))
            WARN("stray-store", " the code at %04X: if that is meant, name the place in 'writes'",
                 where);
        break;
    default:
        break;
    }
}

/* The first round only finds which bytes are code. */
static void warn_of_visits(mdu_verifier *v, const mdu_sightings *sightings) {
    const uint32_t kinds = 1U << MDU_SITE_INVALID | 1U << MDU_SITE_EXPOSED_LOAD |
                           1U << MDU_SITE_EXPOSED_RESULT | 1U << MDU_SITE_IE_CHANGED |
                           1U << MDU_SITE_STORE_ABOVE | 1U << MDU_SITE_STORE_IN_IMAGE;
    const mdu_manner manner = {.tracked = true, .without_reference = true};
    mdu_tracker *tracker = &v->scalar->tracker;
    mdu_suspect s = {.end = NULL};
    if (!mdu_next_suspect(v, &s, sightings, kinds))
        return;
    memset(tracker->fetched, 0, sizeof tracker->fetched);
    for (s.end = NULL; mdu_next_suspect(v, &s, sightings, MDU_ANY_KIND);)
        mdu_scalar_call_given(v->scalar, &s.call, manner);
    for (s.end = NULL; mdu_next_suspect(v, &s, sightings, kinds);)
        if (mdu_scalar_call_given(v->scalar, &s.call, manner))
            for (unsigned i = 0; i < tracker->visit_count; i++)
                warn_of_visit(v, &s.call, &tracker->visits[i]);
}

static void warn_of_use(mdu_verifier *v, const mdu_given *call, const mdu_use *use) {
    static const char *const effects[] = {[MDU_SITE_BRANCH] = "decides the branch",
                                          [MDU_SITE_CONTROL] = "steers the instruction",
                                          [MDU_SITE_LOAD_ADDRESS] = "is the address of the load",
                                          [MDU_SITE_STORE_ADDRESS] = "is the address of the store"};
    static const char advice[] = "set it first, or declare it with 'in' or 'set'";
    mdu_site_kind kind = mdu_kind_of(use->site);
    unsigned where = mdu_where_of(use->site);
    uint8_t bits[MDU_MAX_ORIGINS], all = 0;
    char subject[MDU_ORIGINS_TEXT_SIZE];
    for (unsigned n = 0; n < MDU_MAX_ORIGINS; n++)
        all |= use->bits[n];
    bool stores = kind == MDU_SITE_STORE_ADDRESS;
    if (kind == MDU_SITE_KEPT || (!mdu_bits_to_search(bits, v->sources, use) && all && !stores))
        return;
    if (!*mdu_name_origins(subject, &v->task, v->sources, stores ? use->bits : bits))
        ABOUT("some state was never set");
    if (kind == MDU_SITE_OTHER)
        WARN("unset", ", and reaches a result, a branch or an address there: %s", advice);
    else if (kind == MDU_SITE_RESULT)
        WARN("unset", ", and reaches the output '%.60s': %s",
             output_name(&v->task, where / MDU_MAX_PLACE_BITS), advice);
    else
        WARN(stores && !v->task.contract->writes_line ? "stray-store" : "unset",
             ", and %s at %04X: %s", effects[kind], where, advice);
}

bool mdu_is_first_at(const mdu_sightings *sightings, const mdu_suspect *suspect, mdu_site site) {
    const mdu_sighting *at = sightings->items;
    while (at < suspect->end && at->site != site)
        at++;
    return at >= suspect->first && at < suspect->end;
}

static void warn_of_uses(mdu_verifier *v, const mdu_sightings *sightings, uint32_t kinds) {
    const mdu_manner manner = {.sources = v->sources, .without_reference = true};
    for (mdu_suspect s = {.end = NULL}; mdu_next_suspect(v, &s, sightings, kinds);) {
        if (!mdu_scalar_trace_sources(v->scalar, &s.call, manner, MDU_MAX_ORIGINS))
            return;
        for (const mdu_use *use = v->sources->uses; use < v->sources->uses + v->sources->use_count;
             use++)
            if (kinds >> mdu_kind_of(use->site) & 1 && mdu_is_first_at(sightings, &s, use->site))
                warn_of_use(v, &s.call, use);
    }
}

/* A call that was given is not searched. */
static mdu_status search(mdu_verifier *v, mdu_tally *tally, const mdu_sightings *sightings) {
    mdu_search *search = mdu_search_new(v);
    if (!search)
        return MDU_ERR_MEMORY;
    mdu_suspect s = {.end = NULL};
    while (!tally->failures && mdu_next_suspect(v, &s, sightings, MDU_UNSET_KINDS) &&
           s.first->index != MDU_GIVEN) {
        if (mdu_search_finds_failure(search, &s.call)) {
            v->found_index =
                MDU_SEARCHED | (uint64_t)s.first->round << MDU_ROUND_SHIFT | s.first->index;
            tally->failed_at[tally->failures++] = v->found_index;
        }
    }
    mdu_search_free(search);
    return MDU_OK;
}

/* A routine that fails is not tried in other circumstances, where it would only fail again. */
mdu_status mdu_examine(mdu_verifier *v, mdu_tally *tally, const mdu_sightings *sightings) {
    warn_of_visits(v, sightings);
    mdu_suspect any = {.end = NULL};
    if (!tally->failures && mdu_next_suspect(v, &any, sightings, MDU_UNSET_KINDS)) {
        mdu_status status = search(v, tally, sightings);
        if (status)
            return status;
        if (!tally->failures)
            warn_of_uses(v, sightings, MDU_UNSET_KINDS & ~(1U << MDU_SITE_KEPT));
    }
    if (!tally->failures) {
        mdu_try_second_calls(v, sightings);
        mdu_try_stack_positions(v, sightings);
    }
    return MDU_OK;
}
