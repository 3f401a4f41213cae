/*
 * An expression's operations on columns of WORD, modulo 2^BITS. Range analysis has shown that this
 * is exact for every input that has a value. Included once for each width, which NAMED adds to a
 * name.
 */
#define TOP ((WORD)1 << (BITS - 1))
#define EVERY_DIGIT(digit) ((WORD)-1 / 15 * (digit))
#define SET(value) EACH_LANE out[i] = (WORD)(value)

/* All ones for a negative word, and 0 for any other. */
#define SIGN(word) (0 - (((word)&bias) >> (BITS - 1)))
#define NOT_BCD(word) ((word) & ((word) << 1 | (word) << 2) & EVERY_DIGIT(8))

/* Such lanes are rare, so they are first only looked for. */
#define NEEDS_EXACT_IF(condition)                                                                  \
    do {                                                                                           \
        WORD any = 0;                                                                              \
        EACH_LANE any |= (WORD)((condition) != 0);                                                 \
        if (any)                                                                                   \
            EACH_LANE needs_exact[i] |= (condition) ? 0xFF : 0;                                    \
        any_needs_exact = any;                                                                     \
    } while (0)

static void NAMED(square_roots)(WORD *restrict out, const WORD *a) {
    WORD rest[MDU_BLOCK];
    EACH_LANE rest[i] = a[i];
    SET(0);
    for (WORD bit = TOP >> 1; bit; bit >>= 2) {
        EACH_LANE {
            WORD trial = out[i] + bit, fits = 0 - (WORD)(rest[i] >= trial);
            rest[i] -= trial & fits;
            out[i] = (out[i] >> 1) + (bit & fits);
        }
    }
}

static void NAMED(from_bcd)(WORD *restrict out, const WORD *a) {
    SET(0);
    for (unsigned at = BITS; at; at -= 4)
        SET(out[i] * 10 + (a[i] >> (at - 4) & 15));
}

static void NAMED(to_bcd)(WORD *restrict out, const WORD *a) {
    WORD rest[MDU_BLOCK], any = 1;
    EACH_LANE rest[i] = a[i];
    SET(0);
    for (unsigned at = 0; at < BITS && any; at += 4) {
        any = 0;
        EACH_LANE {
            out[i] |= rest[i] % 10 << at;
            any |= rest[i] /= 10;
        }
    }
}

static bool NAMED(unary)(WORD *restrict out, uint8_t *restrict needs_exact, const mdu_node *node,
                         const WORD *a) {
    WORD bias = node->is_signed ? TOP : 0;
    unsigned bits = node->argument;
    WORD half = bits && bits <= BITS ? (WORD)1 << (bits - 1) : 0, all = half * 2 - 1;
    bool any_needs_exact = false;
    switch (node->op) {
    case MDU_OP_NEGATE:
        SET(0 - a[i]);
        break;
    case MDU_OP_NOT:
        SET(!a[i]);
        break;
    case MDU_OP_COMPLEMENT:
        SET(~a[i]);
        break;
    case MDU_OP_SIGNED:
        SET(((a[i] & all) ^ half) - half);
        break;
    case MDU_OP_FIT:
        if (bits < BITS)
            NEEDS_EXACT_IF((a[i] + (half & SIGN(a[i]))) > all);
        SET(a[i]);
        break;
    case MDU_OP_ABS:
        SET((a[i] ^ SIGN(a[i])) - SIGN(a[i]));
        break;
    case MDU_OP_ISQRT:
        NEEDS_EXACT_IF(a[i] & bias);
        NAMED(square_roots)(out, a);
        break;
    case MDU_OP_BCD:
        NEEDS_EXACT_IF((a[i] & bias) | NOT_BCD(a[i]));
        NAMED(from_bcd)(out, a);
        break;
    case MDU_OP_TOBCD:
        NEEDS_EXACT_IF(a[i] & bias);
        NAMED(to_bcd)(out, a);
        break;
    default:
        SET(!((a[i] & bias) | NOT_BCD(a[i])));
    }
    return any_needs_exact;
}

/* A zero divisor gives anything. */
static void NAMED(divide_unsigned)(WORD *restrict out, const WORD *a, const WORD *b,
                                   bool quotient) {
#if BITS == 32
    mdu_div32_batch(quotient ? NULL : out, quotient ? out : NULL, NULL, NULL, a, b, MDU_BLOCK);
#else
    SET(!b[i] ? 0 : quotient ? a[i] / b[i] : a[i] % b[i]);
#endif
}

