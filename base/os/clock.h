/* The time, for progress, time limits and dates. */
#ifndef MDU_BASE_OS_CLOCK_H
#define MDU_BASE_OS_CLOCK_H

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

/* Since some moment in the past. It never runs backward. */
uint64_t mdu_now_ns(void);

/* In the local zone, or in UTC. False if the system has no such date. */
bool mdu_date_of(struct tm *date, time_t seconds, bool is_local);

#endif
