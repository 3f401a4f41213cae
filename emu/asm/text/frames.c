/* Reads nested files and bodies line by line, within the limits. */
#include "base/check.h"
#include "emu/asm/text/text.h"

static const struct {
    size_t most;
    unsigned cost; /* of one, in bytes of plain source */
    const char *message;
} limits[MDU_ASM_KINDS_OF_WORK] = {
    [MDU_ASM_EXPANDED_LINES] = {1000000, 8,
                                "macros, repeats and includes expand past the limit of 1,000,000 "
                                "lines, where each call or round counts as one more"},
    [MDU_ASM_EXPANDED_BYTES] = {16 << 20, 1,
                                "macros, repeats and includes expand past the limit of 16 MiB"},
    [MDU_ASM_FILLED_BYTES] = {16 << 20, 1, "DS and ALIGN fill more than the limit of 16 MiB"},
    [MDU_ASM_PREFIX_BYTES] = {16 << 20, 1,
                              "the full names of local labels pass the limit of 16 MiB"},
    [MDU_ASM_SCOPE_SEARCHES] = {
        2100000, 8,
        "names are sought in macros and repeats more often than the limit of 2,100,000 times"}};

void mdu_asm_begin_pass(mdu_asm_text *source, const mdu_image_file *file) {
    MDU_ASSERT(!source->depth);
    source->frames[0] =
        (mdu_asm_frame){.file = file->name, .lines.rest = mdu_text_span(&file->source)};
    source->pass++;
    source->scopes = 0;
    memset(source->work, 0, sizeof source->work);
}

bool mdu_asm_charge(mdu_asm_text *source, mdu_asm_work kind, size_t amount) {
    source->work[kind] += amount;
    return source->work[kind] <= limits[kind].most ||
           mdu_asm_over_limit(source, limits[kind].message);
}

size_t mdu_asm_cost_of_pass(const mdu_asm_text *source) {
    size_t cost = source->image->files->source.length + source->included_bytes;
    for (size_t kind = 0; kind < MDU_ASM_KINDS_OF_WORK; kind++)
        cost += limits[kind].cost * source->work[kind];
    return cost;
}

bool mdu_asm_next_line(mdu_asm_text *source, mdu_span *line) {
    mdu_asm_frame *top = mdu_asm_top(source);
    return source->status == MDU_OK && !top->ended && mdu_next_line(&top->lines, line) &&
           (!top->counted ||
            (mdu_asm_charge(source, MDU_ASM_EXPANDED_LINES, 1) &&
             mdu_asm_charge(source, MDU_ASM_EXPANDED_BYTES, mdu_span_length(*line))));
}

bool mdu_asm_push(mdu_asm_text *source, mdu_asm_frame frame) {
    if (source->depth == MDU_ASM_MAX_DEPTH)
        return mdu_asm_over_limit(source,
                                  "includes, macros and repeats nest deeper than the limit of 64");
    if (!mdu_asm_charge(source, MDU_ASM_EXPANDED_LINES, 1))
        return false;
    frame.counted = frame.counted || mdu_asm_top(source)->counted;
    source->frames[++source->depth] = frame;
    return true;
}

const mdu_asm_frame *mdu_asm_outside_macros(const mdu_asm_text *source) {
    unsigned depth = 0;
    while (depth < source->depth && !source->frames[depth + 1].is_call)
        depth++;
    return &source->frames[depth];
}
