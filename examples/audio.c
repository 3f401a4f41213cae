/*
 * A gain and a low-pass FIR filter on 16-bit audio. The input is a square wave with a whistle at
 * half the sampling rate: the gain clips its peaks, and the filter takes the whistle out.
 */
#include <mdu/mdu.h>

#include <stdio.h>

enum {
    SAMPLES = 480,
    HALF_PERIOD = 24,
    TAPS = 5
};

static void show(const char *label, const int16_t *samples) {
    printf("%-9s", label);
    for (int i = 0; i < 4; i++) {
        char text[MDU_QTEXT_SIZE];
        mdu_qprint_s16(text, sizeof text, samples[i], MDU_Q15);
        printf(" %s", text);
    }
    putchar('\n');
}

int main(void) {
    int16_t audio[SAMPLES], filtered[SAMPLES - TAPS + 1];
    for (int i = 0; i < SAMPLES; i++)
        audio[i] = (int16_t)((i / HALF_PERIOD % 2 ? -8192 : 8192) + (i % 2 ? -4096 : 4096));
    show("input", audio);

    /* Q15 holds no gain above 1. Times a Q4.12 gain, over 2^12, the samples stay in Q15. */
    const mdu_qformat q4_12 = {12, MDU_ROUND_HALF_EVEN, true};
    int16_t gain;
    if (mdu_qparse_s16(&gain, "2.75", q4_12) != 0)
        return 1;
    ptrdiff_t clipped = mdu_qmul_s16_by(audio, audio, gain, SAMPLES, q4_12);
    show("louder", audio);
    printf("%td of %d samples clipped\n", clipped, SAMPLES);

    /* Each output is summed exactly and rounded once. The taps are symmetric, so not reversed. */
    static const double design[TAPS] = {0.0625, 0.25, 0.375, 0.25, 0.0625};
    int16_t taps[TAPS];
    if (mdu_qfrom_double_s16_batch(taps, design, TAPS, MDU_Q15) != 0)
        return 1;
    clipped = 0;
    for (int i = 0; i + TAPS <= SAMPLES; i++)
        clipped += mdu_qdot_s16(&filtered[i], &audio[i], taps, TAPS, MDU_Q15);
    show("filtered", filtered);
    printf("%td clipped by the filter\n", clipped);
    return 0;
}
