/* The pulses of an operation, and the clocks that they take. */
#include <mdu/arith.h>
#include <mdu/detail/pulse.h>

static mdu_status trace(mdu_pulse *pulses, uint32_t x, uint32_t y, uint32_t z, unsigned bits,
                        bool divide) {
    if (!pulses || !mdu_detail_is_width(bits))
        return MDU_ERR_ARGUMENT;
    uint32_t mask = mdu_detail_mask(bits);
    mdu_detail_datapath path = {.x = x & mask, .y = y & mask, .z = z & mask};
    for (unsigned pulse = 0; pulse <= bits; pulse++) {
        bool control = divide ? mdu_detail_div_pulse(&path, bits, pulse == bits)
                              : mdu_detail_mul_pulse(&path, bits, pulse == 0);
        pulses[pulse] = (mdu_pulse){path.y, path.z, control};
    }
    return MDU_OK;
}

mdu_status mdu_mul_trace(mdu_pulse *pulses, uint32_t x, uint32_t z, uint32_t y, unsigned bits) {
    return trace(pulses, x, y, z, bits, false);
}

mdu_status mdu_div_trace(mdu_pulse *pulses, uint32_t y, uint32_t z, uint32_t x, unsigned bits) {
    return trace(pulses, x, y, z, bits, true);
}

unsigned mdu_clocks(unsigned bits, bool prescaler) {
    return mdu_detail_is_width(bits) ? mdu_detail_clocks(bits, prescaler) : 0;
}
