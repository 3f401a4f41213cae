/*
 * Above the first row a line may be a title, a header, or a row with a mistake in it. A doubtful
 * line is a title only if a header follows, so its error is held until that is known.
 */
#include "cli/table/reader.h"

#include "base/numeral.h"
#include "base/os/files.h"
#include "cli/table/plain.h"
#include "cli/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_TITLES = 100,
    SHOWN_LENGTH = 40 /* of a cell in a message */
};

typedef struct {
    uint64_t line; /* 0 for none */
    char cause[200];
} complaint;

struct cli_reader {
    cli_table_format format;
    const cli_columns *columns;
    unsigned wanted; /* how many of them */
    bool owns_descriptor, ended, failed, has_rows, in_comment;
    unsigned titles;
    struct {
        uint64_t line;
        size_t cells;
        bool has_numbers;
    } skipped[MAX_TITLES + 1]; /* the lines above the first row or header */
    complaint error, held;
    cli_layout layout, candidate;
    cli_plain plain; /* in use while it has a separator */
    cli_cells cells;
    cli_rows rows;
    char stripped[CLI_MAX_LINE];
    cli_lines lines;
};

__attribute__((format(printf, 2, 3))) static bool refuse(cli_reader *reader, const char *format,
                                                         ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reader->error.cause, sizeof reader->error.cause, format, arguments);
    va_end(arguments);
    reader->error.line = reader->lines.number;
    return false;
}

static bool refuse_cell(cli_reader *reader, unsigned column, mdu_span cell, const char *cause) {
    bool cut = mdu_span_length(cell) > SHOWN_LENGTH;
    return refuse(reader, "%s: '%.*s%s' %s", reader->columns->name[column],
                  cut ? SHOWN_LENGTH : (int)mdu_span_length(cell), cell.at, cut ? "..." : "",
                  cause);
}

static const char *why_no_number(const cli_reader *reader, mdu_span cell) {
    uint64_t value;
    size_t length = mdu_span_length(cell);
    bool fixed = cli_is_fixed(&reader->format);
    if (fixed && memchr(cell.at, '.', length) && !memchr(cell.at, 'E', length))
        return "has a point, and the values are raw integers";
    if (*cell.at == '-' && length > 1 && !fixed)
        return "is negative, and the chip is unsigned";
    if (*cell.at == '-' && length > 1 && !reader->format.decimal)
        return "is negative; write two's complement, or give --decimal";
    if (memchr(cell.at, '+', length) && memchr(cell.at, 'E', length))
        return "is a spreadsheet's scientific notation; format the column as text";
    if (!reader->format.decimal)
        return "is not a hex number";
    if (cli_cell_number(&value, cell, 16) == CLI_CELL_NUMBER)
        return "is not decimal; write hex with 0x, or leave out --decimal";
    return "is not a whole number in plain digits";
}

static bool reads_results(const cli_reader *reader) {
    return reader->wanted == reader->columns->count;
}

/*
 * Verilog prints 001F with its second digit unknown as 0x1F. A cell of full width is read that way
 * if another of full width in its row has no 0x.
 */
static bool has_full_width(const cli_reader *reader, unsigned column, mdu_span cell) {
    return column < reader->columns->count - 1 &&
           mdu_span_length(cell) == cli_word_digits(cli_column_word(&reader->format, column));
}

static bool is_unknown_after_zero(const cli_reader *reader, unsigned column, mdu_span cell) {
    if (!reads_results(reader) || reader->format.decimal || !cli_has_0x(cell) ||
        !has_full_width(reader, column, cell))
        return false;
    for (size_t i = 0; i < reader->cells.count && i < reader->layout.count; i++) {
        mdu_span other = reader->cells.cell[i];
        if (has_full_width(reader, reader->layout.column[i], other) && !cli_has_0x(other))
            return true;
    }
    return false;
}

/* In decimal, a fixed-point value is its raw integer with a sign. */
static bool read_signed_cell(cli_reader *reader, unsigned column, mdu_span cell) {
    cli_word word = cli_column_word(&reader->format, column);
    bool negative = *cell.at == '-';
    mdu_span digits = {cell.at + (negative || *cell.at == '+'), cell.end};
    uint64_t size;
    if (cli_cell_number(&size, digits, 10) != CLI_CELL_NUMBER ||
        memchr(cell.at, '.', mdu_span_length(cell)))
        return refuse_cell(reader, column, cell, why_no_number(reader, cell));
    int64_t value = negative ? -(int64_t)size : (int64_t)size;
    if (value < cli_word_least(word) || value > cli_word_most(word)) {
        char cause[80];
        snprintf(cause, sizeof cause, "is outside %" PRId64 " to %" PRId64, cli_word_least(word),
                 cli_word_most(word));
        return refuse_cell(reader, column, cell, cause);
    }
    reader->rows.block.column[column][reader->rows.block.count] = cli_word_bits(word, value);
    return true;
}

