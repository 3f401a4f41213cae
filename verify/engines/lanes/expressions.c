/*
 * Evaluates an expression for every lane, in columns of machine words where those can hold it. The
 * lanes that words cannot answer for are worked out exactly, one by one.
 */
#include "verify/engines/lanes/expressions.h"

#include "verify/engines/lanes/addresses.h"
#include "verify/engines/lanes/outcome.h"
#include "verify/engines/lanes/variables.h"

typedef struct {
    _Alignas(64) uint8_t word[MDU_BLOCK * MDU_WIDEST_WORD / 8];
} lane_buffer;

struct lane_expressions {
    const lane_group *in_scope;
    uint16_t registers[16], varying_registers; /* `registers` has those that do not vary */
    _Alignas(64) uint8_t mask[MDU_BLOCK];
    lane_set without_value;                    /* its lanes are stale if it is empty */
    lane_set needs_exact[MDU_WORD_EXPR_DEPTH]; /* by level of an expression's stack; never stale */
    lane_buffer buffers[MDU_WORD_EXPR_DEPTH + 1];
    lane_words results[MDU_MAX_PLACE_BITS / 32];
};

bool mdu_lanes_init_expressions(mdu_lanes *e) {
    return (e->expressions = take_aligned(&e->arena, sizeof *e->expressions));
}

const uint8_t *mdu_lanes_selected(const mdu_lanes *e) {
    return e->expressions->mask;
}

void mdu_lanes_select(mdu_lanes *e, const uint8_t *lanes) {
    copy_column(e, e->expressions->mask, lanes);
    e->expressions->without_value.any = false;
}

void mdu_lanes_deselect(mdu_lanes *e, const uint8_t *lanes) {
    uint8_t *mask = e->expressions->mask;
    MDU_ASSERT(!e->ops.any_differ(lanes, mask, lanes));
    e->ops.logic(mask, mask, lanes, MDU_OP_XOR);
}

void mdu_lanes_scope(mdu_lanes *e, const lane_group *g, unsigned registers) {
    struct lane_expressions *x = e->expressions;
    x->in_scope = g;
    x->varying_registers = 0;
    for (; registers; registers &= registers - 1) {
        unsigned n = (unsigned)__builtin_ctz(registers);
        x->varying_registers |= (uint16_t)(!register_shared(g, n) << n);
        x->registers[n] = register_of(g, n);
    }
}

/* False unless all that the expression reads is the same in all lanes. */
static bool shared_scope(const mdu_lanes *e, mdu_scope *scope, const mdu_expr *expr) {
    *scope = (mdu_scope){mdu_lanes_constants(e, expr->names), e->expressions->registers};
    return scope->variables && !(expr->registers & e->expressions->varying_registers);
}

bool mdu_lanes_constant(const mdu_lanes *e, mdu_wide *value, const mdu_expr *expr) {
    mdu_scope scope;
    return shared_scope(e, &scope, expr) && !mdu_expr_value(value, expr, scope);
}

bool mdu_lanes_drop_without_value(mdu_lanes *e) {
    lane_set *set = &e->expressions->without_value;
    if (!set->any)
        return false;
    mdu_lanes_deselect(e, set->lane);
    mdu_lanes_leave_undecided(e, set->lane, MDU_SLOW_NO_VALUE);
    set->any = false;
    return true;
}

/* The number of a width in the kernels' tables. */
static unsigned width_of(const mdu_expr *expr) {
    return expr->word_bits / 64U;
}

static const void *widen(mdu_lanes *e, void *out, const lane_words *limbs, unsigned count,
                         bool is_signed, unsigned width) {
    if (width == 1)
        e->ops.widen(out, count > 1 ? limbs[1].word : NULL, limbs->word, is_signed);
#if MDU_WIDEST_WORD == 128
    if (width == 2) {
        _Alignas(64) uint64_t low[MDU_BLOCK], high[MDU_BLOCK];
        e->ops.widen(low, count > 1 ? limbs[1].word : NULL, limbs->word, is_signed);
        if (count > 2)
            e->ops.widen(high, count > 3 ? limbs[3].word : NULL, limbs[2].word, is_signed);
        for (unsigned i = 0; i < MDU_BLOCK; i++)
            ((mdu_word128 *)out)[i] =
                (mdu_word128)(count > 2 ? high[i] : 0 - (is_signed & low[i] >> 63)) << 64 | low[i];
    }
#endif
    return out;
}

