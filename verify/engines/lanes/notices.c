#include "verify/engines/lanes/notices.h"

enum {
    MAX_NOTICES = 48
};

struct lane_notices {
    unsigned count;
    mdu_notice items[MAX_NOTICES];
};

bool mdu_lanes_init_notices(mdu_lanes *e) {
    return (e->notices = take_aligned(&e->arena, sizeof *e->notices));
}

void mdu_lanes_clear_notices(mdu_lanes *e) {
    e->notices->count = 0;
}

/* The last notice is for any site, if there are too many. */
void mdu_lanes_notice(mdu_lanes *e, mdu_site site, const uint8_t *lanes, mdu_marks marks) {
    if ((site != MDU_SITES && !mdu_watches(e->watch, site)) || !e->ops.count_mask(lanes))
        return;
    if (marks & MDU_UNITED)
        mdu_lanes_keep_apart(e, (mdu_marks_home(marks) - 1) % 64);
    struct lane_notices *all = e->notices;
    unsigned i = 0;
    while (i < all->count && i < MAX_NOTICES - 1 && all->items[i].site != site)
        i++;
    mdu_notice *notice = &all->items[i];
    e->ops.logic(notice->lanes, lanes, i < all->count ? notice->lanes : lanes, MDU_OP_OR);
    notice->site = i < MAX_NOTICES - 1 ? site : MDU_SITES;
    all->count += i == all->count;
}

const mdu_notice *mdu_lanes_notices(const mdu_lanes *e, unsigned *count) {
    *count = e->notices->count;
    return e->notices->items;
}
