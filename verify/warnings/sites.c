/* Turns the sites that a run has sighted into warnings. */
#include "verify/warnings/examiner.h"

#include "verify/warnings/origins.h"

#include <stdio.h>

static const char *output_name(const mdu_task *task, unsigned output) {
    return task->contract->variables[task->contract->input_count + output].name;
}

#define WARN(kind, ...) mdu_warn_at(at, x->warnings, x->task, call, kind, subject, __VA_ARGS__)
#define ABOUT(...) snprintf(subject, sizeof subject, __VA_ARGS__)

static void warn_of_visit(const mdu_examiner *x, const mdu_given *call, const mdu_visit *visit) {
    static const char exposed[] = "had lain below R2, where an interrupt overwrites it: keep R2 at "
                                  "or below each byte that is still needed";
    const mdu_scalar *scalar = x->scalar;
    unsigned where = mdu_where_of(visit->site);
    char subject[100];
    mdu_code_line at = {0};
    switch (mdu_kind_of(visit->site)) {
    case MDU_SITE_INVALID:
        ABOUT("the output '%.60s'", output_name(x->task, where));
        WARN(
            "invalid-result",
            " has bits that the datasheets call invalid, from a divide that overflowed or a status "
            "without a divide: test the status first, or leave such inputs out with 'where'");
        break;
    case MDU_SITE_EXPOSED_LOAD:
        at = mdu_code_line_at(&x->task->layout, where);
        if (mdu_in_helpers(&x->task->layout, where))
            ABOUT("the return reads the saved LINK");
        else
            ABOUT("the instruction at %04X reads", where);
        WARN("interrupt", " from %04X, which %s", visit->address, exposed);
        break;
    case MDU_SITE_EXPOSED_RESULT:
        ABOUT("the output '%.60s'", output_name(x->task, where));
        WARN("interrupt", " is read from %04X, which %s", visit->address, exposed);
        break;
    case MDU_SITE_IE_CHANGED:
        ABOUT("it returns with interrupts %s", scalar->machine.cpu.state.ie ? "on" : "off");
        WARN("interrupt", ", though they were %s at the call: restore IE, or name IE as an 'out'",
             scalar->machine.cpu.state.ie ? "off" : "on");
        break;
    case MDU_SITE_STORE_ABOVE:
        at = mdu_code_line_at(&x->task->layout, visit->pc);
        ABOUT("the instruction at %04X stores to", visit->pc);
        if (!mdu_effects_log_allows(&scalar->log, visit->address))
            WARN(
                "stray-store",
                " %04X, in the caller's stack at its R2 + %u: store only from R2 down, or name the "
                "place in 'writes'",
                visit->address, where);
        break;
    case MDU_SITE_STORE_IN_IMAGE:
        at = mdu_code_line_at(&x->task->layout, visit->pc);
        ABOUT("the instruction at %04X stores over", visit->pc);
        if (!x->task->contract->writes_line && mdu_tracker_has_fetched(&scalar->tracker, where) &&
            !mdu_effects_log_allows(&scalar->log, where))
            WARN("stray-store", " the code at %04X: if that is meant, name the place in 'writes'",
                 where);
        break;
    default:
        break;
    }
}

/* The first round only finds which bytes are code. */
void mdu_warn_of_visits(const mdu_examiner *x, const mdu_sightings *sightings) {
    const uint32_t kinds = 1U << MDU_SITE_INVALID | 1U << MDU_SITE_EXPOSED_LOAD |
                           1U << MDU_SITE_EXPOSED_RESULT | 1U << MDU_SITE_IE_CHANGED |
                           1U << MDU_SITE_STORE_ABOVE | 1U << MDU_SITE_STORE_IN_IMAGE;
    const mdu_call_options options = {.tracked = true, .without_reference = true};
    mdu_tracker *tracker = &x->scalar->tracker;
    mdu_suspect s = {.end = NULL};
    if (!mdu_next_suspect(x, &s, sightings, kinds))
        return;
    memset(tracker->fetched, 0, sizeof tracker->fetched);
    for (s.end = NULL; mdu_next_suspect(x, &s, sightings, MDU_ANY_KIND);)
        mdu_scalar_call_given(x->scalar, &s.call, options);
    for (s.end = NULL; mdu_next_suspect(x, &s, sightings, kinds);)
        if (mdu_scalar_call_given(x->scalar, &s.call, options))
            for (unsigned i = 0; i < tracker->visit_count; i++)
                warn_of_visit(x, &s.call, &tracker->visits[i]);
}