static bool NAMED(divide)(WORD *restrict out, uint8_t *restrict needs_exact, const mdu_node *node,
                          const WORD *a, const WORD *b) {
    bool any_needs_exact, quotient = node->op == MDU_OP_DIVIDE;
    NEEDS_EXACT_IF(!b[i]);
    if (!node->is_signed) {
        NAMED(divide_unsigned)(out, a, b, quotient);
        return any_needs_exact;
    }
    const WORD bias = TOP, b_counts = quotient ? TOP : 0;
    WORD dividend[MDU_BLOCK], divisor[MDU_BLOCK];
    EACH_LANE {
        dividend[i] = (a[i] ^ SIGN(a[i])) - SIGN(a[i]);
        divisor[i] = (b[i] ^ SIGN(b[i])) - SIGN(b[i]);
    }
    NAMED(divide_unsigned)(out, dividend, divisor, quotient);
    EACH_LANE {
        WORD sign = SIGN(a[i] ^ (b[i] & b_counts));
        out[i] = (out[i] ^ sign) - sign;
    }
    return any_needs_exact;
}

static bool NAMED(binary)(WORD *restrict out, uint8_t *restrict needs_exact, const mdu_node *node,
                          const WORD *a, const WORD *b) {
    WORD bias = node->is_signed ? TOP : 0;
    bool any_needs_exact = false;
    switch (node->op) {
    case MDU_OP_MULTIPLY:
        SET(a[i] * b[i]);
        break;
    case MDU_OP_ADD:
        SET(a[i] + b[i]);
        break;
    case MDU_OP_SUBTRACT:
        SET(a[i] - b[i]);
        break;
    case MDU_OP_SHIFT_LEFT:
        NEEDS_EXACT_IF(b[i] > node->argument);
        SET(a[i] << (b[i] & (BITS - 1)));
        break;
    case MDU_OP_SHIFT_RIGHT:
        NEEDS_EXACT_IF(b[i] >= BITS);
        SET((a[i] ^ SIGN(a[i])) >> (b[i] & (BITS - 1)) ^ SIGN(a[i]));
        break;
    case MDU_OP_AND:
        SET(a[i] & b[i]);
        break;
    case MDU_OP_XOR:
        SET(a[i] ^ b[i]);
        break;
    case MDU_OP_OR:
        SET(a[i] | b[i]);
        break;
    case MDU_OP_LESS:
    case MDU_OP_GREATER_EQUAL:
        SET(((a[i] ^ bias) < (b[i] ^ bias)) == (node->op == MDU_OP_LESS));
        break;
    case MDU_OP_GREATER:
    case MDU_OP_LESS_EQUAL:
        SET(((a[i] ^ bias) > (b[i] ^ bias)) == (node->op == MDU_OP_GREATER));
        break;
    case MDU_OP_EQUAL:
        SET(a[i] == b[i]);
        break;
    case MDU_OP_NOT_EQUAL:
        SET(a[i] != b[i]);
        break;
    case MDU_OP_BOTH:
        SET((a[i] != 0) & (b[i] != 0));
        break;
    case MDU_OP_EITHER:
        SET((a[i] | b[i]) != 0);
        break;
    case MDU_OP_MIN:
        SET((a[i] ^ bias) < (b[i] ^ bias) ? a[i] : b[i]);
        break;
    case MDU_OP_MAX:
        SET((a[i] ^ bias) < (b[i] ^ bias) ? b[i] : a[i]);
        break;
    default:
        return NAMED(divide)(out, needs_exact, node, a, b);
    }
    return any_needs_exact;
}

/* For a node without operands, `in[0]` points to its value, an mdu_wide. */
static bool NAMED(apply)(void *result, uint8_t *needs_exact, const mdu_node *node,
                         const void *const *in) {
    WORD *restrict out = result;
    unsigned arity = mdu_op_arity(node->op);
    if (arity == 1)
        return NAMED(unary)(out, needs_exact, node, in[0]);
    if (arity == 2)
        return NAMED(binary)(out, needs_exact, node, in[0], in[1]);
    if (arity == 3) {
        const WORD *test = in[0], *a = in[1], *b = in[2];
        SET(b[i] ^ ((a[i] ^ b[i]) & (0 - (WORD)(test[i] != 0))));
    } else {
        const mdu_wide *value = in[0];
        WORD word = 0;
        for (unsigned at = 0; at < BITS; at += 32)
            word |= (WORD)value->limb[at / 32] << at;
        SET(word);
    }
    return false;
}

static void NAMED(mark_zero)(uint8_t *restrict in_out, const void *column) {
    const WORD *words = column;
    EACH_LANE in_out[i] |= words[i] ? 0 : 0xFF;
}

static bool NAMED(all_equal)(const void *first, const void *second) {
    const WORD *a = first, *b = second;
    WORD any = 0;
    EACH_LANE any |= a[i] ^ b[i];
    return !any;
}

#undef WORD
#undef BITS
#undef NAMED