static bool read_cell(cli_reader *reader, unsigned column, mdu_span cell) {
    size_t row = reader->rows.block.count;
    uint64_t value;
    unsigned bits = cli_column_word(&reader->format, column).bits;
    bool is_flag = column == reader->columns->count - 1,
         decimal = reader->format.decimal || is_flag;
    cli_cell_kind kind = cli_cell_number(&value, cell, decimal ? 10 : 16);
    if (cell.at == cell.end)
        return refuse(reader, "%s is empty", reader->columns->name[column]);
    if (is_flag && (mdu_span_is(cell, "true") || mdu_span_is(cell, "false"))) {
        value = mdu_span_is(cell, "true");
    } else if ((kind == CLI_CELL_UNKNOWN && reads_results(reader)) ||
               is_unknown_after_zero(reader, column, cell)) {
        reader->rows.unknown[row] |= (uint8_t)(1U << column);
        value = 0;
    } else if (is_flag && (kind != CLI_CELL_NUMBER || value > 1)) {
        return refuse_cell(reader, column, cell, "is not 0 or 1");
    } else if (!is_flag && cli_is_fixed(&reader->format) &&
               mdu_split_numeral(cell, decimal ? 10 : 16, MDU_HEX_MARKS).base == 10) {
        return read_signed_cell(reader, column, cell);
    } else if (kind != CLI_CELL_NUMBER) {
        return refuse_cell(reader, column, cell, why_no_number(reader, cell));
    } else if (value > cli_largest(bits)) {
        char cause[80];
        snprintf(cause, sizeof cause, "is too wide for %u bits%s", bits,
                 reader->format.decimal || cli_has_0x(cell) ? ""
                                                            : " as hex; --decimal reads decimal");
        return refuse_cell(reader, column, cell, cause);
    }
    reader->rows.block.column[column][row] = (uint32_t)value;
    return true;
}

/* Without a header, the first row's cells are the operands or a whole vector line. */
static bool lay_out_first_row(cli_reader *reader) {
    const cli_cells *cells = &reader->cells;
    cli_layout *layout = &reader->layout;
    size_t margin = 0;
    while (!mdu_span_length(cells->cell[margin]))
        margin++;
    size_t count = cells->count - margin;
    const char *names =
        reads_results(reader) ? reader->columns->all_names : reader->columns->operand_names;
    if (count < reader->wanted)
        return refuse(reader, "short row: %zu of the %u values %s", count, reader->wanted, names);
    if (count != reader->wanted &&
        (count != reader->columns->count || mdu_span_length(cells->cell[cells->count - 1]) != 1))
        return refuse(reader, "%zu values, and no header says which are %s", count, names);
    *layout = (cli_layout){.count = cells->count, .separator = cells->separator};
    for (size_t i = 0; i < cells->count; i++)
        layout->column[i] =
            (uint8_t)(i >= margin && i - margin < reader->wanted ? i - margin : CLI_IGNORED);
    return true;
}

/*
 * Blanks cannot show an empty cell or one with a blank in it. So between blanks a row may differ
 * in length from its header only in notes that stand behind all that is read.
 */
static bool check_length(cli_reader *reader) {
    const cli_layout *layout = &reader->layout;
    size_t count = reader->cells.count;
    if (count == layout->count)
        return true;
    for (size_t i = count; i < layout->count; i++)
        if (layout->column[i] != CLI_IGNORED)
            return refuse(reader, "short row: %s is missing",
                          reader->columns->name[layout->column[i]]);
    bool notes_last =
        layout->count > reader->wanted && cli_find_column(layout, CLI_IGNORED) == reader->wanted;
    if (layout->named && (reader->cells.separator == ' ' ? notes_last : count < layout->count))
        return true;
    return refuse(reader, "%s row: %zu values, where the %s has %zu",
                  count < layout->count ? "short" : "long", count,
                  layout->named ? "header" : "first row", layout->count);
}

/* Reads the cells into the block's next row, without counting that row. */
static bool read_row(cli_reader *reader) {
    const cli_cells *cells = &reader->cells;
    if (cells->fault)
        return refuse(reader, "%s", cells->fault);
    if ((!reader->layout.count && !lay_out_first_row(reader)) || !check_length(reader))
        return false;
    reader->rows.unknown[reader->rows.block.count] = 0;
    for (size_t i = 0; i < cells->count && i < reader->layout.count; i++)
        if (reader->layout.column[i] != CLI_IGNORED &&
            !read_cell(reader, reader->layout.column[i], cells->cell[i]))
            return false;
    return true;
}

static void note(const cli_reader *reader, uint64_t line, const char *text) {
    cli_error_at(reader->lines.name, line, "note: %s", text);
}

