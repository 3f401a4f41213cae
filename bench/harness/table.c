#include "bench/harness/table.h"

#include <string.h>

enum {
    MAX_ROWS = 4096
};
static bench_row rows[MAX_ROWS];
static size_t row_count;

void bench_add_row(const bench_row *row) {
    if (row_count == MAX_ROWS)
        bench_fail("more than %d rows", MAX_ROWS);
    rows[row_count++] = *row;
}

static bool is_met(const bench_row *row) {
    return row->peer ? row->peer_ns / row->ours_ns >= row->target : row->ours_ns <= row->target;
}

static void print_row(FILE *out, const bench_row *row, int name_width) {
    fprintf(out, "%-*s  %-6s %9.4f", name_width, row->name, row->tier, row->ours_ns);
    if (row->peer)
        fprintf(out, "  %-12s %9.4f %7.2f", row->peer, row->peer_ns, row->peer_ns / row->ours_ns);
    else if (row->target)
        fprintf(out, "  %-30s", "(target in ns)");
    if (row->target)
        fprintf(out, " %7.2f  %-3s", row->target, is_met(row) ? "yes" : "NO");
    if (row->build)
        fprintf(out, "%*s%s", row->target ? 2 : 15, "", row->build);
    putc('\n', out);
}

void bench_print_table(FILE *out) {
    int name_width = 3;
    size_t targets = 0, met = 0;
    bool narrowed = false;
    for (const bench_row *row = rows; row < rows + row_count; row++) {
        if ((int)strlen(row->name) > name_width)
            name_width = (int)strlen(row->name);
        targets += row->target > 0;
        met += row->target > 0 && is_met(row);
        narrowed |= row->build && strstr(row->build, "no-avx512");
    }
    fprintf(out, "%-*s  %-6s %9s  %-12s %9s %7s %7s  %s  %s\n", name_width, "row", "tier", "our ns",
            "peer", "its ns", "ratio", "target", "met", "its fastest build");
    for (size_t i = 0; i < row_count; i++)
        print_row(out, &rows[i], name_width);
    fprintf(out,
            "\n%zu of %zu targets met. Times are per element; a ratio above 1 is in our favour.\n",
            met, targets);
    fputs("Peers are built at -O3 -march=native.\n", out);
    if (narrowed)
        fputs("Below the avx512 tier they are built without AVX-512, as on an AVX2 machine.\n",
              out);
}

void bench_write_csv(FILE *out) {
    fputs("row,tier,our_ns,peer,peer_ns,ratio,target,met,peer_build\n", out);
    for (const bench_row *row = rows; row < rows + row_count; row++) {
        fprintf(out, "\"%s\",%s,%.5f,", row->name, row->tier, row->ours_ns);
        if (row->peer)
            fprintf(out, "\"%s\",%.5f,%.3f,", row->peer, row->peer_ns, row->peer_ns / row->ours_ns);
        else
            fputs(",,,", out);
        if (row->target)
            fprintf(out, "%.3f,%s,", row->target, is_met(row) ? "yes" : "no");
        else
            fputs(",,", out);
        fprintf(out, "%s\n", row->build ? row->build : "");
    }
}
