/* The public call that explains a failure. */
#include "verify/why/why.h"

#include "base/report.h"
#include "verify/call/given_text.h"
#include "verify/run/verifier.h"

#include <stdlib.h>

/* The replay's text names the call, whichever verifier it is of. */
static mdu_status explain(mdu_verifier *v, size_t *count, uint64_t index, unsigned depth) {
    const mdu_image *image = mdu_contracts_image(v->contracts);
    const mdu_call *call;
    mdu_given given;
    mdu_status status = mdu_verifier_replay(v, &call, index, NULL);
    if (status || (status = mdu_read_given(&given, &v->task, image, call->given, &v->diagnostics)))
        return status;
    if (!mdu_verifier_equip(v))
        return MDU_ERR_MEMORY;
    status = mdu_explain(&v->why, count, v->scalar, &given, image, depth);
    return status == MDU_ERR_MEMORY ? mdu_out_of_memory(&v->diagnostics) : status;
}

mdu_status mdu_verifier_why(mdu_verifier *v, const mdu_why **lines, size_t *count, uint64_t index,
                            unsigned depth) {
    if (!v || !lines || !count)
        return MDU_ERR_ARGUMENT;
    free(v->why);
    v->why = NULL;
    *count = 0;
    mdu_float_mode mode = mdu_verifier_enter(v);
    mdu_status status = mdu_verifier_leave(v, &mode, explain(v, count, index, depth));
    *lines = v->why;
    return status;
}