static const void *load_leaf(mdu_lanes *e, void *out, const mdu_node *node, unsigned width) {
    unsigned n = node->argument;
    if (node->op == MDU_OP_NAME) {
        const lane_variable *v = &mdu_lanes_variables(e)[n];
        bool is_signed = e->task->contract->variables[n].is_signed;
        return width ? widen(e, out, v->limbs, v->limb_count, is_signed, width) : v->limbs->word;
    }
    if (node->op == MDU_OP_REGISTER && e->expressions->varying_registers >> n & 1) {
        const lane_value *slots = &e->expressions->in_scope->slot[2 * n];
        const uint8_t *bytes[4] = {column_of(e, slots[0]), column_of(e, slots[1])};
        e->ops.join32(width ? e->expressions->results->word : out, bytes, 2);
        return width ? widen(e, out, e->expressions->results, 1, false, width) : out;
    }
    mdu_wide value = node->op == MDU_OP_REGISTER  ? mdu_wide_of(e->expressions->registers[n])
                     : node->op == MDU_OP_LITERAL ? mdu_wide_of(mdu_real_bits(mdu_node_real(node)))
                                                  : node->constant;
    e->ops.apply[width](out, NULL, node, (const void *[]){&value});
    return out;
}

/* Where an operand needs the exact method, so does the result, in the lanes that use it. */
static void pass_on_needs_exact(mdu_lanes *e, unsigned top, unsigned which, unsigned op,
                                const void *first, unsigned width) {
    lane_set *from = &e->expressions->needs_exact[top + which],
             *to = &e->expressions->needs_exact[top];
    if (op == MDU_OP_BOTH || op == MDU_OP_EITHER || op == MDU_OP_CHOOSE) {
        _Alignas(64) uint8_t is_false[MDU_BLOCK] = {0};
        e->ops.mark_zero[width](is_false, first);
        e->ops.logic(is_false, is_false, from->lane, MDU_OP_AND);
        e->ops.logic(from->lane, from->lane, is_false,
                     op == MDU_OP_EITHER || which == 2 ? MDU_OP_AND : MDU_OP_XOR);
    }
    e->ops.logic(to->lane, to->lane, from->lane, MDU_OP_OR);
    clear_column(e, from->lane);
    to->any = true;
    from->any = false;
}

/*
 * Each level of the stack owns a buffer, and a result swaps its buffer with the spare one. The
 * variables in `withheld` need the exact method everywhere. A test gives NULL if it ends in an `==`
 * that holds in every lane, as most do.
 */
static const void *in_words(mdu_lanes *e, const mdu_expr *expr, bool is_test, uint64_t withheld) {
    const void *stack[MDU_WORD_EXPR_DEPTH] = {NULL};
    uint8_t owned[MDU_WORD_EXPR_DEPTH], spare = 0;
    for (unsigned i = 0; i < MDU_WORD_EXPR_DEPTH; i++)
        owned[i] = (uint8_t)(i + 1);
    unsigned top = 0, width = width_of(expr);
    for (const mdu_node *node = expr->nodes; node < expr->nodes + expr->count; node++) {
        top -= mdu_op_arity(node->op);
        for (unsigned which = 1; which < mdu_op_arity(node->op); which++)
            if (e->expressions->needs_exact[top + which].any)
                pass_on_needs_exact(e, top, which, node->op, stack[top], width);
        if (is_test && node->op == MDU_OP_EQUAL && node->size == expr->count &&
            e->ops.all_equal[width](stack[0], stack[1]))
            return NULL;
        lane_set *needs_exact = &e->expressions->needs_exact[top];
        void *out = e->expressions->buffers[spare].word;
        const void *result = out;
        if (node->op == MDU_OP_FUNCTION1 || node->op == MDU_OP_FUNCTION2)
            needs_exact->any |= e->ops.apply_reals(out, needs_exact->lane, node, stack + top);
        else if (mdu_op_arity(node->op))
            needs_exact->any |= e->ops.apply[width](out, needs_exact->lane, node, stack + top);
        else
            result = load_leaf(e, out, node, width);
        if (node->op == MDU_OP_NAME && withheld >> node->argument & 1) {
            copy_column(e, needs_exact->lane, column_of(e, ALL_LANES));
            needs_exact->any = true;
        }
        if (result == out) {
            uint8_t freed = owned[top];
            owned[top] = spare;
            spare = freed;
        }
        stack[top++] = result;
    }
    return stack[0];
}

