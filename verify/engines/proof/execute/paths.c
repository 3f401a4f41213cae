#include "verify/engines/proof/execute/paths.h"

/* These stand for the third operand of a choice, in `results`. */
#define WITHIN UINT32_MAX
#define RELAXED (UINT32_MAX - 1)
#define BIT (UINT32_MAX - 2)

static mdu_path node(mdu_paths *p, uint32_t gate, mdu_path low, mdu_path high) {
    mdu_path path = low == high ? low : mdu_table_get(&p->known, gate, low, high);
    if (path || low == high)
        return path;
    MDU_ASSERT((low <= MDU_TRUE || p->nodes[low].gate < gate) &&
               (high <= MDU_TRUE || p->nodes[high].gate < gate));
    path = MDU_TRUE + ++p->count;
    MDU_RESERVE(p->circuit->work, p->nodes, path + 1);
    p->nodes[path] = (struct mdu_path_node){gate, {low, high}, 0};
    mdu_table_put(p->circuit->work, &p->known, gate, low, high, path);
    return path;
}

static uint32_t top_of(const mdu_paths *p, mdu_path path, uint32_t at_least) {
    return path > MDU_TRUE && p->nodes[path].gate > at_least ? p->nodes[path].gate : at_least;
}

static mdu_path side_of(const mdu_paths *p, mdu_path path, uint32_t gate, bool high) {
    return top_of(p, path, 0) == gate ? p->nodes[path].side[high] : path;
}

/* If the result is not known, `finish` must follow. */
static bool recall(mdu_paths *p, uint32_t *result, uint32_t a, uint32_t b, uint32_t c) {
    *result = mdu_table_get(&p->results, a, b, c);
    if ((*result)--)
        return true;
    if (++p->depth > MDU_MAX_PATH_DEPTH)
        mdu_give_up(p->circuit->work, "a path depends on more than %s branches",
                    MDU_SPELLED(MDU_MAX_PATH_DEPTH));
    if (p->results.count % MDU_PATHS_BETWEEN_CHECKS == 0)
        mdu_work_check_time(p->circuit->work);
    return false;
}

static uint32_t finish(mdu_paths *p, uint32_t result, uint32_t a, uint32_t b, uint32_t c) {
    MDU_ASSERT(p->depth);
    p->depth--;
    mdu_table_put(p->circuit->work, &p->results, a, b, c, result + 1);
    return result;
}

static mdu_path choice(mdu_paths *p, mdu_path a, mdu_path b, mdu_path c) {
    mdu_path result = a ? b : c, side[2];
    if (a <= MDU_TRUE || b == c || recall(p, &result, a, b, c))
        return result;
    uint32_t gate = top_of(p, a, top_of(p, b, top_of(p, c, 0)));
    for (unsigned i = 0; i < 2; i++)
        side[i] = choice(p, side_of(p, a, gate, i), side_of(p, b, gate, i), side_of(p, c, gate, i));
    return finish(p, node(p, gate, side[0], side[1]), a, b, c);
}

mdu_path mdu_path_and(mdu_paths *p, mdu_path path, mdu_bit condition) {
    mdu_path test = mdu_is_constant(condition)
                        ? condition
                        : node(p, mdu_gate_of(condition), condition & 1, ~condition & 1);
    return choice(p, test, path, MDU_FALSE);
}

mdu_path mdu_path_or(mdu_paths *p, mdu_path a, mdu_path b) {
    return choice(p, a, MDU_TRUE, b);
}

/* Coudert and Madre's restriction. */
mdu_path mdu_path_within(mdu_paths *p, mdu_path path, mdu_path within) {
    mdu_path result = path == within ? MDU_TRUE : path;
    if (within <= MDU_TRUE || result <= MDU_TRUE || recall(p, &result, path, within, WITHIN))
        return result;
    uint32_t gate = top_of(p, path, top_of(p, within, 0));
    mdu_path low = side_of(p, within, gate, false), high = side_of(p, within, gate, true);
    if (top_of(p, path, 0) != gate) {
        result = mdu_path_within(p, path, mdu_path_or(p, low, high));
    } else if (!low || !high) {
        result = mdu_path_within(p, side_of(p, path, gate, !low), low | high);
    } else {
        low = mdu_path_within(p, side_of(p, path, gate, false), low);
        result = node(p, gate, low, mdu_path_within(p, side_of(p, path, gate, true), high));
    }
    return finish(p, result, path, within, WITHIN);
}

mdu_path mdu_path_relaxed(mdu_paths *p, mdu_path path) {
    mdu_path result = path;
    if (path <= MDU_TRUE || recall(p, &result, path, 0, RELAXED))
        return result;
    struct mdu_path_node top = p->nodes[path];
    mdu_path low = mdu_path_relaxed(p, top.side[0]), high = mdu_path_relaxed(p, top.side[1]);
    result = mdu_follows_short_computation(p->circuit, 2 * top.gate) ? node(p, top.gate, low, high)
                                                                     : mdu_path_or(p, low, high);
    return finish(p, result, path, 0, RELAXED);
}

uint32_t mdu_path_size(mdu_paths *p, mdu_path path) {
    mdu_list met = {0};
    p->visits++;
    if (path > MDU_TRUE)
        mdu_list_add(p->circuit->work, &met, path);
    for (size_t i = 0; i < 2 * met.count; i++) {
        mdu_path side = p->nodes[met.items[i / 2]].side[i % 2];
        if (side <= MDU_TRUE || p->nodes[side].visit == p->visits)
            continue;
        p->nodes[side].visit = p->visits;
        mdu_list_add(p->circuit->work, &met, side);
    }
    mdu_work_drop(p->circuit->work, met.items);
    return (uint32_t)met.count;
}

mdu_bit mdu_path_bit(mdu_paths *p, mdu_path path) {
    mdu_bit result = path;
    if (path <= MDU_TRUE || recall(p, &result, path, 0, BIT))
        return result;
    struct mdu_path_node top = p->nodes[path];
    mdu_bit low = mdu_path_bit(p, top.side[0]), high = mdu_path_bit(p, top.side[1]);
    return finish(p, mdu_choice(p->circuit, 2 * top.gate, high, low), path, 0, BIT);
}
