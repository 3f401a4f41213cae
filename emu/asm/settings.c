/* What a caller sets for all the source that is later loaded into an image. */
#include "emu/asm/text/text.h"

#include <mdu/asm.h>

mdu_status mdu_image_set_dialect(mdu_image *image, mdu_dialect dialect) {
    if (dialect != MDU_DIALECT_COMMON && dialect != MDU_DIALECT_RCA)
        return MDU_ERR_ARGUMENT;
    image->settings.rca = dialect == MDU_DIALECT_RCA;
    return MDU_OK;
}

mdu_status mdu_image_define(mdu_image *image, const char *name, int64_t value) {
    mdu_names *defines = &image->settings.defines;
    mdu_span whole = mdu_span_of(name), rest = whole;
    size_t length = mdu_span_length(mdu_asm_take_name(&rest));
    if (!length || length != mdu_span_length(whole) || length > MDU_ASM_MAX_NAME || *name == '.' ||
        mdu_register_named(whole) >= 0 || mdu_asm_is_operator_word(whole))
        return MDU_ERR_ARGUMENT;
    mdu_name *entry = mdu_names_find(defines, whole);
    if (!entry && defines->count == MDU_MAX_NAMES)
        return MDU_ERR_LIMIT;
    if (!entry && !(entry = mdu_names_add(defines, whole, value)))
        return MDU_ERR_MEMORY;
    entry->value = value;
    return MDU_OK;
}
