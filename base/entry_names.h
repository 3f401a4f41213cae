/* Finds the names that contracts' `entry` lines begin with, before there is a program to read. */
#ifndef MDU_BASE_ENTRY_NAMES_H
#define MDU_BASE_ENTRY_NAMES_H

#include "base/lines.h"

/* The name that an entry's text begins with, such as `mul` of `mul.loop + 2`. It may be empty. */
mdu_span mdu_name_of_entry(mdu_span text);

/* False at the end. In source, only a line behind `;@` counts. */
bool mdu_next_entry_name(mdu_lines *lines, mdu_span *name, bool is_source);

#endif