/* The lanes of the mask that need the exact method, put into `out`; or NULL for none. */
static const uint8_t *take_needs_exact(mdu_lanes *e, uint8_t *out) {
    if (!e->expressions->needs_exact->any)
        return NULL;
    e->ops.logic(out, e->expressions->needs_exact->lane, e->expressions->mask, MDU_OP_AND);
    clear_column(e, e->expressions->needs_exact->lane);
    e->expressions->needs_exact->any = false;
    return e->ops.count_mask(out) ? out : NULL;
}

typedef struct {
    mdu_wide values[MDU_MAX_VARIABLES];
    uint16_t registers[16];
} lane_scope;

static mdu_scope scope_of_lane(const mdu_lanes *e, lane_scope *scope, const mdu_expr *expr,
                               unsigned lane) {
    for (uint64_t names = expr->names; names; names &= names - 1) {
        unsigned n = (unsigned)__builtin_ctzll(names);
        const mdu_string *texts = mdu_lanes_variables(e)[n].texts;
        scope->values[n] =
            texts ? mdu_wide_of_string(texts + lane) : mdu_lanes_value_in_lane(e, n, lane);
    }
    for (unsigned n = 0; expr->registers >> n; n++) {
        const lane_value *slots = &e->expressions->in_scope->slot[2 * n];
        scope->registers[n] =
            (uint16_t)(column_of(e, slots[1])[lane] << 8 | column_of(e, slots[0])[lane]);
    }
    return (mdu_scope){scope->values, scope->registers};
}

void mdu_lanes_has_no_value(mdu_lanes *e, unsigned lane) {
    if (!e->expressions->without_value.any)
        clear_column(e, e->expressions->without_value.lane);
    e->expressions->without_value.lane[lane] = 0xFF;
    e->expressions->without_value.any = true;
}

bool mdu_lanes_typed_value(mdu_lanes *e, mdu_typed *value, const mdu_expr *expr, unsigned lane) {
    lane_scope scope;
    const char *fault = mdu_mixed_value(value, expr, scope_of_lane(e, &scope, expr, lane), 0);
    if (fault)
        mdu_lanes_has_no_value(e, lane);
    return !fault;
}

void mdu_lanes_compute_reals(mdu_lanes *e, uint64_t *out, const mdu_expr *expr) {
    _Alignas(64) uint8_t inexact[MDU_BLOCK];
    mdu_typed value;
    if (expr->word_bits)
        memcpy(out, in_words(e, expr, false, 0), MDU_BLOCK * sizeof *out);
    const uint8_t *slow = expr->word_bits ? take_needs_exact(e, inexact) : e->expressions->mask;
    for (unsigned lane = 0; slow && lane < MDU_BLOCK; lane++)
        if (slow[lane] && mdu_lanes_typed_value(e, &value, expr, lane))
            out[lane] = mdu_real_bits(value.real);
}

static mdu_wide exactly(mdu_lanes *e, const mdu_expr *expr, unsigned lane) {
    lane_scope scope;
    mdu_wide value;
    if (mdu_expr_value(&value, expr, scope_of_lane(e, &scope, expr, lane)))
        mdu_lanes_has_no_value(e, lane);
    return value;
}

