/* Builds the column operations for one tier, whose file gives VECTOR_BYTES, TIER and KERNELS. */
#include <mdu/batch.h>

#include "verify/engines/lanes/kernels/kernels.h"

#define EACH_LANE for (size_t i = 0; i < MDU_BLOCK; i++)

#include "verify/engines/lanes/kernels/bytes_per_tier.h"
#include "verify/engines/lanes/kernels/widths_per_tier.h"

#include "verify/engines/lanes/kernels/reals_per_tier.h"

#define WORD uint32_t
#define BITS 32
#define NAMED(name) name##32
#include "verify/engines/lanes/kernels/words_per_tier.h"

#define WORD uint64_t
#define BITS 64
#define NAMED(name) name##64
#include "verify/engines/lanes/kernels/words_per_tier.h"

#if MDU_WIDEST_WORD == 128
#define WORD mdu_word128
#define BITS 128
#define NAMED(name) name##128
#include "verify/engines/lanes/kernels/words_per_tier.h"
#define EACH_WIDTH(name)                                                                           \
    { name##32, name##64, name##128 }
#else
#define EACH_WIDTH(name)                                                                           \
    { name##32, name##64 }
#endif

const mdu_kernels KERNELS = {
    .tier = TIER,
    .logic = logic,
    .add = add,
    .decimal = decimal,
    .shift_right = shift_right,
    .shift_left = shift_left,
    .count = count,
    .gather = gather,
    .split = split,
    .blend = blend,
    .blend_flags = blend_flags,
    .any_differ = any_differ,
    .byte_range = byte_range,
    .count_mask = count_mask,
    .add_few_cycles = add_few_cycles,
    .move_cycles = move_cycles,
    .add_cycles = add_cycles,
    .summarize = summarize,
    .count_below = count_below,
    .meet = meet,
    .fill_outside = fill_outside,
    .offset = add_offset,
    .narrow = narrow,
    .join16 = join16,
    .join32 = join32,
    .part16 = part16,
    .field = field,
    .fill = fill,
    .draw32 = draw32,
    .draw64 = draw64,
    .apply = EACH_WIDTH(apply),
    .mark_zero = EACH_WIDTH(mark_zero),
    .all_equal = EACH_WIDTH(all_equal),
    .widen = widen,
    .apply_reals = apply_reals,
    .rank_range = rank_range,
};
