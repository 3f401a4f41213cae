#include "bench/harness/table.h"

#include "bench/harness/run.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum {
    MAX_ROWS = 2048
};
static bench_row rows[MAX_ROWS];
static size_t row_count;

static struct {
    char name[BENCH_NAME_SIZE], tier[8];
    double ns;
} earlier[MAX_ROWS];
static size_t earlier_count;

/* A headline row with no target of its own should keep this share of an earlier run's speed. */
static const double least_to_before = 0.95;

static const struct {
    const char *label, *difference;
} sides[BENCH_SIDES] = {
    [BENCH_PLAIN] = {"plain loop", NULL},
    [BENCH_EXPERT] = {"expert loop", "takes no zero divisor, and has no defined bits on overflow"},
    [BENCH_HIGHWAY] = {"Highway", "counts nothing; its dot wraps at 32 bits, and its conversion "
                                  "rounds ties to even"},
    [BENCH_VOLK] = {"VOLK", "counts nothing, and rounds ties to even"},
    [BENCH_LIBDIVIDE] = {"libdivide", "notices no overflow"},
    [BENCH_INTERPRETER] = {"interpreter", NULL},
    [BENCH_OURS] = {"our inline code", NULL}};

const char *bench_label(const bench_case *work, bench_side side) {
    return side == BENCH_EASIER ? work->easier.label : sides[side].label;
}

static const char *tier_of(const bench_row *row) {
    return row->work.tier ? row->work.tier : "-";
}

static bool ran(const bench_row *row, bench_side side) {
    return isfinite(row->ns[side]);
}

static double ratio(const bench_row *row, bench_side side) {
    return row->ns[side] / row->ns[BENCH_OURS];
}

static bench_side best_peer(const bench_row *row) {
    bench_side best = BENCH_PLAIN;
    for (bench_side side = best; side < BENCH_OURS; side++)
        best = row->ns[side] < row->ns[best] ? side : best;
    return best;
}

void bench_add_row(const bench_row *row) {
    bench_row *last = row_count ? &rows[row_count - 1] : NULL;
    if (last && !strcmp(last->work.name, row->work.name) && last->work.tier == row->work.tier) {
        if (ratio(row, best_peer(row)) < ratio(last, best_peer(last)))
            *last = *row;
        return;
    }
    if (row_count == MAX_ROWS)
        bench_fail("more than %d rows", MAX_ROWS);
    rows[row_count++] = *row;
}

void bench_read_before(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        bench_fail("%s: %s", path, strerror(errno));
    for (char line[256]; earlier_count < MAX_ROWS && fgets(line, sizeof line, file);)
        earlier_count += sscanf(line, "\"%47[^\"]\",%7[^,],%lf", earlier[earlier_count].name,
                                earlier[earlier_count].tier, &earlier[earlier_count].ns) == 3;
    fclose(file);
    if (!earlier_count)
        bench_fail("%s: not a table that --csv wrote", path);
}

static double to_before(const bench_row *row) {
    for (size_t i = 0; i < earlier_count; i++)
        if (!strcmp(earlier[i].name, row->work.name) && !strcmp(earlier[i].tier, tier_of(row)))
            return earlier[i].ns / row->ns[BENCH_OURS];
    return INFINITY;
}

/* The ratio that is judged, and its least value, which is 0 for a row with no target. */
typedef struct {
    double ratio, least;
} target;

static target target_of(const bench_row *row) {
    double least = bench_target(&row->work);
    if (!bench_current.shows_targets)
        return (target){0, 0};
    if (least == 0 && row->work.headline && isfinite(to_before(row)))
        return (target){to_before(row), least_to_before};
    return (target){ratio(row, best_peer(row)), least};
}

static void print_number(FILE *out, double number, int decimals) {
    if (isfinite(number))
        fprintf(out, " %9.*f", decimals, number);
    else
        fprintf(out, " %9s", "");
}

static void print_row(FILE *out, const bench_row *row, int name_width) {
    bench_side best = best_peer(row);
    target goal = target_of(row);
    fprintf(out, "%-*s  %-6s", name_width, row->work.name, tier_of(row));
    print_number(out, row->ns[BENCH_OURS], 4);
    fprintf(out, "  %-12s", ran(row, best) ? bench_label(&row->work, best) : "");
    print_number(out, ratio(row, best), 2);
    print_number(out, ratio(row, BENCH_PLAIN), 2);
    if (earlier_count)
        print_number(out, to_before(row), 2);
    if (goal.least > 0)
        fprintf(out, " %7.2f %-3s", goal.least, goal.ratio >= goal.least ? "yes" : "NO");
    else if (bench_current.shows_targets)
        fprintf(out, "%12s", "");
    fprintf(out, "  %s\n", row->builds[best] ? row->builds[best] : "");
}

static void print_differences(FILE *out) {
    for (bench_side side = BENCH_PLAIN; side < BENCH_OURS; side++) {
        bool any = false;
        for (size_t i = 0; i < row_count; i++)
            any |= ran(&rows[i], side);
        if (sides[side].difference && any)
            fprintf(out, "  %s: %s\n", sides[side].label, sides[side].difference);
        else if (sides[side].difference && !bench_has_side(side))
            fprintf(out, "  %s: not in this build\n", sides[side].label);
    }
}

void bench_print_table(FILE *out) {
    int name_width = 3;
    size_t targets = 0, met = 0;
    for (const bench_row *row = rows; row < rows + row_count; row++) {
        target goal = target_of(row);
        if ((int)strlen(row->work.name) > name_width)
            name_width = (int)strlen(row->work.name);
        targets += goal.least > 0;
        met += goal.least > 0 && goal.ratio >= goal.least;
    }
    fprintf(out, "%-*s  %-6s %9s  %-12s %9s %9s%s%s  %s\n", name_width, "row", "tier", "our ns",
            "best peer", "to it", "to plain", earlier_count ? " to before" : "",
            bench_current.shows_targets ? "  target met" : "", "the peer's build");
    for (size_t i = 0; i < row_count; i++)
        print_row(out, &rows[i], name_width);
    fputs("\nTimes are per element; a ratio above 1 is in our favour.\n"
          "Peers are built at -O3 for this CPU, or for one that would get the row's tier.\n"
          "They gave our results on these inputs. On others:\n",
          out);
    print_differences(out);
    if (targets)
        fprintf(out, "%zu of %zu targets met.\n", met, targets);
}

static void write_line(FILE *out, const bench_row *row, bench_side side) {
    target goal = target_of(row);
    fprintf(out, "\"%s\",%s,%.5f,", row->work.name, tier_of(row), row->ns[BENCH_OURS]);
    if (ran(row, side))
        fprintf(out, "\"%s\",%.5f,%.3f,", bench_label(&row->work, side), row->ns[side],
                ratio(row, side));
    else
        fputs(",,,", out);
    if (side == best_peer(row) && goal.least > 0)
        fprintf(out, "%.3f,%s,", goal.least, goal.ratio >= goal.least ? "yes" : "no");
    else
        fputs(",,", out);
    fprintf(out, "%s\n", row->builds[side] ? row->builds[side] : "");
}

/* A line for each peer of each row, or one for a row with none. */
void bench_write_csv(FILE *out) {
    fputs("row,tier,our_ns,peer,peer_ns,ratio,target,met,peer_build\n", out);
    for (const bench_row *row = rows; row < rows + row_count; row++)
        for (bench_side side = BENCH_PLAIN; side < BENCH_OURS; side++)
            if (ran(row, side) || side == best_peer(row))
                write_line(out, row, side);
}
