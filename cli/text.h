/* Messages, and users' text written so that it stays text. */
#ifndef MDU_CLI_TEXT_H
#define MDU_CLI_TEXT_H

#include <mdu/diagnostics.h>

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Writes "mdu: ..." and a newline to standard error, as safe text. Returns CLI_ERROR. */
int cli_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same as "file:line: ...", or "file: ..." for line 0. */
int cli_error_at(const char *file, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The same two, for a function that returns false once it has said why. */
#define cli_refuse(...) (cli_error(__VA_ARGS__), false)
#define cli_refuse_at(...) (cli_error_at(__VA_ARGS__), false)

/* Prints the library's complaints through cli_error_at. */
extern const mdu_diagnostics cli_diagnostics;

/* The same, with "warning: " before the cause. */
extern const mdu_diagnostics cli_warnings;

/* Control characters and broken UTF-8 come out as \xNN. Returns the characters written. */
int cli_put_text(FILE *out, const char *string);

/* The same, and no character of it is markup. */
void cli_put_markdown(FILE *out, const char *string);

/* Whether it has neither. */
bool cli_is_text(const char *string);

/* "4,294,967,296". Returns the buffer. */
#define CLI_GROUPED_SIZE 27
char *cli_grouped(char buffer[CLI_GROUPED_SIZE], uint64_t value);

/* The same, in a buffer that lasts to the end of the block. */
#define CLI_GROUPED(value) cli_grouped((char[CLI_GROUPED_SIZE]){0}, value)

/* How long machine cycles take, such as "97.5 us at 3.2 MHz". Returns the buffer. */
#define CLI_DURATION_SIZE 64
char *cli_duration(char buffer[CLI_DURATION_SIZE], double cycles, uint32_t clock_hz);

#endif
