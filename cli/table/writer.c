#include "cli/table/writer.h"

#include <string.h>

enum {
    LONGEST_LINE = 5 * sizeof "4294967295" + sizeof "1"
};

static const char hex_pairs[] = "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F"
                                "202122232425262728292A2B2C2D2E2F303132333435363738393A3B3C3D3E3F"
                                "404142434445464748494A4B4C4D4E4F505152535455565758595A5B5C5D5E5F"
                                "606162636465666768696A6B6C6D6E6F707172737475767778797A7B7C7D7E7F"
                                "808182838485868788898A8B8C8D8E8F909192939495969798999A9B9C9D9E9F"
                                "A0A1A2A3A4A5A6A7A8A9AAABACADAEAFB0B1B2B3B4B5B6B7B8B9BABBBCBDBEBF"
                                "C0C1C2C3C4C5C6C7C8C9CACBCCCDCECFD0D1D2D3D4D5D6D7D8D9DADBDCDDDEDF"
                                "E0E1E2E3E4E5E6E7E8E9EAEBECEDEEEFF0F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF";

static inline char *put_pair(char *out, uint32_t value) {
    memcpy(out, hex_pairs + 2 * (size_t)(value & 0xFF), 2);
    return out + 2;
}

static inline char *put_hex(char *out, uint32_t value, unsigned bits) {
    if (bits > 24)
        out = put_pair(out, value >> 24);
    if (bits > 16)
        out = put_pair(out, value >> 16);
    if (bits > 8)
        out = put_pair(out, value >> 8);
    return put_pair(out, value);
}

/*
 * The digits of a value below 10^8, one to a byte and the first lowest. Each step halves all groups
 * at once: n * 10486 >> 20 is n / 100 for n < 10,000, and n * 103 >> 10 is n / 10 for n < 100.
 */
static inline uint64_t spread_digits(uint32_t value) {
    uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    uint64_t hundreds = fours * 10486 >> 20 & 0x0000007F0000007F;
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & 0x000F000F000F000F;
    return tens | (twos - 10 * tens) << 8;
}

/* Without branches, since lengths vary at random. It may write up to ten bytes whatever its end. */
static inline char *put_decimal(char *out, uint32_t value) {
    uint32_t high = value / 100000000;
    *out = (char)('0' + high / 10);
    out += high > 9;
    *out = (char)('0' + high % 10);
    out += high > 0;
    uint64_t digits = spread_digits(value % 100000000);
    unsigned zeros = (unsigned)__builtin_ctzll(digits | (high > 0) | (uint64_t)1 << 56) / 8;
    digits = (digits | 0x3030303030303030) >> 8 * zeros;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    digits = __builtin_bswap64(digits);
#endif
    memcpy(out, &digits, 8);
    return out + 8 - zeros;
}

/* `bits` is 0 for decimal. It is a constant at each call, so that each form gets its own loop. */
static inline __attribute__((always_inline)) char *put_rows(char *out, const cli_block *block,
                                                            unsigned bits) {
    for (size_t row = 0, count = block->count; row < count; row++) {
        for (unsigned column = 0; column < CLI_OVERFLOW; column++) {
            uint32_t value = block->column[column][row];
            out = bits ? put_hex(out, value, bits) : put_decimal(out, value);
            *out++ = ' ';
        }
        *out++ = (char)('0' + block->column[CLI_OVERFLOW][row]);
        *out++ = '\n';
    }
    return out;
}

char *cli_put_value(char out[CLI_VALUE_SIZE], uint32_t bits, cli_word word, bool decimal) {
    if (decimal) {
        int64_t value = cli_word_value(word, bits);
        *out = '-';
        return value < 0 ? put_decimal(out + 1, (uint32_t)-value) : put_decimal(out, bits);
    }
    for (unsigned digit = cli_word_digits(word); digit--;)
        *out++ = "0123456789ABCDEF"[bits >> 4 * digit & 15];
    return out;
}

static char *put_fixed_rows(char *out, const cli_block *block, const cli_table_format *format) {
    for (size_t row = 0; row < block->count; row++) {
        for (unsigned column = 0; column <= CLI_MISFIT; column++) {
            out = cli_put_value(out, block->column[column][row], cli_column_word(format, column),
                                format->decimal);
            *out++ = column < CLI_MISFIT ? ' ' : '\n';
        }
    }
    return out;
}

bool cli_write_block(FILE *out, const cli_block *block, const cli_table_format *format) {
    char text[CLI_BLOCK_ROWS * LONGEST_LINE];
    char *end = cli_is_fixed(format) ? put_fixed_rows(text, block, format)
                : format->decimal    ? put_rows(text, block, 0)
                : format->bits == 8  ? put_rows(text, block, 8)
                : format->bits == 16 ? put_rows(text, block, 16)
                : format->bits == 24 ? put_rows(text, block, 24)
                                     : put_rows(text, block, 32);
    size_t length = (size_t)(end - text);
    return !length || (fwrite(text, 1, length, out) == length && !fflush(out));
}
