#include "cli/table/plain.h"

enum {
    MAX_DIGITS = 15 /* so that the sum cannot wrap */
};

void cli_plain_init(cli_plain *plain, const cli_table_format *format, bool allow_0x) {
    *plain = (cli_plain){.decimal = format->decimal, .allow_0x = allow_0x};
    for (unsigned column = 0; column < cli_columns_of(format)->count; column++) {
        cli_word word = cli_column_word(format, column);
        plain->largest[column] =
            format->decimal ? (uint32_t)cli_word_most(word) : cli_largest(word.bits);
    }
    for (unsigned c = 0; c < 256; c++)
        plain->digit[c] = (uint8_t)mdu_digit_value((char)c);
}

/* Each helper returns where it stopped, or NULL. The NUL behind the buffer stops them all. */
static inline const char *take_digits(uint64_t *value, const char *at, const uint8_t *digits,
                                      unsigned base) {
    const char *first = at;
    uint64_t sum = 0;
    for (unsigned digit; (digit = digits[(unsigned char)*at]) < base; at++)
        sum = sum * base + digit;
    *value = sum;
    return (size_t)(at - first) - 1 < MAX_DIGITS ? at : NULL;
}

static inline const char *take_dressed_number(uint64_t *value, const char *at,
                                              const cli_plain *plain, unsigned base) {
    while (*at == ' ')
        at++;
    bool quoted = *at == '"';
    at += quoted;
    if (at[0] == '0' && (at[1] | 0x20) == 'x' && plain->allow_0x)
        at = take_digits(value, at + 2, plain->digit, 16);
    else
        at = take_digits(value, at, plain->digit, base);
    return !at || !quoted ? at : *at == '"' ? at + 1 : NULL;
}

static inline const char *skip_word(const char *at) {
    const char *first = at;
    while ((*at >= '0' && *at <= '9') || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z'))
        at++;
    if (at == first ||
        (*first > '9' && cli_classify_label((mdu_span){first, at}) != CLI_PLAIN_LABEL))
        return NULL;
    return at;
}

static inline __attribute__((always_inline)) const char *
take_row(cli_block *block, size_t row, const char *at, const cli_plain *plain,
         const cli_layout *layout, unsigned base) {
    for (size_t cell = 0, count = layout->count;;) {
        unsigned column = layout->column[cell];
        if (column == CLI_IGNORED) {
            at = skip_word(at);
            if (!at)
                return NULL;
        } else {
            uint64_t value;
            const char *end = take_digits(&value, at, plain->digit, base);
            at = end && (*end | 0x20) != 'x' ? end : take_dressed_number(&value, at, plain, base);
            if (!at || value > plain->largest[column])
                return NULL;
            block->column[column][row] = (uint32_t)value;
        }
        if (++cell == count)
            break;
        if (*at++ != plain->separator)
            return NULL;
    }
    at += *at == '\r';
    return *at == '\n' ? at + 1 : NULL;
}

/* "A B" or "B A", which the general path gives a note. */
static inline bool may_be_header(const cli_block *block, size_t row, const cli_layout *layout) {
    uint32_t a = block->column[CLI_A][row], b = block->column[CLI_B][row];
    return layout->count == 2 && ((a == 0xA && b == 0xB) || (a == 0xB && b == 0xA));
}

void cli_take_plain_rows(cli_rows *rows, cli_lines *lines, const cli_plain *plain,
                         const cli_layout *layout) {
    const char *at = lines->next;
    uint64_t number = lines->number;
    size_t row = rows->block.count;
    for (; row < CLI_BLOCK_ROWS; row++) {
        const char *next = plain->decimal ? take_row(&rows->block, row, at, plain, layout, 10)
                                          : take_row(&rows->block, row, at, plain, layout, 16);
        if (!next || next - at > CLI_MAX_LINE || may_be_header(&rows->block, row, layout))
            break;
        at = next;
        rows->line[row] = ++number;
        rows->unknown[row] = 0;
    }
    lines->next = at;
    lines->number = number;
    rows->block.count = row;
}
