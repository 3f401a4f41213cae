/*
 * The symbol table. A name that is local to a macro call or to a round of a repeat is stored behind
 * the number of that scope, and `.name` behind the label that it follows.
 */
#include "base/array.h"
#include "emu/asm/expressions/expressions.h"

enum {
    PRIVATE = 1 /* the tag that keeps a name out of the image */
};

typedef struct {
    char chars[2 * MDU_ASM_MAX_NAME + 16];
} key_buffer;

static mdu_span make_key(const mdu_asm_symbols *symbols, key_buffer *buffer, uint32_t scope,
                         mdu_span name) {
    char *end = buffer->chars;
    if (!scope && *name.at != '.')
        return name;
    if (!scope)
        end = stpcpy(end, symbols->last_label);
    for (uint32_t rest = scope; rest; rest /= 10)
        *end++ = (char)('0' + rest % 10);
    memcpy(end, name.at, mdu_span_length(name));
    return (mdu_span){buffer->chars, end + mdu_span_length(name)};
}

/* A macro's text sees its own labels and the global ones, but not those of its caller. */
static unsigned enclosing(const mdu_asm_symbols *symbols, unsigned frame) {
    return symbols->source->frames[frame].is_call ? 0 : frame - 1;
}

static uint32_t innermost_scope(const mdu_asm_symbols *symbols, mdu_span name) {
    unsigned frame = mdu_asm_owner(symbols->macros, symbols->source->depth, name.at);
    while (frame && !symbols->source->frames[frame].scope)
        frame--;
    return symbols->source->frames[frame].scope;
}

static mdu_name *find_local(mdu_asm_symbols *symbols, mdu_span name) {
    key_buffer buffer;
    for (unsigned i = mdu_asm_owner(symbols->macros, symbols->source->depth, name.at); i;
         i = enclosing(symbols, i)) {
        if (!symbols->source->frames[i].scope)
            continue;
        if (!mdu_asm_charge(symbols->source, MDU_ASM_SCOPE_SEARCHES, 1))
            break;
        mdu_name *found = mdu_names_match(
            &symbols->names, make_key(symbols, &buffer, symbols->source->frames[i].scope, name));
        if (found)
            return found;
    }
    return NULL;
}

static mdu_name *find(mdu_asm_symbols *symbols, mdu_span name) {
    if (mdu_span_length(name) > MDU_ASM_MAX_NAME)
        return NULL;
    key_buffer buffer;
    mdu_name *local = find_local(symbols, name);
    return local ? local : mdu_names_match(&symbols->names, make_key(symbols, &buffer, 0, name));
}

static mdu_asm_symbol *symbol_of(const mdu_asm_symbols *symbols, const mdu_name *entry) {
    return &symbols->items[entry - symbols->names.items];
}

static void report_unknown(mdu_asm_symbols *symbols, mdu_span name) {
    const char *near =
        mdu_asm_wants_hint(symbols->source) ? mdu_names_nearest(&symbols->names, name) : NULL;
    mdu_span digits = {name.at, name.end - (mdu_upper(name.end[-1]) == 'H')};
    size_t length = mdu_span_length(digits);
    if (near && !mdu_is_digit(*near))
        mdu_asm_error(symbols->source, "unknown name '%.*s'; did you mean '%.60s'?",
                      MDU_QUOTE(name), near);
    else if (length && length <= 4 && mdu_hex_run(digits) == length)
        mdu_asm_error(symbols->source, "unknown name '%.*s'; for hex write 0x%.*s", MDU_QUOTE(name),
                      MDU_QUOTE(digits));
    else
        mdu_asm_error(symbols->source, "unknown name '%.*s'", MDU_QUOTE(name));
}

/* In RCA's `INC A` and `LDI FF`, a name that nothing defines is hex. */
static bool is_bare_hex(mdu_span name) {
    return mdu_span_length(name) <= 2 && mdu_hex_run(name) == mdu_span_length(name);
}

