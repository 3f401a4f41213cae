/* The hash behind every random choice of the verifier. Stored reports depend on its values. */
#ifndef MDU_BASE_MIX_H
#define MDU_BASE_MIX_H

#include <stdint.h>

/* Word number n of the SplitMix64 sequence that starts at `key`. */
static inline uint64_t mdu_mix(uint64_t key, uint64_t n) {
    uint64_t value = key + (n + 1) * 0x9E3779B97F4A7C15U;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

/* Cheap in vectors: MurmurHash3's 32-bit finish. */
static inline uint32_t mdu_mix32(uint32_t key, uint32_t n) {
    uint32_t value = key + n * 0x9E3779B9U;
    value = (value ^ value >> 16) * 0x85EBCA6BU;
    value = (value ^ value >> 13) * 0xC2B2AE35U;
    return value ^ value >> 16;
}

#endif
