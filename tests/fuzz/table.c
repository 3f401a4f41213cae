/*
 * The table reader, in the format that the first byte picks. Its fast path takes only lines that
 * end in LF, so the same text with bare CRs shows whether the general path reads the same.
 */
#include "cli/table/reader.h"
#include "cli/table/writer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    uint64_t values, lines; /* hashes */
    bool failed;
} digest;

static void require(bool condition) {
    if (!condition)
        abort();
}

static void mix(uint64_t *hash, uint64_t value) {
    *hash = (*hash + value + 1) * 0x9E3779B97F4A7C15U;
}

static void digest_rows(digest *sum, const cli_rows *rows, const cli_table_format *format,
                        unsigned columns) {
    for (size_t row = 0; row < rows->block.count; row++) {
        mix(&sum->lines, rows->line[row] << 8 | rows->unknown[row]);
        for (unsigned column = 0; column < columns; column++) {
            uint32_t value = rows->block.column[column][row];
            require(value <= cli_largest(cli_column_word(format, column).bits));
            mix(&sum->values, value);
        }
    }
}

/* Reads `text` as standard input, and writes its rows to `copy` if there is one. */
static digest read_table(FILE *copy, const char *text, size_t size, const cli_table_format *format,
                         bool results) {
    static FILE *file;
    if (!file)
        require((file = tmpfile()) && dup2(fileno(file), STDIN_FILENO) == STDIN_FILENO);
    require(!ftruncate(STDIN_FILENO, 0) && pwrite(STDIN_FILENO, text, size, 0) == (ssize_t)size &&
            !lseek(STDIN_FILENO, 0, SEEK_SET));

    digest sum = {0};
    const cli_columns *columns = cli_columns_of(format);
    cli_reader *reader = cli_reader_open(NULL, format, results);
    for (const cli_rows *rows; (rows = cli_reader_next(reader));) {
        digest_rows(&sum, rows, format, results ? columns->count : columns->operands);
        require(!copy || cli_write_block(copy, &rows->block, format));
    }
    sum.failed = cli_reader_failed(reader);
    cli_reader_close(reader);
    return sum;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    cli_table_format format = {.bits = 8 + 8 * (data[0] & 3U), .decimal = data[0] & 4};
    if (data[0] & 0x80) {
        bool has_sign = data[0] & 16;
        format.datapath = (cli_datapath){.a = {format.bits - 5, 0, has_sign},
                                         .b = {format.bits / 2, 0, has_sign},
                                         .result = {format.bits, 0, has_sign}};
        format.bits = 0;
    }
    bool results = data[0] & 8;
    char *text = malloc(--size), *written;
    size_t written_size;
    FILE *copy = open_memstream(&written, &written_size);
    require(text && copy);
    memcpy(text, data + 1, size);

    digest first = read_table(copy, text, size, &format, results);
    require(!fclose(copy));
    require(read_table(NULL, written, written_size, &format, results).values == first.values);

    if (!memchr(text, '\r', size)) {
        for (size_t i = 0; i < size; i++)
            if (text[i] == '\n')
                text[i] = '\r';
        digest general = read_table(NULL, text, size, &format, results);
        require(general.values == first.values && general.lines == first.lines &&
                general.failed == first.failed);
    }
    free(written);
    free(text);
    return 0;
}
