/* The format of one value: its width, and how its bits are read. */
#ifndef MDU_CLI_WORD_H
#define MDU_CLI_WORD_H

#include <mdu/qformat.h>

typedef struct {
    unsigned bits, frac_bits;
    bool has_sign;
} cli_word;

static inline uint32_t cli_largest(unsigned bits) {
    return UINT32_MAX >> (32 - bits);
}

static inline int64_t cli_word_most(cli_word word) {
    return cli_largest(word.bits) >> word.has_sign;
}

static inline int64_t cli_word_least(cli_word word) {
    return word.has_sign ? -cli_word_most(word) - 1 : 0;
}

/* What the word's bits stand for, as a raw integer. */
static inline int64_t cli_word_value(cli_word word, uint32_t bits) {
    return bits > cli_word_most(word) ? bits - (INT64_C(1) << word.bits) : bits;
}

static inline uint32_t cli_word_bits(cli_word word, int64_t value) {
    return (uint32_t)value & cli_largest(word.bits);
}

static inline unsigned cli_word_digits(cli_word word) {
    return (word.bits + 3) / 4;
}

#endif
