#include "verify/engines/proof/circuit/circuit.h"

#include <stdlib.h>
#include <string.h>

static mdu_bit append(mdu_circuit *c, mdu_gate_kind kind, mdu_bit x, mdu_bit y, mdu_bit z) {
    if (c->count == MDU_MAX_GATES)
        mdu_give_up(c->work, "the formula passed %s gates while %s", MDU_SPELLED(MDU_MAX_GATES),
                    c->work->doing);
    c->work->log.cost.gates++;
    MDU_RESERVE(c->work, c->gates, c->count + 1);
    c->gates[c->count] = (mdu_gate){kind, {x, y, z}, 0};
    if (++c->count % MDU_GATES_BETWEEN_CHECKS == 0)
        mdu_work_check_time(c->work);
    return 2 * (c->count - 1);
}

_Static_assert(2 * MDU_MAX_GATES <= UINT32_MAX >> 3, "a bit and a kind make one key");

static mdu_bit find_or_append(mdu_circuit *c, mdu_gate_kind kind, mdu_bit x, mdu_bit y, mdu_bit z) {
    MDU_ASSERT(mdu_gate_of(x) < c->count && mdu_gate_of(y) < c->count && mdu_gate_of(z) < c->count);
    uint32_t tagged = x << 3 | kind;
    mdu_bit bit = mdu_table_get(&c->known, tagged, y, z);
    if (!bit)
        mdu_table_put(c->work, &c->known, tagged, y, z, bit = append(c, kind, x, y, z));
    return bit;
}

void mdu_circuit_init(mdu_circuit *c, mdu_workspace *work) {
    *c = (mdu_circuit){.work = work, .axioms = MDU_TRUE};
    append(c, MDU_GATE_INPUT, 0, 0, 0);
}

void mdu_circuit_copy(mdu_circuit *copy, mdu_workspace *work, const mdu_circuit *c) {
    size_t table_size = c->known.room * sizeof *c->known.entries;
    *copy = *c;
    copy->work = work;
    copy->gates = mdu_work_grow(work, NULL, c->count, sizeof *c->gates);
    memcpy(copy->gates, c->gates, c->count * sizeof *c->gates);
    if (table_size)
        copy->known.entries =
            memcpy(mdu_work_take(work, table_size, NULL), c->known.entries, table_size);
}

void mdu_new_inputs(mdu_circuit *c, mdu_bit *bits, unsigned width, uint32_t tag) {
    for (unsigned i = 0; i < width; i++)
        bits[i] = append(c, MDU_GATE_INPUT, i, width, tag);
}

mdu_bit mdu_new_result(mdu_circuit *c, mdu_bit definition, uint32_t operation) {
    MDU_ASSERT(mdu_gate_of(definition) < c->count);
    return append(c, MDU_GATE_RESULT, definition, operation, 0);
}

static void put_in_order(mdu_bit *low, mdu_bit *high) {
    mdu_bit first = *low, second = *high;
    *low = first < second ? first : second;
    *high = first < second ? second : first;
}

static void sort_three(mdu_bit *x, mdu_bit *y, mdu_bit *z) {
    put_in_order(x, y);
    put_in_order(y, z);
    put_in_order(x, y);
}

/* Both gates of an adder give the complement for complemented operands, so one form serves. */
static mdu_bit adder_gate(mdu_circuit *c, mdu_gate_kind kind, mdu_bit x, mdu_bit y, mdu_bit z) {
    MDU_ASSERT(mdu_gate_of(x) < mdu_gate_of(y) && mdu_gate_of(y) < mdu_gate_of(z));
    mdu_bit flip = x & 1;
    return find_or_append(c, kind, x ^ flip, y ^ flip, z ^ flip) ^ flip;
}

mdu_bit mdu_majority(mdu_circuit *c, mdu_bit x, mdu_bit y, mdu_bit z) {
    sort_three(&x, &y, &z);
    if (x == y || y == z)
        return y;
    if (x == mdu_not(y))
        return z;
    return y == mdu_not(z) ? x : adder_gate(c, MDU_GATE_MAJORITY, x, y, z);
}

