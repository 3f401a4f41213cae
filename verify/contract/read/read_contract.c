/*
 * Reads one contract from its lines. A line may use a name that a later one declares, so the
 * lines are gone through several times: for the names, for their widths, and for the rest.
 */
#include "verify/contract/read/reader.h"

#include "base/mix.h"
#include "verify/contract/evaluate/bounds.h"

#define MAX_LIMIT ((uint64_t)1 << 40)

typedef struct {
    mdu_reader *reader;
    mdu_contract *contract;
    mdu_clause **tails[MDU_KEYWORDS];
    const mdu_source_line *ranged[MDU_MAX_VARIABLES];
    mdu_expr guards[MDU_MAX_VARIABLES]; /* see mdu_read_real_range */
    unsigned last_cause;
} builder;

static uint64_t first_names(unsigned count) {
    return count >= 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

static bool read_declared_name(mdu_reader *reader, mdu_span *name) {
    *name = mdu_take_name(reader);
    if (mdu_span_empty(*name))
        return mdu_refuse_missing(reader, "a name");
    if (mdu_accept(reader, "="))
        return true;
    return mdu_refuse(reader, "expected NAME = ..., as in 'in a = R7' or 'range a = 1..255'");
}

static bool declare(builder *b, mdu_keyword keyword) {
    mdu_reader *reader = b->reader;
    mdu_contract *contract = b->contract;
    mdu_span name;
    if (!read_declared_name(reader, &name))
        return false;
    int known = mdu_variable_named(contract, name);
    unsigned count = contract->input_count + contract->output_count;
    mdu_variable *variable = &contract->variables[known < 0 ? count : (unsigned)known];
    if (known >= 0 && keyword == MDU_KEYWORD_OUT && !variable->has_place)
        return mdu_refuse(reader, "'%.*s' has a range, which only an input may", MDU_QUOTE(name));
    if (known >= 0 && keyword != MDU_KEYWORD_RANGE && variable->has_place)
        return mdu_refuse(reader, "'%.*s' is declared twice", MDU_QUOTE(name));
    if (known < 0) {
        if (count == MDU_MAX_VARIABLES)
            return mdu_refuse_limit(reader, "the contract passes the limit of 64 names");
        ++*(keyword == MDU_KEYWORD_OUT ? &contract->output_count : &contract->input_count);
        *variable = (mdu_variable){.name = mdu_reader_copy(reader, name), .line = reader->line};
    }
    variable->has_place |= keyword != MDU_KEYWORD_RANGE;
    return variable->name != NULL;
}

static bool declare_inputs(builder *b, mdu_keyword keyword) {
    return (keyword != MDU_KEYWORD_IN && keyword != MDU_KEYWORD_RANGE) || declare(b, keyword);
}

static bool declare_outputs(builder *b, mdu_keyword keyword) {
    return keyword != MDU_KEYWORD_OUT || declare(b, keyword);
}

static bool declare_lets(builder *b, mdu_keyword keyword) {
    mdu_reader *reader = b->reader;
    mdu_span name;
    if (keyword != MDU_KEYWORD_LET)
        return true;
    if (!read_declared_name(reader, &name))
        return false;
    if (mdu_variable_named(b->contract, name) >= 0 || mdu_let_named(reader, name))
        return mdu_refuse(reader, "'%.*s' is declared twice", MDU_QUOTE(name));
    if (reader->let_count == MDU_MAX_LETS)
        return mdu_refuse_limit(reader, "the contract passes the limit of 256 'let' lines");
    mdu_let *let = &reader->lets[reader->let_count];
    *let = (mdu_let){
        .name = mdu_reader_copy(reader, name), .line = reader->line, .text = reader->rest};
    reader->let_count += let->name != NULL;
    return let->name != NULL;
}

/* A `let` that an address or a range has used was read before its names had their types. */
static void forget_lets(mdu_reader *reader) {
    for (unsigned i = 0; i < reader->let_count; i++)
        reader->lets[i].expr.count = 0;
}

static unsigned declared_variable(builder *b) {
    mdu_span name;
    read_declared_name(b->reader, &name);
    return (unsigned)mdu_variable_named(b->contract, name);
}

static bool find_ranges(builder *b, mdu_keyword keyword) {
    mdu_reader *reader = b->reader;
    if (keyword != MDU_KEYWORD_RANGE)
        return true;
    unsigned n = declared_variable(b);
    mdu_variable *v = &b->contract->variables[n];
    b->ranged[n] = reader->line;
    if (mdu_format_is_real(v->format)
            ? !mdu_read_real_range(reader, &b->guards[n], n)
            : !mdu_read_constant(reader, &v->low) || !mdu_require(reader, "..") ||
                  !mdu_read_constant(reader, &v->high))
        return false;
    if (mdu_wide_compare(v->low, v->high) > 0)
        return mdu_refuse(reader, "the range is empty, so no input is left");
    v->is_signed = mdu_wide_negative(v->low);
    return mdu_at_end(reader) || mdu_refuse_missing(reader, "the end of the line");
}

static void allow(mdu_reader *reader, unsigned names, unsigned registers, const char *rule) {
    reader->names = first_names(names);
    reader->registers = (uint16_t)registers;
    reader->earlier_outputs = 0;
    reader->name_rule = "an output has no value before the return";
    reader->register_rule = rule;
}

static void allow_for_place_of(builder *b, unsigned variable) {
    allow(b->reader, b->contract->input_count, 0xFFFF, NULL);
    if (variable < b->contract->input_count)
        return;
    b->reader->earlier_outputs = first_names(variable);
    b->reader->name_rule = "an address may use inputs and registers, but no output";
}

static bool find_widths(builder *b, mdu_keyword keyword) {
    if (keyword != MDU_KEYWORD_IN && keyword != MDU_KEYWORD_OUT)
        return true;
    unsigned n = declared_variable(b);
    mdu_variable *variable = &b->contract->variables[n];
    mdu_place place;
    allow_for_place_of(b, n);
    if (!mdu_read_place(b->reader, &place, false))
        return false;
    if (place.is_text && keyword == MDU_KEYWORD_IN)
        return mdu_refuse(b->reader, "text cannot be an input: make it from one, as in 'range n = "
                                     "0..999' and 'set TEXT(ADDR) = decimal(n)'");
    variable->bits = place.bits;
    variable->is_counted = mdu_place_is_counted(&place);
    return mdu_read_format(b->reader, &variable->format, &place);
}

static bool settle_range(builder *b, unsigned n) {
    mdu_variable *v = &b->contract->variables[n];
    b->reader->line = b->ranged[n];
    if (!b->ranged[n]) {
        v->is_signed = n < b->contract->input_count && mdu_format_is_signed(v->format);
        v->high = mdu_wide_ones(v->bits - v->is_signed);
        v->low = v->is_signed ? mdu_wide_complement(v->high) : mdu_wide_of(0);
        return true;
    }
    unsigned needed =
        mdu_wide_range_bits(v->low, v->high) + (mdu_format_is_signed(v->format) && !v->is_signed);
    if (v->has_place && needed > v->bits)
        return mdu_refuse(b->reader, "the range needs %u bits, and the place of '%.60s' has %u",
                          needed, v->name, v->bits);
    if (needed > MDU_MAX_PLACE_BITS)
        return mdu_refuse_limit(b->reader, "the range passes the limit of 128 bits");
    if (!v->has_place)
        v->bits = needed ? needed : 1;
    return true;
}

static mdu_clause *append(builder *b, mdu_keyword keyword) {
    mdu_clause *clause = mdu_reader_allocate(b->reader, sizeof *clause);
    if (clause) {
        clause->line = b->reader->line;
        *b->tails[keyword] = clause;
        b->tails[keyword] = &clause->next;
    }
    return clause;
}

static bool read_expr(builder *b, mdu_clause *clause, unsigned fit) {
    return clause && mdu_read_expr(b->reader, &clause->expr, fit);
}

static bool number_text(builder *b, mdu_place *place) {
    if (place->is_text && b->contract->text_count == MDU_MAX_TEXTS)
        return mdu_refuse_limit(b->reader, "the contract passes the limit of 8 places of text");
    place->text_number = (uint8_t)(place->is_text ? b->contract->text_count++ : 0);
    return true;
}

/* An input goes into its place as the bits that it is held in, whatever they stand for. */
static bool read_input(builder *b, mdu_clause *step, unsigned n) {
    mdu_format format;
    step->expr =
        (mdu_expr){.nodes = &(mdu_node){.op = MDU_OP_NAME, .argument = (uint8_t)n, .size = 1},
                   .count = 1,
                   .names = (uint64_t)1 << n};
    mdu_expr_choose_words(&step->expr, b->contract->variables);
    return mdu_keep_nodes(b->reader, &step->expr) &&
           mdu_read_format(b->reader, &format, &step->place);
}

static bool read_step(builder *b, bool is_input) {
    mdu_reader *reader = b->reader;
    mdu_contract *contract = b->contract;
    unsigned known = 1U << 2;
    for (unsigned n = 0; n < 16; n++)
        if ((contract->set_cells & mdu_register_cells(n)) == mdu_register_cells(n))
            known |= 1U << n;
    allow(reader, contract->input_count, known, "no earlier 'set' or 'in' gives it a value");

    mdu_clause *step = append(b, MDU_KEYWORD_SET);
    mdu_span name;
    if (!step || (is_input && !read_declared_name(reader, &name)) ||
        !mdu_read_place(reader, &step->place, false))
        return false;
    contract->set_cells |= step->place.cpu_cells;
    if (is_input)
        return read_input(b, step, (unsigned)mdu_variable_named(contract, name));
    if (!mdu_require(reader, "="))
        return false;
    if (!step->place.is_text)
        return read_expr(b, step, step->place.bits);
    allow(reader, contract->input_count, 0, "text is made from inputs alone");
    return number_text(b, &step->place) && mdu_read_typed_expr(reader, &step->expr, MDU_TEXT, 0);
}

static bool read_output(builder *b) {
    mdu_clause *out = append(b, MDU_KEYWORD_OUT);
    mdu_format format;
    allow_for_place_of(b, declared_variable(b));
    if (!out || !mdu_read_place(b->reader, &out->place, false))
        return false;
    b->contract->out_cells |= out->place.cpu_cells;
    return number_text(b, &out->place) && mdu_read_format(b->reader, &format, &out->place);
}

static uint8_t next_cause(builder *b) {
    b->last_cause += b->last_cause < MDU_CAUSE_LATER_LINES;
    return (uint8_t)b->last_cause;
}

static bool read_expect(builder *b) {
    mdu_clause *expect = append(b, MDU_KEYWORD_EXPECT);
    b->reader->lets_read = (mdu_let_set){0};
    if (!read_expr(b, expect, 0))
        return false;
    expect->cause = next_cause(b);
    expect->lets = b->reader->lets_read;
    return true;
}

/* An output that only measures read counts on every input, as one that no line reads does. */
static bool read_measure(builder *b) {
    mdu_reader *reader = b->reader;
    mdu_contract *contract = b->contract;
    uint64_t may_be_used = contract->used_names | first_names(contract->input_count);
    mdu_span name;
    if (++contract->measure_count > MDU_MAX_MEASURES)
        return mdu_refuse_limit(reader, "the contract passes the limit of 16 measures");
    mdu_clause *measure = append(b, MDU_KEYWORD_MEASURE);
    if (!measure || !read_declared_name(reader, &name) ||
        !(measure->name = mdu_reader_copy(reader, name)))
        return false;
    for (const mdu_clause *other = contract->measures; other != measure; other = other->next)
        if (!strcmp(other->name, measure->name))
            return mdu_refuse(reader, "'%.*s' is measured twice", MDU_QUOTE(name));
    bool done = mdu_read_typed_expr(reader, &measure->expr, MDU_REAL, 0);
    contract->used_names &= may_be_used;
    return done;
}

/* A line that uses it has its own copy. This one is for a failure's report. */
static bool read_let(builder *b) {
    mdu_reader *reader = b->reader;
    uint64_t used = b->contract->used_names;
    mdu_clause *let = append(b, MDU_KEYWORD_LET);
    reader->rest = mdu_take_name(reader);
    bool done = let && (let->name = mdu_reader_copy(reader, reader->rest)) &&
                mdu_read_typed_expr(reader, &let->expr, MDU_ANY_TYPE, 0);
    b->contract->used_names = used;
    return done;
}

static bool read_inlines(builder *b) {
    do {
        if (++b->contract->inline_count > MDU_MAX_INLINE_BYTES)
            return mdu_refuse_limit(b->reader, "the call passes the limit of 128 inline bytes");
        if (!read_expr(b, append(b, MDU_KEYWORD_INLINE), 8))
            return false;
    } while (mdu_accept(b->reader, ","));
    return true;
}

static bool read_places(builder *b, mdu_keyword keyword) {
    mdu_reader *reader = b->reader;
    reader->registers = 0xFFFF;
    if (keyword == MDU_KEYWORD_WRITES) {
        b->contract->writes_line = reader->line;
        if (mdu_at_end(reader))
            return true;
    }
    uint8_t cause = keyword == MDU_KEYWORD_KEEPS ? next_cause(b) : 0;
    do {
        mdu_clause *clause = append(b, keyword);
        if (!clause || !mdu_read_place(reader, &clause->place, keyword == MDU_KEYWORD_WRITES))
            return false;
        if (clause->place.is_text && keyword == MDU_KEYWORD_KEEPS)
            return mdu_refuse(reader, "'keeps' takes a count of bytes, as in BE(ADDR, 6); or name "
                                      "the text as an 'out', and compare it");
        clause->cause = cause;
        mdu_accept(reader, ",");
    } while (!mdu_at_end(reader));
    return true;
}

bool mdu_read_entry(mdu_reader *reader, uint16_t *entry) {
    /* The entry is an address, so no input hides the symbol. */
    mdu_contract *contract = reader->contract;
    uint64_t address;
    reader->contract = NULL;
    bool done = mdu_read_number_in(reader, &address, "the entry", 0, 0xFFFF);
    reader->contract = contract;
    *entry = done ? (uint16_t)address : 0;
    return done;
}

static bool read_line(builder *b, mdu_keyword keyword) {
    mdu_reader *reader = b->reader;
    mdu_contract *contract = b->contract;
    allow(reader, contract->input_count, 0, "name its value with 'in' or 'out' first");
    switch (keyword) {
    case MDU_KEYWORD_ENTRY:
        contract->line = reader->line;
        contract->name = mdu_trimmed(reader->rest).at;
        return mdu_read_entry(reader, &contract->entry);
    case MDU_KEYWORD_CALL:
        return mdu_read_convention(reader);
    case MDU_KEYWORD_INLINE:
        return read_inlines(b);
    case MDU_KEYWORD_IN:
    case MDU_KEYWORD_SET:
        return read_step(b, keyword == MDU_KEYWORD_IN);
    case MDU_KEYWORD_EXPECT:
    case MDU_KEYWORD_MEASURE:
    case MDU_KEYWORD_LET:
        reader->names = first_names(mdu_cycles_variable(contract) + 1);
        return keyword == MDU_KEYWORD_EXPECT ? read_expect(b)
               : keyword == MDU_KEYWORD_LET  ? read_let(b)
                                             : read_measure(b);
    case MDU_KEYWORD_WHERE:
        contract->has_where = true;
        return read_expr(b, append(b, keyword), 0);
    case MDU_KEYWORD_KNOWN:
        return read_expr(b, append(b, keyword), 0);
    case MDU_KEYWORD_OUT:
        return read_output(b);
    case MDU_KEYWORD_COMMON:
    case MDU_KEYWORD_USE:
        return mdu_refuse(reader, "'common' and 'use' cannot stand here");
    case MDU_KEYWORD_LIMIT:
        contract->limit_line = reader->line;
        return mdu_read_number_in(reader, &contract->limit, "the limit", 1, MAX_LIMIT);
    default:
        return read_places(b, keyword);
    }
}

/* The board has its own part in the fingerprint, the same for a line as for a flag. */
static bool read_the_rest(builder *b, mdu_keyword keyword) {
    if (keyword == MDU_KEYWORD_BOARD)
        return mdu_read_board_line(b->reader);
    for (const char *c = b->reader->line->text; *c; c++)
        if (!mdu_is_blank(*c))
            b->contract->fingerprint = mdu_mix(b->contract->fingerprint, (uint8_t)*c);
    return keyword == MDU_KEYWORD_RANGE ||
           (read_line(b, keyword) &&
            (mdu_at_end(b->reader) || mdu_refuse_missing(b->reader, "the end of the line")));
}

static bool keep_register(builder *b, unsigned n, const char *duty) {
    static const char names[16][3] = {"R0", "R1", "R2", "R3", "R4", "R5", "R6", "R7",
                                      "R8", "R9", "RA", "RB", "RC", "RD", "RE", "RF"};
    if (mdu_register_is_out(b->contract, n))
        return true;
    mdu_part *part = mdu_reader_allocate(b->reader, sizeof *part);
    mdu_clause *clause = part ? append(b, MDU_KEYWORD_KEEPS) : NULL;
    if (!clause)
        return false;
    *part = (mdu_part){.cell = 2 * n, .count = 2};
    clause->place = (mdu_place){
        .parts = part, .text = names[n], .bits = 16, .cpu_cells = mdu_register_cells(n)};
    clause->duty = duty;
    clause->cause = MDU_CAUSE_LINKAGE;
    return true;
}

/* What the caller needs in order to go on must be kept, unless it is an output. */
static bool keep_the_linkage(builder *b) {
    static const char link[] = "it is the caller's LINK, which the call saved on the stack";
    const mdu_convention *c = &b->contract->convention;
    b->reader->line = NULL;
    if (c->style == MDU_STYLE_JUMP)
        return true;
    if (!keep_register(b, 2, "the routine must leave the stack as it found it"))
        return false;
    if (c->style == MDU_STYLE_SEP)
        return keep_register(b, c->back,
                             "it is the caller's program counter; to allow a return with a skip, "
                             "name it as an 'out'");
    if (c->style == MDU_STYLE_SCRT)
        return keep_register(b, c->call, "the caller needs it for its next CALL") &&
               keep_register(b, c->ret, "the caller needs it for its own RETURN") &&
               keep_register(b, c->link, link);
    return c->style != MDU_STYLE_SCAL || keep_register(b, c->link, link);
}

/* They come last, so that a `where` guards them wherever it stands. */
static bool leave_out_the_known(builder *b) {
    for (const mdu_clause *known = b->contract->knowns; known; known = known->next) {
        uint32_t count = known->expr.count;
        b->reader->line = known->line;
        mdu_node *nodes = mdu_reader_allocate(b->reader, (count + 1) * sizeof *nodes);
        mdu_clause *where = nodes ? append(b, MDU_KEYWORD_WHERE) : NULL;
        if (!where)
            return false;
        memcpy(nodes, known->expr.nodes, count * sizeof *nodes);
        nodes[count] = (mdu_node){.op = MDU_OP_NOT, .size = count + 1};
        where->is_known = true;
        where->expr = (mdu_expr){.nodes = nodes,
                                 .count = count + 1,
                                 .names = known->expr.names,
                                 .is_mixed = known->expr.is_mixed};
        mdu_expr_choose_words(&where->expr, b->contract->variables);
    }
    return true;
}

/* An output that gives the length of a text counts on every input, as one that no line reads. */
static void count_lengths_always(mdu_contract *contract) {
    for (const mdu_clause *out = contract->outs; out; out = out->next)
        contract->used_names &= ~out->place.names | first_names(contract->input_count);
}

static bool each_line(builder *b, const mdu_source_line *const *lines, size_t count,
                      bool (*read)(builder *, mdu_keyword)) {
    for (size_t i = 0; i < count; i++)
        if (!read(b, mdu_begin_line(b->reader, lines[i])))
            return false;
    return true;
}

static bool settle_ranges(builder *b) {
    for (unsigned n = 0; n < mdu_cycles_variable(b->contract); n++) {
        if (!settle_range(b, n))
            return false;
        mdu_clause *where = b->guards[n].count ? append(b, MDU_KEYWORD_WHERE) : NULL;
        if (where)
            where->expr = b->guards[n];
        b->contract->has_range_gap |= where != NULL;
    }
    forget_lets(b->reader);
    return !b->reader->status;
}

bool mdu_read_contract(mdu_reader *reader, const mdu_source_line *const *lines, size_t count) {
    mdu_contract *c = reader->contract;
    mdu_let lets[MDU_MAX_LETS];
    builder b = {.reader = reader,
                 .contract = c,
                 .tails = {[MDU_KEYWORD_INLINE] = &c->inlines,
                           [MDU_KEYWORD_SET] = &c->steps,
                           [MDU_KEYWORD_WHERE] = &c->wheres,
                           [MDU_KEYWORD_KNOWN] = &c->knowns,
                           [MDU_KEYWORD_OUT] = &c->outs,
                           [MDU_KEYWORD_EXPECT] = &c->expects,
                           [MDU_KEYWORD_KEEPS] = &c->keeps,
                           [MDU_KEYWORD_WRITES] = &c->writes,
                           [MDU_KEYWORD_LET] = &c->lets,
                           [MDU_KEYWORD_MEASURE] = &c->measures}};
    c->convention = (mdu_convention){.pc = 3, .back = 3, .call = 4, .ret = 5, .link = 6};
    c->limit = MDU_DEFAULT_LIMIT;
    size_t room = count < MDU_MAX_VARIABLES ? count : MDU_MAX_VARIABLES + 1;
    c->variables = mdu_reader_allocate(reader, room * sizeof *c->variables);
    reader->lets = lets;
    bool done =
        c->variables && each_line(&b, lines, count, declare_inputs) &&
        each_line(&b, lines, count, declare_outputs) && each_line(&b, lines, count, declare_lets) &&
        each_line(&b, lines, count, find_widths) && each_line(&b, lines, count, find_ranges) &&
        settle_ranges(&b) && each_line(&b, lines, count, read_the_rest);
    reader->lets = NULL;
    reader->let_count = 0;
    count_lengths_always(c);
    return done && leave_out_the_known(&b) && mdu_settle_convention(reader) && keep_the_linkage(&b);
}
