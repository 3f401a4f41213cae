#include "verify/why/why.h"

#include "base/array.h"
#include "verify/why/history.h"
#include "verify/why/wrong_bits.h"

#include <mdu/asm.h>

#include <stdlib.h>

enum {
    SHORT_LIST = 64,         /* subroutines are folded until the list is no longer */
    TURNS_TO_TRY = 32,       /* of each branch, from its last */
    CYCLES_TO_TRY = 4000000, /* of all such calls; the branches that are left then all count */
    STEPS_OF_A_LOOP = 256    /* at the end of a call that does not return */
};

typedef struct {
    mdu_scalar *scalar;
    const mdu_given *call;
    mdu_call_result result;
    mdu_wrong_bits wrong;
    mdu_history history;
    uint8_t turns_tried[MDU_ADDRESSES];
    bool branch_counts[MDU_ADDRESSES];
    bool is_listed[MDU_ADDRESSES];
    uint32_t line_of[MDU_ADDRESSES]; /* plus 1 */
    mdu_why *lines;
    size_t count, room;
    bool out_of_memory;
} explainer;

typedef struct {
    mdu_cpu *cpu;
    const mdu_history_step *branch;
    uint64_t number;
} diversion;

static void divert(void *context, const mdu_cpu *cpu, const uint8_t *code) {
    diversion *d = context;
    (void)cpu;
    (void)code;
    if (d->number++ == d->branch->number)
        d->cpu->state.r[d->branch->p] = d->branch->other_way;
}

/* Whether some wrong bit is otherwise, or the call does not return, if it goes the other way. */
static bool branch_has_a_say(explainer *x, const mdu_history_step *branch) {
    diversion d = {&x->scalar->machine.cpu, branch, 0};
    mdu_tracer tracer = {.instruction = divert, .context = &d};
    mdu_scalar_call_given(x->scalar, x->call,
                          (mdu_call_options){.tracer = &tracer,
                                             .without_reference = true,
                                             .cycle_limit = 4 * x->result.cycles + 10000});
    bool differs = x->scalar->result.ending != MDU_END_RETURNED;
    for (unsigned i = 0; i < x->wrong.count; i++)
        differs |=
            (mdu_machine_get(&x->scalar->machine, x->wrong.at[i].cell) ^ x->wrong.at[i].value) &
            x->wrong.at[i].bits;
    return differs;
}

/* A failure without wrong bits is one of cycles, or of an end, and any branch may have made it. */
static void find_the_branches(explainer *x) {
    const mdu_history *h = &x->history;
    bool has_returned = x->result.ending == MDU_END_RETURNED;
    uint64_t cycles = 0;
    if (x->result.outcome == MDU_CALL_KEEPS || x->result.outcome == MDU_CALL_WRITES ||
        (!has_returned && x->result.ending != MDU_END_LIMIT))
        return;
    for (size_t i = h->step_count; i-- && (has_returned || h->step_count - i < STEPS_OF_A_LOOP);) {
        const mdu_history_step *step = &h->steps[i];
        if (!step->is_branch || step->is_hidden || x->branch_counts[step->address] ||
            x->turns_tried[step->address] == TURNS_TO_TRY)
            continue;
        x->turns_tried[step->address]++;
        x->branch_counts[step->address] =
            !x->wrong.count || cycles > CYCLES_TO_TRY || branch_has_a_say(x, step);
        cycles += x->scalar->result.cycles;
    }
}

static uint8_t bits_of_first_operand(const mdu_made *node) {
    unsigned bits = node->wanted;
    switch (node->rule) {
    case MDU_FROM_SAME_BITS:
        return (uint8_t)(bits & node->passed);
    case MDU_FROM_LOWER_BITS:
        return (uint8_t)(0xFFFFFFFFU >> __builtin_clz(bits));
    case MDU_FROM_SHIFT_LEFT:
        return (uint8_t)(bits >> 1);
    case MDU_FROM_SHIFT_RIGHT:
        return (uint8_t)(bits << 1);
    case MDU_FROM_TOP_BIT:
        return 0x80;
    default:
        return 0xFF;
    }
}

/* A flag is bit 0 of its node. */
static void want_operands(mdu_made *nodes, const mdu_made *node) {
    uint8_t first = bits_of_first_operand(node);
    nodes[node->operands[0]].wanted |= first;
    nodes[node->operands[1]].wanted |= node->rule == MDU_FROM_SHIFT_LEFT    ? node->wanted & 1
                                       : node->rule == MDU_FROM_SHIFT_RIGHT ? node->wanted >> 7
                                                                            : first;
    for (unsigned i = 0; i < 3; i++)
        nodes[node->whole[i]].wanted = 0xFF;
}

/* A call that has not returned is explained from its last instruction, and its program counter. */
static void want_the_end(explainer *x) {
    mdu_history *h = &x->history;
    size_t last = h->node_count - 1;
    while (last && h->steps[h->nodes[last].step].is_hidden)
        last--;
    for (size_t i = last; i && h->nodes[i].step == h->nodes[last].step; i--)
        h->nodes[i].wanted = 0xFF;
    for (unsigned high = 0; h->step_count && high < 2; high++)
        h->nodes[h->node_of[2 * x->scalar->task->contract->convention.back + high]].wanted = 0xFF;
}

