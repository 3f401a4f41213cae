#include "base/os/clock.h"

#include "base/os/windows/wide.h"

uint64_t mdu_now_ns(void) {
    LARGE_INTEGER count, frequency;
    QueryPerformanceCounter(&count);
    QueryPerformanceFrequency(&frequency);
    uint64_t ticks = (uint64_t)count.QuadPart, rate = (uint64_t)frequency.QuadPart;
    return ticks / rate * 1000000000 + ticks % rate * 1000000000 / rate;
}

bool mdu_date_of(struct tm *date, time_t seconds, bool is_local) {
    return (is_local ? localtime_s(date, &seconds) : gmtime_s(date, &seconds)) == 0;
}
