/* Writes an image as Intel HEX or raw bytes, or lists its symbols. */
#include "emu/image/image.h"

#include <inttypes.h>

static void write_record(FILE *out, unsigned type, unsigned address, const uint8_t *bytes,
                         size_t n) {
    unsigned sum = (unsigned)n + (address >> 8) + address + type;
    fprintf(out, ":%02zX%04X%02X", n, address, type);
    for (size_t i = 0; i < n; i++) {
        fprintf(out, "%02X", bytes[i]);
        sum += bytes[i];
    }
    fprintf(out, "%02X\n", -sum & 0xFF);
}

static void write_intel_hex(const mdu_image *image, FILE *out) {
    for (uint32_t at = 0; (at = mdu_image_next_byte(image, at)) < MDU_ADDRESSES;) {
        size_t n = mdu_image_run(image, at, 16);
        write_record(out, 0, at, image->bytes + at, n);
        at += (uint32_t)n;
    }
    /* The end record carries the start, as in the 8-bit format: old loaders know no other type. */
    write_record(out, 1, image->start < 0 ? 0 : (unsigned)image->start, NULL, 0);
}

static void write_binary(const mdu_image *image, FILE *out) {
    uint32_t first = mdu_image_next_byte(image, 0), end = MDU_ADDRESSES;
    while (end > first && !image->origin[end - 1])
        end--;
    fwrite(image->bytes + first, 1, end - first, out);
}

static void write_symbols(const mdu_image *image, FILE *out) {
    for (size_t i = 0; i < image->symbols.count; i++) {
        const mdu_name *symbol = &image->symbols.items[i];
        uint64_t bits = (uint64_t)symbol->value;
        fprintf(out, "%s = %s0x%04" PRIX64 "\n", symbol->name, symbol->value < 0 ? "-" : "",
                symbol->value < 0 ? -bits : bits);
    }
}

mdu_status mdu_image_write(const mdu_image *image, FILE *out, mdu_image_format format) {
    if (format == MDU_IMAGE_INTEL_HEX)
        write_intel_hex(image, out);
    else if (format == MDU_IMAGE_BINARY)
        write_binary(image, out);
    else if (format == MDU_IMAGE_SYMBOLS)
        write_symbols(image, out);
    else
        return MDU_ERR_ARGUMENT;
    return ferror(out) ? MDU_ERR_IO : MDU_OK;
}
