/* The binary operators, and which of two binds first. */
#ifndef MDU_EMU_ASM_EXPRESSIONS_OPERATORS_H
#define MDU_EMU_ASM_EXPRESSIONS_OPERATORS_H

#include "base/chars.h"

#include <stdint.h>

typedef struct {
    char spelling[4];
    char action;
    uint8_t ranks[3]; /* in Asm/02, asl and A18: higher binds first; 0 where it is unknown */
} mdu_operator;

typedef enum {
    MDU_LEFT_FIRST,
    MDU_RIGHT_FIRST,
    MDU_DISPUTED
} mdu_binding;

/* Skips blanks and takes an operator; NULL, with nothing taken, if none follows. */
const mdu_operator *mdu_take_operator(mdu_span *text);

/* For `a left b right c`. */
mdu_binding mdu_operator_binding(const mdu_operator *left, const mdu_operator *right);

/* NULL, or why there is no result. */
const char *mdu_operator_apply(const mdu_operator *op, int64_t *result, int64_t a, int64_t b);

#endif
