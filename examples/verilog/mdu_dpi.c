/* The C side of mdu_pkg.sv. It is C or C++, and needs libmdu's headers but no library. */
#define MDU_INLINE
#include <mdu/mdu.h>

#include <assert.h>
#include <string.h>

#ifdef __cplusplus
#define DPI extern "C"
#else
#define DPI
#endif

/* A packed structure's words come last field first. */
typedef struct {
    uint32_t is_signed, saturate, round, frac_bits, bits;
} dpi_format;

/* The simulator holds the chip, as a vector of 512 bits. */
static_assert(sizeof(mdu_chip) == 512 / 8, "mdu_pkg.sv has this size");

DPI int mdu_dpi_chip_init(mdu_chip *chip, unsigned units) {
    return mdu_chip_init(chip, units);
}
DPI void mdu_dpi_chip_clear(mdu_chip *chip) {
    mdu_chip_clear(chip);
}
DPI void mdu_dpi_chip_write(mdu_chip *chip, unsigned reg, uint8_t value) {
    mdu_chip_write(chip, (mdu_reg)reg, value);
}
DPI uint8_t mdu_dpi_chip_read(mdu_chip *chip, unsigned reg) {
    return mdu_chip_read(chip, (mdu_reg)reg);
}
DPI void mdu_dpi_chip_clock(mdu_chip *chip, unsigned clocks) {
    mdu_chip_clock(chip, clocks);
}
DPI unsigned mdu_dpi_chip_tick(mdu_chip *chip, unsigned pins) {
    return mdu_chip_tick(chip, pins);
}
DPI unsigned mdu_dpi_chip_peek(const mdu_chip *chip, unsigned reg) {
    return mdu_chip_peek(chip, (mdu_reg)reg);
}
DPI void mdu_dpi_chip_poke(mdu_chip *chip, unsigned reg, unsigned value) {
    mdu_chip_poke(chip, (mdu_reg)reg, value);
}
DPI unsigned mdu_dpi_chip_clocks_left(const mdu_chip *chip) {
    return mdu_chip_clocks_left(chip);
}
DPI uint8_t mdu_dpi_chip_overflow(const mdu_chip *chip) {
    return mdu_chip_overflow(chip);
}
DPI unsigned mdu_dpi_chip_take_hazards(mdu_chip *chip) {
    return mdu_chip_take_hazards(chip);
}
DPI const char *mdu_dpi_hazard_name(unsigned hazard) {
    return hazard <= MDU_HAZARD_TOO_FAST ? mdu_hazard_name((mdu_hazard)hazard) : "unknown";
}

/* Returns the overflow flag, or an error. */
DPI int mdu_dpi_registers(unsigned *y_out, unsigned *z_out, uint8_t divide, unsigned x, unsigned y,
                          unsigned z, unsigned bits) {
    mdu_result result;
    if (bits == 0 || bits > 32 || bits % 8 || (x | y | z) >> (bits - 1) > 1)
        return MDU_ERR_ARGUMENT;
    if (bits == 8)
        result = divide ? mdu_div8((uint8_t)y, (uint8_t)z, (uint8_t)x)
                        : mdu_mul8((uint8_t)x, (uint8_t)z, (uint8_t)y);
    else if (bits == 16)
        result = divide ? mdu_div16((uint16_t)y, (uint16_t)z, (uint16_t)x)
                        : mdu_mul16((uint16_t)x, (uint16_t)z, (uint16_t)y);
    else if (bits == 24)
        result = divide ? mdu_div24(y, z, x) : mdu_mul24(x, z, y);
    else
        result = divide ? mdu_div32(y, z, x) : mdu_mul32(x, z, y);
    *y_out = result.y;
    *z_out = result.z;
    return (int)result.overflow;
}

/* The call that `name` stands for. Every format is a word length of a 32-bit type. */
#define CALL(S, out, a, b, c)                                                                      \
    (!strcmp(name, "qmul")      ? mdu_qmul_##S(out, a, b, q)                                       \
     : !strcmp(name, "qmac")    ? mdu_qmac_##S(out, a, b, c, q)                                    \
     : !strcmp(name, "qdiv")    ? mdu_qdiv_##S(out, a, b, q)                                       \
     : !strcmp(name, "qmuldiv") ? mdu_qmuldiv_##S(out, a, b, c, q)                                 \
     : !strcmp(name, "qadd")    ? mdu_qadd_##S(out, a, b, q)                                       \
     : !strcmp(name, "qsub")    ? mdu_qsub_##S(out, a, b, q)                                       \
     : !strcmp(name, "qsqrt")   ? mdu_qsqrt_##S(out, a, q)                                         \
                                : mdu_qfrom_double_##S(out, value, q))

static bool fits(long long operand, const dpi_format *format) {
    return format->is_signed ? operand == (int32_t)operand : operand == (uint32_t)operand;
}

/* Returns 1 if the result did not fit, or an error. */
DPI int mdu_dpi_fixed(const char *name, long long *result, long long a, long long b, long long c,
                      double value, const dpi_format *format) {
    if (format->round > MDU_ROUND_HALF_ODD)
        return MDU_ERR_FORMAT;
    if (!fits(a, format) || !fits(b, format) || !fits(c, format))
        return MDU_ERR_ARGUMENT;
    mdu_qformat q = mdu_qformat_bits(format->bits, format->frac_bits, (mdu_round)format->round,
                                     format->saturate);
    int32_t with_sign = 0;
    uint32_t without = 0;
    ptrdiff_t status = format->is_signed
                           ? CALL(s32, &with_sign, (int32_t)a, (int32_t)b, (int32_t)c)
                           : CALL(u32, &without, (uint32_t)a, (uint32_t)b, (uint32_t)c);
    *result = format->is_signed ? (long long)with_sign : without;
    return (int)status;
}
