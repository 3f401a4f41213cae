/*
 * Reads the symbol table of another assembler, alone or at the end of its listing. A listing's
 * code can look like symbols (`0100 c4`), so only what follows its last line of code is a table.
 */
#include "base/file.h"
#include "base/lines.h"
#include "base/numeral.h"
#include "base/report.h"
#include "emu/image/image.h"
#include "emu/image/listing_row.h"
#include "emu/image/symbol_list.h"

#include <stdlib.h>

enum {
    VALUE_FIRST = 1,
    NAME_FIRST = 2,
    CLASHES = 1 /* the tag of a name that the file gives two values, as local names have */
};

void mdu_add_symbol(mdu_symbol_list *found, mdu_span name, int64_t value) {
    mdu_name *known = mdu_names_find(&found->names, name);
    if (known && known->value != value)
        known->tag = CLASHES;
    else if (!known && found->names.count == MDU_MAX_NAMES)
        found->too_many = true;
    else if (!known && !mdu_names_add(&found->names, name, value))
        found->out_of_memory = true;
}

mdu_span mdu_take_symbol_name(mdu_span *text) {
    const char *first = text->at;
    while (text->at < text->end && !mdu_span_begins(*text, "..") &&
           (mdu_is_letter(*text->at) || mdu_is_one_of(*text->at, "_.$?@") ||
            (mdu_is_digit(*text->at) && text->at > first)))
        text->at++;
    return (mdu_span){first, text->at};
}

static bool is_name(mdu_span word) {
    return !mdu_span_empty(mdu_take_symbol_name(&word)) && mdu_span_empty(word);
}

/* Always hex. Digits without a mark such as 0x must number at least `fewest`. */
static bool parse_value(int64_t *value, mdu_span word, size_t fewest) {
    bool negative = mdu_take(&word, '-');
    mdu_numeral numeral = mdu_split_numeral(word, 16, MDU_HEX_MARKS);
    size_t digits = mdu_span_length(numeral.digits);
    uint64_t bits;
    if (!mdu_numeral_is_valid(numeral) || digits > 16 || (!numeral.marked && digits < fewest) ||
        !mdu_numeral_value(&bits, numeral))
        return false;
    *value = (int64_t)(negative ? -bits : bits);
    return true;
}

/* The next name or value; `=`, `:` and EQU only part them. */
static mdu_span take_field(mdu_span *line) {
    for (;;) {
        while (mdu_is_one_of(mdu_peek(*line, 0), " \t=,"))
            line->at++;
        mdu_span field = {line->at, line->at};
        while (line->at < line->end && !mdu_is_one_of(*line->at, " \t=,"))
            field.end = ++line->at;
        if (!mdu_span_is(field, "EQU") && !mdu_span_is(field, ".EQU") && !mdu_span_is(field, ":"))
            return field;
    }
}

/*
 * Whether the line is nothing but pairs in this order; adds them if `found` is given. After a lone
 * pair Asm/02 names its procedure, or prints `*` for none.
 */
static bool read_pairs(mdu_symbol_list *found, mdu_span line, int order, bool under_heading) {
    for (size_t pairs = 0;; pairs++) {
        mdu_span first = take_field(&line), second = take_field(&line);
        if (mdu_span_empty(first) || *first.at == ';')
            return pairs > 0;
        if (pairs == 1 && mdu_span_empty(second))
            return mdu_span_is(first, "*") || (under_heading && is_name(first));
        mdu_span name = order == NAME_FIRST ? first : second;
        int64_t value;
        if (order == NAME_FIRST && name.end[-1] == ':')
            name.end--;
        if (!is_name(name) || !parse_value(&value, order == NAME_FIRST ? second : first, 4))
            return false;
        /* In a listing, wide columns for the code stand between an address and its source. */
        if (order == VALUE_FIRST && second.at - first.end > 12)
            return false;
        if (found)
            mdu_add_symbol(found, name, value);
    }
}

