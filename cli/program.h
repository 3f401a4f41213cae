/* The options that say what program to load, shared by every command that takes one. */
#ifndef MDU_CLI_PROGRAM_H
#define MDU_CLI_PROGRAM_H

#include "base/chars.h"
#include "cli/args.h"

#include <mdu/image.h>

/* A command lists one of these groups: the first if it takes only source. */
extern const cli_option cli_source_options[];  /* --cpu, --dialect, --link, -D, -I */
extern const cli_option cli_program_options[]; /* the same, then --at, --load, --symbols, ... */

typedef struct {
    mdu_image *image; /* PROGRAM, every --load and every --symbols */
    mdu_cpu_model cpu;
    uint16_t start; /* the one that PROGRAM names, or else its lowest address */
} cli_program;

/* PROGRAM is the first operand; "-" is standard input. Prints why it fails, leaving nothing. */
bool cli_program_load(cli_program *program, const cli_args *args);
void cli_program_free(cli_program *program);

/* The same, but `prepare` gets the empty image first. If PROGRAM is a folder, it may stay empty. */
typedef bool cli_preparation(mdu_image *image, const void *context);
bool cli_program_load_with(cli_program *program, const cli_args *args, cli_preparation *prepare,
                           const void *context);

/* mdu_image_require. Prints why it fails. */
bool cli_require(mdu_image *image, mdu_span name);

bool cli_is_asm02(const cli_args *args);

/* A number, a symbol of the image, or SYMBOL+N or SYMBOL-N. Prints why it fails, as `what`. */
bool cli_address(uint16_t *address, const mdu_image *image, const char *what, const char *text);

/* Reads cli_source_options. Prints why it fails; else cli_load_options_free must follow. */
bool cli_load_options(mdu_load_options *options, const cli_args *args);
void cli_load_options_free(mdu_load_options *options);

/* An empty image that loads files as the command line says. Prints why it returns NULL. */
mdu_image *cli_image_new(const cli_args *args);

/* The path to open for an operand. */
const char *cli_input_path(const char *operand);

#endif
