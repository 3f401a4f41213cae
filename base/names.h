/* A table of names with their values, kept in the order added. */
#ifndef MDU_BASE_NAMES_H
#define MDU_BASE_NAMES_H

#include "base/chars.h"

#include <stdint.h>

/* Keeps a table under about 40 MB. Whoever adds names checks it, and names it when it is met. */
#define MDU_MAX_NAMES 500000

typedef struct {
    char *name;
    int64_t value;
    uint32_t tag;     /* the owner's; 0 at first */
    bool has_twin;    /* a later name differs from this one only in case */
    bool is_constant; /* a symbol that is known to be no label */
} mdu_name;

/* All zeros is an empty table. */
typedef struct {
    mdu_name *items;
    size_t count, item_room;
    uint32_t *slots; /* two hash tables of `room` slots: by exact name, and ignoring case */
    size_t room;
} mdu_names;

void mdu_names_clear(mdu_names *names);

/* The entry of exactly this name, or NULL. Any entry moves when a name is added. */
mdu_name *mdu_names_find(const mdu_names *names, mdu_span name);

/* The same, or else the only entry that differs from it in case alone. */
mdu_name *mdu_names_match(const mdu_names *names, mdu_span name);

/* Adds a name that is not there yet and has no NUL in it. NULL when memory runs out. */
mdu_name *mdu_names_add(mdu_names *names, mdu_span name, int64_t value);

/* A name that is a near miss, or NULL. */
const char *mdu_names_nearest(const mdu_names *names, mdu_span name);

#endif
