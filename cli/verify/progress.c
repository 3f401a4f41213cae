#include "cli/verify/progress.h"

#include "base/os/clock.h"
#include "base/os/process.h"

#include <stdio.h>

static double seconds(void) {
    return (double)mdu_now_ns() * 1e-9;
}

void verify_progress_start(verify_progress *progress) {
    verify_progress_clear(progress);
    *progress = (verify_progress){.started = seconds(),
                                  .next_line = 1,
                                  .prover = progress->prover,
                                  .is_quiet = progress->is_quiet};
}

void verify_progress_clear(verify_progress *progress) {
    if (progress->shown) {
        fputs("\r\033[K", stderr);
        fflush(stderr);
    }
    progress->shown = false;
}

static void put_time(double time) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"s", 1}, {"min", 60}, {"h", 3600}, {"days", 86400}, {"years", 31557600}};
    size_t i = sizeof units / sizeof *units - 1;
    while (i && time < 2 * units[i].seconds)
        i--;
    fprintf(stderr, "%.0f %s", time / units[i].seconds, units[i].name);
}

static void put_estimate(const verify_progress *progress, double elapsed, uint64_t done,
                         uint64_t total) {
    double rate = (double)done / elapsed;
    if (!total) {
        unsigned long cases = (unsigned long)mdu_verifier_open_cases(progress->prover);
        fputs("proving, ", stderr);
        if (cases)
            fprintf(stderr, "%lu case%s left, ", cases, cases == 1 ? "" : "s");
        put_time(elapsed);
        fputs(" so far", stderr);
        return;
    }
    fprintf(stderr, "%5.1f%%, ", 100.0 * (double)done / (double)total);
    if (!done || done == total) {
        fputs(done ? "making the closer checks, " : "still on the first inputs, ", stderr);
        put_time(elapsed);
        fputs(" so far", stderr);
        return;
    }
    if (rate >= 1e5)
        fprintf(stderr, "%.1f million inputs a second, ", rate * 1e-6);
    else
        fprintf(stderr, "%.0f inputs a second, ", rate);
    put_time((double)(total - done) / rate);
    fputs(" left", stderr);
}

/* A file gets a line after a second if the run will last, and then ever fewer: one in ten minutes.
 */
bool verify_progress_update(void *context, uint64_t done, uint64_t total) {
    verify_progress *progress = context;
    if (progress->is_quiet)
        return !mdu_interruption();
    if (done < progress->done) /* a sample's whole space follows it */
        verify_progress_start(progress);
    progress->done = done;
    double elapsed = seconds() - progress->started;
    bool ends_soon = done && elapsed * (double)(total - done) / (double)done < 2;
    if (mdu_stderr_is_terminal() && elapsed >= 0.5) {
        putc('\r', stderr);
        put_estimate(progress, elapsed, done, total);
        fputs("\033[K", stderr);
        progress->shown = true;
    } else if (elapsed >= progress->next_line && (!ends_soon || elapsed >= 10)) {
        fputs("mdu: ", stderr);
        put_estimate(progress, elapsed, done, total);
        putc('\n', stderr);
        progress->next_line = elapsed + (elapsed < 200 ? 3 * elapsed : 600);
    }
    fflush(stderr);
    return !mdu_interruption();
}
