#undef _XOPEN_SOURCE /* with which macOS and FreeBSD hide _SC_NPROCESSORS_ONLN */
#define _GNU_SOURCE  /* sched_getaffinity */

#include "base/os/threads.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

unsigned mdu_count_cores(void) {
#if defined CPU_COUNT && !defined __EMSCRIPTEN__
    cpu_set_t set;
    if (!sched_getaffinity(0, sizeof set, &set))
        return (unsigned)CPU_COUNT(&set);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online < 1 ? 1 : (unsigned)online;
}

bool mdu_thread_start(mdu_thread *thread, void *(*run)(void *context), void *context) {
    return !pthread_create(&thread->id, NULL, run, context);
}

void mdu_thread_join(mdu_thread *thread) {
    pthread_join(thread->id, NULL);
}

void mdu_run_once(mdu_once *once, void (*run)(void)) {
    pthread_once(once, run);
}

void mdu_monitor_init(mdu_monitor *monitor) {
    *monitor = (mdu_monitor){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};
}

void mdu_monitor_free(mdu_monitor *monitor) {
    pthread_cond_destroy(&monitor->changed);
    pthread_mutex_destroy(&monitor->lock);
}

void mdu_monitor_lock(mdu_monitor *monitor) {
    pthread_mutex_lock(&monitor->lock);
}

void mdu_monitor_unlock(mdu_monitor *monitor) {
    pthread_mutex_unlock(&monitor->lock);
}

void mdu_monitor_wait(mdu_monitor *monitor, uint64_t most_ns) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    uint64_t ns = (uint64_t)until.tv_nsec + most_ns;
    until.tv_sec += (time_t)(ns / 1000000000);
    until.tv_nsec = (long)(ns % 1000000000);
    pthread_cond_timedwait(&monitor->changed, &monitor->lock, &until);
}

void mdu_monitor_wake_all(mdu_monitor *monitor) {
    pthread_cond_broadcast(&monitor->changed);
}
