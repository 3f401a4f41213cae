/* Reads "NAME=VALUE, ...", with the places and the constants of a contract. */
#include "verify/call/comparison.h"
#include "verify/call/given_text.h"
#include "verify/contract/read/reader.h"

typedef struct {
    mdu_reader reader;
    const mdu_task *task;
    mdu_given *given;
    uint64_t named; /* the inputs */
} reading;

static bool read_value(mdu_reader *reader, mdu_wide *value) {
    return mdu_require(reader, "=") && mdu_read_constant(reader, value);
}

static bool is_within(const mdu_variable *v, mdu_wide value) {
    return mdu_wide_compare(value, v->low) >= 0 && mdu_wide_compare(value, v->high) <= 0;
}

/* A number behind 0x is the bits, as in a replay command. Any other is the value, to the nearest.
 */
static bool read_real(mdu_reader *reader, mdu_wide *held, const mdu_variable *v) {
    double value;
    if (!mdu_require(reader, "="))
        return false;
    mdu_span rest = mdu_trimmed(reader->rest);
    if (mdu_span_begins(rest, "0x") || mdu_span_begins(rest, "-0x"))
        return mdu_read_constant(reader, held);
    return mdu_read_real_constant(reader, &value) &&
           (mdu_variable_holding(held, v, value, MDU_TO_NEAREST) ||
            mdu_refuse(reader, "'%.60s' cannot hold that value", v->name));
}

/* A report shows a signed input as its place holds it, so that is taken too. */
static bool read_input(reading *r, unsigned n) {
    const mdu_variable *v = &r->task->contract->variables[n];
    mdu_wide *value = &r->given->inputs[n];
    char low[MDU_WIDE_TEXT], high[MDU_WIDE_TEXT];
    if (!(mdu_format_is_real(v->format) ? read_real(&r->reader, value, v)
                                        : read_value(&r->reader, value)))
        return false;
    if (v->has_place && mdu_wide_fits(*value, v->bits, mdu_wide_negative(*value)))
        *value = mdu_wide_extend(*value, v->bits, v->is_signed);
    if (!is_within(v, *value))
        return mdu_refuse(&r->reader, "'%.60s' must be %s to %s", v->name,
                          mdu_wide_decimal(low, v->low), mdu_wide_decimal(high, v->high));
    if (r->named >> n & 1)
        return mdu_refuse(&r->reader, "'%.60s' is given twice", v->name);
    r->named |= (uint64_t)1 << n;
    return true;
}

static bool read_cells(reading *r, mdu_cells *cells, unsigned bits) {
    mdu_wide value;
    char name[MDU_CELL_NAME_SIZE];
    if (!read_value(&r->reader, &value))
        return false;
    if (!mdu_wide_fits(value, bits, mdu_wide_negative(value)))
        return mdu_refuse(&r->reader, "a value does not fit the %u bit%s of its place", bits,
                          bits == 1 ? "" : "s");
    for (unsigned i = 0, at = 0; i < cells->count; at += mdu_cell_bits(cells->cell[i++])) {
        uint32_t cell = cells->cell[i];
        if (cell >= MDU_CELL_MEMORY)
            cell = MDU_CELL_MEMORY + ((cell - MDU_CELL_MEMORY) & r->task->layout.address_mask);
        if (!mdu_either_leaves_unset(r->task, cell))
            return mdu_refuse(&r->reader,
                              "%s is set by the image, the call or the contract; only inputs and "
                              "unset state can be given",
                              mdu_name_cell(name, r->task, cell, false));
        if (!mdu_given_set(r->given, cell,
                           (uint8_t)mdu_wide_field(&value, at, mdu_cell_bits(cell))))
            return mdu_refuse_limit(&r->reader, "it passes the limit of 256 bytes of unset state");
    }
    return true;
}

/* One of the bytes that no place names, or 0. */
static uint32_t other_cell_named(const mdu_task *task, mdu_span name) {
    char known[MDU_CELL_NAME_SIZE];
    for (uint32_t cell = MDU_CELL_T; cell < MDU_CELL_PORT + MDU_PORTS; cell++) {
        uint32_t chip = cell - MDU_CELL_CHIP;
        bool exists =
            chip < MDU_CHIP_CELLS ? chip % 4 < task->options.board.units : cell != MDU_CELL_PORT;
        if (exists && mdu_span_is(name, mdu_name_cell(known, task, cell, true)))
            return cell;
    }
    return 0;
}

static bool read_item(reading *r) {
    mdu_reader *reader = &r->reader;
    const mdu_contract *contract = r->task->contract;
    mdu_span start = reader->rest, name = mdu_take_name(reader);
    int variable = mdu_variable_named(contract, name);
    if (variable >= 0 && (unsigned)variable < contract->input_count)
        return read_input(r, (unsigned)variable);
    if (mdu_span_is(name, "background"))
        return mdu_require(reader, "=") &&
               mdu_read_number_in(reader, &r->given->background, "the background", 0, UINT64_MAX);
    mdu_cells cells = {1, {other_cell_named(r->task, name)}};
    if (cells.cell[0])
        return read_cells(r, &cells, 8);
    bool is_plain_name = mdu_accept(reader, "=");
    mdu_reader quiet = *reader;
    mdu_place place;
    quiet.rest = reader->rest = start;
    quiet.diagnostics = NULL;
    if (is_plain_name && !mdu_read_place(&quiet, &place, false) && quiet.status == MDU_ERR_SYNTAX)
        return mdu_refuse(reader, "'%.*s' is neither an input of the contract nor a place",
                          MDU_QUOTE(name));
    if (!mdu_read_place(reader, &place, false))
        return false;
    if (place.is_text)
        return mdu_refuse(reader, "text cannot be given: give its bytes, as in BE(ADDR, COUNT)");
    mdu_place_cells(&cells, &place, (mdu_locator){mdu_find_in_scope, &(mdu_scope){NULL, NULL}});
    return read_cells(r, &cells, place.bits);
}

static bool read_all(reading *r) {
    const mdu_contract *contract = r->task->contract;
    while (!mdu_at_end(&r->reader))
        if (!read_item(r) || (!mdu_at_end(&r->reader) && !mdu_require(&r->reader, ",")))
            return false;
    for (unsigned n = 0; n < contract->input_count; n++)
        if (!(r->named >> n & 1))
            return mdu_refuse(&r->reader, "the input '%.60s' needs a value too",
                              contract->variables[n].name);
    return true;
}

mdu_status mdu_read_given(mdu_given *given, const mdu_task *task, const mdu_image *image,
                          const char *text, const mdu_diagnostics *diagnostics) {
    static const char rule[] = "this must be a constant";
    mdu_arena arena = {0};
    mdu_contract no_names = {0};
    mdu_source_line line = {.text = text};
    reading r = {.reader = {.image = image,
                            .diagnostics = diagnostics,
                            .arena = &arena,
                            .contract = &no_names,
                            .line = &line,
                            .rest = mdu_span_of(text),
                            .name_rule = rule,
                            .register_rule = rule},
                 .task = task,
                 .given = given};
    given->background = given->count = 0;
    given->may_be_known = true;
    r.reader.scratch_size = 2 * strlen(text) + 1;
    r.reader.scratch = mdu_reader_allocate(&r.reader, r.reader.scratch_size * sizeof(mdu_node));
    bool done = r.reader.scratch && read_all(&r);
    mdu_arena_free(&arena);
    return done ? MDU_OK : r.reader.status;
}
