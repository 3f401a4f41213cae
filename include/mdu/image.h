/* A program image: the bytes that files put into the 64K address space, with their symbols. */
#ifndef MDU_IMAGE_H
#define MDU_IMAGE_H

#include <mdu/cpu.h>
#include <mdu/diagnostics.h>
#include <mdu/status.h>

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct mdu_image mdu_image;

/* An empty image, or NULL when memory runs out. */
MDU_API mdu_image *mdu_image_new(void);
MDU_API void mdu_image_free(mdu_image *image);

/* Adds bytes. MDU_ERR_ARGUMENT, with nothing added, if they overlap others or pass 64K. */
MDU_API mdu_status mdu_image_put(mdu_image *image, uint16_t address, const uint8_t *bytes,
                                 size_t n);

/* The byte at an address, or -1 where the image has none. */
MDU_API int mdu_image_byte(const mdu_image *image, uint16_t address);

/*
 * The source file that the byte at an address was assembled from, with its line in *line; for a
 * macro's bytes, the line of the outermost call. NULL, with *line untouched, if the image has no
 * source for that byte. The name lasts as long as the image.
 */
MDU_API const char *mdu_image_source_line(const mdu_image *image, unsigned long *line,
                                          uint16_t address);

/* The start address that the first file loaded named, or -1. */
MDU_API int32_t mdu_image_start(const mdu_image *image);

/* The 1805 if any source in the image asked for it with CPU, else the 1802. */
MDU_API mdu_cpu_model mdu_image_cpu(const mdu_image *image);

/*
 * Looks a symbol up; false, with *value untouched, if there is none. A name in another case serves
 * where only one symbol fits it.
 */
MDU_API bool mdu_image_symbol(const mdu_image *image, int64_t *value, const char *name);

/*
 * Each symbol that may label a byte of the image, in turn, and then NULL. Start with *cursor = 0.
 * Those that source defines as constants are left out.
 */
MDU_API const char *mdu_image_next_label(const mdu_image *image, uint16_t *address, size_t *cursor);

/* For a message about an unknown name: a symbol that is spelled nearly so, or NULL. */
MDU_API const char *mdu_image_nearest_symbol(const mdu_image *image, const char *name);

/*
 * Later loads into this image call `may_open` before they read a file, included ones too. If it
 * returns false, the load fails with MDU_ERR_IO and reports nothing. NULL allows every file.
 */
MDU_API void mdu_image_on_open(mdu_image *image, bool (*may_open)(void *context, const char *path),
                               void *context);

/* Where later loads report their warnings. The struct is copied; NULL is nowhere. */
MDU_API void mdu_image_on_warning(mdu_image *image, const mdu_diagnostics *warnings);

/* Zero it, then set what you need. A NULL pointer to one means all zeros. */
typedef struct {
    mdu_cpu_model cpu;               /* whose instructions source may use */
    bool has_address;                /* `address` is given */
    uint16_t address;                /* where a file without addresses of its own loads */
    bool raw;                        /* the file is raw bytes, whatever it looks like */
    bool ignore_checksums;           /* of Intel HEX and S-records */
    const char *const *include_dirs; /* where else INCLUDE looks; NULL ends the list */
    uint64_t reserved[4];
} mdu_load_options;

/*
 * Adds a program file: Intel HEX, S-records, colon text, UT4 text, a dump, hex digits, raw
 * bytes or assembly source, told apart by content. It must not overlap what the image holds.
 * Symbols that the image has keep their values. After any error but MDU_ERR_MEMORY, the image is
 * as it was.
 */
MDU_API mdu_status mdu_image_load(mdu_image *image, const char *path,
                                  const mdu_load_options *options,
                                  const mdu_diagnostics *diagnostics);

/* The same from memory. It opens no file, so INCLUDE is an error. Messages call it `name`. */
MDU_API mdu_status mdu_image_load_memory(mdu_image *image, const void *content, size_t size,
                                         const char *name, const mdu_load_options *options,
                                         const mdu_diagnostics *diagnostics);

/* Adds the symbols of an assembler's table or listing, by the same rules. */
MDU_API mdu_status mdu_image_load_symbols(mdu_image *image, const char *path,
                                          const mdu_diagnostics *diagnostics);

typedef enum {
    MDU_IMAGE_INTEL_HEX = 0,
    MDU_IMAGE_BINARY = 1, /* from the lowest address to the highest, with 0 in the gaps */
    MDU_IMAGE_SYMBOLS = 2 /* a line `name = 0x0100` for each */
} mdu_image_format;

/* MDU_ERR_IO if the stream shows an error afterwards. It does not flush. */
MDU_API mdu_status mdu_image_write(const mdu_image *image, FILE *out, mdu_image_format format);

#ifdef __cplusplus
}
#endif

#endif
