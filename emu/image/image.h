/* The inside of an mdu_image, for the readers, the assembler and the verifier. */
#ifndef MDU_EMU_IMAGE_IMAGE_H
#define MDU_EMU_IMAGE_IMAGE_H

#include "base/decode.h"
#include "base/names.h"

#include <mdu/asm.h>

#define MDU_ADDRESSES 0x10000U

/* For each file that is loaded, and what is then said in place of the next. */
#define MDU_MAX_WARNINGS 100
#define MDU_MORE_WARNINGS "more warnings follow, past the limit of 100"

typedef struct mdu_image_file {
    struct mdu_image_file *next;
    char *name;
    mdu_text source; /* kept for its `;@` lines; `chars` is NULL unless the file was assembled */
    bool included;   /* by the last file before it that was not */
    bool is_linked;  /* the linker keeps its source */
} mdu_image_file;

/* What the caller has set for all later loads. */
typedef struct {
    bool (*may_open)(void *context, const char *path);
    void *context;
    mdu_diagnostics warnings;
    mdu_dialect dialect;
    mdu_names defines; /* the value of one with a tag is an index of `define_texts` */
    mdu_names define_texts;
    mdu_names libraries;
    mdu_names required;    /* procs for the next load to link */
    bool requires_entries; /* and so are those that its contracts name */
} mdu_image_settings;

static inline bool mdu_image_may_open(const mdu_image_settings *settings, const char *path) {
    return !settings->may_open || settings->may_open(settings->context, path);
}

/* As mdu_read_file, if the image may open that file. */
mdu_status mdu_image_read_file(const mdu_image *image, uint8_t **bytes, size_t *size,
                               const char *path, const mdu_diagnostics *diagnostics);

struct mdu_image {
    uint8_t bytes[MDU_ADDRESSES];
    const char *origin[MDU_ADDRESSES]; /* the name of each byte's file; NULL where no byte is */
    uint32_t line[MDU_ADDRESSES];      /* in that file, if it is source; else 0 */
    int32_t start;
    mdu_cpu_model cpu; /* the 1805 once any source has asked for it */
    mdu_names symbols;
    mdu_image_file *files, *last_file; /* in the order first read */
    mdu_image_settings settings;
};

/* Appends a file without text. NULL when memory runs out. */
mdu_image_file *mdu_image_add_file(mdu_image *image, const char *name);

/* Moves a freshly read file's image into another, unless they overlap. The caller frees `part`. */
mdu_status mdu_image_merge(mdu_image *image, mdu_image *part, const mdu_diagnostics *diagnostics);

/* Copies the symbols that the image lacks, but for those whose tag is not 0. */
mdu_status mdu_image_add_symbols(mdu_image *image, const mdu_names *symbols,
                                 const mdu_diagnostics *diagnostics);

/* mdu_image_load_symbols from memory. Messages call it `name`. */
mdu_status mdu_image_load_symbols_memory(mdu_image *image, const void *content, size_t size,
                                         const char *name, const mdu_diagnostics *diagnostics);

/* The first address from `from` on that has a byte, or MDU_ADDRESSES. */
uint32_t mdu_image_next_byte(const mdu_image *image, uint32_t from);

/* How many bytes, up to `most`, stand in a row from an address. */
size_t mdu_image_run(const mdu_image *image, uint32_t from, size_t most);

#endif
