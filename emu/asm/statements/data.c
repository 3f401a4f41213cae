/* Stores bytes, and runs the directives that lay out data or move the address. */
#include "emu/asm/statements/statements.h"

#include <inttypes.h>

void mdu_asm_place_label(mdu_asm *as, const mdu_asm_statement *statement) {
    if (mdu_span_empty(statement->label))
        return;
    as->line.has_address = true;
    mdu_asm_define(as->symbols, statement->label, (mdu_asm_value){.number = as->address},
                   MDU_ASM_LABEL);
}

static void overrun(mdu_asm *as) {
    if (!as->misplaced)
        mdu_asm_error(as->source, "the program goes past the limit of 64 KiB (0xFFFF)");
    as->misplaced = true;
}

void mdu_asm_emit(mdu_asm *as, unsigned byte) {
    if (as->address == MDU_ADDRESSES) {
        overrun(as);
        return;
    }
    uint32_t address = as->address++;
    as->line.bytes++;
    if (as->dialect->store)
        as->dialect->store(as, address, (uint8_t)byte);
    if (as->dialect->store || !as->source->checking)
        return;
    if (as->image->origin[address] && !as->misplaced) {
        mdu_asm_error(as->source, "this overlaps earlier code or data at 0x%04" PRIX32, address);
        as->misplaced = true;
    }
    as->image->bytes[address] = (uint8_t)byte;
    const mdu_asm_frame *from = mdu_asm_outside_macros(as->source);
    as->image->origin[address] = from->file;
    as->image->line[address] = (uint32_t)from->lines.number;
}

void mdu_asm_check_width(mdu_asm *as, mdu_asm_value value, unsigned size) {
    int64_t span = (int64_t)1 << 8 * size;
    if (value.number >= span)
        mdu_asm_error(as->source, "%" PRId64 " (0x%" PRIX64 ") is too wide for a %s", value.number,
                      (uint64_t)value.number,
                      size == 1 ? "byte; low() or high() takes one byte of it" : "word");
    else if (value.number < (value.inverted ? -span : -span / 2))
        mdu_asm_error(as->source, "%" PRId64 " is too wide for a %s", value.number,
                      size == 1 ? "byte" : "word");
}

void mdu_asm_emit_value(mdu_asm *as, mdu_asm_value value, unsigned size) {
    mdu_asm_check_width(as, value, size);
    while (size--)
        mdu_asm_emit(as, (uint64_t)value.number >> 8 * size & 0xFF);
}

static void emit_character(void *as, uint8_t byte) {
    mdu_asm_emit(as, byte);
}

/* RCA's DC sizes each item by its spelling: A(x) is a word, and so is #0012. */
static unsigned constant_size(mdu_span item) {
    if (mdu_span_begins(item, "A("))
        return 2;
    size_t mark = mdu_span_begins(item, "X'") ? 2 : mdu_peek(item, 0) == '#';
    size_t digits = mdu_hex_run((mdu_span){item.at + mark, item.end});
    return mark && mdu_asm_is_one_token(item) && digits > 2 ? 2 : 1;
}

/* A size of 0 means DC's. */
static void emit_items(mdu_asm *as, mdu_span text, unsigned size) {
    do {
        mdu_span item = mdu_asm_take_item(&text);
        if (size != 2 && mdu_asm_is_string(item) && mdu_asm_is_one_token(item)) {
            mdu_asm_string(as->source, item, emit_character, as);
            continue;
        }
        if (as->dialect->emit_item && !size) {
            as->dialect->emit_item(as, item);
            continue;
        }
        unsigned width = size ? size : constant_size(item);
        mdu_asm_value value;
        if (mdu_asm_expression(as->symbols, &value, &item))
            mdu_asm_expect_end(as->source, item);
        mdu_asm_emit_value(as, value, width);
    } while (mdu_take(&text, ',') && !mdu_span_empty(text));
}

static void run_bytes(mdu_asm *as, mdu_asm_statement *statement) {
    emit_items(as, statement->operands, 1);
}

static void run_words(mdu_asm *as, mdu_asm_statement *statement) {
    emit_items(as, statement->operands, 2);
}

void mdu_asm_emit_constants(mdu_asm *as, mdu_span list) {
    emit_items(as, list, 0);
}

