/* What a caller sets for all the source that is later loaded into an image. */
#include "emu/asm/text/text.h"

#include <mdu/asm.h>

mdu_status mdu_image_set_dialect(mdu_image *image, mdu_dialect dialect) {
    if (dialect != MDU_DIALECT_COMMON && dialect != MDU_DIALECT_RCA && dialect != MDU_DIALECT_ASM02)
        return MDU_ERR_ARGUMENT;
    image->settings.dialect = dialect;
    return MDU_OK;
}

static bool is_constant_name(mdu_span name) {
    mdu_span rest = name;
    return mdu_span_length(mdu_asm_take_name(&rest)) == mdu_span_length(name) && *name.at != '.' &&
           mdu_register_named(name) < 0 && !mdu_asm_is_operator_word(name);
}

static bool is_word(mdu_span name) {
    while (mdu_is_letter(mdu_peek(name, 0)) || mdu_is_digit(mdu_peek(name, 0)) ||
           mdu_peek(name, 0) == '_')
        name.at++;
    return mdu_span_empty(name);
}

static mdu_status define(mdu_image_settings *settings, mdu_span name, int64_t value, bool is_text) {
    if (mdu_span_empty(name) || mdu_span_length(name) > MDU_ASM_MAX_NAME ||
        !(settings->dialect == MDU_DIALECT_ASM02 ? is_word : is_constant_name)(name))
        return MDU_ERR_ARGUMENT;
    mdu_name *entry = mdu_names_find(&settings->defines, name);
    if (!entry && settings->defines.count == MDU_MAX_NAMES)
        return MDU_ERR_LIMIT;
    if (!entry && !(entry = mdu_names_add(&settings->defines, name, value)))
        return MDU_ERR_MEMORY;
    entry->value = value;
    entry->tag = is_text;
    return MDU_OK;
}

mdu_status mdu_image_define(mdu_image *image, const char *name, int64_t value) {
    return define(&image->settings, mdu_span_of(name), value, false);
}

mdu_status mdu_image_define_text(mdu_image *image, const char *name, const char *text) {
    mdu_names *texts = &image->settings.define_texts;
    if (image->settings.dialect != MDU_DIALECT_ASM02)
        return MDU_ERR_ARGUMENT;
    const mdu_name *entry = mdu_names_find(texts, mdu_span_of(text));
    if (!entry && texts->count == MDU_MAX_NAMES)
        return MDU_ERR_LIMIT;
    if (!entry && !(entry = mdu_names_add(texts, mdu_span_of(text), 0)))
        return MDU_ERR_MEMORY;
    return define(&image->settings, mdu_span_of(name), entry - texts->items, true);
}
