/* The inside of an mdu_contracts. */
#ifndef MDU_VERIFY_CONTRACT_READ_CONTRACTS_H
#define MDU_VERIFY_CONTRACT_READ_CONTRACTS_H

#include "verify/contract/read/reader.h"

enum {
    MDU_MAX_CONTRACT_LINES = 65536
};

struct mdu_contracts {
    const mdu_image *image;
    mdu_arena arena;
    mdu_contracts *others;        /* those of the other program, if they had to be read */
    struct mdu_pairing *pairings; /* one for each contract, or NULL */
    size_t count;
    mdu_contract *items[MDU_MAX_CONTRACT_LINES];
};

#endif
