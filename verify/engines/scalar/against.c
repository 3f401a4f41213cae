/* Calls the other routine of a comparison, on a scalar engine of its own, after ours has returned.
 */
#include "verify/call/comparison.h"
#include "verify/engines/scalar/scalar.h"

bool mdu_scalar_add_the_other(mdu_scalar *scalar) {
    const mdu_comparison *comparison = scalar->task->comparison;
    if (comparison && (scalar->other = mdu_scalar_new(&comparison->task, scalar->poll)))
        scalar->other->tracker.is_of_the_other = true;
    return !comparison || scalar->other;
}

bool mdu_scalar_call_the_other(mdu_scalar *scalar, uint64_t background, const mdu_given *given) {
    mdu_scalar *other = scalar->other;
    mdu_call_options options = {.tracked = scalar->options.tracked,
                                .sources = scalar->options.sources,
                                .cycle_limit =
                                    scalar->options.sources ? scalar->options.cycle_limit : 0};
    if (!other || (scalar->options.without_reference && !options.tracked))
        return true;
    mdu_given same;
    same.background = background;
    same.count = given ? given->count : 0;
    if (given)
        memcpy(same.settings, given->settings, given->count * sizeof *given->settings);
    for (unsigned n = 0; n < other->task->contract->input_count; n++)
        same.inputs[n] = scalar->values[scalar->task->comparison->names->our_input[n]];
    if (!mdu_scalar_call_given(other, &same, options)) {
        scalar->result.ending = MDU_END_NONE;
        return false;
    }
    mdu_site site = mdu_site_at(MDU_SITE_OTHER, 0);
    if (options.tracked && mdu_tracker_has_visited(&other->tracker, site))
        mdu_tracker_visit(&scalar->tracker, site, 0);
    scalar->result.of_the_other = &other->result;
    if (other->result.error) {
        scalar->result.error = other->result.error;
        scalar->result.clause = other->result.clause;
    }
    return !other->result.error;
}

const mdu_wide *mdu_scalar_answer(const mdu_scalar *scalar, const mdu_variable **variable,
                                  unsigned output) {
    unsigned its = scalar->task->comparison->names->its_output[output];
    *variable = &scalar->other->task->contract->variables[its];
    return &scalar->other->values[its];
}

bool mdu_scalar_other_agrees(mdu_scalar *scalar) {
    mdu_call_result *result = &scalar->result;
    uint64_t names = result->of_the_other ? scalar->task->comparison->names->compared : 0;
    for (; names; names &= names - 1) {
        const mdu_variable *variable;
        result->output = (unsigned)__builtin_ctzll(names);
        const mdu_wide *own = &scalar->values[result->output];
        const mdu_wide *its = mdu_scalar_answer(scalar, &variable, result->output);
        if (result->of_the_other->ending != MDU_END_RETURNED ||
            (variable->format.kind == MDU_AS_TEXT
                 ? !mdu_strings_equal(mdu_string_in(own), mdu_string_in(its))
                 : mdu_wide_compare(*own, *its) != 0)) {
            result->outcome = MDU_CALL_DIFFERS;
            return false;
        }
    }
    return true;
}
