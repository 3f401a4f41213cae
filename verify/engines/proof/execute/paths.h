/*
 * The condition under which a path is taken, as a binary decision diagram over the bits that its
 * branches tested, the newest on top. When paths meet, what told them apart then drops out.
 */
#ifndef MDU_VERIFY_ENGINES_PROOF_EXECUTE_PATHS_H
#define MDU_VERIFY_ENGINES_PROOF_EXECUTE_PATHS_H

#include "verify/engines/proof/circuit/circuit.h"

/* MDU_FALSE and MDU_TRUE are paths too. */
typedef uint32_t mdu_path;

/* Start from all zeros, with `circuit` set. */
typedef struct {
    mdu_circuit *circuit;
    struct mdu_path_node {
        uint32_t gate;
        mdu_path side[2];
        uint32_t visit; /* the last count of a size that met it */
    } * nodes;
    uint32_t count, visits;
    mdu_table known, results;
    unsigned depth;
} mdu_paths;

mdu_path mdu_path_and(mdu_paths *paths, mdu_path path, mdu_bit condition);
mdu_path mdu_path_or(mdu_paths *paths, mdu_path a, mdu_path b);

/* A simple path that agrees with `path` wherever `within` is true. */
mdu_path mdu_path_within(mdu_paths *paths, mdu_path path, mdu_path within);

/* True wherever the path is, but without the tests that follow long computations. */
mdu_path mdu_path_relaxed(mdu_paths *paths, mdu_path path);

/* Its nodes. */
uint32_t mdu_path_size(mdu_paths *paths, mdu_path path);

mdu_bit mdu_path_bit(mdu_paths *paths, mdu_path path);

#endif
