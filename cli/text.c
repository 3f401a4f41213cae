#include "cli/text.h"

#include "cli/args.h"

#include <mdu/cpu.h>

#include <inttypes.h>
#include <stdarg.h>

/* The length of the well-formed UTF-8 character at `text`, or 0. */
static size_t decode(uint32_t *code, const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xC0 || *code > 0xF4)
        return 0;
    size_t length = *code < 0xE0 ? 2 : *code < 0xF0 ? 3 : 4;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

/* C0 and C1 controls, and the marks that reorder a line. */
static bool is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void cli_put_text(FILE *out, const char *text) {
    while (*text) {
        uint32_t code;
        size_t length = decode(&code, text);
        if (length && (code == '\t' || !is_control(code))) {
            fwrite(text, 1, length, out);
            text += length;
        } else {
            fprintf(out, "\\x%02X", (unsigned char)*text++);
        }
    }
}

void cli_put_json(FILE *out, const char *text) {
    putc('"', out);
    while (*text) {
        uint32_t code;
        size_t length = decode(&code, text);
        if (!length || is_control(code))
            fprintf(out, "\\u%04" PRIX32, length ? code : 0xFFFD);
        else if (code == '"' || code == '\\')
            fprintf(out, "\\%c", *text);
        else
            fwrite(text, 1, length, out);
        text += length ? length : 1;
    }
    putc('"', out);
}

__attribute__((format(printf, 3, 0))) static void complain(const char *file, uint64_t line,
                                                           const char *format, va_list arguments) {
    char message[1024];
    vsnprintf(message, sizeof message, format, arguments);
    fflush(stdout);
    cli_put_text(stderr, file ? file : "mdu");
    if (file && line)
        fprintf(stderr, ":%" PRIu64, line);
    fputs(": ", stderr);
    cli_put_text(stderr, message);
    putc('\n', stderr);
}

int cli_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(NULL, 0, format, arguments);
    va_end(arguments);
    return CLI_ERROR;
}

int cli_error_at(const char *file, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    complain(file, line, format, arguments);
    va_end(arguments);
    return CLI_ERROR;
}

static void report(void *context, const char *file, unsigned long line, const char *cause) {
    (void)context;
    cli_error_at(file, line, "%s", cause);
}

const mdu_diagnostics cli_diagnostics = {report, NULL};

char *cli_grouped(char buffer[CLI_GROUPED_SIZE], uint64_t value) {
    char digits[21];
    int count = snprintf(digits, sizeof digits, "%" PRIu64, value);
    char *out = buffer;
    for (int i = 0; i < count; i++) {
        if (i && (count - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits[i];
    }
    *out = '\0';
    return buffer;
}

char *cli_duration(char buffer[CLI_DURATION_SIZE], double cycles, uint32_t clock_hz) {
    double seconds = cycles * MDU_CLOCKS_PER_CYCLE / clock_hz;
    double scale = seconds < 1e-3 ? 1e6 : seconds < 1 ? 1e3 : 1;
    const char *unit = seconds < 1e-3 ? "us" : seconds < 1 ? "ms" : "s";
    bool mega = clock_hz >= 1000000;
    snprintf(buffer, CLI_DURATION_SIZE, "%.6g %s at %.9g %s", seconds * scale, unit,
             clock_hz / (mega ? 1e6 : 1e3), mega ? "MHz" : "kHz");
    return buffer;
}
