/* The values of one input at which routines tend to go wrong. */
#include "verify/call/order.h"

static void offer(mdu_axis *axis, mdu_wide value) {
    mdu_wide offset = mdu_wide_subtract(value, axis->low);
    if (mdu_wide_negative(offset) || mdu_wide_compare(offset, axis->last) > 0 ||
        axis->corner_count == MDU_MAX_CORNER_VALUES)
        return;
    for (unsigned i = 0; i < axis->corner_count; i++)
        if (!mdu_wide_compare(axis->corners[i], offset))
            return;
    axis->corners[axis->corner_count++] = offset;
}

/* The value, and the bits of its negative as this input would hold them. */
static void offer_both_signs(mdu_axis *axis, mdu_wide value) {
    offer(axis, value);
    offer(axis, mdu_wide_negative(axis->low)
                    ? mdu_wide_negate(value)
                    : mdu_wide_subtract(mdu_wide_power_of_2(axis->bits), value));
}

static void offer_around_power(mdu_axis *axis, unsigned exponent) {
    mdu_wide power = mdu_wide_power_of_2(exponent);
    offer_both_signs(axis, power);
    offer(axis, mdu_wide_ones(exponent));
    offer(axis, mdu_wide_add(power, mdu_wide_of(1)));
}

static void offer_pattern(mdu_axis *axis, uint8_t byte) {
    mdu_wide pattern = {{0}};
    for (unsigned at = 0; at < axis->bits; at += 8)
        mdu_wide_deposit(&pattern, at, byte);
    offer(axis, mdu_wide_extend(pattern, axis->bits, mdu_wide_negative(axis->low)));
}

void mdu_find_corners(mdu_axis *axis) {
    mdu_wide one = mdu_wide_of(1), high = mdu_wide_add(axis->low, axis->last);
    uint64_t floats[MDU_MAX_FLOAT_CORNERS];
    unsigned count =
        axis->format.kind == MDU_AS_FLOAT ? mdu_float_corners(floats, axis->format) : 0;
    for (unsigned i = 0; i < count; i++)
        offer(axis, mdu_wide_of(floats[i]));
    offer(axis, mdu_wide_of(0));
    offer(axis, high);
    offer(axis, axis->low);
    if (!axis->bits || count)
        return;
    offer_both_signs(axis, one);
    offer_around_power(axis, axis->bits - 1);
    offer_both_signs(axis, mdu_wide_of(2));
    offer(axis, mdu_wide_subtract(high, one));
    offer(axis, mdu_wide_add(axis->low, one));
    for (unsigned exponent = 8; exponent < axis->bits; exponent += 8)
        offer_around_power(axis, exponent);
    offer_pattern(axis, 0x55);
    offer_pattern(axis, 0xAA);
    offer_pattern(axis, 0x99);
    offer_both_signs(axis, mdu_wide_of(10));
    for (unsigned exponent = 7; exponent < axis->bits; exponent += 8)
        offer_around_power(axis, exponent);
    for (unsigned exponent = 1; exponent < axis->bits; exponent++)
        offer_around_power(axis, exponent);
}
