/* Shards' reports get an error, or join into reports whose counts add up and that can be printed.
 */
#include "cli/verify/merge.h"
#include "cli/verify/print.h"

#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition) {
    if (!condition)
        abort();
}

static void check(const verify_report *report) {
    const mdu_tally *tally = &report->tally;
    uint64_t calls = 0;
    for (unsigned i = 0; i < MDU_TALLY_BINS; i++)
        calls += tally->bins[i];
    require(calls == tally->calls && tally->failures <= tally->inputs &&
            tally->inputs <= report->plan.indices);
    verify_print_text(report);
    verify_print_json(report);
    verify_print_row(report, true);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static FILE *file;
    static json_reader *reader;
    if (!file)
        require((file = tmpfile()) && (reader = json_new()) && freopen("/dev/null", "w", stdout));
    int descriptor = fileno(file);
    require(!ftruncate(descriptor, 0) && pwrite(descriptor, data, size, 0) == (ssize_t)size &&
            !lseek(descriptor, 0, SEEK_SET));
    verify_merger merger = {0};
    if (verify_merger_read(&merger, reader, descriptor, "in") && verify_merger_join(&merger))
        for (size_t i = 0; i < merger.contracts; i++)
            check(&merger.shards[i].report);
    verify_merger_free(&merger);
    return 0;
}