/* Names each line above the table that could have been a row, or its header. */
static void note_titles(cli_reader *reader) {
    const cli_layout *layout = &reader->layout;
    for (unsigned i = 0; i < reader->titles; i++) {
        bool fits = reader->skipped[i].cells == layout->count;
        bool has_numbers = reader->skipped[i].has_numbers;
        if (layout->named && fits && has_numbers)
            note(reader, reader->skipped[i].line, "taken for a title");
        else if (!layout->named && (fits || has_numbers))
            cli_error_at(reader->lines.name, reader->skipped[i].line,
                         "note: taken for a title; the columns are read in the order %s",
                         reader->columns->operand_names);
    }
}

/* By the row's first cell that is not empty, or by any that is not read. */
static cli_label_kind label_of_row(const cli_reader *reader) {
    bool first = true;
    for (size_t i = 0; i < reader->cells.count; i++) {
        mdu_span cell = reader->cells.cell[i];
        bool ignored = i < reader->layout.count && reader->layout.column[i] == CLI_IGNORED;
        cli_label_kind kind = first || ignored ? cli_classify_label(cell) : CLI_PLAIN_LABEL;
        if (kind != CLI_PLAIN_LABEL)
            return kind;
        first = first && mdu_span_empty(cell);
    }
    return CLI_PLAIN_LABEL;
}

static void keep_row(cli_reader *reader, mdu_span line) {
    if (!reader->has_rows)
        note_titles(reader);
    if (!reader->has_rows && !reader->layout.named && cli_resembles_header(&reader->cells))
        cli_error_at(reader->lines.name, reader->lines.number,
                     "note: read as a row of values; a header names %s",
                     cli_is_fixed(&reader->format) ? "A_in and B_in"
                                                   : reader->columns->operands_in_words);
    reader->has_rows = true;
    reader->rows.line[reader->rows.block.count++] = reader->lines.number;
    reader->plain.separator = reader->cells.separator;
    if (reader->cells.separator == ' ' && memchr(line.at, '\t', mdu_span_length(line)))
        reader->plain.separator = '\t';
}

static bool adopt_header(cli_reader *reader) {
    cli_layout *header = &reader->candidate;
    if (header->fault)
        return refuse(reader, "%s", header->fault);
    if (header->base && (header->base == 10) != reader->format.decimal)
        return refuse(reader, header->base == 10 ? "the header says decimal; give --decimal"
                                                 : "the header says hex; leave out --decimal");
    for (unsigned column = 0; column < reader->columns->count; column++) {
        size_t cell = cli_find_column(header, column);
        if (column < reader->wanted && cell == header->count)
            return refuse(reader, "the header has no column %s", reader->columns->name[column]);
        if (column >= reader->wanted && cell < header->count)
            header->column[cell] = CLI_IGNORED;
    }
    reader->layout = *header;
    reader->plain.separator = '\0';
    reader->held.line = 0;
    return true;
}

/*
 * "# Z Y X" is how NumPy and gnuplot write a header. A comment counts as one if it holds nothing
 * but the names of columns, in another order than a table without a header has.
 */
static bool read_remark(cli_reader *reader, mdu_span remark) {
    const cli_layout *header = &reader->candidate;
    if (reader->layout.count ||
        !cli_read_header(&reader->candidate, &reader->cells, remark, &reader->format) ||
        header->fault || cli_find_column(header, CLI_IGNORED) < header->count)
        return true;
    for (size_t i = 0; i < header->count; i++)
        if (header->column[i] != i)
            return adopt_header(reader);
    return true;
}

static bool release_held(cli_reader *reader) {
    if (reader->held.line)
        reader->error = reader->held;
    return !reader->held.line;
}

static bool read_above_table(cli_reader *reader, mdu_span line) {
    cli_line_kind kind = cli_classify_line(&reader->cells, line, &reader->format);
    if (kind == CLI_LINE_HEADINGS) {
        refuse(reader, "this seems to be a header, but does not name %s; put // before a title",
               reader->columns->operands_in_words);
    } else if (kind != CLI_LINE_TITLE && read_row(reader)) {
        if (!release_held(reader))
            return false;
        keep_row(reader, line);
        return true;
    } else if (kind == CLI_LINE_NUMBERS) {
        release_held(reader);
        return false;
    }
    if (kind != CLI_LINE_TITLE && !reader->held.line)
        reader->held = reader->error;
    reader->error.line = 0;
    reader->layout.count = 0;
    reader->skipped[reader->titles].line = reader->lines.number;
    reader->skipped[reader->titles].cells = reader->cells.count;
    reader->skipped[reader->titles].has_numbers = cli_opens_with_numbers(&reader->cells);
    if (++reader->titles <= MAX_TITLES)
        return true;
    return release_held(reader) &&
           refuse(reader, "no header or row within the limit of %d lines of text", MAX_TITLES);
}

