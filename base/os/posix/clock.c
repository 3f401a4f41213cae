#include "base/os/clock.h"

uint64_t mdu_now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

bool mdu_date_of(struct tm *date, time_t seconds, bool is_local) {
    return (is_local ? localtime_r(&seconds, date) : gmtime_r(&seconds, date)) != NULL;
}
