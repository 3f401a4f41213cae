#include "cli/table/lines.h"

#include "cli/text.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

void cli_lines_init(cli_lines *lines, int descriptor, const char *name) {
    memset(lines, 0, offsetof(cli_lines, raw));
    lines->name = name;
    lines->descriptor = descriptor;
    lines->next = lines->end = lines->text;
    lines->text[0] = '\0';
}

/* Adds to *length. Not fread, which would wait for a full buffer from a pipe. */
static bool read_some(cli_lines *lines, void *buffer, size_t *length, size_t capacity) {
    ssize_t got;
    do
        got = read(lines->descriptor, (char *)buffer + *length, capacity - *length);
    while (got < 0 && errno == EINTR);
    if (got < 0) {
        cli_error_at(lines->name, 0, "cannot read: %s", strerror(errno));
        return false;
    }
    lines->ended = got == 0;
    *length += (size_t)got;
    return true;
}

/* Without a byte-order mark, the zero half of a first character in ASCII tells UTF-16. */
static void decide_encoding(cli_lines *lines) {
    const unsigned char *raw = lines->raw;
    lines->encoding = CLI_BYTES;
    if (lines->raw_length < 2)
        return;
    if ((raw[0] == 0xFF && raw[1] == 0xFE) || (raw[0] && !raw[1]))
        lines->encoding = CLI_UTF16_LITTLE;
    else if ((raw[0] == 0xFE && raw[1] == 0xFF) || (!raw[0] && raw[1]))
        lines->encoding = CLI_UTF16_BIG;
}

/* Surrogates stay unpaired: they can only stand in text that the table ignores. */
static char *decode_utf16(cli_lines *lines, char *out) {
    size_t high = lines->encoding == CLI_UTF16_LITTLE, at = 0;
    for (; at + 2 <= lines->raw_length; at += 2) {
        unsigned unit = (unsigned)lines->raw[at + high] << 8 | lines->raw[at + 1 - high];
        out = cli_encode_utf8(out, unit);
    }
    lines->raw_length -= at;
    memmove(lines->raw, lines->raw + at, lines->raw_length);
    return out;
}

static bool refill(cli_lines *lines) {
    size_t length = (size_t)(lines->end - lines->next);
    if (lines->next != lines->text)
        memmove(lines->text, lines->next, length);
    if (lines->encoding == CLI_BYTES) {
        if (!read_some(lines, lines->text, &length, length + CLI_READ_SIZE))
            return false;
    } else {
        do {
            if (!read_some(lines, lines->raw, &lines->raw_length, sizeof lines->raw))
                return false;
        } while (lines->raw_length < 2 && !lines->ended);
        if (lines->encoding == CLI_UNDECIDED)
            decide_encoding(lines);
        if (lines->encoding == CLI_BYTES) {
            memcpy(lines->text, lines->raw, length = lines->raw_length);
        } else if (lines->ended && lines->raw_length) {
            cli_error_at(lines->name, lines->number + 1, "UTF-16 text ends in half a character");
            return false;
        } else {
            length = (size_t)(decode_utf16(lines, lines->text + length) - lines->text);
        }
    }
    lines->text[length] = '\0';
    lines->next = lines->text;
    lines->end = lines->text + length;
    return true;
}

bool cli_lines_fill(cli_lines *lines) {
    while (lines->next == lines->end && !lines->ended)
        if (!refill(lines))
            return false;
    return true;
}

static void skip_lf_after_cr(cli_lines *lines) {
    if (lines->after_cr && lines->next < lines->end) {
        lines->next += *lines->next == '\n';
        lines->after_cr = false;
    }
}

int cli_lines_next(cli_lines *lines, cli_span *line) {
    size_t length = 0;
    for (;;) {
        length += strcspn(lines->next + length, "\r\n");
        if (length > CLI_MAX_LINE) {
            cli_error_at(lines->name, lines->number + 1, "the line is over the limit of 64 KiB");
            return -1;
        }
        if (lines->next + length < lines->end || lines->ended)
            break;
        if (!refill(lines))
            return -1;
        skip_lf_after_cr(lines);
    }
    if (lines->next == lines->end)
        return 0;
    *line = (cli_span){lines->next, lines->next + length};
    lines->next = line->end;
    lines->number++;
    if (line->end == lines->end)
        return 1;
    if (!*line->end) {
        cli_error_at(lines->name, lines->number,
                     "this is not UTF-8 or UTF-16 text; save a spreadsheet as CSV, and unpack an "
                     "archive");
        return -1;
    }
    lines->after_cr = *lines->next++ == '\r';
    skip_lf_after_cr(lines);
    return 1;
}
