/* Text that grows as it is written. */
#ifndef MDU_BASE_BUILDER_H
#define MDU_BASE_BUILDER_H

#include <stdbool.h>
#include <stddef.h>

/* All zeros is an empty one. Its owner frees `text`, which is NULL until something is put. */
typedef struct {
    char *text;
    size_t length, room;
    bool out_of_memory; /* so the text lacks something; its owner looks at the end */
} mdu_builder;

void mdu_put_chars(mdu_builder *out, const char *text, size_t length);
void mdu_put(mdu_builder *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
