#include "verify/warnings/sightings.h"

#include "base/array.h"

#include <stdlib.h>

mdu_sightings *mdu_sightings_new(void) {
    return calloc(1, sizeof(mdu_sightings));
}

void mdu_sightings_free(mdu_sightings *sightings) {
    if (sightings)
        free(sightings->items);
    free(sightings);
}

static bool append(mdu_sightings *s, mdu_sighting sighting) {
    if (!MDU_ARRAY_RESERVE(s->items, s->room, s->count + 1))
        return false;
    s->items[s->count++] = sighting;
    return true;
}

bool mdu_sightings_add(mdu_sightings *s, mdu_sighting sighting) {
    if (!mdu_watches(&s->watch, sighting.site))
        return true;
    /* Only an earlier round of the same block can have had the input. */
    for (size_t i = s->count;
         sighting.round && i-- && s->items[i].index / MDU_BLOCK == sighting.index / MDU_BLOCK;)
        if (s->items[i].index == sighting.index && s->items[i].site == sighting.site)
            return true;
    if (!append(s, sighting))
        return false;
    s->watch.inputs[sighting.site]++;
    return true;
}

void mdu_sightings_cut(mdu_sightings *s, size_t count) {
    while (s->count > count)
        s->watch.inputs[s->items[--s->count].site]--;
}

bool mdu_sightings_take(mdu_sightings *s, const mdu_sightings *other) {
    for (size_t i = 0; i < other->count; i++)
        if (!append(s, other->items[i]))
            return false;
    return true;
}

static int in_order_of_a_run(const void *first, const void *second) {
    const mdu_sighting *a = first, *b = second;
    const uint64_t keys[][2] = {{a->index / MDU_BLOCK, b->index / MDU_BLOCK},
                                {a->round, b->round},
                                {a->index, b->index},
                                {a->site, b->site}};
    unsigned i = 0;
    while (i < 3 && keys[i][0] == keys[i][1])
        i++;
    return (keys[i][0] > keys[i][1]) - (keys[i][0] < keys[i][1]);
}

void mdu_sightings_settle(mdu_sightings *s, uint64_t end) {
    size_t all = s->count;
    if (all)
        qsort(s->items, all, sizeof *s->items, in_order_of_a_run);
    for (size_t i = 0; i < all; i++)
        s->watch.inputs[s->items[i].site] = 0;
    s->count = 0;
    for (size_t i = 0; i < all; i++) {
        if (s->items[i].index < end && mdu_watches(&s->watch, s->items[i].site)) {
            s->watch.inputs[s->items[i].site]++;
            s->items[s->count++] = s->items[i];
        }
    }
}
