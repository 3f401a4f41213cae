/* The listing: a row for each line read, with what it became. */
#include "emu/asm/statements/statements.h"

#include <inttypes.h>

enum {
    BYTES_PER_ROW = 4
};

void mdu_asm_begin_line(mdu_asm *as, mdu_span text) {
    memset(&as->line, 0, sizeof as->line);
    as->symbols->late_name = (mdu_span){0};
    as->line.text = text;
    as->line.address = as->address;
}

/* The length of the printable character that the text begins with, or 0. */
static size_t printable_length(mdu_span text) {
    uint8_t lead = (uint8_t)*text.at;
    if (lead < 0x80)
        return (lead >= ' ' && lead != 0x7F) || lead == '\t';
    size_t length = lead < 0xC2 || lead > 0xF4 ? 0 : 2U + (lead >= 0xE0) + (lead >= 0xF0);
    for (size_t i = 1; i < length; i++)
        if ((mdu_peek(text, i) & 0xC0) != 0x80)
            return 0;
    return lead == 0xC2 && (uint8_t)text.at[1] < 0xA0 ? 0 : length;
}

static void put_text(FILE *out, mdu_span text) {
    while (text.at < text.end) {
        size_t length = printable_length(text);
        fwrite(length ? text.at : "?", 1, length ? length : 1, out);
        text.at += length ? length : 1;
    }
}

/* Returns how many columns it took. */
static int put_code(mdu_asm *as, size_t done) {
    uint32_t address = as->listed_from + as->line.address + (uint32_t)done;
    int width = fprintf(as->listing, "%5lu%c", mdu_asm_top(as->source)->lines.number,
                        mdu_asm_top(as->source)->scope ? '+'
                        : as->source->depth            ? '>'
                                                       : ' ');
    if (as->line.bytes || as->line.has_address)
        width += fprintf(as->listing, " %04" PRIX32 " ", address);
    for (size_t i = 0; i < BYTES_PER_ROW && done + i < as->line.bytes; i++)
        width += fprintf(as->listing, " %02X", as->image->bytes[(uint16_t)(address + i)]);
    return width;
}

void mdu_asm_list_line(mdu_asm *as) {
    FILE *out = as->listing;
    bool wanted = out && !as->line.listed;
    as->line.listed = true;
    if (!wanted)
        return;
    /* The source starts at column 32, so that its tabs keep their stops. */
    int width = put_code(as, 0);
    if (as->line.cycles)
        fprintf(out, "%*u  ", 30 - width, as->line.cycles);
    else if (!mdu_span_empty(as->line.text))
        fprintf(out, "%*s", 32 - width, "");
    put_text(out, as->line.text);
    fputc('\n', out);
    for (size_t done = BYTES_PER_ROW; done < as->line.bytes; done += BYTES_PER_ROW) {
        put_code(as, done);
        fputc('\n', out);
    }
}

void mdu_asm_list_heading(FILE *out) {
    fputs(" line  addr  bytes      cycles  source\n", out);
}

void mdu_asm_list_file(FILE *out, const char *name) {
    fprintf(out, "\n%32s; ", "");
    put_text(out, mdu_span_of(name));
    fputc('\n', out);
}

void mdu_asm_list_symbols(const mdu_image *image, FILE *out) {
    if (!image->symbols.count)
        return;
    fputs("\nSymbols\n", out);
    mdu_image_write(image, out, MDU_IMAGE_SYMBOLS);
}
