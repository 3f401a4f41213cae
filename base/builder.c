#include "base/builder.h"

#include "base/array.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool make_room(mdu_builder *out, size_t length) {
    out->out_of_memory |= !MDU_ARRAY_RESERVE(out->text, out->room, out->length + length + 1);
    return !out->out_of_memory;
}

void mdu_put_chars(mdu_builder *out, const char *text, size_t length) {
    if (!make_room(out, length))
        return;
    memcpy(out->text + out->length, text, length);
    out->text[out->length += length] = '\0';
}

void mdu_put(mdu_builder *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!make_room(out, length))
        return;
    va_start(arguments, format);
    vsnprintf(out->text + out->length, length + 1, format, arguments);
    va_end(arguments);
    out->length += length;
}
