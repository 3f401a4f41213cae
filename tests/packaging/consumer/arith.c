/* A user's program that needs libmdu alone. It is C and C++ at once. */
#include <mdu/mdu.h>

int main(void) {
    uint32_t z = 0x723C09, high, low;
    mdu_mul24_by(&high, &low, 0x201F7C, &z, NULL, 1);
    return high != 0x0E558D || low != 0xBA2B5C;
}
