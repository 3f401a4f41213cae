/* The operands of test vectors: corner cases, then seeded random ones of mixed lengths. */
#ifndef MDU_CLI_VECTORS_OPERANDS_H
#define MDU_CLI_VECTORS_OPERANDS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t seed, drawn;
} cli_random;

typedef struct {
    uint32_t x, y, z;
} cli_operands;

typedef struct {
    unsigned bits;
    bool divide;
    cli_random random;
    uint64_t given;
    unsigned edge_count;
    uint32_t edges[17];
} cli_generator;

void cli_generator_init(cli_generator *generator, unsigned bits, bool divide, uint64_t seed);

/* Every sixth divide overflows, and no other. */
cli_operands cli_next_operands(cli_generator *generator);

/* The same on every platform; any value seeds it. */
uint64_t cli_next_random(cli_random *random);

/* Of full width, of a random length, or a run of ones. */
uint32_t cli_random_bits(cli_random *source, unsigned bits);

#endif
