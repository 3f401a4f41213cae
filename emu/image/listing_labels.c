/*
 * Symbols from the source that a listing shows beside its addresses.
 *
 * - `go:`, or `go` in the source's first column, gives the address of its line.
 * - EQU, .EQ or = gives the value that the listing shows behind `=`; else the operand, if it is `$`
 *   alone, or a sum of numbers and names from above.
 * - Any other equate, SET, or a label in a macro's definition gives nothing.
 */
#include "base/numeral.h"
#include "emu/image/listing_row.h"
#include "emu/image/reader.h"
#include "emu/image/symbol_list.h"

enum {
    MAX_WAITING = 16
};

typedef struct {
    mdu_symbol_list *list;
    const mdu_names *known;
    mdu_listing_layout layout;
    bool in_macro;
    /* Asm/02 gives no address to a label that stands alone: it takes that of the next row. */
    mdu_span waiting[MAX_WAITING];
    size_t waiting_count;
    /* Rc/Asm shows the source of long data behind its last bytes, lines below its address. */
    mdu_listing_row unfinished;
} walker;

static void add(walker *in, mdu_span name, int64_t value) {
    if (!mdu_names_match(in->known, name))
        mdu_add_symbol(in->list, name, value);
}

static bool read_term(const walker *in, int64_t *value, mdu_span *text) {
    mdu_span term = {text->at, text->at};
    while (text->at < text->end && !mdu_is_one_of(*text->at, " \t+-;") &&
           !mdu_span_begins(*text, ".."))
        term.end = ++text->at;
    const mdu_name *named = mdu_names_find(&in->list->names, term);
    mdu_numeral numeral = mdu_split_numeral(term, 10, MDU_ASSEMBLER_MARKS);
    uint64_t number;
    if (named || mdu_register_named(term) >= 0) {
        *value = named ? named->value : mdu_register_named(term);
        return *value >= INT32_MIN && *value <= UINT32_MAX && !(named && named->tag);
    }
    if (!mdu_numeral_is_valid(numeral) || !mdu_numeral_value(&number, numeral) ||
        number > UINT32_MAX)
        return false;
    *value = (int64_t)number;
    return true;
}

/* Some assemblers take any text behind the operand for a comment. */
static bool ends_operand(mdu_span text) {
    bool set_apart = mdu_span_begins(text, "   ");
    mdu_skip_blanks(&text);
    return mdu_span_empty(text) || *text.at == ';' || mdu_span_begins(text, "..") ||
           (set_apart && mdu_is_letter(*text.at));
}

/*
 * Some listings show an equate's value where others show the address, so neither is trusted. Sums
 * and differences are the only arithmetic on which all assemblers agree.
 */
static void add_equate(walker *in, const mdu_listing_row *row, mdu_span name, mdu_span text) {
    int64_t sum = 0, term;
    if (row->has_value) {
        add(in, name, row->value);
        return;
    }
    /* For `$` alone, the value and the address are one. */
    mdu_span rest = text, here = mdu_take_word(&rest);
    if ((mdu_span_is(here, "$") || mdu_span_is(here, "*")) && row->has_address &&
        ends_operand(rest))
        add(in, name, row->address);
    mdu_skip_blanks(&text);
    mdu_take(&text, '+');
    for (bool minus = mdu_take(&text, '-');; minus = *text.at++ == '-') {
        mdu_skip_blanks(&text);
        if (!read_term(in, &term, &text))
            return;
        sum += minus ? -term : term;
        bool ends = ends_operand(text);
        mdu_skip_blanks(&text);
        if (mdu_is_one_of(mdu_peek(text, 0), "+-"))
            continue;
        if (ends)
            add(in, name, sum);
        return;
    }
}

/* Takes the operation, without the dot that some assemblers put before a directive. */
static mdu_span take_operation(mdu_span *text) {
    mdu_skip_blanks(text);
    const char *first = text->at;
    if (mdu_span_begins(*text, ":="))
        text->at += 2;
    else if (!mdu_take(text, '=') && !mdu_span_begins(*text, "..")) {
        first += mdu_take(text, '.') || mdu_take(text, '#');
        mdu_take_symbol_name(text);
    }
    return (mdu_span){first, text->at};
}

