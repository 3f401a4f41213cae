#include "emu/text/decode.h"

#include "emu/text/file.h"
#include "emu/text/report.h"

#include <stdlib.h>

enum {
    CONTROL_Z = 0x1A,
    CPM_RECORD = 128
};

/* Which byte of each pair is the high one, or -1 if this is not UTF-16. */
static int utf16_high_byte(const uint8_t *bytes, size_t size) {
    if (size >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE)
        return 1;
    if (size >= 2 && bytes[0] == 0xFE && bytes[1] == 0xFF)
        return 0;
    size_t units = size / 2, narrow[2] = {0, 0};
    for (size_t i = 0; i < units; i++) {
        narrow[0] += !bytes[2 * i] && bytes[2 * i + 1];
        narrow[1] += bytes[2 * i] && !bytes[2 * i + 1];
    }
    if (size % 2 || units < 4)
        return -1;
    return narrow[0] > units / 2 ? 0 : narrow[1] > units / 2 ? 1 : -1;
}

static size_t put_utf8(uint8_t *out, uint32_t code) {
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned more = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    out[0] = (uint8_t)(lead[more] | code >> 6 * more);
    for (unsigned i = 1; i <= more; i++)
        out[i] = (uint8_t)(0x80 | (code >> 6 * (more - i) & 0x3F));
    return more + 1;
}

static uint32_t unit_at(const uint8_t *pair, int high) {
    return (uint32_t)pair[high] << 8 | pair[!high];
}

static size_t from_utf16(uint8_t *out, const uint8_t *bytes, size_t size, int high) {
    size_t length = 0;
    for (size_t i = 0; i + 1 < size; i += 2) {
        uint32_t code = unit_at(bytes + i, high);
        if (code >> 10 == 0x36 && i + 3 < size && unit_at(bytes + i + 2, high) >> 10 == 0x37) {
            i += 2;
            code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(bytes + i, high) & 0x3FF));
        } else if (code >> 11 == 0x1B) {
            code = 0xFFFD;
        }
        length += put_utf8(out + length, code);
    }
    if (size % 2)
        out[length++] = bytes[size - 1];
    return length;
}

static bool is_padding(uint8_t c) {
    return (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0x7F;
}

/* CP/M fills a file's last record, after ^Z, with whatever was in memory. */
static size_t before_cpm_filler(const uint8_t *bytes, size_t size) {
    const uint8_t *mark = size % CPM_RECORD ? NULL : memchr(bytes, CONTROL_Z, size);
    bool opens_line = mark && mark > bytes && mdu_is_one_of((char)mark[-1], "\n\r\f");
    return opens_line ? (size_t)(mark - bytes) : size;
}

/* The length of the line end at `at`, or 0. CR CR LF is CR LF converted twice. */
static size_t line_end_length(mdu_span at) {
    if (*at.at == '\r')
        return mdu_span_begins(at, "\r\r\n") ? 3 : mdu_peek(at, 1) == '\n' ? 2 : 1;
    if (*at.at == '\n')
        return mdu_peek(at, 1) == '\r' && mdu_peek(at, 2) != '\n' ? 2 : 1;
    return 0;
}

/* Copies one character that is not ASCII, or what stands for it. Returns the new end. */
static char *copy_wide(char *out, mdu_span *in) {
    static const struct {
        const char *from;
        bool is_space;
    } odd[] = {{"\xC2\xA0", true},      {"\xA0", true},         {"\xE2\x80\xAF", true},
               {"\xE2\x80\x87", true},  {"\xE2\x80\x89", true}, {"\xE3\x80\x80", true},
               {"\xEF\xBB\xBF", false}, {"\xE2\x80\x8B", false}};
    for (size_t i = 0; i < sizeof odd / sizeof *odd; i++) {
        if (*in->at == odd[i].from[0] && mdu_span_begins(*in, odd[i].from)) {
            in->at += strlen(odd[i].from);
            if (odd[i].is_space)
                *out++ = ' ';
            return out;
        }
    }
    uint8_t lead = (uint8_t)*in->at;
    int more = (lead >= 0xC2) + (lead >= 0xE0) + (lead >= 0xF0);
    *out++ = *in->at++;
    while (more-- > 0 && (mdu_peek(*in, 0) & 0xC0) == 0x80)
        *out++ = *in->at++;
    return out;
}

static char *drop_closing_padding(mdu_text *text, const char *line, char *out) {
    for (; out > line && is_padding((uint8_t)out[-1]); out--)
        text->padding++;
    return out;
}

/* In place: the text never grows. */
static void normalise(mdu_text *text) {
    mdu_span in = mdu_text_span(text);
    char *out = text->chars, *line = out;
    while (in.at < in.end) {
        uint8_t c = (uint8_t)*in.at;
        size_t line_end = line_end_length(in);
        if (line_end) {
            in.at += line_end;
            out = drop_closing_padding(text, line, out);
            *out++ = '\n';
            line = out;
        } else if (c >= 0x80) {
            out = copy_wide(out, &in);
        } else if (out == line && is_padding(c)) {
            in.at++;
            text->padding++;
        } else {
            in.at++;
            *out++ = (char)(c == '\f' || c == '\v' ? ' ' : c);
        }
    }
    out = drop_closing_padding(text, line, out);
    *out = '\0';
    text->length = (size_t)(out - text->chars);
}

mdu_status mdu_decode_text(mdu_text *text, const uint8_t *bytes, size_t size,
                           const mdu_diagnostics *diagnostics) {
    int high = utf16_high_byte(bytes, size);
    *text = (mdu_text){.chars = calloc(high < 0 ? size + 1 : size / 2 * 3 + 2, 1)};
    if (!text->chars)
        return mdu_out_of_memory(diagnostics);
    if (high >= 0) {
        text->length = from_utf16((uint8_t *)text->chars, bytes, size, high);
    } else if (size) {
        text->length = before_cpm_filler(bytes, size);
        memcpy(text->chars, bytes, text->length);
    }
    normalise(text);
    return MDU_OK;
}

mdu_status mdu_read_text(mdu_text *text, const char *path, const mdu_diagnostics *diagnostics) {
    uint8_t *bytes;
    size_t size;
    *text = (mdu_text){0};
    mdu_status status = mdu_read_file(&bytes, &size, path, diagnostics);
    if (status == MDU_OK)
        status = mdu_decode_text(text, bytes, size, diagnostics);
    free(bytes);
    return status;
}
