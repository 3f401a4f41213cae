/* What a contract is compared with: a routine of another program, and how their names pair off. */
#ifndef MDU_VERIFY_CONTRACT_READ_AGAINST_H
#define MDU_VERIFY_CONTRACT_READ_AGAINST_H

#include "verify/contract/evaluate/contract.h"

typedef struct mdu_pairing {
    const mdu_image *image;
    /* It says how to call that routine, and holds it to nothing. Its slips are the pairing's. */
    mdu_contract contract;
    mdu_clause *room;  /* its `writes` places, which its stack and caller stay clear of */
    uint64_t compared; /* our outputs that it has too */
    /* Our number for each of its inputs, and its number for each of those outputs. */
    uint8_t our_input[MDU_MAX_VARIABLES], its_output[MDU_MAX_VARIABLES];
} mdu_pairing;

/* NULL unless mdu_contracts_against has been called. */
const mdu_pairing *mdu_contracts_pairing(const mdu_contracts *contracts, size_t which);

#endif
