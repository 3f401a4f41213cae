/* Reads a name in an expression: a variable, a `let`, a register, a symbol, `cycles` or `pi`. */
#include "verify/contract/read/parser.h"

#include "base/mix.h"
#include "base/suggest.h"
#include "emu/image/image.h"

static bool unknown_name(mdu_reader *reader, mdu_span name) {
    const mdu_contract *contract = reader->contract;
    mdu_suggestion near = {.typed = name};
    for (unsigned i = 0; contract && i < contract->input_count + contract->output_count; i++)
        mdu_suggest(&near, contract->variables[i].name);
    for (unsigned i = 0; i < reader->let_count; i++)
        mdu_suggest(&near, reader->lets[i].name);
    if (!near.best)
        near.best = mdu_names_nearest(&reader->image->symbols, name);
    if (mdu_span_is(name, "D") || mdu_span_is(name, "DF"))
        return mdu_refuse(reader, "'%.*s' is a place, not a value: name it with 'in' or 'out'",
                          MDU_QUOTE(name));
    if (near.best)
        return mdu_refuse(reader, "unknown name '%.*s'; did you mean '%.60s'?", MDU_QUOTE(name),
                          near.best);
    const char *no_symbols =
        reader->image->symbols.count ? "" : "; the program has no symbols (try --symbols FILE)";
    if (mdu_span_length(name) > 1 && mdu_hex_run(name) == mdu_span_length(name))
        return mdu_refuse(reader, "unknown name '%.*s'; for hex write 0x%.*s%s", MDU_QUOTE(name),
                          MDU_QUOTE(name), no_symbols);
    return mdu_refuse(reader, "unknown name '%.*s'%s", MDU_QUOTE(name), no_symbols);
}

/* A variable that differs only in case is more likely meant than a symbol that does. */
static const mdu_name *symbol_named(const mdu_reader *reader, mdu_span name) {
    const mdu_contract *contract = reader->contract;
    for (unsigned i = 0; contract && i < contract->input_count + contract->output_count; i++)
        if (mdu_span_is(name, contract->variables[i].name))
            return mdu_names_find(&reader->image->symbols, name);
    for (unsigned i = 0; i < reader->let_count; i++)
        if (mdu_span_is(name, reader->lets[i].name))
            return mdu_names_find(&reader->image->symbols, name);
    const mdu_name *symbol = mdu_names_match(&reader->image->symbols, name);
    return symbol || !reader->fallback ? symbol : mdu_names_match(&reader->fallback->symbols, name);
}

static bool use_names(mdu_parser *p, uint64_t names, mdu_span name) {
    mdu_reader *reader = p->reader;
    if (names & ~reader->names)
        return mdu_refuse(reader, "'%.*s' cannot stand here: %s", MDU_QUOTE(name),
                          reader->name_rule);
    p->expr.names |= names;
    return true;
}

static bool raw_variable(mdu_parser *p, unsigned n, mdu_span name) {
    if (!use_names(p, (uint64_t)1 << n, name) || !mdu_push_leaf(p, MDU_OP_NAME, n, mdu_wide_of(0)))
        return false;
    if (p->reader->contract->variables[n].format.kind == MDU_AS_TEXT)
        mdu_last_node(p, 0)->type = MDU_TEXT;
    return true;
}

/* A signed input is held with its sign, and any other variable as its place's bits. */
static bool with_sign(mdu_parser *p, const mdu_variable *v) {
    return v->is_signed || !v->has_place ||
           mdu_emit_operator(p, MDU_OP_SIGNED, v->bits, "signed()");
}

static bool typed_variable(mdu_parser *p, unsigned n, mdu_span name) {
    const mdu_variable *v = &p->reader->contract->variables[n];
    if (!raw_variable(p, n, name) || (mdu_format_is_signed(v->format) && !with_sign(p, v)))
        return false;
    return !mdu_format_is_real(v->format) ||
           mdu_emit_function(p,
                             v->format.kind == MDU_AS_FLOAT ? MDU_FN_FROM_FLOAT : MDU_FN_FROM_FIXED,
                             1, &v->format);
}

/* A `let` is read at its first use, behind the nodes that are there so far. */
static bool read_let(mdu_parser *p, mdu_let *let) {
    mdu_reader inner = *p->reader;
    mdu_parser own = {
        .reader = &inner, .expr.nodes = p->expr.nodes + p->expr.count, .nesting = p->nesting};
    if (let->is_being_read)
        return mdu_refuse(p->reader, "'%.60s' is defined by itself", let->name);
    inner.line = let->line;
    inner.rest = let->text;
    inner.names = UINT64_MAX;
    inner.registers = 0;
    inner.register_rule = "name its value with 'in' or 'out' first";
    inner.lets_read = (mdu_let_set){0};
    let->is_being_read = true;
    bool done = mdu_parse_expression(&own) &&
                (mdu_at_end(&inner) || mdu_refuse_missing(&inner, "the end of the line")) &&
                mdu_keep_nodes(&inner, &own.expr);
    let->is_being_read = false;
    let->expr = own.expr;
    let->reads = inner.lets_read;
    p->reader->status = inner.status;
    return done;
}

static bool let_value(mdu_parser *p, mdu_let *let, mdu_span name) {
    if ((!let->expr.count && !read_let(p, let)) || !use_names(p, let->expr.names, name))
        return false;
    uint64_t *read = p->reader->lets_read.words;
    size_t number = (size_t)(let - p->reader->lets);
    read[number / 64] |= (uint64_t)1 << number % 64;
    for (unsigned i = 0; i < MDU_MAX_LETS / 64; i++)
        read[i] |= let->reads.words[i];
    for (uint32_t i = 0; i < let->expr.count; i++)
        if (!mdu_push_node(p, let->expr.nodes[i]))
            return false;
    return true;
}

