/* The ways in which a set of bytes may form the operands. */
#ifndef MDU_VERIFY_DRAFT_OPERANDS_H
#define MDU_VERIFY_DRAFT_OPERANDS_H

#include "verify/draft/formulas.h"
#include "verify/draft/survey.h"

typedef struct {
    mdu_shape shape;
    uint8_t byte[MDU_MAX_INPUT_BYTES]; /* a's from the lowest, and then b's; or where text starts */
} mdu_operands;

/* The ways come in rounds, the usual ones first. */
enum {
    MDU_OPERAND_ROUNDS = 6
};

/* False to end the round. */
typedef bool mdu_operands_fn(void *context, const mdu_operands *operands);

/* `bytes` are as many as the shape has, without DF. False if the function has ended it. */
bool mdu_each_way(const mdu_survey *survey, const mdu_byte_set *bytes, mdu_shape shape,
                  unsigned round, mdu_operands_fn *try_way, void *context);

#endif
