/* Reads a place, and finds its cells. */
#include "verify/contract/read/reader.h"

#include "emu/image/image.h"

static bool read_memory(mdu_reader *reader, mdu_part *part, bool has_count) {
    uint64_t count = 1;
    if (!mdu_require(reader, "(") || !mdu_read_expr(reader, &part->address, 0))
        return false;
    if (has_count && !(mdu_require(reader, ",") &&
                       mdu_read_number_in(reader, &count, "the count of bytes", 1, MDU_ADDRESSES)))
        return false;
    part->cell = MDU_CELL_MEMORY;
    part->count = (uint32_t)count;
    const mdu_node *address = part->address.nodes;
    if (part->address.count == 1 && address->op == MDU_OP_CONSTANT &&
        (!mdu_wide_fits(address->constant, 16, false) ||
         address->constant.limb[0] + count > MDU_ADDRESSES))
        return mdu_refuse_limit(reader, "the place does not lie within the 64 KiB of addresses");
    return mdu_require(reader, ")");
}

/* An `out` may take its length from an earlier one. */
static bool read_length(mdu_reader *reader, mdu_expr *length) {
    uint64_t names = reader->names;
    reader->names |= reader->earlier_outputs;
    bool done = mdu_require(reader, ",") && mdu_read_expr(reader, length, 0);
    reader->names = names;
    if (done && length->count == 1 && length->nodes->op == MDU_OP_CONSTANT &&
        !mdu_wide_fits(length->nodes->constant, 8, false))
        return mdu_refuse(reader, "the count of characters must be 0 to %d", MDU_MAX_TEXT);
    return done;
}

static bool read_text(mdu_reader *reader, mdu_part *part, mdu_place *place, bool is_counted) {
    uint64_t most = MDU_MAX_TEXT;
    if (!mdu_require(reader, "(") || !mdu_read_expr(reader, &part->address, 0))
        return false;
    place->is_text = true;
    if (is_counted && !read_length(reader, &place->length))
        return false;
    place->ends_with_text = is_counted || !mdu_accept(reader, ",");
    if (!place->ends_with_text &&
        !mdu_read_number_in(reader, &most, "the length of the text", 0, MDU_MAX_TEXT))
        return false;
    part->cell = MDU_CELL_MEMORY;
    part->count = (uint32_t)most + 1;
    if (part->address.nodes->op == MDU_OP_CONSTANT && part->address.count == 1 &&
        !mdu_wide_fits(part->address.nodes->constant, 16, false))
        return mdu_refuse_limit(reader, "the place does not lie within the 64 KiB of addresses");
    return mdu_require(reader, ")");
}

static bool read_register(mdu_reader *reader, mdu_part *part, unsigned n) {
    part->cell = 2 * n;
    part->count = 2;
    if (!mdu_take(&reader->rest, '.'))
        return true;
    part->count = 1;
    if (mdu_take(&reader->rest, '1'))
        part->cell++;
    else if (!mdu_take(&reader->rest, '0'))
        return mdu_refuse(reader, "the halves of R%X are R%X.0 (low) and R%X.1 (high)", n, n, n);
    return true;
}

static bool read_part(mdu_reader *reader, mdu_part *part, mdu_place *place) {
    static const char *const small[] = {"D", "DF", "Q", "X", "IE"};
    mdu_span name = mdu_take_name(reader);
    if (mdu_span_empty(name))
        return mdu_refuse_missing(reader, "a place such as R7, D or M(0x2000)");
    int n = mdu_register_named(name);
    if (n >= 0)
        return read_register(reader, part, (unsigned)n);
    for (unsigned i = 0; i < MDU_CPU_CELLS - MDU_CELL_D; i++) {
        if (mdu_span_is(name, small[i])) {
            *part = (mdu_part){.cell = MDU_CELL_D + i, .count = 1};
            return true;
        }
    }
    bool is_counted = mdu_span_is(name, "CHARS");
    if ((is_counted || mdu_span_is(name, "TEXT")) && mdu_peek(mdu_trimmed(reader->rest), 0) == '(')
        return read_text(reader, part, place, is_counted);
    part->big_endian = mdu_span_is(name, "BE");
    if (part->big_endian || mdu_span_is(name, "LE") || mdu_span_is(name, "M"))
        return read_memory(reader, part, !mdu_span_is(name, "M"));
    if (mdu_names_match(&reader->image->symbols, name))
        return mdu_refuse(reader, "'%.*s' is not a place; did you mean M(%.*s)?", MDU_QUOTE(name),
                          MDU_QUOTE(name));
    return mdu_refuse(reader,
                      "'%.*s' is not a place; a place is D, DF, Q, X, IE, R0 to RF, a half such "
                      "as R7.0, M(ADDR), BE(ADDR, COUNT), LE(ADDR, COUNT), TEXT(ADDR) or "
                      "CHARS(ADDR, COUNT)",
                      MDU_QUOTE(name));
}

bool mdu_read_place(mdu_reader *reader, mdu_place *place, bool any_size) {
    *place = (mdu_place){0};
    mdu_span text = reader->rest;
    do {
        mdu_part *part = mdu_reader_allocate(reader, sizeof *part);
        if (!part || !read_part(reader, part, place))
            return false;
        if (place->is_text && place->parts)
            return mdu_refuse(reader, "%s() cannot be joined to another place",
                              mdu_place_is_counted(place) ? "CHARS" : "TEXT");
        part->next = place->parts;
        place->parts = part;
        place->names |= part->address.names | place->length.names;
        place->registers |= part->address.registers | place->length.registers;
        if (part->cell != MDU_CELL_MEMORY)
            place->cpu_cells |= (((uint64_t)1 << part->count) - 1) << part->cell;
        if (!any_size && !place->is_text)
            place->bits += part->count * mdu_cell_bits(part->cell);
        if (place->bits > MDU_MAX_PLACE_BITS)
            return mdu_refuse_limit(reader, "the place passes the limit of 128 bits");
    } while (mdu_accept(reader, ":"));
    text.end = reader->rest.at;
    place->text = mdu_reader_copy(reader, mdu_trimmed(text));
    return place->text != NULL;
}

const char *mdu_find_in_scope(void *scope, uint32_t *address, const mdu_expr *expr) {
    mdu_wide value;
    const char *fault = mdu_expr_value(&value, expr, *(const mdu_scope *)scope);
    *address = (uint16_t)value.limb[0];
    return fault;
}

const char *mdu_place_cells(mdu_cells *cells, const mdu_place *place, mdu_locator locator) {
    cells->count = 0;
    for (const mdu_part *part = place->parts; part; part = part->next) {
        uint32_t address = 0;
        const char *fault = part->cell == MDU_CELL_MEMORY
                                ? locator.find(locator.context, &address, &part->address)
                                : NULL;
        if (fault)
            return fault;
        for (uint32_t i = 0; i < part->count; i++)
            cells->cell[cells->count++] =
                part->cell + mdu_address_plus(address, part->big_endian ? part->count - 1 - i : i);
    }
    return NULL;
}
