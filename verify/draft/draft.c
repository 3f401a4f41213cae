#include "verify/draft/draft.h"

#include "verify/draft/write.h"

#include <stdlib.h>

enum {
    MOST_CHIPS = 4
};

typedef struct {
    mdu_draft *draft;
    mdu_formulas *formulas;
    mdu_routine routine;
    mdu_survey survey;
    mdu_dependence dependence;
    mdu_fits fits;
    mdu_builder text;
} drafter;

/* Any stretch of code may step a pointer, or add or compare two bytes. */
static bool is_commonplace(const mdu_fit *fit) {
    const char *formula = fit->formula.row->formula;
    mdu_shape shape = fit->operands.shape;
    if (strstr("add sub shift", formula) && !shape.b)
        return shape.a <= 2;
    return strstr("add sub shift neg abs compare", formula) && shape.a == 1;
}

/* Its bytes lie apart more often than those of whole registers would. */
static bool is_scattered(const mdu_survey *s, const uint8_t *bytes, unsigned size) {
    unsigned gaps = 0;
    for (unsigned i = 1; i < size; i++)
        gaps += !mdu_cells_adjoin(s->bytes[bytes[i - 1]].cell, s->bytes[bytes[i]].cell);
    return size && gaps > (size - 1) / 2;
}

/*
 * Code that is no arithmetic comes near some formulas too easily to be said to have a fault, and a
 * search meets much of that.
 */
static bool is_believable(const drafter *d, const mdu_fit *fit, double fits) {
    const mdu_row *row = fit->formula.row;
    mdu_shape shape = fit->operands.shape;
    if (fits == 1 || mdu_text_of_domain((mdu_domain)shape.domain))
        return true;
    if (!d->routine.job->is_search)
        return !is_commonplace(fit) || shape.a + shape.b > 1;
    return row->constant < MDU_K_AT_ZERO && (!row->results->is_test || fits > 0.75) &&
           !is_scattered(&d->survey, fit->operands.byte, shape.a) &&
           !is_scattered(&d->survey, fit->operands.byte + shape.a, shape.b);
}

static void free_checked(mdu_checked *checked) {
    free(checked->lines.text);
    free(checked->failure.text);
}

/* The verifier's larger sample decides among formulas that have done equally well so far. */
static bool take_the_best(drafter *d) {
    mdu_checked best = {0}, next;
    for (unsigned i = 0; i < d->fits.count && best.fits < 1; i++) {
        const mdu_fit *fit = &d->fits.items[i];
        if (d->routine.job->is_search && is_commonplace(fit))
            break;
        if (!mdu_check_fit(&next, d->formulas, &d->survey, fit) || next.fits <= best.fits ||
            !is_believable(d, fit, next.fits)) {
            free_checked(&next);
            continue;
        }
        free_checked(&best);
        best = next;
        d->draft->formula = fit->formula.row->formula;
        d->draft->fits = best.fits;
    }
    if (d->draft->formula) {
        d->text.length = 0;
        mdu_put(&d->text, "%s%s", best.failure.text ? best.failure.text : "", best.lines.text);
    }
    free_checked(&best);
    return d->draft->formula;
}

static bool find_formula(drafter *d) {
    d->fits.count = 0;
    mdu_find_dependence(&d->dependence, &d->survey);
    mdu_search_formulas(&d->fits, d->formulas, &d->survey, &d->dependence);
    return take_the_best(d);
}

static void put_no_formula(drafter *d, bool is_surveyed) {
    const mdu_routine *r = &d->routine;
    const mdu_draft_limits *limits = &r->job->limits;
    if (!r->verifier)
        mdu_put(
            &d->text,
            "; The routine was not seen to return within %llu cycles%s.\n"
            "; It may wait for a device, call code that is not loaded, or need --call or --set.\n"
            "entry   %s\n",
            (unsigned long long)limits->call_cycles,
            r->job->has_call ? "" : ", in any style of call", r->name);
    else
        mdu_put(
            &d->text, "; %s\n%s",
            !mdu_routine_has_budget(r)
                ? "No formula fits the routine, of those that the limits on its calls let be tried."
            : !is_surveyed ? "The routine uses too much memory to be arithmetic, or seldom returns."
            : !d->dependence.count
                ? "The routine was not seen to compute anything from its inputs."
                : "No formula fits the routine. Its outputs here may include its scratch.",
            r->lines.text);
    if (is_surveyed)
        mdu_put_places(&d->text, &d->survey, &d->dependence);
    else
        mdu_put(&d->text, "; expect ...\n");
}

/* Bytes of the image are constants, unless no formula fits that way. */
static bool try_board(drafter *d) {
    mdu_routine *r = &d->routine;
    bool is_surveyed = r->verifier && mdu_survey_routine(&d->survey, r);
    if (is_surveyed && find_formula(d))
        return true;
    if (is_surveyed && mdu_survey_free_the_image(&d->survey)) {
        mdu_dependence first = d->dependence;
        if (find_formula(d))
            return true;
        d->dependence = first.count ? first : d->dependence;
    }
    if (!r->job->is_search && !r->chips)
        put_no_formula(d, is_surveyed);
    return false;
}

/* A routine that uses the chips' ports may show how many it needs. */
static void try_boards(drafter *d) {
    mdu_routine *r = &d->routine;
    mdu_find_call_style(r);
    if (r->used_empty_port && !r->job->is_search && !r->job->has_chips) {
        for (r->chips = 1; r->chips <= MOST_CHIPS; r->chips++)
            if (mdu_find_call_style(r) && try_board(d))
                return;
        r->chips = 0;
        r->spent /= 2; /* enough to find the places */
        mdu_find_call_style(r);
    }
    /* Nearly any bytes return by some SEP, so a search gives such code half. */
    if (r->job->is_search && r->verifier && r->verifier->task.layout.starts_inside &&
        !r->job->has_call)
        r->spent += r->job->limits.instructions / 2;
    try_board(d);
}

mdu_status mdu_draft_routine(mdu_draft *draft, const mdu_draft_job *job, mdu_formulas *formulas) {
    drafter *d = calloc(1, sizeof *d);
    if (!d)
        return MDU_ERR_MEMORY;
    mdu_routine *r = &d->routine;
    d->draft = draft;
    d->formulas = formulas;
    *r = (mdu_routine){.job = job, .name = draft->name, .entry = draft->entry};
    try_boards(d);
    mdu_routine_close(r);
    mdu_status status = d->text.out_of_memory ? MDU_ERR_MEMORY : r->status;
    draft->contract = d->text.text;
    free(d);
    return status;
}
