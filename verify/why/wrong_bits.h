/* Which bits a call that has returned has left wrong. */
#ifndef MDU_VERIFY_WHY_WRONG_BITS_H
#define MDU_VERIFY_WHY_WRONG_BITS_H

#include "verify/engines/scalar/scalar.h"

enum {
    MDU_CELL_R2 = 2 * 2,      /* its low byte */
    MDU_MAX_WRONG_CELLS = 256 /* any more are left out */
};

typedef struct {
    unsigned count;
    struct {
        uint32_t cell; /* folded */
        uint8_t bits, value;
    } at[MDU_MAX_WRONG_CELLS];
} mdu_wrong_bits;

/*
 * For the last call of the engine. Where its line does not say what an output should have been, all
 * the bits of each output in that line count.
 */
void mdu_find_wrong_bits(mdu_wrong_bits *wrong, mdu_scalar *scalar);

#endif