/* It is late, since only the end of the first pass shows that it is no symbol. */
static mdu_asm_value bare_hex_value(mdu_span name) {
    mdu_asm_value value = {.late = true};
    for (; name.at < name.end; name.at++)
        value.number = value.number * 16 + mdu_digit_value(*name.at);
    return value;
}

mdu_asm_value mdu_asm_look_up(mdu_asm_symbols *symbols, mdu_span name) {
    int number = mdu_register_named(name);
    if (number >= 0)
        return (mdu_asm_value){.number = number};
    const mdu_name *entry = find(symbols, name);
    mdu_asm_symbol *symbol = entry ? symbol_of(symbols, entry) : NULL;
    if (symbol && !symbols->source->probing)
        symbol->used = true;
    if (!symbol && symbols->source->rca && symbols->source->pass > 1 && is_bare_hex(name))
        return bare_hex_value(name);
    if (!symbol || !symbol->pass) {
        report_unknown(symbols, name);
    } else if (symbol->variable && symbol->pass != symbols->source->pass) {
        mdu_asm_error(symbols->source, "'%.*s' is used before its first SET", MDU_QUOTE(name));
    } else {
        if (symbol->unknown && symbols->source->checking && !symbols->source->probing &&
            !symbols->valueless.file)
            symbols->valueless = *symbol;
        if (symbol->pass != symbols->source->pass)
            symbols->late_name = name;
        return (mdu_asm_value){entry->value, symbol->unknown,
                               symbol->late || symbol->pass != symbols->source->pass,
                               symbol->inverted};
    }
    return (mdu_asm_value){.unknown = true, .late = true};
}

bool mdu_asm_is_defined(mdu_asm_symbols *symbols, mdu_span name) {
    const mdu_name *entry = find(symbols, name);
    if (entry)
        symbol_of(symbols, entry)->used = true;
    return entry && symbol_of(symbols, entry)->pass == symbols->source->pass;
}

bool mdu_asm_is_used(mdu_asm_symbols *symbols, mdu_span name) {
    const mdu_name *entry = find(symbols, name);
    return entry && symbol_of(symbols, entry)->used;
}

void mdu_asm_mark_used(mdu_asm_symbols *symbols, mdu_span name) {
    const mdu_name *entry = mdu_names_match(&symbols->names, name);
    if (entry)
        symbol_of(symbols, entry)->used = true;
}

/* NULL after a fault that ends the work. */
static mdu_name *find_or_add(mdu_asm_symbols *symbols, uint32_t scope, mdu_span name) {
    key_buffer buffer;
    mdu_span key = make_key(symbols, &buffer, scope, name);
    mdu_name *entry = mdu_names_find(&symbols->names, key);
    if (entry)
        return entry;
    if (symbols->names.count == MDU_MAX_NAMES) {
        mdu_asm_over_limit(symbols->source, "more than the limit of 500,000 symbols");
        return NULL;
    }
    if (!mdu_asm_charge(symbols->source, MDU_ASM_PREFIX_BYTES,
                        mdu_span_length(key) - mdu_span_length(name)))
        return NULL;
    if (!MDU_ARRAY_RESERVE(symbols->items, symbols->room, symbols->names.count + 1) ||
        !(entry = mdu_names_add(&symbols->names, key, 0))) {
        mdu_asm_out_of_memory(symbols->source);
        return NULL;
    }
    entry->tag = scope ? PRIVATE : 0;
    *symbol_of(symbols, entry) = (mdu_asm_symbol){0};
    return entry;
}

static bool may_define(mdu_asm_symbols *symbols, mdu_span name) {
    if (mdu_span_length(name) > MDU_ASM_MAX_NAME)
        return mdu_asm_error(symbols->source,
                             "the name is longer than the limit of 255 characters");
    if (mdu_register_named(name) >= 0)
        return mdu_asm_error(symbols->source, "'%.*s' is register %d: choose another name",
                             MDU_QUOTE(name), mdu_register_named(name));
    return !mdu_asm_is_operator_word(name) ||
           mdu_asm_error(symbols->source, "'%.*s' is an operator: choose another name",
                         MDU_QUOTE(name));
}

