#include "cli/table/cells.h"

#include "cli/number.h"

#include <string.h>

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static cli_span trim(cli_span span) {
    while (span.start < span.end && is_blank(*span.start))
        span.start++;
    while (span.start < span.end && is_blank(span.end[-1]))
        span.end--;
    return span;
}

static bool starts_with(const char *at, const char *end, const char *prefix) {
    size_t length = strlen(prefix);
    return (size_t)(end - at) >= length && !memcmp(at, prefix, length);
}

/* Takes one character. Marks of byte order turn up in the middle of files that were joined. */
static char take_plain(const char **at, const char *end) {
    static const struct {
        const char *from;
        char to;
    } plain[] = {{"\xEF\xBB\xBF", ' '},  {"\xC2\xA0", ' '},
                 {"\xE2\x80\xAF", ' '},  {"\xE2\x80\x8B", ' '},
                 {"\xE2\x80\x9C", '"'},  {"\xE2\x80\x9D", '"'},
                 {"\xE2\x80\x98", '\''}, {"\xE2\x80\x99", '\''},
                 {"\xE2\x80\xB2", '\''}, {"\f", ' '},
                 {"\x1A", ' '}};
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++) {
        if (starts_with(*at, end, plain[i].from)) {
            *at += strlen(plain[i].from);
            return plain[i].to;
        }
    }
    return *(*at)++;
}

/*
 * A # after a blank opens a remark. It does not where it may mark hex (#1F), head a column of row
 * numbers (#,X), or begin a spreadsheet's error (#N/A).
 */
static bool hash_opens_remark(const char *at, const char *end) {
    const char *word = ++at;
    if (at == end || *at == ' ' || *at == '#')
        return true;
    while (at < end && !strchr(" \t,;|", *at))
        at++;
    uint64_t value;
    return at > word && cli_cell_number(&value, (cli_span){word, at}, 16) != CLI_CELL_NUMBER &&
           at[-1] != '!' && at[-1] != '?' && !starts_with(word, at, "N/A");
}

cli_span cli_strip_line(char *buffer, cli_span *remark, bool *in_comment, cli_span line) {
    char *out = buffer;
    bool quoted = false, in_bars = false;
    *remark = (cli_span){line.end, line.end};
    for (const char *at = line.start; at < line.end;) {
        if (*in_comment) {
            *in_comment = !starts_with(at, line.end, "*/");
            at += *in_comment ? 1 : 2;
        } else if (*at == '/' && !quoted && starts_with(at, line.end, "/*")) {
            *in_comment = true;
            *out++ = ' ';
            at += 2;
        } else if (*at == '/' && !quoted && starts_with(at, line.end, "//")) {
            remark->start = at + 2;
            break;
        } else if (*at == '#' && !quoted && !in_bars && (out == buffer || is_blank(out[-1])) &&
                   hash_opens_remark(at, line.end)) {
            remark->start = at + 1;
            break;
        } else {
            char c = *at;
            if (c >= ' ' && c <= '~')
                at++;
            else
                c = take_plain(&at, line.end);
            if (out == buffer && c == ' ')
                continue;
            quoted ^= c == '"';
            in_bars |= out == buffer && c == '|';
            *out++ = c;
        }
    }
    return (cli_span){buffer, out};
}

static char find_separator(cli_span line, char preferred) {
    bool quoted = false, semicolon = false, comma = false, bar = false;
    for (const char *at = line.start; at < line.end; at++) {
        quoted ^= *at == '"';
        if (quoted)
            continue;
        if (*at == preferred && preferred != ' ')
            return preferred;
        semicolon |= *at == ';';
        comma |= *at == ',';
        bar |= *at == '|';
    }
    return (char)(semicolon ? ';' : comma ? ',' : bar ? '|' : ' ');
}

