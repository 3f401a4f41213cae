/* The tests of one tier's fixed-point kernels, which kernels.c runs. */
#ifndef MDU_TESTS_FIXED_KERNELS_H
#define MDU_TESTS_FIXED_KERNELS_H

#include "tests/fixed/inputs.h"

#define EACH_KERNEL_TEST(X)                                                                        \
    /* arrays.c */                                                                                 \
    X(every_length_stays_within_its_arrays)                                                        \
    X(long_arrays_at_any_alignment_leave_the_neighbours_alone)                                     \
    X(the_output_may_be_an_input_or_null)                                                          \
    X(long_arrays_count_every_misfit)                                                              \
    X(the_float_mode_neither_matters_nor_changes)                                                  \
    /* edges.c */                                                                                  \
    X(ties_and_their_neighbours_are_right)                                                         \
    X(results_at_and_beside_the_limits_are_right)                                                  \
    X(an_extreme_in_any_lane_or_the_tail_is_seen)                                                  \
    X(a_sum_at_a_limit_is_seen_among_small_ones)                                                   \
    X(all_mixes_of_extremes_are_right)                                                             \
    X(whole_division_is_right_beside_each_multiple)                                                \
    X(roots_beside_squares_and_halves_are_right)                                                   \
    X(every_small_root_is_right)                                                                   \
    X(fix16_mul_agrees_wherever_the_product_fits)                                                  \
    /* reals.c */                                                                                  \
    X(reals_beside_the_limits_are_right)                                                           \
    X(odd_reals_are_right_alone_and_in_any_float_mode)                                             \
    /* sums.c */                                                                                   \
    X(a_sum_may_pass_64_bits_and_come_back)                                                        \
    X(the_longest_sums_of_extremes_are_exact)                                                      \
    X(a_quiet_sum_may_turn_loud_and_back)                                                          \
    X(filters_of_any_length_and_gain_are_right)                                                    \
    X(filters_at_the_edge_of_their_lanes_are_right)

#define DECLARE_TEST(name) void name(void **state);
EACH_KERNEL_TEST(DECLARE_TEST)

#endif
