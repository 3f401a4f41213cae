/* The CDP1853 port decoder and the CDP1881 and CDP1882 latch-decoders, by their truth tables. */
#ifndef MDU_EMU_BOARD_DECODERS_H
#define MDU_EMU_BOARD_DECODERS_H

#include <mdu/board.h>

/* OUT0 to OUT7, a bit each, between TPA and TPB. */
static inline uint8_t mdu_cdp1853_outputs(bool ce, unsigned n_lines) {
    return (uint8_t)(ce ? 1U << (n_lines & 7) : 0);
}

/* Levels, `true` for high. CE, MRD and MWR are active low; the CDP1882 lacks the last two. */
typedef struct {
    uint8_t ma; /* MA0 to MA5 */
    bool clock, ce, mrd, mwr;
} mdu_latch_inputs;

typedef struct {
    uint8_t address; /* A8 to A11 */
    uint8_t selects; /* CS0 to CS3, active low */
} mdu_latch_outputs;

/* *latch follows MA0 to MA5 while the clock, which is TPA, is high. */
static inline mdu_latch_outputs mdu_latch_decode(uint8_t *latch, mdu_decoder part,
                                                 mdu_latch_inputs in) {
    if (in.clock)
        *latch = in.ma & 0x3F;
    bool enabled = !in.ce && (part == MDU_DECODER_CDP1882 || !in.mrd || !in.mwr);
    unsigned selected = enabled ? 1U << (*latch >> 4) : 0;
    return (mdu_latch_outputs){.address = *latch & 15, .selects = (uint8_t)(selected ^ 15)};
}

#endif
