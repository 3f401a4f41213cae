#include "lib/arith/scalar.h"

mdu_result mdu_mul8(uint8_t x, uint8_t z, uint8_t y) {
    return mdu_multiply(x, z, y, 8);
}

mdu_result mdu_div8(uint8_t y, uint8_t z, uint8_t x) {
    return mdu_divide(y, z, x, 8);
}

mdu_result mdu_mul16(uint16_t x, uint16_t z, uint16_t y) {
    return mdu_multiply(x, z, y, 16);
}

mdu_result mdu_div16(uint16_t y, uint16_t z, uint16_t x) {
    return mdu_divide(y, z, x, 16);
}

mdu_result mdu_mul24(uint32_t x, uint32_t z, uint32_t y) {
    return mdu_multiply(x, z, y, 24);
}

mdu_result mdu_div24(uint32_t y, uint32_t z, uint32_t x) {
    return mdu_divide(y, z, x, 24);
}

mdu_result mdu_mul32(uint32_t x, uint32_t z, uint32_t y) {
    return mdu_multiply(x, z, y, 32);
}

mdu_result mdu_div32(uint32_t y, uint32_t z, uint32_t x) {
    return mdu_divide(y, z, x, 32);
}
