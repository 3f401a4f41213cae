#include "cli/verify/progress.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

/* Atomic, since any thread may take the signal. */
static atomic_int interruption;

static void interrupt(int signal_number) {
    interruption = signal_number;
}

void verify_catch_interrupts(void) {
    struct sigaction action = {.sa_handler = interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

int verify_interruption(void) {
    return interruption;
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void verify_progress_start(verify_progress *progress) {
    verify_progress_clear(progress);
    progress->started = seconds();
}

void verify_progress_clear(verify_progress *progress) {
    if (progress->shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
    progress->shown = false;
}

bool verify_progress_update(void *context, uint64_t done, uint64_t total) {
    verify_progress *progress = context;
    double elapsed = seconds() - progress->started;
    if (elapsed >= 0.5 && done && isatty(STDERR_FILENO)) {
        double left = elapsed * (double)(total - done) / (double)done;
        double unit = left < 120 ? 1 : left < 7200 ? 60 : 3600;
        fprintf(stderr, "\r%5.1f%%, %.1f million inputs a second, %.0f %s left\033[K",
                100.0 * (double)done / (double)total, (double)done / elapsed * 1e-6, left / unit,
                unit == 1    ? "s"
                : unit == 60 ? "min"
                             : "h");
        fflush(stderr);
        progress->shown = true;
    }
    return !interruption;
}