/* asl's cells: `*NAME [SECTION] :  100 C |`. Strings and floats among them are passed over. */
static bool read_cells(mdu_symbol_list *found, mdu_span line) {
    bool any = false;
    for (const char *bar; (bar = memchr(line.at, '|', mdu_span_length(line))); line.at = bar + 1) {
        const char *colon = memchr(line.at, ':', (size_t)(bar - line.at));
        if (!colon)
            break;
        mdu_span left = mdu_trimmed((mdu_span){line.at, colon}), right = {colon + 1, bar};
        mdu_take(&left, '*');
        mdu_span name = mdu_take_word(&left), digits = mdu_take_word(&right);
        int64_t value;
        if (!is_name(name) || !parse_value(&value, digits, 1) ||
            mdu_span_length(mdu_take_word(&right)) > 1)
            continue;
        any = true;
        if (found)
            mdu_add_symbol(found, name, value);
    }
    return any;
}

static bool is_heading(mdu_span line) {
    return mdu_span_begins(mdu_trimmed(line), "symbol");
}

static int orders_that_fit(mdu_span line, bool under_heading) {
    return (read_pairs(NULL, line, VALUE_FIRST, under_heading) ? VALUE_FIRST : 0) |
           (read_pairs(NULL, line, NAME_FIRST, under_heading) ? NAME_FIRST : 0);
}

/* Such as `1003 lines source file`, at the end of a listing. */
static bool is_count(mdu_span line) {
    static const char *const nouns[] = {"lines",  "symbols",  "labels", "bytes",
                                        "errors", "warnings", "unused"};
    mdu_span number = mdu_take_word(&line), noun = mdu_take_word(&line);
    if (!mdu_numeral_is_valid((mdu_numeral){number, 10, false}) || *number.at == '0' ||
        noun.at > number.end + 1)
        return false;
    for (size_t i = 0; i < sizeof nouns / sizeof *nouns; i++)
        if (mdu_span_is(noun, nouns[i]))
            return true;
    return false;
}

/* An address of four digits, perhaps behind a line number, with more behind it. */
static bool is_code(mdu_span line, bool after_cells) {
    mdu_listing_row row = mdu_split_listing_row(line, &(mdu_listing_layout){0});
    if (row.has_address && row.marked && row.has_code)
        return true;
    if (after_cells || is_count(line))
        return false;
    for (int column = 0; column < 2; column++) {
        mdu_span word = mdu_take_word(&line);
        size_t digits = mdu_hex_run(word);
        if (digits == 4 && mdu_span_length(word) <= 5)
            return !mdu_span_empty(mdu_trimmed(line));
        if (!digits)
            break;
    }
    return false;
}

typedef struct {
    mdu_span text;
    int order; /* that most lines have, for those that fit both: `face beef` */
    bool has_cells, has_heading;
} layout;

static layout find_table(mdu_span text) {
    layout found = {.text = text};
    mdu_lines lines = {.rest = text};
    long votes = 0;
    bool under_heading = false;
    for (mdu_span line; mdu_next_line(&lines, &line);) {
        if (mdu_span_empty(line))
            continue;
        under_heading = under_heading || is_heading(line);
        int orders = orders_that_fit(line, under_heading);
        votes += (orders == NAME_FIRST) - (orders == VALUE_FIRST);
        if (read_cells(NULL, line)) {
            found.has_cells = true;
        } else if (!orders && is_code(line, found.has_cells)) {
            found = (layout){.text = lines.rest};
            votes = 0;
            under_heading = false;
        }
    }
    found.has_heading = under_heading;
    found.order = votes > 0 ? NAME_FIRST : VALUE_FIRST;
    return found;
}

/* Whether a line of a table that gave no symbol may have been meant to. */
static bool may_hold_symbol(mdu_span line) {
    mdu_span first = take_field(&line), second = take_field(&line);
    return !mdu_span_empty(second) && !mdu_is_one_of(*first.at, ";#*/") &&
           mdu_span_empty(take_field(&line)) &&
           (mdu_is_one_of(*first.at, "0123456789$") || mdu_is_one_of(*second.at, "0123456789$"));
}

