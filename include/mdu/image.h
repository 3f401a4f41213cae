/* A program image: the bytes that files put into the 64K address space, with their symbols. */
#ifndef MDU_IMAGE_H
#define MDU_IMAGE_H

#include <mdu/diagnostics.h>
#include <mdu/status.h>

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

/* The start address that a file named, or -1. */
MDU_API int32_t mdu_image_start(const mdu_image *image);

/* Looks a symbol up; false, with *value untouched, if there is none. */
MDU_API bool mdu_image_symbol(const mdu_image *image, int64_t *value, const char *name);

#ifdef __cplusplus
}
#endif

#endif
