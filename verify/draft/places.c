/* The lines of a draft that say where things are. */
#include "verify/draft/write.h"

enum {
    MOST_SCRATCH_PLACES = 6,
    MOST_NAMES = 26
};

static uint32_t cell_of(const mdu_survey *s, unsigned byte) {
    return s->bytes[byte].cell;
}

/* How many of the bytes, from the highest down, make one part of a place. */
static unsigned part_size(const mdu_survey *s, const uint8_t *bytes, unsigned count) {
    const uint8_t *top = bytes + count - 1;
    unsigned size = 1;
    while (size < count &&
           mdu_cells_adjoin(cell_of(s, *(top - size)), cell_of(s, *(top - size + 1))))
        size++;
    return size;
}

void mdu_put_place(mdu_builder *out, const mdu_survey *s, const uint8_t *bytes, unsigned count) {
    for (unsigned size; count; count -= size) {
        size = part_size(s, bytes, count);
        unsigned high = cell_of(s, bytes[count - 1]), low = cell_of(s, bytes[count - size]);
        if (low >= MDU_CELL_MEMORY && size == 1)
            mdu_put(out, "M(0x%04X)", low - MDU_CELL_MEMORY);
        else if (low >= MDU_CELL_MEMORY)
            mdu_put(out, "%s(0x%04X, %u)", low < high ? "LE" : "BE",
                    (low < high ? low : high) - MDU_CELL_MEMORY, size);
        else if (low >= MDU_CELL_D)
            mdu_put(out, "%s", low == MDU_CELL_D ? "D" : "DF");
        else
            mdu_put(out, "R%X%s", low / 2, size == 2 ? "" : low % 2 ? ".1" : ".0");
        mdu_put(out, "%s", size < count ? ":" : "");
    }
}

void mdu_put_pointers(mdu_builder *out, const mdu_survey *s) {
    uint64_t set_already = s->routine->verifier->task.contract->set_cells;
    for (unsigned n = 0; n < 16; n++)
        if (s->pointers >> n & 1 && !(set_already & mdu_register_cells(n)))
            mdu_put(out, "set     R%X = 0x%04X\n", n, s->address[n]);
}

/* How many bytes of a set, from this one on, are a register or a run of memory. */
static unsigned run_at(const mdu_survey *s, const mdu_byte_set *set, unsigned first,
                       unsigned most) {
    unsigned size = 1;
    while (first + size < set->count && size < most &&
           mdu_cells_adjoin(cell_of(s, set->byte[first + size - 1]),
                            cell_of(s, set->byte[first + size])))
        size++;
    return size;
}

static void put_runs(mdu_builder *out, const mdu_survey *s, const mdu_byte_set *set,
                     bool are_inputs) {
    unsigned names = 0;
    for (unsigned first = 0, size; first < set->count && names < MOST_NAMES; first += size) {
        size = run_at(s, set, first, MDU_MAX_OPERAND_BYTES);
        if (mdu_survey_is_inline(s, set->byte[first]))
            continue;
        if (are_inputs)
            mdu_put(out, "in      %c = ", 'a' + (int)names++);
        else
            mdu_put(out, "out     r%u = ", ++names);
        mdu_put_place(out, s, set->byte + first, size);
        mdu_put(out, "\n");
    }
}

void mdu_put_places(mdu_builder *out, const mdu_survey *s, const mdu_dependence *dependence) {
    mdu_put_pointers(out, s);
    for (unsigned i = 0; i < s->routine->inline_count; i++)
        mdu_put(out, "range   i%u = 0..255\ninline  i%u\n", i + 1, i + 1);
    put_runs(out, s, dependence->inputs, true);
    put_runs(out, s, &dependence->outputs, false);
    mdu_put(out, "; expect %s...\n", dependence->outputs.count ? "r1 == " : "");
}

/* The linkage is checked without being named. */
void mdu_put_keeps(mdu_builder *out, const mdu_survey *s, uint64_t changed) {
    static const char *const others[] = {"D", "DF", "Q"};
    const mdu_contract *contract = s->routine->verifier->task.contract;
    size_t start = out->length;
    for (unsigned n = 0; n < 16; n++) {
        unsigned kept = ~changed >> 2 * n & 3;
        kept = s->pointers >> n & 1 && kept != 3 ? 0 : kept; /* elsewhere, it would cross a page */
        if (kept && !(mdu_linkage_of(&contract->convention) >> n & 1))
            mdu_put(out, "%s R%X%s", start == out->length ? "keeps  " : "", n,
                    kept == 3   ? ""
                    : kept == 1 ? ".0"
                                : ".1");
    }
    for (unsigned i = 0; i < sizeof others / sizeof *others; i++)
        if (!(changed >> (MDU_CHANGED_D + i) & 1))
            mdu_put(out, "%s %s", start == out->length ? "keeps  " : "", others[i]);
    if (start != out->length)
        mdu_put(out, "%s\n", changed >> MDU_CHANGED_X & 1 ? "" : " X");
}

/* A contract allows stores to these without a word. */
static bool is_operand_or_result(const mdu_survey *s, const mdu_fit *fit, unsigned byte) {
    mdu_shape shape = fit->operands.shape;
    const mdu_output_fit *out = fit->outputs;
    if (out->is_text)
        return cell_of(s, byte) - cell_of(s, out->byte[0]) < MDU_MAX_RESULT_BYTES;
    return memchr(out[0].byte, (int)byte, out[0].size) ||
           memchr(out[1].byte, (int)byte, out[1].size) ||
           (!mdu_text_of_domain((mdu_domain)shape.domain) &&
            memchr(fit->operands.byte, (int)byte, (size_t)shape.a + shape.b));
}

void mdu_put_writes(mdu_builder *out, const mdu_survey *s, const mdu_fit *fit) {
    mdu_byte_set scratch = {0};
    unsigned places = 0;
    for (unsigned n = 0; n < s->count; n++)
        if (cell_of(s, n) >= MDU_CELL_MEMORY && s->bytes[n].is_written &&
            !is_operand_or_result(s, fit, n))
            scratch.byte[scratch.count++] = (uint8_t)n;
    for (unsigned first = 0; first < scratch.count; places++)
        first += run_at(s, &scratch, first, MDU_MAX_BYTES);
    if (places > MOST_SCRATCH_PLACES)
        return;
    mdu_put(out, "writes%s", places ? " " : "");
    for (unsigned first = 0, size; first < scratch.count; first += size) {
        size = run_at(s, &scratch, first, MDU_MAX_BYTES);
        mdu_put(out, " ");
        mdu_put_place(out, s, scratch.byte + first, size);
    }
    mdu_put(out, "\n");
}
