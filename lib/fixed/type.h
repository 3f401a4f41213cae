/* The eight types. Kernels take one as a constant argument; other code takes it as data. */
#ifndef MDU_LIB_FIXED_TYPE_H
#define MDU_LIB_FIXED_TYPE_H

#include <mdu/fixed.h>

#include "lib/kernels/element.h"

/* Applies X to each type's suffix, C type and mdu_qtype. */
#define EACH_QTYPE(X)                                                                              \
    X(s8, int8_t, MDU_QTYPE_S8)                                                                    \
    X(u8, uint8_t, MDU_QTYPE_U8)                                                                   \
    X(s16, int16_t, MDU_QTYPE_S16)                                                                 \
    X(u16, uint16_t, MDU_QTYPE_U16)                                                                \
    X(s24, int32_t, MDU_QTYPE_S24)                                                                 \
    X(u24, uint32_t, MDU_QTYPE_U24)                                                                \
    X(s32, int32_t, MDU_QTYPE_S32)                                                                 \
    X(u32, uint32_t, MDU_QTYPE_U32)

enum {
    QTYPES = MDU_QTYPE_U32 + 1
};

INLINE unsigned type_bits(mdu_qtype type) {
    return 8 + (unsigned)type / 2 * 8;
}

INLINE unsigned type_lane(mdu_qtype type) {
    return lane_bits(type_bits(type));
}

INLINE bool type_signed(mdu_qtype type) {
    return (unsigned)type % 2 == 0;
}

INLINE uint32_t type_max(mdu_qtype type) {
    return UINT32_MAX >> (32 - type_bits(type) + type_signed(type));
}

INLINE int64_t type_min(mdu_qtype type) {
    return type_signed(type) ? -(int64_t)type_max(type) - 1 : 0;
}

/* The value that the low bits of `raw` stand for. */
INLINE int64_t wrap_to(uint64_t raw, mdu_qtype type) {
    unsigned spare = 64 - type_bits(type);
    return type_signed(type) ? (int64_t)(raw << spare) >> spare : (int64_t)(raw << spare >> spare);
}

INLINE int64_t get_value(const void *array, size_t i, mdu_qtype type) {
    return wrap_to(get_element(array, i, type_bits(type)), type);
}

INLINE bool format_is_valid(mdu_qformat format, mdu_qtype type) {
    return format.frac_bits <= type_bits(type) && (unsigned)format.round <= MDU_ROUND_HALF_EVEN;
}

#endif
