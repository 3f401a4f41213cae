/* The sites that a batch's lanes may have reached. */
#ifndef MDU_VERIFY_ENGINES_LANES_NOTICES_H
#define MDU_VERIFY_ENGINES_LANES_NOTICES_H

#include "verify/engines/lanes/groups.h"

bool mdu_lanes_init_notices(mdu_lanes *e);
void mdu_lanes_clear_notices(mdu_lanes *e);

/* These lanes may have reached the site, by a byte with these marks. */
void mdu_lanes_notice(mdu_lanes *e, mdu_site site, const uint8_t *lanes, mdu_marks marks);

const mdu_notice *mdu_lanes_notices(const mdu_lanes *e, unsigned *count);

/* Unset bits of the running group, if these marks have any, reach a site at its instruction. */
static inline void notice_use(mdu_lanes *e, mdu_site_kind kind, mdu_marks marks) {
    if (marks & MDU_UNSET)
        mdu_lanes_notice(e, mdu_site_at(kind, e->step.at), column_of(e, e->groups.now->mask),
                         marks);
}

#endif
