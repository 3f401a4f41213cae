/* Drafts a divide, and searches a ROM of 32 KB in which routines lie between random bytes. */
#include <mdu/draft.h>

#include "bench/emulator.h"

#include <stdio.h>
#include <string.h>

enum {
    ROM = 0x8000,
    PAGE = 0x100,
    PAGES_APART = 8,
    ENTRY = 0x100 /* of each of bench_routines */
};

typedef struct {
    mdu_image *image;
    const char *entry;
    size_t least; /* formulas that must be found */
} drafting;

static void draft(void *context) {
    const drafting *d = context;
    mdu_drafts *drafts;
    if (mdu_drafts_new(&drafts, d->image, d->entry, NULL, NULL, NULL) ||
        !mdu_drafts_get(drafts, d->least - 1) || !mdu_drafts_get(drafts, 0)->formula)
        bench_fail("a draft has missed its formula");
    mdu_drafts_free(drafts);
}

static mdu_image *load(unsigned routine) {
    static bench_machine machine;
    return bench_load_routine(&machine, &bench_routines[routine]);
}

/* The multiply and the divide have only short branches, and so run in any page. */
static void fill_rom(drafting *d) {
    static uint8_t bytes[ROM];
    mdu_image *routines[] = {load(0), load(1)};
    for (unsigned at = 0; at < ROM; at++)
        bytes[at] = (uint8_t)bench_random();
    for (unsigned page = 1; page < ROM / PAGE; page += PAGES_APART, d->least++) {
        int byte;
        memcpy(bytes + 3 * d->least, (uint8_t[]){0xC0, (uint8_t)(ROM / PAGE + page), 0}, 3);
        for (unsigned i = 0;
             (byte = mdu_image_byte(routines[d->least % 2], (uint16_t)(ENTRY + i))) >= 0; i++)
            bytes[page * PAGE + i] = (uint8_t)byte;
    }
    mdu_image_free(routines[0]);
    mdu_image_free(routines[1]);
    if (!(d->image = mdu_image_new()) || mdu_image_put(d->image, ROM, bytes, ROM))
        bench_fail("no memory for a ROM");
}

void bench_draft(void) {
    drafting one = {.entry = "go", .least = 1}, rom = {0};
    bench_case work = {.name = "draft one routine",
                       .wall_clock = true,
                       .elements = 1,
                       .context = &one,
                       .ours = draft};
    if (bench_wanted(&work)) {
        one.image = load(1);
        bench_run(&work);
        mdu_image_free(one.image);
    }
    snprintf(work.name, sizeof work.name, "draft a ROM of 32 KB");
    work.context = &rom;
    if (bench_wanted(&work) && !bench_only_checks()) {
        fill_rom(&rom);
        bench_run(&work);
        mdu_image_free(rom.image);
    }
}
