/*
 * The datasheet's examples, then large arrays on the CPU's best kernels, with every element checked
 * against the pulse-by-pulse model.
 *
 *     cc tour.c $(pkg-config --cflags --libs mdu)
 *     ./a.out [ELEMENTS]
 */
#include <mdu/mdu.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void work_the_datasheet(void) {
    mdu_result product = mdu_mul24(0x201F7C, 0x723C09, 0);
    printf("201F7C * 723C09 = %06" PRIX32 "%06" PRIX32 ", in %" PRIu32 " shifts on three chips\n",
           product.y, product.z, product.shifts);

    /* A quotient too long for Z takes two divides; the first one's remainder stays in Y. */
    mdu_result high = mdu_div24(0, 0x00F273, 0x0003B4);
    mdu_result low = mdu_div24(high.y, 0x491C06, 0x0003B4);
    printf("00F273491C06 / 0003B4 = %06" PRIX32 "%06" PRIX32 ", remainder %06" PRIX32 "\n", high.z,
           low.z, low.y);
}

static uint32_t random_word(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 32);
}

typedef struct {
    uint32_t *x, *y, *z, *y_out, *z_out;
    uint8_t *overflow;
    size_t n;
} arrays;

static size_t count_wrong(const arrays *a, unsigned bits, bool divide) {
    size_t wrong = 0;
    for (size_t i = 0; i < a->n; i++) {
        mdu_pulse pulses[MDU_MAX_PULSES];
        if (divide)
            mdu_div_trace(pulses, a->y[i], a->z[i], a->x[i], bits);
        else
            mdu_mul_trace(pulses, a->x[i], a->z[i], a->y[i], bits);
        wrong += a->y_out[i] != pulses[bits].y || a->z_out[i] != pulses[bits].z ||
                 (divide && a->overflow[i] != pulses[0].control);
    }
    return wrong;
}

static bool run_batches(const arrays *a, unsigned bits) {
    (bits == 24 ? mdu_mul24_batch : mdu_mul32_batch)(a->y_out, a->z_out, a->x, a->z, a->y, a->n);
    size_t wrong_products = count_wrong(a, bits, false);
    printf("%zu multiplies of %u bits: %zu differ from the pulse model\n", a->n, bits,
           wrong_products);

    size_t overflows = (bits == 24 ? mdu_div24_batch : mdu_div32_batch)(
        a->y_out, a->z_out, a->overflow, a->y, a->z, a->x, a->n);
    size_t wrong_quotients = count_wrong(a, bits, true);
    printf("%zu divides of %u bits, %zu of them overflowing: %zu differ from the pulse model\n",
           a->n, bits, overflows, wrong_quotients);
    return !wrong_products && !wrong_quotients;
}

int main(int argc, char **argv) {
    size_t n = argc > 1 ? strtoul(argv[1], NULL, 10) : 1000000;
    uint32_t *words = n ? calloc(n, 5 * sizeof *words + 1) : NULL;
    if (!words) {
        fputs("tour: ELEMENTS must be a number above 0 that fits in memory\n", stderr);
        return 2;
    }
    arrays a = {
        words, words + n, words + 2 * n, words + 3 * n, words + 4 * n, (uint8_t *)(words + 5 * n),
        n};
    for (size_t i = 0; i < n; i++) {
        a.x[i] = random_word();
        a.y[i] = random_word() >> 3; /* so that most divides do not overflow */
        a.z[i] = random_word();
    }

    work_the_datasheet();
    printf("\nkernels in use: %s\n", mdu_isa_name());
    bool exact = run_batches(&a, 24);
    exact &= run_batches(&a, 32);
    free(words);
    return exact ? 0 : 1;
}
