/* The first inputs that a run has seen reach each site. */
#ifndef MDU_VERIFY_WARNINGS_SIGHTINGS_H
#define MDU_VERIFY_WARNINGS_SIGHTINGS_H

#include "verify/call/sites.h"

typedef struct {
    uint64_t index;
    unsigned round;
    mdu_site site;
} mdu_sighting;

/* All zeros is an empty list. Its order is that of a run: by block, then round, then index. */
typedef struct {
    size_t count, room;
    mdu_sighting *items;
    mdu_watch watch; /* counts them */
} mdu_sightings;

/* Notes it, if the site is watched and has not had this input. False without memory. */
bool mdu_sightings_add(mdu_sightings *sightings, mdu_sighting sighting);

/* Forgets all but the first `count`. */
void mdu_sightings_cut(mdu_sightings *sightings, size_t count);

/* Takes in those of another thread, in no order. mdu_sightings_settle must follow. */
bool mdu_sightings_take(mdu_sightings *sightings, const mdu_sightings *other);

/* Leaves what one thread would have seen, in a run that ended before the index `end`. */
void mdu_sightings_settle(mdu_sightings *sightings, uint64_t end);

/* NULL without memory. */
mdu_sightings *mdu_sightings_new(void);
void mdu_sightings_free(mdu_sightings *sightings);

#endif
