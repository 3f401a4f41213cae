#include "cli/text.h"

#include "base/unicode.h"
#include "cli/args.h"

#include <mdu/cpu.h>

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* The length of the character that the text begins with, or 0 if it cannot be shown. */
static size_t shown_length(mdu_span text) {
    uint32_t code;
    size_t length = mdu_read_utf8(&code, text);
    return length && (code == '\t' || !mdu_is_control(code)) ? length : 0;
}

/* Between letters or digits, an underscore is none. */
static bool is_markup(const char *at, const char *start) {
    if (*at == '_' && at > start)
        return !(mdu_is_letter(at[-1]) || mdu_is_digit(at[-1])) ||
               !(mdu_is_letter(at[1]) || mdu_is_digit(at[1]));
    return strchr("\\`*_[]<>|&~$#@:", *at);
}

static int put_text(FILE *out, const char *string, bool is_markdown) {
    unsigned count = 0;
    for (mdu_span text = mdu_span_of(string); !mdu_span_empty(text);) {
        size_t length = shown_length(text);
        if (is_markdown && is_markup(text.at, string))
            putc('\\', out);
        if (length)
            fwrite(text.at, 1, length, out);
        else
            fprintf(out, "\\x%02X", (unsigned char)*text.at);
        text.at += length ? length : 1;
        count += length ? 1 : 4;
    }
    return (int)count;
}

int cli_put_text(FILE *out, const char *string) {
    return put_text(out, string, false);
}

void cli_put_markdown(FILE *out, const char *string) {
    put_text(out, string, true);
}

bool cli_is_text(const char *string) {
    mdu_span text = mdu_span_of(string);
    while (!mdu_span_empty(text) && shown_length(text))
        text.at += shown_length(text);
    return mdu_span_empty(text);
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

static void warn(void *context, const char *file, unsigned long line, const char *cause) {
    (void)context;
    cli_error_at(file, line, "warning: %s", cause);
}

const mdu_diagnostics cli_diagnostics = {report, NULL};
const mdu_diagnostics cli_warnings = {warn, NULL};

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