/* For a line of just the cells A and B, which in hex has two readings. */
static void note_a_and_b(const cli_reader *reader, const char *text) {
    const mdu_span *cell = reader->cells.cell;
    if (!reader->format.decimal && reader->cells.count == 2 &&
        ((mdu_span_is(cell[0], "a") && mdu_span_is(cell[1], "b")) ||
         (mdu_span_is(cell[0], "b") && mdu_span_is(cell[1], "a"))))
        note(reader, reader->lines.number, text);
}

static bool read_line(cli_reader *reader, mdu_span text) {
    mdu_span remark;
    mdu_span line = cli_strip_line(reader->stripped, &remark, &reader->in_comment, text);
    cli_split_cells(&reader->cells, line, reader->layout.separator);
    if (!reader->cells.count && !reader->cells.fault)
        return read_remark(reader, remark);
    cli_label_kind label = reader->has_rows ? label_of_row(reader) : CLI_PLAIN_LABEL;
    if (label == CLI_TOTAL_LABEL) {
        note(reader, reader->lines.number, "taken for a total, and skipped");
        return true;
    }
    if (reader->layout.count && read_row(reader)) {
        if (label == CLI_SUMMARY_LABEL)
            note(reader, reader->lines.number, "read as a row of values; put // before a total");
        if (reader->layout.named && reader->has_rows)
            note_a_and_b(reader, "read as a row of values; a header names A_in and B_in");
        keep_row(reader, line);
        return true;
    }
    complaint as_row = reader->error;
    reader->error.line = 0;
    if (cli_is_ruling(line))
        return true;
    if (cli_read_header(&reader->candidate, &reader->cells, line, &reader->format)) {
        note_a_and_b(reader, "taken for a header; as values, write 0A and 0B");
        return adopt_header(reader); /* tables that were joined each bring their own */
    }
    if (reader->layout.count) {
        reader->error = as_row;
        return false;
    }
    cli_split_cells(&reader->cells, line, ' ');
    if (reader->cells.count)
        return read_above_table(reader, line);
    return !reader->cells.fault || refuse(reader, "%s", reader->cells.fault);
}

static void end_table(cli_reader *reader, bool at_end_of_file) {
    if (at_end_of_file && release_held(reader) && reader->in_comment)
        refuse(reader, "a /* comment is not closed");
    if (reader->error.line)
        cli_error_at(reader->lines.name, reader->error.line, "%s", reader->error.cause);
    else if (at_end_of_file && !reader->has_rows)
        cli_error_at(reader->lines.name, 0, "no %s%s",
                     reads_results(reader) ? "vectors" : "rows of ",
                     reads_results(reader) ? "" : reader->columns->operand_names);
    reader->ended = true;
    reader->failed = !at_end_of_file || reader->error.line || !reader->has_rows;
}

cli_rows *cli_reader_next(cli_reader *reader) {
    cli_rows *rows = &reader->rows;
    cli_lines *lines = &reader->lines;
    rows->block.count = 0;
    while (!reader->ended) {
        if (reader->plain.separator && !reader->in_comment)
            cli_take_plain_rows(rows, lines, &reader->plain, &reader->layout);
        if (rows->block.count == CLI_BLOCK_ROWS ||
            (rows->block.count && !strpbrk(lines->next, "\r\n")))
            break;
        mdu_span line;
        int got = cli_lines_next(lines, &line);
        if (got <= 0 || !read_line(reader, line))
            end_table(reader, got == 0);
    }
    return rows->block.count ? rows : NULL;
}

cli_reader *cli_reader_open(const char *path, const cli_table_format *format, bool results) {
    cli_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        cli_error("out of memory");
        return NULL;
    }
    reader->owns_descriptor = path && strcmp(path, "-") != 0;
    int descriptor = reader->owns_descriptor ? mdu_open_input(path) : MDU_STDIN;
    if (descriptor < 0) {
        cli_error_at(path, 0, "cannot read: %s", strerror(errno));
        free(reader);
        return NULL;
    }
    reader->format = *format;
    reader->columns = cli_columns_of(format);
    reader->wanted = results ? reader->columns->count : reader->columns->operands;
    cli_lines_init(&reader->lines, descriptor, reader->owns_descriptor ? path : "<stdin>");
    cli_plain_init(&reader->plain, format, !results);
    return reader;
}

void cli_reader_close(cli_reader *reader) {
    if (reader->owns_descriptor)
        mdu_close_input(reader->lines.descriptor);
    free(reader);
}

const char *cli_reader_name(const cli_reader *reader) {
    return reader->lines.name;
}

bool cli_reader_failed(const cli_reader *reader) {
    return reader->failed;
}
