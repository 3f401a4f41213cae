/* A tier's batch kernels, and the choice among the tiers. */
#ifndef MDU_LIB_KERNELS_KERNELS_H
#define MDU_LIB_KERNELS_KERNELS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * Kernels take their width and form as constant arguments, and rely on this to fold them. Without
 * optimisation nothing folds, and inlining would only make huge functions with huge frames.
 */
#ifdef __OPTIMIZE__
#define INLINE static inline __attribute__((always_inline))
#else
#define INLINE static inline
#endif

/* The kernels of one width, with the arguments of <mdu/batch.h>. */
typedef struct {
    void (*mul)(void *y_out, void *z_out, const void *x, const void *z, const void *y, size_t n);
    void (*mul_by)(void *y_out, void *z_out, uint32_t x, const void *z, const void *y, size_t n);
    size_t (*div)(void *y_out, void *z_out, uint8_t *overflow, const void *y, const void *z,
                  const void *x, size_t n);
    size_t (*div_by)(void *y_out, void *z_out, uint8_t *overflow, const void *y, const void *z,
                     uint32_t x, size_t n);
} mdu_width_kernels;

typedef struct {
    const char *name;
    mdu_width_kernels bits8, bits16, bits24, bits32;
    const struct mdu_fixed_kernels *fixed; /* one for each mdu_qtype */
} mdu_kernels;

extern const mdu_kernels mdu_scalar_kernels, mdu_avx2_kernels, mdu_avx512_kernels, mdu_neon_kernels;

/* Whether both the CPU and the operating system support an x86 tier. */
bool mdu_x86_has_avx2(void);
bool mdu_x86_has_avx512(void);

extern __attribute__((visibility("hidden"))) const mdu_kernels *_Atomic mdu_chosen_kernels;
__attribute__((cold)) const mdu_kernels *mdu_choose_kernels(void);

/* The tables are constant, so a relaxed load is enough. */
INLINE const mdu_kernels *mdu_kernels_in_use(void) {
    const mdu_kernels *kernels = atomic_load_explicit(&mdu_chosen_kernels, memory_order_relaxed);
    return kernels ? kernels : mdu_choose_kernels();
}

/* The bits of the C type that holds an element. */
INLINE unsigned lane_bits(unsigned bits) {
    return bits == 24 ? 32 : bits;
}

/* The arrays of one call. With `by`, every element's X is `fixed_x`. */
typedef struct {
    uint8_t *y_out, *z_out, *overflow;
    const uint8_t *x, *y, *z;
    uint32_t fixed_x;
    bool by;
} operands;

#endif
