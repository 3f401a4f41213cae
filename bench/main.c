/* Runs each subject, and ends with the table of ratios. */
#include "bench/harness/run.h"
#include "bench/harness/table.h"

#include <errno.h>
#include <string.h>

static void (*const subjects[])(void) = {
    bench_arith, bench_fixed, bench_emulator, bench_link, bench_verify, bench_draft, NULL,
};

static const char usage[] =
    "usage: mdu-bench [--all | --short] [--check] [--calls] [--targets] [--csv FILE]\n"
    "                 [--before FILE] [FILTER]\n\n"
    "It times the headline rows on the best tier. With a FILTER or a check it takes every row.\n"
    "  FILTER         an extended regular expression on \"ROW TIER\", such as '^div32 avx2'\n"
    "  --all          every row, on every tier\n"
    "  --short        only the headline rows, even with a FILTER or a check\n"
    "  --check        only compare our output with the peers'; time nothing\n"
    "  --calls        as --check, and name the public call of each row that has a peer\n"
    "  --targets      show the ratios that the developers hold some rows to\n"
    "  --csv FILE     also write the ratio to every peer as CSV\n"
    "  --before FILE  compare our times with those in such a file. With --targets, a headline\n"
    "                 row that has no other target should be within 5% of them\n";

static void write_csv(const char *path) {
    FILE *file = fopen(path, "w");
    if (file)
        bench_write_csv(file);
    if (!file || ferror(file) || fclose(file))
        bench_fail("%s: %s", path, strerror(errno));
}

int main(int argc, char **argv) {
    const char *filter = NULL, *csv = NULL;
    bool all = false;
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--all")) {
            all = true;
        } else if (!strcmp(argv[i], "--short")) {
            bench_current.only_headlines = true;
        } else if (!strcmp(argv[i], "--check")) {
            bench_current.only_checks = true;
        } else if (!strcmp(argv[i], "--calls")) {
            bench_current.only_checks = bench_current.lists_calls = true;
        } else if (!strcmp(argv[i], "--targets")) {
            bench_current.shows_targets = true;
        } else if (!strcmp(argv[i], "--csv") && i + 1 < argc) {
            csv = argv[++i];
        } else if (!strcmp(argv[i], "--before") && i + 1 < argc) {
            bench_read_before(argv[++i]);
        } else if (argv[i][0] != '-' && !filter) {
            filter = argv[i];
        } else {
            bool asked = !strcmp(argv[i], "--help");
            fputs(usage, asked ? stdout : stderr);
            return asked ? 0 : 2;
        }
    }
    bench_current.only_headlines |= !all && !filter && !bench_current.only_checks;
    if (regcomp(&bench_current.filter, filter ? filter : ".", REG_EXTENDED | REG_NOSUB))
        bench_fail("the filter is not a regular expression");

    bench_tiers(); /* notes the best tier before any case caps it */
    for (size_t i = 0; subjects[i]; i++)
        subjects[i]();
    if (!bench_current.cases_run)
        bench_fail("no row matches the filter");
    if (bench_current.only_checks) {
        printf("%zu cases agree with their peers\n", bench_current.cases_run);
        return 0;
    }
    bench_print_table(stdout);
    if (csv)
        write_csv(csv);
    return 0;
}
