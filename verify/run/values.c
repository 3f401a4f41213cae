#include "verify/run/values.h"

#include <stdio.h>

static void spell_text(mdu_spelling *s, const mdu_string *text, bool is_counted) {
    size_t length = 0, hex = 0;
    for (size_t i = 0; i < text->length; i++) {
        uint8_t c = (uint8_t)text->chars[i];
        hex += (size_t)snprintf(s->hex + hex, 4, "%02X ", c);
        if (c >= ' ' && c <= '~' && c != '"' && c != '\\')
            s->decimal[length++] = (char)c;
        else
            length += (size_t)snprintf(s->decimal + length, 5, "\\x%02X", c);
    }
    s->decimal[length] = '\0';
    snprintf(s->hex + hex, 3, "%s", text->is_unended ? ".." : "00");
    if (is_counted && !text->is_unended)
        s->hex[hex - (hex > 0)] = '\0';
}

void mdu_spell_variable(mdu_spelling *s, const mdu_variable *v, mdu_wide held) {
    if (v->format.kind == MDU_AS_TEXT) {
        spell_text(s, mdu_string_in(&held), v->is_counted);
        return;
    }
    mdu_wide_hex(s->hex, v->has_place ? mdu_wide_extend(held, v->bits, false) : held,
                 (v->bits + 3) / 4);
    if (mdu_format_is_real(v->format))
        mdu_real_spell(s->decimal, mdu_variable_real(v, held), v->format);
    else
        mdu_wide_decimal(s->decimal, v->format.kind == MDU_AS_SIGNED
                                         ? mdu_wide_extend(held, v->bits, true)
                                         : held);
}

void mdu_spell_typed(mdu_spelling *s, const mdu_typed *value, mdu_type type,
                     const mdu_variable *like) {
    mdu_wide held;
    if (type == MDU_TEXT) {
        spell_text(s, &value->text, like && like->is_counted);
    } else if (type == MDU_INTEGER || value->is_rounded) {
        mdu_wide_hex(s->hex, value->integer, like ? (like->bits + 3) / 4 : 0);
        mdu_wide_decimal(s->decimal, value->integer);
    } else if (like && mdu_format_is_real(like->format) &&
               mdu_variable_holding(&held, like, value->real, MDU_TO_NEAREST) &&
               mdu_real_same(mdu_variable_real(like, held), value->real)) {
        mdu_spell_variable(s, like, held);
    } else {
        s->hex[0] = '\0';
        mdu_real_spell(s->decimal, value->real, (mdu_format){0});
    }
}