/* A store through an unset address breaks almost any contract for some value, and only warns. */
bool mdu_bits_to_search(uint8_t *bits, const mdu_sources *sources, const mdu_use *use) {
    memcpy(bits, use->bits, MDU_MAX_ORIGINS);
    for (const mdu_use *store = sources->uses; store < sources->uses + sources->use_count; store++)
        for (unsigned n = 0;
             mdu_kind_of(store->site) == MDU_SITE_STORE_ADDRESS && n < sources->origin_count; n++)
            for (unsigned same = 0; store->bits[n] && same < sources->origin_count; same++)
                if (sources->origins[same].cell == sources->origins[n].cell)
                    bits[same] &= (uint8_t)~store->bits[n];
    uint8_t any = 0;
    for (unsigned n = 0; n < MDU_MAX_ORIGINS; n++)
        any |= bits[n];
    return any;
}

static void warn_of_use(const mdu_examiner *x, const mdu_given *call, const mdu_use *use) {
    static const char *const effects[] = {[MDU_SITE_BRANCH] = "decides the branch",
                                          [MDU_SITE_CONTROL] = "steers the instruction",
                                          [MDU_SITE_LOAD_ADDRESS] = "is the address of the load",
                                          [MDU_SITE_STORE_ADDRESS] = "is the address of the store"};
    const char *advice = MDU_UNSET_ADVICE;
    mdu_site_kind kind = mdu_kind_of(use->site);
    unsigned where = mdu_where_of(use->site);
    uint8_t bits[MDU_MAX_ORIGINS], all = 0;
    char subject[MDU_ORIGINS_TEXT_SIZE];
    for (unsigned n = 0; n < MDU_MAX_ORIGINS; n++)
        all |= use->bits[n];
    bool stores = kind == MDU_SITE_STORE_ADDRESS;
    if (kind == MDU_SITE_KEPT || (!mdu_bits_to_search(bits, x->sources, use) && all && !stores))
        return;
    mdu_code_line at;
    if (!*mdu_name_origins(subject, &at, x->task, x->sources, stores ? use->bits : bits))
        ABOUT("some state was never set");
    if (kind == MDU_SITE_OTHER)
        WARN("unset", ", and reaches a result, a branch or an address there: %s", advice);
    else if (kind == MDU_SITE_RESULT)
        WARN("unset", ", and reaches the output '%.60s': %s",
             output_name(x->task, where / MDU_MAX_PLACE_BITS), advice);
    else
        WARN(stores && !x->task->contract->writes_line ? "stray-store" : "unset",
             ", and %s at %04X: %s", effects[kind], where, advice);
}

void mdu_warn_of_unset_state(const mdu_examiner *x, const mdu_sightings *sightings) {
    const uint32_t kinds = MDU_UNSET_KINDS & ~(1U << MDU_SITE_KEPT);
    const mdu_call_options options = {.sources = x->sources, .without_reference = true};
    for (mdu_suspect s = {.end = NULL}; mdu_next_suspect(x, &s, sightings, kinds);) {
        if (!mdu_scalar_trace_sources(x->scalar, &s.call, options, MDU_MAX_ORIGINS))
            return;
        for (const mdu_use *use = x->sources->uses; use < x->sources->uses + x->sources->use_count;
             use++)
            if (kinds >> mdu_kind_of(use->site) & 1 && mdu_is_first_at(sightings, &s, use->site))
                warn_of_use(x, &s.call, use);
    }
}
