/* Writes a whole image as source. */
#include "emu/asm/text/tokens.h"
#include "emu/disasm/instruction.h"
#include "emu/disasm/walk.h"

#include <stdlib.h>

typedef struct {
    const char *symbol;
    bool begins; /* a line */
    bool target; /* of a branch, and has a label made for it if it has no symbol */
} place;

typedef struct {
    const mdu_image *image;
    mdu_cpu_model cpu;
    const mdu_walk *walk; /* NULL if every byte is code */
    place places[MDU_ADDRESSES];
} survey;

/* A symbol file may hold names that source cannot; `BR macro` would define one. */
static bool is_label(const char *symbol) {
    mdu_span rest = mdu_span_of(symbol), name = mdu_asm_take_name(&rest);
    return mdu_span_empty(rest) && *symbol != '.' && mdu_span_length(name) <= MDU_ASM_MAX_NAME &&
           mdu_register_named(name) < 0 && !mdu_asm_is_operator_word(name) &&
           !mdu_span_is(name, "MACRO");
}

static bool is_data(const survey *found, uint32_t address) {
    return found->walk && !(found->walk->at[address] & (MDU_WALK_INSTRUCTION | MDU_WALK_ADDRESS));
}

/* A line of data ends at a multiple of its length, and before what may have a label. */
static mdu_instruction decode_data(const survey *found, uint32_t address) {
    enum {
        MOST = 4
    };
    mdu_instruction data = {.target = -1};
    size_t used = 0;
    do {
        used += (size_t)snprintf(data.text + used, sizeof data.text - used, "%s0x%02X",
                                 data.length++ ? ", " : "DB ", found->image->bytes[address]);
    } while (++address % MOST && found->image->origin[address] && is_data(found, address) &&
             !found->places[address].symbol);
    return data;
}

static mdu_instruction decode(const survey *found, uint32_t address) {
    const mdu_image *image = found->image;
    if (is_data(found, address))
        return decode_data(found, address);
    if (found->walk && found->walk->at[address] & MDU_WALK_ADDRESS)
        return (mdu_instruction){"DW ", 2, image->bytes[address] << 8 | image->bytes[address + 1]};
    return mdu_decode_instruction(image->bytes + address, mdu_image_run(image, address, 4),
                                  (uint16_t)address, found->cpu);
}

static void find_labels(survey *found) {
    const mdu_image *image = found->image;
    for (size_t i = 0; i < image->symbols.count; i++) {
        const mdu_name *symbol = &image->symbols.items[i];
        if (symbol->value >= 0 && symbol->value < MDU_ADDRESSES && is_label(symbol->name))
            found->places[symbol->value].symbol = symbol->name;
    }
    for (uint32_t at = 0; (at = mdu_image_next_byte(image, at)) < MDU_ADDRESSES;) {
        mdu_instruction instruction = decode(found, at);
        found->places[at].begins = true;
        if (instruction.target >= 0)
            found->places[instruction.target].target = true;
        at += (uint32_t)instruction.length;
    }
}

/* The label of an address, or NULL. */
static const char *label_at(const survey *found, char made[8], uint32_t address) {
    const place *at = &found->places[address];
    if (!at->begins || at->symbol)
        return at->begins ? at->symbol : NULL;
    snprintf(made, 8, "L%04X", (uint16_t)address);
    return at->target && !mdu_names_find(&found->image->symbols, mdu_span_of(made)) ? made : NULL;
}

static int put_address(const survey *found, FILE *out, uint32_t address) {
    char made[8];
    const char *label = label_at(found, made, address);
    return label ? fprintf(out, "%s", label) : fprintf(out, "0x%04X", (unsigned)address);
}

static size_t put_instruction(const survey *found, FILE *out, uint32_t address) {
    char made[8];
    const char *label = label_at(found, made, address);
    if (label)
        fprintf(out, "%s:\n", label);
    mdu_instruction instruction = decode(found, address);
    int width = fprintf(out, "        %s", instruction.text);
    if (instruction.target >= 0)
        width += put_address(found, out, (uint32_t)instruction.target);
    fprintf(out, "%*s;; %04X ", width < 32 ? 32 - width : 1, "", (unsigned)address);
    for (size_t i = 0; i < instruction.length; i++)
        fprintf(out, " %02X", found->image->bytes[address + i]);
    fputc('\n', out);
    return instruction.length;
}

static mdu_status put_image(const mdu_image *image, FILE *out, mdu_cpu_model cpu,
                            const mdu_walk *walk) {
    survey *found = calloc(1, sizeof *found);
    if (!found)
        return MDU_ERR_MEMORY;
    found->image = image;
    found->cpu = cpu;
    found->walk = walk;
    find_labels(found);
    fprintf(out, "        CPU %s\n", cpu == MDU_CPU_1805 ? "1805" : "1802");
    for (uint32_t at = 0; (at = mdu_image_next_byte(image, at)) < MDU_ADDRESSES;) {
        if (!at || !image->origin[at - 1])
            fprintf(out, "\n        ORG 0x%04X\n", (unsigned)at);
        at += (uint32_t)put_instruction(found, out, at);
    }
    if (image->start >= 0) {
        fputs("\n        END ", out);
        put_address(found, out, (uint32_t)image->start);
        fputc('\n', out);
    }
    free(found);
    return ferror(out) ? MDU_ERR_IO : MDU_OK;
}

mdu_status mdu_disassemble_image(const mdu_image *image, FILE *out, mdu_cpu_model cpu) {
    return put_image(image, out, cpu, NULL);
}

mdu_status mdu_disassemble_flow(const mdu_image *image, FILE *out, mdu_cpu_model cpu,
                                const uint16_t *entries, size_t count) {
    mdu_walk *walk = calloc(1, sizeof *walk);
    if (!walk)
        return MDU_ERR_MEMORY;
    walk->image = image;
    walk->cpu = cpu;
    for (size_t i = 0; i < count; i++)
        mdu_walk_from(walk, entries[i], 3);
    mdu_walk_from_start(walk);
    mdu_status status = put_image(image, out, cpu, walk);
    free(walk);
    return status;
}