static void run_constants(mdu_asm *as, mdu_asm_statement *statement) {
    mdu_asm_emit_constants(as, statement->operands);
}

void mdu_asm_skip(mdu_asm *as, uint32_t count) {
    as->line.has_address = true;
    if (count > MDU_ADDRESSES - as->address) {
        overrun(as);
        count = MDU_ADDRESSES - as->address;
    }
    as->address += count;
}

/* Leaves a gap, or fills it if the rest of the line gives a byte. */
static void advance(mdu_asm *as, uint32_t count, mdu_span rest) {
    mdu_asm_value fill = {0};
    bool filled = mdu_asm_take(&rest, ',');
    if (!filled || mdu_asm_expression(as->symbols, &fill, &rest))
        mdu_asm_expect_end(as->source, rest);
    mdu_asm_check_width(as, fill, 1);
    uint32_t first = as->address;
    mdu_asm_skip(as, count);
    uint32_t end = as->address;
    if (filled && mdu_asm_charge(as->source, MDU_ASM_FILLED_BYTES, end - first))
        for (as->address = first; as->address < end;)
            mdu_asm_emit(as, (unsigned)(fill.number & 0xFF));
}

static void run_space(mdu_asm *as, mdu_asm_statement *statement) {
    int64_t count;
    if (mdu_asm_settled(as->symbols, &count, &statement->operands, "the size", 0, MDU_ADDRESSES))
        advance(as, (uint32_t)count, statement->operands);
}

static void align(mdu_asm *as, const mdu_asm_statement *statement, uint32_t step) {
    advance(as, (step - as->address % step) % step, statement->operands);
    if (!as->line.bytes)
        as->line.address = as->address;
    mdu_asm_place_label(as, statement);
}

/* Asm/02 writes `.align page`. Without the dot, such a word is a symbol like any other. */
static uint32_t named_step(const mdu_asm_statement *statement) {
    static const struct {
        const char *name;
        uint32_t step;
    } steps[] = {{"WORD", 2}, {"DWORD", 4}, {"QWORD", 8}, {"PARA", 16}, {"PAGE", 256}};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
        if (*statement->operation.at == '.' && mdu_span_is(statement->operands, steps[i].name))
            return steps[i].step;
    return 0;
}

static void run_align(mdu_asm *as, mdu_asm_statement *statement) {
    int64_t step = named_step(statement);
    if (step || !mdu_asm_settled(as->symbols, &step, &statement->operands, "the alignment", 1,
                                 MDU_ADDRESSES))
        statement->operands.at = statement->operands.end;
    align(as, statement, step ? (uint32_t)step : 1);
}

static void run_page(mdu_asm *as, mdu_asm_statement *statement) {
    if (!mdu_span_empty(statement->operands))
        mdu_asm_error(as->source,
                      "PAGE moves to the next 256 bytes and takes no operand; ALIGN takes one");
    statement->operands.at = statement->operands.end;
    if (as->source->rca) /* it leaves even a page that it has only just reached */
        advance(as, 1, statement->operands);
    align(as, statement, 256);
}

static void run_org(mdu_asm *as, mdu_asm_statement *statement) {
    int64_t address;
    if (mdu_asm_settled(as->symbols, &address, &statement->operands, "the address", 0, 0xFFFF)) {
        mdu_asm_expect_end(as->source, statement->operands);
        as->line.address = as->address = (uint32_t)address;
        as->line.has_address = true;
        as->misplaced = false;
    }
    mdu_asm_place_label(as, statement);
}

const mdu_asm_directive mdu_asm_data_directives[] = {
    {"DB", run_bytes, MDU_ASM_PLAIN},     {"BYTE", run_bytes, MDU_ASM_PLAIN},
    {"TEXT", run_bytes, MDU_ASM_PLAIN},   {"DC", run_constants, MDU_ASM_PLAIN},
    {"DW", run_words, MDU_ASM_PLAIN},     {"WORD", run_words, MDU_ASM_PLAIN},
    {"DS", run_space, MDU_ASM_PLAIN},     {"BLK", run_space, MDU_ASM_PLAIN},
    {"ORG", run_org, MDU_ASM_MOVING},     {"PAGE", run_page, MDU_ASM_MOVING},
    {"ALIGN", run_align, MDU_ASM_MOVING}, {0}};