/* Also ="007" and '007, with which people keep a spreadsheet from dropping zeros. */
static cli_span unquote(cli_span cell) {
    cell = trim(cell);
    if (starts_with(cell.start, cell.end, "=\""))
        cell.start++;
    if (cli_span_length(cell) >= 2 && *cell.start == '"' && cell.end[-1] == '"')
        cell = trim((cli_span){cell.start + 1, cell.end - 1});
    if (cli_span_length(cell) >= 2 && *cell.start == '\'') {
        cell.start++;
        cell.end -= cell.end[-1] == '\'';
    }
    return cell;
}

/* Returns how many cells are not empty. */
static size_t split(cli_cells *cells, cli_span line, char preferred) {
    char separator = find_separator(line, preferred);
    size_t index = 0, filled = 0;
    cells->count = 0;
    cells->separator = separator;
    cells->fault = NULL;
    for (const char *at = line.start; at < line.end; index++) {
        while (separator == ' ' && at < line.end && is_blank(*at))
            at++;
        cli_span cell = {at, at};
        bool quoted = false;
        for (; at < line.end && (quoted || !(separator == ' ' ? is_blank(*at) : *at == separator));
             at++)
            quoted ^= *at == '"';
        cell.end = at;
        at += at < line.end;
        if (quoted)
            cells->fault = "a quote is not closed on this line";
        cell = unquote(cell);
        if (index < CLI_MAX_CELLS)
            cells->cell[index] = cell;
        if (cell.start == cell.end)
            continue;
        if (index >= CLI_MAX_CELLS) {
            cells->fault = "the row is over the limit of 1,024 columns";
            break;
        }
        cells->count = index + 1;
        filled++;
    }
    return filled;
}

void cli_split_cells(cli_cells *cells, cli_span line, char preferred) {
    /* A spreadsheet that took whole rows for its first column writes them back as one cell. */
    if (split(cells, line, preferred) == 1 && cells->count == 1 && !cells->fault)
        split(cells, cells->cell[0], preferred);
}

bool cli_is_ruling(cli_span line) {
    bool dashes = false;
    if (starts_with(line.start, line.end, "```"))
        return true;
    for (const char *at = line.start; at < line.end; at++) {
        if (!strchr("-=+|: \t", *at))
            return false;
        dashes |= *at == '-' || *at == '=';
    }
    return dashes;
}

bool cli_has_0x(cli_span cell) {
    return cli_span_length(cell) > 2 && cell.start[0] == '0' && (cell.start[1] | 0x20) == 'x';
}

static cli_span bare_digits(cli_span cell, unsigned *base) {
    if (cli_has_0x(cell)) {
        cell.start += 2;
    } else if (cli_span_length(cell) > 1 && (*cell.start == '$' || *cell.start == '#')) {
        cell.start++;
    } else if (cli_span_length(cell) > 1 && (cell.end[-1] | 0x20) == 'h' &&
               cli_digit_value(*cell.start) < 10) {
        cell.end--;
    } else {
        /* 12.0 and 12.00 are whole, but 12.000 may be twelve thousand. */
        size_t length = cli_span_length(cell);
        if (*base == 10 && length > 2 && starts_with(cell.end - 2, cell.end, ".0"))
            cell.end -= 2;
        else if (*base == 10 && length > 3 && starts_with(cell.end - 3, cell.end, ".00"))
            cell.end -= 3;
        return cell;
    }
    *base = 16;
    return cell;
}

cli_cell_kind cli_cell_number(uint64_t *value, cli_span cell, unsigned base) {
    const uint64_t too_wide = (uint64_t)1 << 32;
    cli_cell_kind kind = cell.start < cell.end ? CLI_CELL_NUMBER : CLI_CELL_OTHER;
    cell = bare_digits(cell, &base);
    *value = 0;
    for (const char *at = cell.start; at < cell.end; at++) {
        unsigned digit = cli_digit_value(*at);
        if (digit < base)
            *value = *value * base + digit;
        else if ((*at | 0x20) == 'x' || (*at | 0x20) == 'z')
            kind = CLI_CELL_UNKNOWN;
        else if (*at != '_' || at == cell.start)
            return CLI_CELL_OTHER;
        if (*value > too_wide)
            *value = too_wide;
    }
    return kind;
}
