/* Which cell of a row holds what, and what the lines above a table's first row are. */
#ifndef MDU_CLI_TABLE_HEADER_H
#define MDU_CLI_TABLE_HEADER_H

#include "cli/table/block.h"
#include "cli/table/cells.h"

enum {
    CLI_IGNORED = CLI_MAX_COLUMNS
};

typedef struct {
    size_t count; /* 0 until a header or the first row is read */
    bool named;   /* by a header */
    char separator;
    unsigned base;                 /* that the header states, as in "X (hex)"; else 0 */
    const char *fault;             /* why the header cannot be used, or NULL */
    uint8_t column[CLI_MAX_CELLS]; /* of each cell: CLI_X and so on, or CLI_IGNORED */
} cli_layout;

/* Whether the line names the operands. `cells` is scratch space. */
bool cli_read_header(cli_layout *layout, cli_cells *cells, mdu_span line,
                     const cli_table_format *format);

/* The cell that holds a column, or layout->count. */
size_t cli_find_column(const cli_layout *layout, unsigned column);

typedef enum {
    CLI_LINE_NUMBERS,  /* a cell for each operand or more, all of them numbers */
    CLI_LINE_BAD_ROW,  /* mostly numbers, or one for each operand first */
    CLI_LINE_HEADINGS, /* it seems to name columns */
    CLI_LINE_TITLE
} cli_line_kind;

/* For a line that is no header, and has none above it. */
cli_line_kind cli_classify_line(const cli_cells *cells, mdu_span line,
                                const cli_table_format *format);

/* Whether the first two cells are numbers, as a damaged row's may be. */
bool cli_opens_with_numbers(const cli_cells *cells);

/* Whether a first row that is valid may yet be a header: `a,b,c`, `d0 d1 d2` or `0,1,2`. */
bool cli_resembles_header(const cli_cells *cells);

typedef enum {
    CLI_PLAIN_LABEL,
    CLI_TOTAL_LABEL,  /* such as "Total": the row is no data */
    CLI_SUMMARY_LABEL /* such as "Sum" or "Mean", which may also name a test */
} cli_label_kind;

/* For a cell that is not read as a value. */
cli_label_kind cli_classify_label(mdu_span cell);

#endif
