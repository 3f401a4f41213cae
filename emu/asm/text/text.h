/*
 * The assembler's lowest layer: the files and bodies that are being read, their limits, and the
 * errors and warnings about the current line.
 */
#ifndef MDU_EMU_ASM_TEXT_TEXT_H
#define MDU_EMU_ASM_TEXT_TEXT_H

#include "base/lines.h"
#include "base/os/files.h"
#include "emu/asm/text/tokens.h"
#include "emu/image/image.h"

#define MDU_ASM_MAX_DEPTH 64
#define MDU_ASM_MAX_INCLUDES 1000

typedef struct {
    const mdu_load_options *options;
    const mdu_image_settings *settings;
    const mdu_diagnostics *diagnostics;
    bool may_include;
    FILE *listing; /* may be NULL */
} mdu_asm_request;

/* A file, a macro call or a round of a repeat that is being read. */
typedef struct {
    const char *file;
    mdu_lines lines;
    bool is_call;
    unsigned call;       /* the frame of the innermost call that this text is in, or 0 */
    uint32_t scope;      /* numbers its labels; 0 for a file, which has none of its own */
    unsigned conditions; /* how many were open when it began */
    bool counted;        /* its lines count toward the limit on expansion */
    bool ended;
} mdu_asm_frame;

typedef struct {
    mdu_image_file *file;
    mdu_file_id id;
    unsigned pass; /* the last one that read it */
} mdu_asm_include;

/* The work of a pass that a file's size does not bound. Each kind has a limit. */
typedef enum {
    MDU_ASM_EXPANDED_LINES,
    MDU_ASM_EXPANDED_BYTES,
    MDU_ASM_FILLED_BYTES,
    MDU_ASM_PREFIX_BYTES, /* that local names are stored behind */
    MDU_ASM_SCOPE_SEARCHES,
    MDU_ASM_KINDS_OF_WORK
} mdu_asm_work;

typedef struct {
    mdu_asm_request request;
    mdu_image *image;  /* owns the files */
    mdu_status status; /* of a fault that ends the work at once */
    unsigned pass;
    bool checking;       /* the pass that stores bytes and reports */
    bool rca;            /* the text is in RCA's syntax */
    bool in_library;     /* the file is not the program's own */
    bool holds_warnings; /* for a later reading */
    const char *advice;  /* what the line's errors end in, or NULL */
    unsigned errors, muted, warnings;
    bool probing, probe_failed;

    mdu_names includes; /* an index of `included`, or -1, by the folder and the name asked for */
    mdu_asm_include included[MDU_ASM_MAX_INCLUDES];
    size_t included_count, included_bytes;

    mdu_asm_frame frames[MDU_ASM_MAX_DEPTH + 1];
    unsigned depth; /* the index of the frame being read */
    uint32_t scopes;
    size_t work[MDU_ASM_KINDS_OF_WORK];
} mdu_asm_text;

static inline mdu_asm_frame *mdu_asm_top(mdu_asm_text *source) {
    return &source->frames[source->depth];
}

/* errors.c. The first two return false. */
bool mdu_asm_error(mdu_asm_text *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool mdu_asm_over_limit(mdu_asm_text *source, const char *limit);
void mdu_asm_warn(mdu_asm_text *source, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* Between these, errors are only noted. The second says whether there was none. */
void mdu_asm_begin_probe(mdu_asm_text *source);
bool mdu_asm_end_probe(mdu_asm_text *source);
void mdu_asm_out_of_memory(mdu_asm_text *source);
bool mdu_asm_expected(mdu_asm_text *source, const char *what, mdu_span found);
bool mdu_asm_expect_end(mdu_asm_text *source, mdu_span rest);
bool mdu_asm_expect_comma(mdu_asm_text *source, mdu_span *text);
/* Whether to search for a near name: that is slow, so only the first errors get one. */
bool mdu_asm_wants_hint(const mdu_asm_text *source);

/* literals.c. Each takes a whole token. */
bool mdu_asm_is_number(mdu_span token);
bool mdu_asm_number(mdu_asm_text *source, int64_t *number, mdu_span token);
bool mdu_asm_is_string(mdu_span token);
bool mdu_asm_string(mdu_asm_text *source, mdu_span token, void (*put)(void *context, uint8_t byte),
                    void *context);

/* frames.c */
void mdu_asm_begin_pass(mdu_asm_text *source, const mdu_image_file *file);
/* False past the limit. */
bool mdu_asm_charge(mdu_asm_text *source, mdu_asm_work kind, size_t amount);
/* About how many bytes of plain source take as long to read as the last pass took. */
size_t mdu_asm_cost_of_pass(const mdu_asm_text *source);
bool mdu_asm_next_line(mdu_asm_text *source, mdu_span *line);
/* False at the limit. Otherwise the caller lowers `depth` again when it has read the frame. */
bool mdu_asm_push(mdu_asm_text *source, mdu_asm_frame frame);
/* The innermost frame that is in no macro: its line is the one that bytes are said to come from. */
const mdu_asm_frame *mdu_asm_outside_macros(const mdu_asm_text *source);

/* include.c. NULL after an error. */
mdu_image_file *mdu_asm_open_include(mdu_asm_text *source, mdu_asm_frame *frame, mdu_span name);

#endif
