#include "verify/call/marks.h"

/* Every bit from the lowest one up. */
static unsigned upward(unsigned bits) {
    return (bits | -bits) & 0xFF;
}

/* A bit of the sum is sure if its operands are, and the least and greatest sums agree in it. */
mdu_marks_pair mdu_marks_of_add(mdu_marked a, mdu_marked b, mdu_marked carry, bool subtract,
                                bool decimal) {
    if (subtract)
        b = (mdu_marked){b.marks, (uint8_t)~b.perhaps, (uint8_t)~b.surely};
    unsigned least = a.surely + b.surely + (carry.surely & 1U);
    unsigned most = a.perhaps + b.perhaps + (carry.perhaps & 1U);
    unsigned open = (least ^ most) | (a.surely ^ a.perhaps) | (b.surely ^ b.perhaps);
    mdu_marks all = a.marks | b.marks | carry.marks;
    mdu_marks_pair sum = {0, 0};
    for (unsigned way = 0; way <= 8; way += 8) {
        unsigned bits = all >> way & 0xFF;
        if (bits && decimal)
            sum.byte |= (bits & 0x0F ? 0xFFU : 0xF0U) << way;
        else
            sum.byte |= (upward(bits) & open) << way;
        sum.carry |= (mdu_marks)(bits && (decimal || open >> 8)) << way;
    }
    mdu_marks other = b.marks & MDU_UNITED ? b.marks : carry.marks;
    return (mdu_marks_pair){mdu_marks_derived(sum.byte, a.marks, other),
                            mdu_marks_derived(sum.carry, a.marks, other)};
}

mdu_marks_pair mdu_marks_of_count(mdu_marked high, mdu_marked low, bool down) {
    mdu_marked zero = mdu_marked_value(0, 0);
    mdu_marks_pair lower = mdu_marks_of_add(low, zero, mdu_marked_value(!down, 0), down, false);
    mdu_marked carry = {lower.carry, down ? low.surely != 0 : low.surely == 0xFF,
                        down ? low.perhaps != 0 : low.perhaps == 0xFF};
    return (mdu_marks_pair){lower.byte, mdu_marks_of_add(high, zero, carry, down, false).byte};
}

mdu_marks mdu_marks_of_operation(const mdu_marks *chips) {
    mdu_marks marks = 0;
    for (unsigned i = 0; i < MDU_CHIP_CELLS; i++) {
        mdu_marks bits =
            (chips[i] & MDU_UNSET ? MDU_UNSET : 0) | (chips[i] & MDU_INVALID ? MDU_INVALID : 0);
        marks = mdu_marks_derived((marks & MDU_UNSURE) | bits, marks, chips[i]);
    }
    return marks;
}