/* It is a variable behind the outputs. */
static bool cycles(mdu_parser *p, mdu_span name) {
    mdu_reader *reader = p->reader;
    mdu_contract *contract = reader->contract;
    unsigned n = contract ? contract->input_count + contract->output_count : 0;
    if (n == MDU_MAX_VARIABLES)
        return mdu_refuse_limit(reader, "with 'cycles', the contract passes the limit of 64 names");
    if (!contract || !(reader->names >> n & 1))
        return mdu_refuse(reader, "'cycles' can stand only in 'expect' and 'measure'");
    contract->variables[n] =
        (mdu_variable){.name = "cycles", .high = mdu_wide_ones(MDU_CYCLES_BITS)};
    contract->reads_cycles = true;
    return raw_variable(p, n, name);
}

static bool note_hiding(mdu_reader *reader, mdu_span name) {
    const mdu_slip *last = reader->contract ? reader->contract->slips : NULL;
    bool is_pi = mdu_span_is(name, "pi");
    if (!reader->contract || (!is_pi && !mdu_span_is(name, "cycles")))
        return true;
    for (; last; last = last->next)
        if (last->line == reader->line)
            return true;
    return mdu_add_slip(reader, reader->line,
                        is_pi
                            ? "takes 'pi' for the program's symbol or the contract's name, and "
                              "not for 3.14159...: rename that one if the number is meant"
                            : "takes 'cycles' for the program's symbol or the contract's name, "
                              "and not for the call's cycles: rename that one if those are meant");
}

bool mdu_parse_name(mdu_parser *p, mdu_span name) {
    mdu_reader *reader = p->reader;
    int variable = mdu_variable_named(reader->contract, name), n = mdu_register_named(name);
    mdu_let *let = mdu_let_named(reader, name);
    if (variable >= 0)
        return note_hiding(reader, name) && typed_variable(p, (unsigned)variable, name);
    if (let)
        return note_hiding(reader, name) && let_value(p, let, name);
    if (n >= 0) {
        if (!(reader->registers >> n & 1))
            return mdu_refuse(reader, "%.*s cannot stand here: %s", MDU_QUOTE(name),
                              reader->register_rule);
        p->expr.registers |= (uint16_t)(1U << n);
        return mdu_push_leaf(p, MDU_OP_REGISTER, (unsigned)n, mdu_wide_of(0));
    }
    const mdu_name *symbol = symbol_named(reader, name);
    if (!symbol && mdu_span_is(name, "pi"))
        return mdu_push_real(p, 0x1.921fb54442d18p1, (mdu_ratio){0});
    if (!symbol)
        return mdu_span_is(name, "cycles") ? cycles(p, name) : unknown_name(reader, name);
    if (reader->contract)
        reader->contract->fingerprint =
            mdu_mix(reader->contract->fingerprint, (uint64_t)symbol->value);
    mdu_wide value = mdu_wide_extend(mdu_wide_of((uint64_t)symbol->value), 64, true);
    return note_hiding(reader, name) && mdu_push_leaf(p, MDU_OP_CONSTANT, 0, value);
}

bool mdu_parse_signed(mdu_parser *p) {
    mdu_reader *reader = p->reader;
    mdu_span name = mdu_take_name(reader);
    int variable = mdu_variable_named(reader->contract, name);
    if (variable < 0 && !mdu_span_empty(name) && !symbol_named(reader, name) &&
        !mdu_let_named(reader, name))
        return unknown_name(reader, name);
    if (variable < 0 || !mdu_accept(reader, ")"))
        return mdu_refuse(reader, "signed() takes the name of an input or an output, and no more");
    return raw_variable(p, (unsigned)variable, name) &&
           with_sign(p, &reader->contract->variables[variable]);
}

static bool bits_of_rounded(mdu_parser *p) {
    mdu_span rest = mdu_trimmed(p->reader->rest);
    if (!mdu_parse_expression(p) || !mdu_require(p->reader, ")"))
        return false;
    const mdu_node *last = mdu_last_node(p, 0);
    bool is_rounded = last->op == MDU_OP_LITERAL
                          ? mdu_span_begins(rest, "float")
                          : last->op == MDU_OP_FUNCTION1 && last->argument == MDU_FN_ROUND;
    if (!is_rounded || mdu_format_of(last).kind != MDU_AS_FLOAT ||
        (last->op == MDU_OP_LITERAL &&
         !mdu_real_same(mdu_node_real(last), mdu_float_round(mdu_node_real(last), last->format))))
        return mdu_refuse(p->reader, "bits() takes the name of an input or an output, or a call of "
                                     "float32() or float()");
    return mdu_emit_function(p, MDU_FN_FLOAT_BITS, 1, NULL);
}

bool mdu_parse_bits(mdu_parser *p) {
    mdu_reader *reader = p->reader;
    mdu_span start = reader->rest, name = mdu_take_name(reader);
    int variable = mdu_variable_named(reader->contract, name);
    if (variable < 0 || !mdu_accept(reader, ")")) {
        reader->rest = start;
        return bits_of_rounded(p);
    }
    const mdu_variable *v = &reader->contract->variables[variable];
    if (!raw_variable(p, (unsigned)variable, name) || !mdu_make_type(p, 0, MDU_INTEGER, "bits()"))
        return false;
    return !v->is_signed || (mdu_push_leaf(p, MDU_OP_CONSTANT, 0, mdu_wide_ones(v->bits)) &&
                             mdu_emit_operator(p, MDU_OP_AND, 0, "bits()"));
}
