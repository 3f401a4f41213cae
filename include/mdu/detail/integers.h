/* Private: integer arithmetic that C lacks. No name here is part of the interface. */
#ifndef MDU_DETAIL_INTEGERS_H
#define MDU_DETAIL_INTEGERS_H

#include <mdu/status.h>

/* clang-cl has GNU C's extensions too, though it defines no __GNUC__. */
#if defined(__GNUC__) || defined(__clang__)
#define MDU_DETAIL_GNU_C
#endif

/* Inlining folds a constant width or format. Without optimisation it would only add bulk. */
#if defined(MDU_DETAIL_GNU_C) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define MDU_DETAIL_INLINE static inline __attribute__((always_inline))
#else
#define MDU_DETAIL_INLINE static inline
#endif

#ifdef MDU_DETAIL_GNU_C
#define MDU_DETAIL_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define MDU_DETAIL_RARELY(condition) (condition)
#endif

/* For 1 to 32 bits. */
MDU_DETAIL_INLINE uint32_t mdu_detail_mask(unsigned bits) {
    return UINT32_MAX >> (32 - bits);
}

MDU_DETAIL_INLINE uint64_t mdu_detail_magnitude(int64_t value) {
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

/* The place of the highest set bit of a value that is not 0. */
MDU_DETAIL_INLINE unsigned mdu_detail_log2(uint64_t value) {
#ifdef MDU_DETAIL_GNU_C
    return 63 - (unsigned)__builtin_clzll(value);
#else
    unsigned place = 0;
    for (unsigned step = 32; step; step /= 2)
        place += value >> (place + step) ? step : 0;
    return place;
#endif
}

typedef struct {
    uint64_t whole;
    uint32_t remainder;
} mdu_detail_quotient;

/*
 * For a dividend of up to twice `bits` whose quotient fits 32 bits. C can ask for that only as a
 * 64-bit division, which takes several times as long on many x86 CPUs.
 */
MDU_DETAIL_INLINE mdu_detail_quotient mdu_detail_divide_short(uint64_t dividend, uint32_t divisor,
                                                              unsigned bits) {
    uint32_t low = (uint32_t)dividend, high;
    if (bits <= 16) {
        high = low % divisor;
        low /= divisor;
#if defined(MDU_DETAIL_GNU_C) && (defined(__x86_64__) || defined(__i386__))
    } else if (!__builtin_constant_p(divisor)) {
        high = (uint32_t)(dividend >> 32);
        /* Volatile, so that it cannot move ahead of the caller's test that the quotient fits. */
        __asm__ volatile("div{l} %2" : "+a"(low), "+d"(high) : "r"(divisor) : "cc");
#endif
    } else {
        high = (uint32_t)(dividend % divisor);
        low = (uint32_t)(dividend / divisor);
    }
    mdu_detail_quotient quotient = {low, high};
    return quotient;
}

/* The same for a quotient of any size. */
MDU_DETAIL_INLINE mdu_detail_quotient mdu_detail_divide_any(uint64_t dividend, uint32_t divisor,
                                                            unsigned bits) {
    if (bits > 16 && MDU_DETAIL_RARELY(dividend >> 32 >= divisor)) {
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): it loses the callers' test in a cast
        mdu_detail_quotient quotient = {dividend / divisor, (uint32_t)(dividend % divisor)};
        return quotient;
    }
    return mdu_detail_divide_short(dividend, divisor, bits);
}

/*
 * The floor of the square root of n. It takes a bit at a
 * time with no branch, so that a compiler can vectorise a loop around it.
 */
#define MDU_DETAIL_ROOT_BIT(T, bit)                                                                \
    (root = (T)((root | (bit)) * (root | (bit))) <= n ? (T)(root | (bit)) : root)
#define MDU_DETAIL_ROOT_PAIR(T, top)                                                               \
    (MDU_DETAIL_ROOT_BIT(T, top), MDU_DETAIL_ROOT_BIT(T, (top) / 2))
#define MDU_DETAIL_ROOT_BYTE(T, top)                                                               \
    (MDU_DETAIL_ROOT_PAIR(T, top), MDU_DETAIL_ROOT_PAIR(T, (top) / 4),                             \
     MDU_DETAIL_ROOT_PAIR(T, (top) / 16), MDU_DETAIL_ROOT_PAIR(T, (top) / 64))

MDU_DETAIL_INLINE uint16_t mdu_detail_root8(uint16_t n) {
    uint16_t root = 0;
    MDU_DETAIL_ROOT_BYTE(uint16_t, 0x80U);
    return root;
}

MDU_DETAIL_INLINE uint32_t mdu_detail_root16(uint32_t n) {
    uint32_t root = 0;
    MDU_DETAIL_ROOT_BYTE(uint32_t, 0x8000U);
    MDU_DETAIL_ROOT_BYTE(uint32_t, 0x80U);
    return root;
}

/*
 * The same for any n, where that way would be too long. With n scaled to u in [1, 4), a
 * table gives 1 / sqrt(u) to 5 bits, and each Newton step doubles them. The estimate decides only
 * how soon the last two loops end.
 */
MDU_DETAIL_INLINE uint32_t mdu_detail_root32(uint64_t n) {
    static const uint8_t seeds[24] = {248, 235, 223, 214, 205, 197, 190, 184, 178, 173, 168, 164,
                                      160, 156, 152, 149, 146, 143, 141, 138, 136, 133, 131, 129};
    if (!n)
        return 0;
    unsigned half = mdu_detail_log2(n) / 2;
    uint64_t scaled = n << (62 - 2 * half), u = scaled >> 32; /* u has 30 fraction bits */
    uint64_t inverse = (uint64_t)seeds[(u >> 27) - 8] << 23;  /* and this has 31 */
    for (unsigned step = 0; step < 2; step++)
        inverse = inverse * ((UINT64_C(3) << 30) - (u * (inverse * inverse >> 31) >> 31)) >> 31;
    uint64_t root = u * inverse >> 30;
    root += (uint64_t)(((int64_t)(scaled - root * root) >> 20) * (int64_t)inverse >> 43);
    root >>= 31 - half;
    root = root < UINT32_MAX ? root : UINT32_MAX;
    while (MDU_DETAIL_RARELY(root * root > n))
        root--;
    root += n - root * root > 2 * root;
    while (MDU_DETAIL_RARELY(n - root * root > 2 * root))
        root++;
    return (uint32_t)root;
}

#endif