void mdu_lanes_mark_false(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr) {
    _Alignas(64) uint8_t inexact[MDU_BLOCK], before[MDU_BLOCK];
    mdu_wide value;
    if (mdu_lanes_constant(e, &value, expr)) {
        if (mdu_wide_zero(value))
            memset(in_out, 0xFF, MDU_BLOCK);
        return;
    }
    const void *words = expr->word_bits ? in_words(e, expr, true, 0) : NULL;
    const uint8_t *slow = expr->word_bits ? take_needs_exact(e, inexact) : e->expressions->mask;
    if (slow)
        copy_column(e, before, in_out);
    if (words)
        e->ops.mark_zero[width_of(expr)](in_out, words);
    for (unsigned lane = 0; slow && lane < MDU_BLOCK; lane++)
        if (slow[lane])
            in_out[lane] = mdu_wide_zero(exactly(e, expr, lane)) ? 0xFF : before[lane];
}

void mdu_lanes_mark_needing(mdu_lanes *e, uint8_t *in_out, const mdu_expr *expr,
                            unsigned variable) {
    _Alignas(64) uint8_t inexact[MDU_BLOCK];
    uint64_t name = (uint64_t)1 << variable;
    if (!(expr->names & name))
        return;
    if (expr->word_bits) {
        in_words(e, expr, false, name);
        if (take_needs_exact(e, inexact))
            e->ops.logic(in_out, in_out, inexact, MDU_OP_OR);
        return;
    }
    lane_scope scope;
    for (unsigned lane = 0; lane < MDU_BLOCK; lane++)
        if (e->expressions->mask[lane] &&
            mdu_expr_needs(expr, scope_of_lane(e, &scope, expr, lane), name))
            in_out[lane] = 0xFF;
}

/* Limb number `limb` of each word, or its sign where the word has no such limb. */
static void take_limb(uint32_t *restrict out, const void *words, const mdu_expr *expr,
                      unsigned limb) {
    unsigned count = expr->word_bits / 32U, at = limb < count ? limb : count - 1;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    at = count - 1 - at;
#endif
    for (size_t lane = 0; lane < MDU_BLOCK; lane++) {
        uint32_t word;
        memcpy(&word, (const char *)words + 4 * (lane * count + at), sizeof word);
        out[lane] = limb < count ? word : 0 - (expr->is_signed & word >> 31);
    }
}

const lane_words *mdu_lanes_compute(mdu_lanes *e, const mdu_expr *expr, unsigned limbs) {
    _Alignas(64) uint8_t inexact[MDU_BLOCK];
    if (expr->count == 1 && expr->nodes->op == MDU_OP_NAME) {
        const lane_variable *v = &mdu_lanes_variables(e)[expr->nodes->argument];
        if (v->limb_count >= limbs)
            return v->limbs;
    }
    const void *words = expr->word_bits ? in_words(e, expr, false, 0) : NULL;
    const uint8_t *slow = words ? take_needs_exact(e, inexact) : e->expressions->mask;
    if (expr->word_bits == 32 && limbs == 1 && !slow)
        return words;
    for (unsigned i = 0; words && i < limbs; i++)
        take_limb(e->expressions->results[i].word, words, expr, i);
    for (unsigned lane = 0; slow && lane < MDU_BLOCK; lane++) {
        if (!slow[lane])
            continue;
        mdu_wide value = exactly(e, expr, lane);
        for (unsigned i = 0; i < limbs; i++)
            e->expressions->results[i].word[lane] = value.limb[i];
    }
    return e->expressions->results;
}

static const char *find(void *engine, uint32_t *address, const mdu_expr *expr) {
    mdu_lanes *e = engine;
    mdu_scope scope;
    if (shared_scope(e, &scope, expr))
        return mdu_find_in_scope(&scope, address, expr);
    *address = mdu_lanes_address_of(e, mdu_lanes_compute(e, expr, 1)->word, e->expressions->mask);
    return mdu_lanes_keep_address(e, *address) ? NULL : "has too many different addresses";
}

mdu_locator mdu_lanes_locator(mdu_lanes *e) {
    return (mdu_locator){find, e};
}
