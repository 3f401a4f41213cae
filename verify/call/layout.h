/* What every call starts from: the image, with a stack, a caller and helpers in its gaps. */
#ifndef MDU_VERIFY_CALL_LAYOUT_H
#define MDU_VERIFY_CALL_LAYOUT_H

#include "emu/image/image.h"
#include "verify/call/helpers.h"
#include "verify/contract/evaluate/contract.h"

enum {
    MDU_PAGES = 256,
    MDU_STACK_BYTES = 256,
    MDU_NO_REGISTER = 16,
    /* The cycles that a call or a return helper may take. */
    MDU_HELPER_CYCLES = 10000
};

typedef struct {
    uint8_t n;
    uint16_t value;
} mdu_preset;

typedef struct {
    /* An address is ANDed with `address_mask` first, which a decoder makes smaller. */
    uint16_t address_mask;
    uint8_t bytes[MDU_ADDRESSES];
    uint8_t known[MDU_ADDRESSES];      /* FF where `bytes` counts */
    uint16_t known_run[MDU_ADDRESSES]; /* how many such bytes follow in a row, from here */
    bool page_known[MDU_PAGES];        /* all of it */
    bool page_has_mdu[MDU_PAGES];

    int32_t stack, caller, helpers; /* as in mdu_verify_plan */
    uint16_t stack_floor;           /* the lowest byte that is set aside for that stack */
    unsigned interrupt_reach;       /* how many bytes below R2 an interrupt is taken to overwrite */
    uint16_t inline_at, home;       /* the call's inline bytes, and the address after them */

    /* A call starts with these. The contract's steps come between the two sets of registers. */
    uint8_t p, x;
    mdu_preset defaults[2], fixed[3];
    unsigned default_count, fixed_count;
    bool starts_inside;   /* no caller's code runs first */
    uint64_t unset_cells; /* those of the CPU that neither these nor the steps fill */

    /* It is back once P is in the set `back` and R(P) is in the zone. */
    uint16_t back, zone, zone_last;
    bool must_be_home;
    /* The cells of the linkage that the image's own helpers change, and what they leave there. */
    uint64_t helpers_change;
    uint8_t helpers_leave[MDU_CPU_CELLS];
    uint8_t return_helper; /* its P, or MDU_NO_REGISTER */
    bool watches_link;     /* for MDU_SITE_SAVED_LINK */
    const mdu_image *image;
} mdu_layout;

/* Where an instruction stands in the source. All zeros if the image does not say. */
typedef struct {
    const char *file;
    unsigned long line;
} mdu_code_line;

static inline mdu_code_line mdu_code_line_at(const mdu_layout *layout, unsigned address) {
    mdu_code_line at = {0};
    at.file = mdu_image_source_line(layout->image, &at.line, (uint16_t)address);
    return at;
}

/* *layout is zeroed. */
mdu_status mdu_layout_init(mdu_layout *layout, const mdu_contract *contract, const mdu_image *image,
                           const mdu_board_config *board, const mdu_diagnostics *diagnostics);

/* Replaces the built-in helpers, before the layout is used. */
void mdu_layout_put_helpers(mdu_layout *layout, mdu_helpers kind, unsigned link);

/* Adds a byte. mdu_layout_find_known_runs must follow the last. */
static inline void mdu_layout_put(mdu_layout *layout, unsigned address, uint8_t byte) {
    layout->bytes[address] = byte;
    layout->known[address] = 0xFF;
}

void mdu_layout_find_known_runs(mdu_layout *layout);

static inline bool mdu_layout_is_back(const mdu_layout *layout, unsigned p, uint16_t pc) {
    return layout->back >> p & 1 && (uint16_t)(pc - layout->zone) <= layout->zone_last;
}

enum {
    MDU_NONE_FREE = -1,
    MDU_SEARCH_FAILED = -2
};

/*
 * Finds `size` bytes in a row that neither the image nor the contract uses, and that start a page
 * if there is a choice. Failing that, it returns one of those two.
 */
int32_t mdu_find_free_memory(const mdu_layout *layout, const mdu_contract *contract,
                             const mdu_board_config *board, uint32_t size);

#endif