void mdu_asm_declare_local(mdu_asm_symbols *symbols, mdu_span name) {
    if (may_define(symbols, name))
        find_or_add(symbols, innermost_scope(symbols, name), name);
}

static mdu_name *entry_to_define(mdu_asm_symbols *symbols, mdu_span name, mdu_asm_kind kind) {
    if (kind != MDU_ASM_LABEL) {
        mdu_name *local = find_local(symbols, name);
        if (local)
            return local;
        mdu_name *known = kind == MDU_ASM_VARIABLE ? find(symbols, name) : NULL;
        return known && symbol_of(symbols, known)->variable ? known : find_or_add(symbols, 0, name);
    }
    uint32_t scope = innermost_scope(symbols, name);
    if (!scope && *name.at != '.') {
        memcpy(symbols->last_label, name.at, mdu_span_length(name));
        symbols->last_label[mdu_span_length(name)] = '\0';
    }
    return find_or_add(symbols, scope, name);
}

static void report_twice_defined(mdu_asm_symbols *symbols, mdu_span name,
                                 const mdu_asm_symbol *first, mdu_asm_kind kind) {
    if (!first->line)
        mdu_asm_error(symbols->source,
                      "'%.*s' is already defined by -D; put a default between IFNDEF and ENDIF",
                      MDU_QUOTE(name));
    else
        mdu_asm_error(symbols->source, "'%.*s' is already defined at %.150s:%lu%s", MDU_QUOTE(name),
                      first->file, (unsigned long)first->line,
                      kind == MDU_ASM_CONSTANT ? "; a name that changes takes SET" : "");
}

/* The first pass took a name for one above, and then met a nearer or a better spelled one. */
static void report_changed_value(mdu_asm_symbols *symbols, mdu_span name) {
    mdu_span late = symbols->late_name;
    const mdu_name *entry = mdu_span_empty(late) ? NULL : find(symbols, late);
    if (entry)
        mdu_asm_error(symbols->source,
                      "'%.*s' uses '%.*s', which has one meaning above this line and gets another "
                      "at %.150s:%lu: rename one of the two",
                      MDU_QUOTE(name), MDU_QUOTE(late), symbol_of(symbols, entry)->file,
                      (unsigned long)symbol_of(symbols, entry)->line);
    else
        mdu_asm_error(symbols->source,
                      "'%.*s' moves, because a line above it uses a name that gets another meaning "
                      "further down: rename one of the two",
                      MDU_QUOTE(name));
}

void mdu_asm_define(mdu_asm_symbols *symbols, mdu_span name, mdu_asm_value value,
                    mdu_asm_kind kind) {
    int number = mdu_register_named(name);
    if (kind == MDU_ASM_CONSTANT && number >= 0 && (value.unknown || value.number == number))
        return; /* other assemblers need `R7 EQU 7` */
    mdu_name *entry = may_define(symbols, name) ? entry_to_define(symbols, name, kind) : NULL;
    if (!entry)
        return;
    mdu_asm_symbol *symbol = symbol_of(symbols, entry);
    bool variable = kind == MDU_ASM_VARIABLE;
    bool differs = !value.unknown && !symbol->unknown && value.number != entry->value;
    if (symbol->pass == symbols->source->pass && !(variable && symbol->variable)) {
        /* A file of constants may be included twice. */
        if (differs || kind != MDU_ASM_CONSTANT || symbol->variable)
            report_twice_defined(symbols, name, symbol, kind);
        return;
    }
    if (symbol->pass && !variable && differs && !symbols->source->errors)
        report_changed_value(symbols, name);
    symbols->unsettled += value.unknown;
    entry->value = value.number;
    entry->is_constant = kind != MDU_ASM_LABEL;
    const mdu_asm_frame *top = mdu_asm_top(symbols->source);
    *symbol = (mdu_asm_symbol){top->file,
                               (uint32_t)top->lines.number,
                               (uint8_t)symbols->source->pass,
                               variable,
                               value.unknown,
                               value.late,
                               value.inverted,
                               symbol->used};
    if (variable)
        entry->tag = PRIVATE;
}