mdu_bit mdu_sum(mdu_circuit *c, mdu_bit x, mdu_bit y, mdu_bit z) {
    sort_three(&x, &y, &z);
    if (mdu_gate_of(x) == mdu_gate_of(y) || mdu_gate_of(y) == mdu_gate_of(z))
        return x ^ y ^ z;
    adder_gate(c, MDU_GATE_MAJORITY, x, y, z);
    return adder_gate(c, MDU_GATE_SUM, x, y, z);
}

mdu_bit mdu_choice(mdu_circuit *c, mdu_bit selector, mdu_bit then, mdu_bit otherwise) {
    if (mdu_is_constant(selector))
        return selector ? then : otherwise;
    if (selector & 1)
        return mdu_choice(c, mdu_not(selector), otherwise, then);
    if (mdu_gate_of(then) == mdu_gate_of(selector))
        then = then == selector;
    if (mdu_gate_of(otherwise) == mdu_gate_of(selector))
        otherwise = otherwise != selector;
    if (then == otherwise)
        return then;
    if (mdu_is_constant(then) && mdu_is_constant(otherwise))
        return selector ^ otherwise;
    mdu_bit flip = otherwise & 1;
    return find_or_append(c, MDU_GATE_CHOICE, selector, then ^ flip, otherwise ^ flip) ^ flip;
}

mdu_bit mdu_make_gate(mdu_circuit *c, mdu_gate_kind kind, mdu_bit x, mdu_bit y, mdu_bit z) {
    return (kind == MDU_GATE_SUM      ? mdu_sum
            : kind == MDU_GATE_CHOICE ? mdu_choice
                                      : mdu_majority)(c, x, y, z);
}

mdu_bit mdu_and(mdu_circuit *c, mdu_bit x, mdu_bit y) {
    put_in_order(&x, &y);
    return mdu_choice(c, y, x, MDU_FALSE);
}

mdu_bit mdu_or(mdu_circuit *c, mdu_bit x, mdu_bit y) {
    return mdu_not(mdu_and(c, mdu_not(x), mdu_not(y)));
}

mdu_bit mdu_xor(mdu_circuit *c, mdu_bit x, mdu_bit y) {
    put_in_order(&x, &y);
    return mdu_choice(c, y, mdu_not(x), x);
}

void mdu_list_add(mdu_workspace *work, mdu_list *list, uint32_t item) {
    MDU_RESERVE(work, list->items, list->count + 1);
    list->items[list->count++] = item;
}

static void visit(mdu_circuit *c, mdu_list *cone, mdu_bit bit) {
    MDU_ASSERT(mdu_gate_of(bit) < c->count);
    mdu_gate *gate = &c->gates[mdu_gate_of(bit)];
    if (!mdu_is_constant(bit) && gate->visit != c->visits)
        mdu_list_add(c->work, cone, mdu_gate_of(bit));
    gate->visit = c->visits;
}

static int by_number(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a, second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

mdu_list mdu_cone(mdu_circuit *c, const mdu_bit *roots, size_t count, mdu_boundary boundary) {
    mdu_list cone = {0};
    if (!++c->visits)
        mdu_give_up(c->work, "the formula was searched too often while %s", c->work->doing);
    for (size_t i = 0; i < count; i++)
        visit(c, &cone, roots[i]);
    for (size_t i = 0; i < cone.count; i++) {
        const mdu_gate *gate = &c->gates[cone.items[i]];
        if (!boundary.is_leaf || !boundary.is_leaf(boundary.context, cone.items[i]))
            for (unsigned k = 0; k < mdu_gate_arity(gate); k++)
                visit(c, &cone, gate->in[k]);
    }
    if (cone.count)
        qsort(cone.items, cone.count, sizeof *cone.items, by_number);
    return cone;
}

static bool has_seen_enough(const void *context, uint32_t gate) {
    unsigned *left = *(unsigned *const *)context;
    (void)gate;
    *left -= *left != 0;
    return !*left;
}

bool mdu_follows_short_computation(mdu_circuit *c, mdu_bit bit) {
    unsigned left = MDU_SHORT_COMPUTATION, *context = &left;
    mdu_work_drop(c->work, mdu_cone(c, &bit, 1, (mdu_boundary){has_seen_enough, &context}).items);
    return left != 0;
}
