/* The labels of one file. Case does not count, and those of a proc hide the file's. */
#include "base/array.h"
#include "emu/asm/dialects/asm02/parts.h"

typedef struct {
    char chars[MDU_ASM_MAX_NAME + 16];
} key_buffer;

static mdu_span key_in_proc(const mdu_asm *as, key_buffer *buffer, mdu_span name) {
    char *end = buffer->chars;
    for (unsigned rest = as->asm02->pass.proc; rest; rest /= 10)
        *end++ = (char)('0' + rest % 10);
    memcpy(end, name.at, mdu_span_length(name));
    return (mdu_span){buffer->chars, end + mdu_span_length(name)};
}

static mdu_asm02_label *find(const mdu_asm *as, mdu_span key) {
    const mdu_name *entry = mdu_names_match(&as->asm02->labels.names, key);
    return entry ? &as->asm02->labels.items[entry->value] : NULL;
}

static void report_unknown(mdu_asm *as, mdu_span name) {
    if (!mdu_asm_wants_hint(as->source)) {
        mdu_asm_error(as->source, "unknown name '%.*s'", MDU_QUOTE(name));
        return;
    }
    const char *near = mdu_names_nearest(&as->asm02->labels.names, name);
    while (near && mdu_is_digit(*near))
        near++;
    if (near && !mdu_span_is(name, near))
        mdu_asm_error(as->source, "unknown name '%.*s'; did you mean '%.60s'?", MDU_QUOTE(name),
                      near);
    else
        mdu_asm_error(as->source,
                      "unknown name '%.*s'; one from another proc or file needs an EXTRN",
                      MDU_QUOTE(name));
}

const mdu_asm02_label *mdu_asm02_look_up(mdu_asm *as, mdu_span name) {
    key_buffer buffer;
    mdu_asm02_label *label = NULL;
    if (as->asm02->pass.proc && mdu_span_length(name) <= MDU_ASM_MAX_NAME)
        label = find(as, key_in_proc(as, &buffer, name));
    label = label ? label : find(as, name);
    if (label)
        label->used_above |= label->pass != as->source->pass;
    else if (as->asm02->labels.allows_unknown)
        mdu_asm_warn(as->source, "'%.*s' is unknown, so END names no start", MDU_QUOTE(name));
    else
        report_unknown(as, name);
    return label;
}

static mdu_asm02_label *add(mdu_asm *as, mdu_span key, mdu_asm02_label label) {
    mdu_asm02 *own = as->asm02;
    size_t count = own->labels.names.count;
    if (count == MDU_MAX_NAMES) {
        mdu_asm_over_limit(as->source, "more than the limit of 500,000 symbols");
        return NULL;
    }
    if (!MDU_ARRAY_RESERVE(own->labels.items, own->labels.room, count + 1) ||
        !mdu_names_add(&own->labels.names, key, (int64_t)count)) {
        mdu_asm_out_of_memory(as->source);
        return NULL;
    }
    own->labels.items[count] = label;
    return &own->labels.items[count];
}

static bool may_define(mdu_asm *as, mdu_span name) {
    if (mdu_span_length(name) > MDU_ASM_MAX_NAME)
        return mdu_asm_error(as->source, "the name is longer than the limit of 255 characters");
    if (!mdu_asm02_opens_label(name))
        return mdu_asm_expected(as->source, "a name", name);
    return mdu_register_named(name) < 0 || as->asm02->pass.proc ||
           mdu_asm_error(as->source, "'%.*s' is register %d: choose another name", MDU_QUOTE(name),
                         mdu_register_named(name));
}

/* The second pass gives a constant its new value, and leaves a label as it was. */
static void meet_again(mdu_asm *as, mdu_asm02_label *label, mdu_span name, uint16_t value) {
    if (label->value != value && (label->kind != MDU_ASM02_CONSTANT || label->used_above))
        mdu_asm_warn(as->source,
                     "'%.*s' is 0x%04X here, but %s 0x%04X: that depends on a name which is "
                     "defined further down",
                     MDU_QUOTE(name), value,
                     label->kind == MDU_ASM02_CONSTANT ? "the lines above take it for"
                                                       : "it keeps the first pass's",
                     label->value);
    if (label->kind == MDU_ASM02_CONSTANT)
        label->value = value;
    label->pass = as->source->pass;
}

void mdu_asm02_define_label(mdu_asm *as, mdu_span name, mdu_asm02_kind kind, uint16_t value) {
    if (!may_define(as, name))
        return;
    key_buffer buffer;
    mdu_span key = key_in_proc(as, &buffer, name);
    mdu_asm02_label *label = find(as, key);
    const mdu_asm_frame *top = mdu_asm_top(as->source);
    if (label && label->pass == as->source->pass) {
        mdu_asm_error(as->source, "'%.*s' is already defined at %.150s:%lu", MDU_QUOTE(name),
                      label->file, (unsigned long)label->line);
        return;
    }
    if (label)
        meet_again(as, label, name, value);
    else
        label = add(as, key,
                    (mdu_asm02_label){top->file, (uint32_t)top->lines.number, as->source->pass,
                                      kind, mdu_asm02_name(as, name), value,
                                      as->asm02->pass.proc != 0, false});
    if (label && kind != MDU_ASM02_EXTERNAL)
        mdu_asm02_record(
            as, (mdu_record){kind == MDU_ASM02_LABEL ? MDU_RECORD_LABEL : MDU_RECORD_CONSTANT,
                             .name = label->name, .value = label->value});
}