static bool is_equate(mdu_span operation) {
    return mdu_span_is(operation, "EQU") || mdu_span_is(operation, "EQ") ||
           mdu_span_is(operation, "=");
}

static bool is_among(mdu_span word, const char *const *words) {
    while (*words && !mdu_span_is(word, *words))
        words++;
    return *words != NULL;
}

/* What these name is no address, and no constant. */
static const char *const other_definers[] = {
    "MACRO", "MA", "SET", "SE", ":=", "EVAL", "REG", "FUNCTION", "STRUCT", NULL};

/* Some assemblers allow these in the first column. */
static const char *const directives[] = {"INCLUDE", "ORG",   "CPU",  "IF",
                                         "ELSE",    "ENDIF", "ENDM", NULL};

static mdu_span take_label(const walker *in, const mdu_listing_row *row, mdu_span *text) {
    mdu_span rest = *text, name = mdu_take_symbol_name(&rest), none = {text->at, text->at};
    if (mdu_span_empty(name))
        return none;
    if (mdu_peek(rest, 1) == '=' || !mdu_take(&rest, ':')) {
        mdu_span after = rest, operation = take_operation(&after);
        /* Bytes come from an operation, so a word that stands alone beside them is one. */
        bool has_operation = !mdu_span_empty(operation) || mdu_peek(after, 0) == ',';
        bool in_column = in->layout.source_column && row->source_column == in->layout.source_column;
        if (!is_equate(operation) && !mdu_span_is(operation, "MACRO") &&
            (!in_column || *name.at == '.' || is_among(name, directives) ||
             (row->has_code && !has_operation)))
            return none;
    }
    *text = rest;
    return name;
}

static void read_source(walker *in, const mdu_listing_row *row) {
    mdu_span text = row->source, label = take_label(in, row, &text);
    mdu_span operation = take_operation(&text);
    bool was_in_macro = in->in_macro && !row->has_code;
    in->in_macro =
        mdu_span_is(operation, "MACRO") || (was_in_macro && !mdu_span_is(operation, "ENDM"));
    if (!row->has_address && !mdu_span_empty(operation) && !is_equate(operation))
        in->waiting_count = 0;
    if (was_in_macro || is_among(operation, other_definers))
        return;
    if (is_equate(operation)) {
        if (mdu_span_empty(label)) { /* `.EQU name, 5` */
            mdu_skip_blanks(&text);
            label = mdu_take_symbol_name(&text);
            if (mdu_span_empty(label) || !mdu_take(&text, ','))
                return;
        }
        add_equate(in, row, label, text);
    } else if (!mdu_span_empty(label) && row->has_address) {
        add(in, label, row->address);
    } else if (!mdu_span_empty(label) && mdu_span_empty(operation) && row->marked &&
               in->waiting_count < MAX_WAITING) {
        in->waiting[in->waiting_count++] = label;
    }
}

static void read_row(walker *in, mdu_span line) {
    mdu_listing_row row = mdu_split_listing_row(line, &in->layout);
    if (!row.has_address && in->unfinished.has_address) {
        mdu_listing_layout unnumbered = {.source_column = in->layout.source_column};
        mdu_listing_row more = mdu_split_listing_row(line, &unnumbered);
        if (!more.has_address && more.has_code && more.code_column == in->unfinished.code_column) {
            row = more;
            row.has_address = true;
            row.address = in->unfinished.address;
        }
    }
    if (!mdu_span_empty(mdu_trimmed(line)))
        in->unfinished = row.has_code && mdu_span_empty(row.source) ? row : (mdu_listing_row){0};
    if (row.skipped)
        return;
    for (; row.has_address && in->waiting_count; in->waiting_count--)
        add(in, in->waiting[in->waiting_count - 1], row.address);
    if (row.has_address || row.has_value || row.marked)
        read_source(in, &row);
    else if (!mdu_span_empty(row.source) || row.has_code)
        in->waiting_count = 0; /* a line that is not understood may have had their address */
}

void mdu_read_listing_labels(mdu_symbol_list *list, mdu_span text, const mdu_names *known) {
    walker in = {.list = list, .known = known, .layout = mdu_survey_listing(text)};
    mdu_lines lines = {.rest = text};
    for (mdu_span line; in.layout.code_rows && !list->too_many && mdu_next_line(&lines, &line);)
        read_row(&in, line);
}
