/* A hash table in a proof's workspace. */
#ifndef MDU_VERIFY_ENGINES_PROOF_WORK_TABLE_H
#define MDU_VERIFY_ENGINES_PROOF_WORK_TABLE_H

#include "verify/engines/proof/work/workspace.h"

/* A map from three numbers to one that is not 0. All zeros is an empty one. */
typedef struct {
    struct mdu_table_entry {
        uint32_t key[3], value;
    } * entries;
    size_t count, room;
} mdu_table;

/* 0 if there is none. */
uint32_t mdu_table_get(const mdu_table *table, uint32_t a, uint32_t b, uint32_t c);
void mdu_table_put(mdu_workspace *work, mdu_table *table, uint32_t a, uint32_t b, uint32_t c,
                   uint32_t value);

#endif
