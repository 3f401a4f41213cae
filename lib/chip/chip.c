/* The chip: the code that MDU_INLINE gives, compiled once. */
#include <mdu/detail/chip_state.h>

_Static_assert(sizeof(mdu_chip) == 64, "the size is part of the ABI");
