/* Values as a report shows them. */
#ifndef MDU_VERIFY_RUN_VALUES_H
#define MDU_VERIFY_RUN_VALUES_H

#include "verify/contract/evaluate/contract.h"

/* The room for one value's two spellings. */
typedef struct {
    char hex[3 * (MDU_MAX_TEXT + 1)], decimal[4 * MDU_MAX_TEXT + 1];
} mdu_spelling;

/* `held` is as in a scope. */
void mdu_spell_variable(mdu_spelling *s, const mdu_variable *variable, mdu_wide held);

/* `like`, which may be NULL, is the output whose width and format it is shown in. */
void mdu_spell_typed(mdu_spelling *s, const mdu_typed *value, mdu_type type,
                     const mdu_variable *like);

#endif
