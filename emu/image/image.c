#include "emu/image/image.h"

#include "base/file.h"
#include "base/report.h"

#include <stdlib.h>

mdu_image *mdu_image_new(void) {
    mdu_image *image = calloc(1, sizeof *image);
    if (image)
        image->start = -1;
    return image;
}

void mdu_image_free(mdu_image *image) {
    if (!image)
        return;
    for (mdu_image_file *file = image->files, *next; file; file = next) {
        next = file->next;
        free(file->name);
        free(file->source.chars);
        free(file);
    }
    mdu_names_clear(&image->symbols);
    mdu_names_clear(&image->settings.defines);
    mdu_names_clear(&image->settings.define_texts);
    mdu_names_clear(&image->settings.libraries);
    mdu_names_clear(&image->settings.required);
    free(image);
}

void mdu_image_on_open(mdu_image *image, bool (*may_open)(void *context, const char *path),
                       void *context) {
    image->settings.may_open = may_open;
    image->settings.context = context;
}

void mdu_image_on_warning(mdu_image *image, const mdu_diagnostics *warnings) {
    image->settings.warnings = warnings ? *warnings : (mdu_diagnostics){0};
}

mdu_status mdu_image_put(mdu_image *image, uint16_t address, const uint8_t *bytes, size_t n) {
    if (n > MDU_ADDRESSES - address)
        return MDU_ERR_ARGUMENT;
    for (size_t i = 0; i < n; i++)
        if (image->origin[address + i])
            return MDU_ERR_ARGUMENT;
    for (size_t i = 0; i < n; i++) {
        image->bytes[address + i] = bytes[i];
        image->origin[address + i] = "bytes put there earlier";
    }
    return MDU_OK;
}

int mdu_image_byte(const mdu_image *image, uint16_t address) {
    return image->origin[address] ? image->bytes[address] : -1;
}

const char *mdu_image_source_line(const mdu_image *image, unsigned long *line, uint16_t address) {
    if (!image->line[address])
        return NULL;
    *line = image->line[address];
    return image->origin[address];
}

int32_t mdu_image_start(const mdu_image *image) {
    return image->start;
}

mdu_cpu_model mdu_image_cpu(const mdu_image *image) {
    return image->cpu;
}

bool mdu_image_symbol(const mdu_image *image, int64_t *value, const char *name) {
    const mdu_name *symbol = mdu_names_match(&image->symbols, mdu_span_of(name));
    if (symbol)
        *value = symbol->value;
    return symbol != NULL;
}

const char *mdu_image_nearest_symbol(const mdu_image *image, const char *name) {
    return mdu_names_nearest(&image->symbols, mdu_span_of(name));
}

uint32_t mdu_image_next_byte(const mdu_image *image, uint32_t from) {
    while (from < MDU_ADDRESSES && !image->origin[from])
        from++;
    return from;
}

size_t mdu_image_run(const mdu_image *image, uint32_t from, size_t most) {
    size_t n = 0;
    while (n < most && from + n < MDU_ADDRESSES && image->origin[from + n])
        n++;
    return n;
}

static void append_files(mdu_image *image, mdu_image_file *first, mdu_image_file *last) {
    *(image->last_file ? &image->last_file->next : &image->files) = first;
    image->last_file = last;
}

mdu_image_file *mdu_image_add_file(mdu_image *image, const char *name) {
    mdu_image_file *file = calloc(1, sizeof *file);
    if (!file || !(file->name = strdup(name))) {
        free(file);
        return NULL;
    }
    append_files(image, file, file);
    return file;
}

mdu_status mdu_image_add_symbols(mdu_image *image, const mdu_names *symbols,
                                 const mdu_diagnostics *diagnostics) {
    for (size_t i = 0; i < symbols->count; i++) {
        const mdu_name *symbol = &symbols->items[i];
        mdu_span name = mdu_span_of(symbol->name);
        if (symbol->tag || mdu_names_find(&image->symbols, name))
            continue;
        mdu_name *added = mdu_names_add(&image->symbols, name, symbol->value);
        if (!added)
            return mdu_out_of_memory(diagnostics);
        added->is_constant = symbol->is_constant;
    }
    return MDU_OK;
}

mdu_status mdu_image_merge(mdu_image *image, mdu_image *part, const mdu_diagnostics *diagnostics) {
    for (unsigned first = 0; first < MDU_ADDRESSES; first++) {
        if (!part->origin[first] || !image->origin[first])
            continue;
        size_t count = mdu_image_run(image, first, mdu_image_run(part, first, MDU_ADDRESSES));
        mdu_complain(diagnostics, part->files->name, 0, "it overlaps %.300s at 0x%04X to 0x%04zX",
                     image->origin[first], first, first + count - 1);
        return MDU_ERR_ARGUMENT;
    }
    if (image->symbols.count) {
        mdu_status status = mdu_image_add_symbols(image, &part->symbols, diagnostics);
        if (status != MDU_OK)
            return status;
    } else {
        mdu_names_clear(&image->symbols);
        image->symbols = part->symbols;
        part->symbols = (mdu_names){0};
    }
    for (uint32_t address = 0; address < MDU_ADDRESSES; address++) {
        if (part->origin[address]) {
            image->bytes[address] = part->bytes[address];
            image->origin[address] = part->origin[address];
            image->line[address] = part->line[address];
        }
    }
    if (!image->files)
        image->start = part->start;
    if (part->cpu == MDU_CPU_1805)
        image->cpu = part->cpu;
    append_files(image, part->files, part->last_file);
    part->files = part->last_file = NULL;
    return MDU_OK;
}

const char *mdu_image_next_label(const mdu_image *image, uint16_t *address, size_t *cursor) {
    while (image && address && cursor && *cursor < image->symbols.count) {
        const mdu_name *symbol = &image->symbols.items[(*cursor)++];
        *address = (uint16_t)symbol->value;
        if (!symbol->is_constant && symbol->value == *address &&
            mdu_image_byte(image, *address) >= 0)
            return symbol->name;
    }
    return NULL;
}

mdu_status mdu_image_read_file(const mdu_image *image, uint8_t **bytes, size_t *size,
                               const char *path, const mdu_diagnostics *diagnostics) {
    *bytes = NULL;
    return mdu_image_may_open(&image->settings, path)
               ? mdu_read_file(bytes, size, path, diagnostics)
               : MDU_ERR_IO;
}