/* Returns the number of the first line that is passed over though it may hold a symbol, or 0. */
static unsigned long read_table(mdu_symbol_list *found, layout shape, bool ends_listing) {
    mdu_lines lines = {.rest = shape.text};
    unsigned long skipped_line = 0;
    bool under_heading = false;
    for (mdu_span line; !found->too_many && mdu_next_line(&lines, &line);) {
        if (mdu_span_empty(line) || (ends_listing && is_count(line)))
            continue;
        if (shape.has_cells) {
            read_cells(found, line);
            continue;
        }
        under_heading = under_heading || is_heading(line);
        int orders = orders_that_fit(line, under_heading);
        if (memchr(line.at, '=', mdu_span_length(line)))
            orders &= NAME_FIRST;
        if (orders)
            read_pairs(found, line, orders & shape.order ? shape.order : orders, under_heading);
        else if (!skipped_line && !ends_listing && may_hold_symbol(line))
            skipped_line = lines.number;
    }
    return skipped_line;
}

/* A table under a heading is whole. Any other may be partial, or a trailer that looks like one. */
static unsigned long read_symbols(mdu_symbol_list *found, mdu_span text) {
    layout shape = find_table(text);
    mdu_span body = {text.at, shape.text.at};
    unsigned long skipped_line = read_table(found, shape, !mdu_span_empty(body));
    if (found->names.count && (shape.has_heading || shape.has_cells))
        return skipped_line;
    mdu_symbol_list labels = {0};
    mdu_read_listing_labels(&labels, found->names.count ? body : text, &found->names);
    for (size_t i = 0; i < labels.names.count; i++)
        if (!labels.names.items[i].tag)
            mdu_add_symbol(found, mdu_span_of(labels.names.items[i].name),
                           labels.names.items[i].value);
    found->too_many |= labels.too_many;
    found->out_of_memory |= labels.out_of_memory;
    mdu_names_clear(&labels.names);
    return skipped_line;
}

static mdu_status load(mdu_image *image, mdu_span text, const char *name,
                       const mdu_diagnostics *diagnostics) {
    mdu_status status = mdu_check_lines(text, name, diagnostics);
    if (status != MDU_OK)
        return status;
    mdu_symbol_list found = {0};
    unsigned long skipped_line = read_symbols(&found, text);
    if (found.out_of_memory) {
        status = mdu_out_of_memory(diagnostics);
    } else if (found.too_many) {
        mdu_complain(diagnostics, name, 0, "more than the limit of %d symbols", MDU_MAX_NAMES);
        status = MDU_ERR_LIMIT;
    } else if (!found.names.count) {
        mdu_complain(diagnostics, name, 0,
                     "no symbols found: expected a listing with labels, or a table with lines "
                     "such as '0100 go' or 'go = 0x0100'");
        status = MDU_ERR_SYNTAX;
    } else {
        if (skipped_line)
            mdu_complain(
                &image->settings.warnings, name, skipped_line,
                "no symbol is read from this line, or from others like it: a value is four "
                "hex digits, or is marked as in 0x1F");
        status = mdu_image_add_symbols(image, &found.names, diagnostics);
    }
    mdu_names_clear(&found.names);
    return status;
}

mdu_status mdu_image_load_symbols_memory(mdu_image *image, const void *content, size_t size,
                                         const char *name, const mdu_diagnostics *diagnostics) {
    mdu_text text = {0};
    mdu_status status = mdu_check_file_size(size, name, diagnostics);
    if (status == MDU_OK)
        status = mdu_decode_uncoloured_text(&text, content, size, diagnostics);
    if (status == MDU_OK)
        status = load(image, mdu_text_span(&text), name, diagnostics);
    free(text.chars);
    return status;
}

mdu_status mdu_image_load_symbols(mdu_image *image, const char *path,
                                  const mdu_diagnostics *diagnostics) {
    uint8_t *bytes;
    size_t size;
    mdu_status status = mdu_image_read_file(image, &bytes, &size, path, diagnostics);
    if (status == MDU_OK)
        status = mdu_image_load_symbols_memory(image, bytes, size, path, diagnostics);
    free(bytes);
    return status;
}
