/* The eight types. Kernels take one as a constant argument; other code takes it as data. */
#ifndef MDU_LIB_FIXED_TYPE_H
#define MDU_LIB_FIXED_TYPE_H

#include <mdu/detail/rule.h>
#include <mdu/fixed.h>

#include "lib/batch/element.h"

#define EACH_QTYPE MDU_DETAIL_EACH_TYPE
#define EACH_SIGNED_QTYPE MDU_DETAIL_EACH_SIGNED_TYPE

enum {
    QTYPES = MDU_QTYPE_U32 + 1
};

INLINE unsigned type_bits(mdu_qtype type) {
    return mdu_detail_width(type);
}

INLINE bool type_signed(mdu_qtype type) {
    return mdu_detail_is_signed(type);
}

INLINE unsigned type_lane(mdu_qtype type) {
    return lane_bits(type_bits(type));
}

INLINE uint8_t type_size(mdu_qtype type) {
    return (uint8_t)element_size(type_bits(type));
}

INLINE uint32_t type_max(mdu_qtype type) {
    return mdu_detail_mask(type_bits(type) - type_signed(type));
}

INLINE int64_t type_min(mdu_qtype type) {
    return type_signed(type) ? -(int64_t)type_max(type) - 1 : 0;
}

INLINE int64_t get_value(const void *array, size_t i, mdu_qtype type) {
    return mdu_detail_value(get_element(array, i, type_bits(type)), type);
}

/* Returns 1 for a result that did not fit. `out` may be NULL. */
INLINE ptrdiff_t put_result(void *out, size_t i, mdu_detail_fitted result, mdu_qtype type) {
    if (out)
        put_element(out, i, result.element, type_bits(type));
    return result.misfit;
}

#endif
