#include "cli/table/header.h"

#include <ctype.h>
#include <string.h>

/* A heading in lower case and without punctuation: "Y_out (hex):" is "yout" with the note "hex". */
typedef struct {
    char name[16], note[16];
} heading_parts;

static heading_parts read_heading(mdu_span cell) {
    heading_parts result = {"", ""};
    char *part = result.name;
    size_t length = 0;
    for (const char *at = cell.at; at < cell.end; at++) {
        if ((*at == '(' || *at == '[') && part == result.name) {
            part = result.note;
            length = 0;
        } else if (!strchr(" _-*:`)]", *at) && length + 1 < sizeof result.name) {
            part[length++] = (char)tolower((unsigned char)*at);
        }
    }
    return result;
}

static bool is_among(const char *word, const char *list) {
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

static unsigned column_named(const heading_parts *heading, const cli_table_format *format) {
    static const char flag[] = "of ovf overflow";
    static const char *const chip[] = {"x xin", "y yin", "z zin", "y' yout", "z' zout", flag};
    static const char *const fixed[] = {"a ain", "b bin", "r rout result", flag};
    bool is_fixed = cli_is_fixed(format), after = !is_fixed && is_among(heading->note, "out after");
    for (unsigned column = 0; column < cli_columns_of(format)->count; column++)
        if (is_among(heading->name, (is_fixed ? fixed : chip)[column]))
            return after && column == CLI_Y   ? CLI_Y_OUT
                   : after && column == CLI_Z ? CLI_Z_OUT
                                              : column;
    return CLI_IGNORED;
}

size_t cli_find_column(const cli_layout *layout, unsigned column) {
    size_t index = 0;
    while (index < layout->count && layout->column[index] != column)
        index++;
    return index;
}

static void note_base(cli_layout *layout, const heading_parts *heading) {
    unsigned base = !strncmp(heading->note, "hex", 3)   ? 16
                    : !strncmp(heading->note, "dec", 3) ? 10
                                                        : 0;
    if (base && layout->base && base != layout->base)
        layout->fault = "the header has both hex and decimal columns";
    if (base)
        layout->base = base;
}

/* "X Y Z Y Z OF" is a vector line's header without the primes. */
static void resolve_repeats(cli_layout *layout) {
    static const uint8_t unprimed[] = {CLI_X, CLI_Y, CLI_Z, CLI_Y, CLI_Z, CLI_OVERFLOW};
    if (layout->count == sizeof unprimed && !memcmp(layout->column, unprimed, sizeof unprimed)) {
        layout->column[CLI_Y_OUT] = CLI_Y_OUT;
        layout->column[CLI_Z_OUT] = CLI_Z_OUT;
    }
    for (size_t i = 0; i < layout->count; i++)
        if (layout->column[i] != CLI_IGNORED && cli_find_column(layout, layout->column[i]) < i)
            layout->fault = "the header names a column twice";
}

/* A and B are hex digits too: "A B 3 0" is a row, and so is "A B" where no operand has two digits.
 */
static bool is_row_of_digits(const cli_cells *cells, const cli_table_format *format) {
    bool has_numeral = false;
    for (size_t i = 0; i < cells->count; i++) {
        uint64_t value;
        if (mdu_span_empty(cells->cell[i]))
            continue;
        if (format->decimal || cli_cell_number(&value, cells->cell[i], 16) != CLI_CELL_NUMBER)
            return false;
        has_numeral = has_numeral || mdu_is_digit(*cells->cell[i].at);
    }
    return has_numeral || (format->datapath.a.bits <= 4 && format->datapath.b.bits <= 4);
}

static bool read_split_header(cli_layout *layout, cli_cells *cells, mdu_span line, char preferred,
                              const cli_table_format *format) {
    cli_split_cells(cells, line, preferred);
    layout->count = 0;
    layout->named = true;
    layout->separator = cells->separator;
    layout->base = 0;
    layout->fault = cells->fault;
    unsigned seen = 0, column = CLI_IGNORED;
    for (size_t i = 0; i < cells->count; i++) {
        heading_parts heading = read_heading(cells->cell[i]);
        if (cells->separator != ' ' || *heading.name || !*heading.note) {
            column = column_named(&heading, format);
            layout->column[layout->count++] = (uint8_t)column;
            seen |= 1U << column;
        }
        if (column != CLI_IGNORED)
            note_base(layout, &heading);
    }
    unsigned operands = (1U << cli_columns_of(format)->operands) - 1;
    if ((seen & operands) != operands || is_row_of_digits(cells, format))
        return false;
    resolve_repeats(layout);
    return true;
}

/*
 * Tabs may align columns, several at a time, or part cells that can be empty or hold blanks. Only a
 * table with columns of its own needs the second reading.
 */
bool cli_read_header(cli_layout *layout, cli_cells *cells, mdu_span line,
                     const cli_table_format *format) {
    bool tabs = memchr(line.at, '\t', mdu_span_length(line));
    bool found = read_split_header(layout, cells, line, ' ', format);
    if (!tabs || (found && layout->separator != ' '))
        return found;
    if (found && *line.at != '\t' && cli_find_column(layout, CLI_IGNORED) == layout->count)
        return true;
    return read_split_header(layout, cells, line, '\t', format) ||
           read_split_header(layout, cells, line, ' ', format);
}

static bool names_an_operand(mdu_span cell, const cli_table_format *format) {
    heading_parts heading = read_heading(cell);
    return is_among(heading.name, "divisor dividend multiplier multiplicand addend high low hi lo "
                                  "quotient remainder") ||
           column_named(&heading, format) < cli_columns_of(format)->count - 1;
}

static bool starts_like_a_number(mdu_span cell) {
    const char *at = cell.at;
    at += mdu_span_length(cell) > 1 && strchr("+-.$#", *at);
    return isdigit((unsigned char)*at);
}

cli_line_kind cli_classify_line(const cli_cells *cells, mdu_span line,
                                const cli_table_format *format) {
    size_t wanted = cli_columns_of(format)->operands;
    size_t filled = 0, numbers = 0, near_numbers = 0, operands = 0, leading = 0;
    for (size_t i = 0; i < cells->count; i++) {
        mdu_span cell = cells->cell[i];
        uint64_t value;
        if (cell.at == cell.end)
            continue;
        filled++;
        cli_cell_kind kind = cli_cell_number(&value, cell, 16);
        if (kind != CLI_CELL_NUMBER && names_an_operand(cell, format))
            operands++;
        else if (kind != CLI_CELL_OTHER)
            numbers++;
        else if (starts_like_a_number(cell))
            near_numbers++;
        leading += filled == numbers + near_numbers;
    }
    if (numbers == filled && filled >= wanted)
        return CLI_LINE_NUMBERS;
    if (2 * (numbers + near_numbers) > filled || leading >= wanted || cells->fault)
        return CLI_LINE_BAD_ROW;
    bool in_columns = cells->separator != ' ' || memchr(line.at, '\t', mdu_span_length(line));
    if (operands >= 2 || (in_columns && filled >= wanted))
        return CLI_LINE_HEADINGS;
    return CLI_LINE_TITLE;
}

bool cli_opens_with_numbers(const cli_cells *cells) {
    uint64_t value;
    return cells->count >= 2 && cli_cell_number(&value, cells->cell[0], 16) != CLI_CELL_OTHER &&
           cli_cell_number(&value, cells->cell[1], 16) != CLI_CELL_OTHER;
}

/* Whether the cell is the one before it with its last character stepped. */
static bool counts_on(mdu_span before, mdu_span cell) {
    size_t length = mdu_span_length(cell);
    return length == mdu_span_length(before) && !memcmp(before.at, cell.at, length - 1) &&
           cell.end[-1] == before.end[-1] + 1;
}

bool cli_resembles_header(const cli_cells *cells) {
    bool letters = true, counted = true;
    const mdu_span *before = NULL;
    for (const mdu_span *cell = cells->cell; cell < cells->cell + cells->count; cell++) {
        if (mdu_span_empty(*cell))
            continue;
        bool named = mdu_is_letter(*cell->at);
        letters = letters && named && mdu_span_length(*cell) == 1;
        counted = counted && (before  ? counts_on(*before, *cell)
                              : named ? mdu_is_digit(cell->end[-1])
                                      : mdu_span_is(*cell, "0") && cells->separator != ' ');
        before = cell;
    }
    return letters || counted;
}

cli_label_kind cli_classify_label(mdu_span cell) {
    static const struct {
        const char *word;
        cli_label_kind kind;
    } labels[] = {{"total", CLI_TOTAL_LABEL},     {"totals", CLI_TOTAL_LABEL},
                  {"subtotal", CLI_TOTAL_LABEL},  {"grand total", CLI_TOTAL_LABEL},
                  {"sum", CLI_SUMMARY_LABEL},     {"summe", CLI_SUMMARY_LABEL},
                  {"average", CLI_SUMMARY_LABEL}, {"mean", CLI_SUMMARY_LABEL}};
    if (!mdu_is_letter(mdu_peek(cell, 0)))
        return CLI_PLAIN_LABEL;
    cell.end -= cell.end[-1] == ':';
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (mdu_span_is(cell, labels[i].word))
            return labels[i].kind;
    return CLI_PLAIN_LABEL;
}