/*
 * For a place that was to be kept, the last change is all. But R2 has all its moves, and a byte
 * that only a helper has changed has its whole slice.
 */
static void slice(explainer *x, bool with_tests) {
    mdu_history *h = &x->history;
    bool is_kept = x->result.outcome == MDU_CALL_KEEPS;
    for (size_t i = 0; i < h->node_count; i++)
        h->nodes[i].wanted = 0;
    for (unsigned i = 0; i < x->wrong.count; i++)
        if (!is_kept || x->wrong.at[i].cell == MDU_CELL_R2 || !h->last_change[x->wrong.at[i].cell])
            h->nodes[h->node_of[x->wrong.at[i].cell]].wanted |= x->wrong.at[i].bits;
    if (x->result.ending != MDU_END_RETURNED)
        want_the_end(x);
    for (size_t i = h->node_count; --i;) {
        mdu_made *node = &h->nodes[i];
        const mdu_history_step *step = &h->steps[node->step];
        bool is_test = node->rule == MDU_FROM_TEST;
        if (is_test ? x->branch_counts[step->address]
                    : step->is_computed_jump && !step->is_hidden && !is_kept)
            node->wanted = 0xFF;
        if (node->wanted && (with_tests || !is_test))
            want_operands(h->nodes, node);
    }
    for (unsigned i = 0; is_kept && i < x->wrong.count; i++)
        h->nodes[h->last_change[x->wrong.at[i].cell]].wanted = 0xFF;
}

static mdu_why *line_at(explainer *x, const mdu_image *image, uint16_t address,
                        const uint8_t *code) {
    const mdu_task *task = x->scalar->task;
    uint8_t of_image[4];
    if (x->line_of[address])
        return &x->lines[x->line_of[address] - 1];
    if ((x->out_of_memory |= !MDU_ARRAY_RESERVE(x->lines, x->room, x->count + 1)))
        return NULL;
    mdu_why *line = &x->lines[x->count++];
    x->line_of[address] = (uint32_t)x->count;
    *line = (mdu_why){.address = address};
    line->file = mdu_image_source_line(image, &line->line, address);
    for (unsigned i = 0; i < sizeof of_image; i++)
        of_image[i] = task->layout.bytes[(address + i) & task->layout.address_mask];
    mdu_disassemble(line->instruction, code ? code : of_image, sizeof of_image, address,
                    task->options.board.cpu);
    return line;
}

/* In the order in which each first counted. Returns whether it has folded any. */
static bool list(explainer *x, const mdu_image *image, unsigned depth) {
    const mdu_history *h = &x->history;
    bool has_folded = false;
    x->count = 0;
    memset(x->is_listed, 0, sizeof x->is_listed);
    memset(x->line_of, 0, sizeof x->line_of);
    for (const mdu_made *node = h->nodes + 1; node < h->nodes + h->node_count; node++) {
        const mdu_history_step *step = &h->steps[node->step];
        if (!node->wanted || step->is_hidden)
            continue;
        bool folds = depth < MDU_HISTORY_CALLERS && step->depth > depth;
        mdu_why *line = folds ? line_at(x, image, step->callers[depth], NULL)
                              : line_at(x, image, step->address, step->code);
        if (line && folds)
            line->folded += !line->folded || !x->is_listed[step->address];
        x->is_listed[step->address] |= folds;
        has_folded |= folds;
    }
    return has_folded;
}

/* A list that has to fold even the routine's own calls is a summary, and leaves the tests out. */
static void make_the_list(explainer *x, const mdu_image *image, unsigned depth) {
    bool is_free = depth == MDU_ANY_DEPTH;
    depth = is_free ? MDU_HISTORY_CALLERS : depth;
    slice(x, true);
    bool has_folded = list(x, image, depth);
    while (is_free && depth && x->count > SHORT_LIST)
        has_folded = list(x, image, --depth);
    if (is_free && !depth && has_folded && x->wrong.count) {
        slice(x, false);
        list(x, image, 0);
    }
}

mdu_status mdu_explain(mdu_why **lines, size_t *count, mdu_scalar *scalar, const mdu_given *call,
                       const mdu_image *image, unsigned depth) {
    *lines = NULL;
    *count = 0;
    if (!mdu_scalar_call_given(scalar, call, (mdu_call_options){0}))
        return MDU_ERR_LIMIT;
    if (!mdu_scalar_failed(scalar))
        return MDU_OK;
    explainer *x = calloc(1, sizeof *x);
    if (!x)
        return MDU_ERR_MEMORY;
    x->scalar = scalar;
    x->call = call;
    x->result = scalar->result;
    mdu_find_wrong_bits(&x->wrong, scalar);
    x->out_of_memory = !mdu_history_record(&x->history, scalar, call, x->result.cycles);
    bool was_stopped = !scalar->result.ending;
    if (!x->out_of_memory && !was_stopped) {
        find_the_branches(x);
        make_the_list(x, image, depth);
    }
    mdu_status status = x->out_of_memory ? MDU_ERR_MEMORY : was_stopped ? MDU_ERR_LIMIT : MDU_OK;
    *lines = x->lines;
    *count = status ? 0 : x->count;
    free(x->history.nodes);
    free(x->history.steps);
    free(x);
    return status;
}
