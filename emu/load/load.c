/* Hands a program file to the reader of its format, and merges the result into the image. */
#include "base/file.h"
#include "base/report.h"
#include "emu/link/link.h"
#include "emu/load/format.h"

#include <mdu/asm.h>

#include <stdlib.h>

/* How the caller wants source treated. */
typedef struct {
    bool certain; /* the file is source */
    bool may_include;
    FILE *listing;
    bool is_folder; /* of procs; it has no bytes to read */
} source_rules;

static bool require_address(mdu_image_reader *reader, const char *kind) {
    return reader->options->has_address ||
           mdu_reader_fail(reader,
                           "%s have no addresses: say where they load with --at, or with "
                           "FILE@ADDR after --load (ROMs mostly sit at 0x8000)",
                           kind);
}

static mdu_status read_raw(mdu_image_reader *reader, const uint8_t *bytes, size_t size) {
    if (!require_address(reader, "raw bytes"))
        return MDU_ERR_ARGUMENT;
    if (size > MDU_ADDRESSES - reader->address) {
        mdu_reader_fail(reader, "%zu raw bytes from 0x%04X go past the limit of 64 KiB (0xFFFF)",
                        size, reader->options->address);
        return MDU_ERR_LIMIT;
    }
    for (size_t i = 0; i < size; i++)
        mdu_reader_store(reader, bytes[i]);
    return MDU_OK;
}

static mdu_status read_lines(mdu_image_reader *reader, bool (*read)(mdu_image_reader *),
                             mdu_span text) {
    mdu_status status = mdu_check_lines(text, reader->image->files->name, reader->diagnostics);
    if (status != MDU_OK)
        return status;
    reader->lines.rest = text;
    return read(reader) ? MDU_OK : MDU_ERR_SYNTAX;
}

static mdu_status refuse_empty(mdu_image_reader *reader) {
    mdu_reader_fail(reader, "the file is empty");
    return MDU_ERR_SYNTAX;
}

/* The image takes the text over. */
static mdu_status read_source(mdu_image_reader *reader, mdu_text *text, source_rules rules) {
    reader->image->files->source = *text;
    text->chars = NULL;
    mdu_asm_request request = {reader->options, reader->settings, reader->diagnostics,
                               rules.may_include, rules.listing};
    return (reader->settings->dialect == MDU_DIALECT_ASM02 ? mdu_link_image : mdu_assemble_image)(
        reader->image, &request);
}

static mdu_status read_bare_digits(mdu_image_reader *reader, mdu_span text) {
    mdu_span word = mdu_find_possible_address(text, &reader->lines.number);
    if (word.at && !reader->options->has_address) {
        mdu_reader_fail(reader,
                        "is '%.*s' an address? If so, give it a ':'. If not, part it in "
                        "two, and say where the bytes load with --at",
                        MDU_QUOTE(word));
        return MDU_ERR_ARGUMENT;
    }
    if (word.at)
        mdu_reader_warn(reader, "'%.*s' is read as bytes; for an address, give it a ':'",
                        MDU_QUOTE(word));
    reader->lines.number = 0;
    return require_address(reader, "bare hex digits")
               ? read_lines(reader, mdu_read_bare_digits, text)
               : MDU_ERR_ARGUMENT;
}

static mdu_status read_format(mdu_image_reader *reader, mdu_format format, mdu_text *text,
                              source_rules rules) {
    switch (format.kind) {
    case MDU_FORMAT_SOURCE:
        return read_source(reader, text, rules);
    case MDU_FORMAT_BARE_DIGITS: /* as `db 5` and `#` lines are; and it would need an address */
        if (reader->settings->dialect == MDU_DIALECT_ASM02 && !reader->options->has_address)
            return read_source(reader, text, rules);
        return read_bare_digits(reader, mdu_text_span(text));
    case MDU_FORMAT_ADDRESSED:
        return read_lines(reader, format.read, mdu_text_span(text));
    case MDU_FORMAT_REFUSED:
        mdu_reader_fail(reader, "%s", format.refusal);
        return MDU_ERR_SYNTAX;
    default:
        return refuse_empty(reader);
    }
}

/* Adds the way out to the first complaint about a file that may be a binary. */
typedef struct {
    const mdu_diagnostics *to;
    bool is_due;
} raw_offer;

static void report_with_offer(void *context, const char *file, unsigned long line,
                              const char *cause) {
    raw_offer *offer = context;
    mdu_complain(offer->to, file, line, offer->is_due && file ? "%.400s%s" : "%s%s", cause,
                 offer->is_due && file ? " (if the file is raw bytes and not source, give --raw)"
                                       : "");
    offer->is_due = false;
}

/* An address given for a file that has its own would otherwise be ignored in silence. */
static mdu_status check_placement(mdu_image_reader *reader) {
    unsigned lowest = mdu_image_next_byte(reader->image, 0);
    reader->lines.number = 0;
    if (lowest == MDU_ADDRESSES) {
        mdu_reader_fail(reader, "the program is empty: it holds no bytes");
        return MDU_ERR_SYNTAX;
    }
    if (reader->options->has_address && !reader->image->origin[reader->options->address]) {
        mdu_reader_fail(reader,
                        "it has addresses of its own, from 0x%04X, and cannot move to 0x%04X",
                        lowest, reader->options->address);
        return MDU_ERR_ARGUMENT;
    }
    return MDU_OK;
}

/* Text that was copied from a terminal loses its colours, but for source, which keeps every byte.
 */
static mdu_status decode_and_tell(const mdu_image_reader *reader, mdu_format *format,
                                  mdu_text *text, const uint8_t *bytes, size_t size,
                                  bool is_source) {
    mdu_status status = mdu_decode_uncoloured_text(text, bytes, size, reader->diagnostics);
    if (status != MDU_OK)
        return status;
    *format = mdu_tell_format(text, bytes, size, reader->options, is_source);
    if (!memchr(bytes, '\x1B', size) ||
        (format->kind != MDU_FORMAT_SOURCE && format->kind != MDU_FORMAT_EMPTY))
        return MDU_OK;
    free(text->chars);
    status = mdu_decode_text(text, bytes, size, reader->diagnostics);
    if (status == MDU_OK && reader->options->has_address)
        *format = mdu_tell_format(text, bytes, size, reader->options, is_source);
    return status;
}

static mdu_status read_content(mdu_image_reader *reader, const uint8_t *bytes, size_t size,
                               source_rules rules) {
    if (rules.is_folder)
        return read_source(reader, &(mdu_text){0}, rules);
    if (!size)
        return refuse_empty(reader);
    if (reader->options->raw && !rules.certain)
        return read_raw(reader, bytes, size);
    mdu_text text;
    mdu_format format;
    mdu_status status = decode_and_tell(reader, &format, &text, bytes, size, rules.certain);
    if (status != MDU_OK)
        return status;
    raw_offer offer = {reader->diagnostics, format.may_be_raw};
    reader->diagnostics = &(mdu_diagnostics){report_with_offer, &offer};
    status = format.kind == MDU_FORMAT_RAW ? read_raw(reader, bytes, size)
                                           : read_format(reader, format, &text, rules);
    if (status == MDU_OK) {
        offer.is_due = offer.is_due && mdu_image_next_byte(reader->image, 0) == MDU_ADDRESSES;
        status = check_placement(reader);
    }
    reader->diagnostics = offer.to;
    free(text.chars);
    return status;
}

static mdu_status load(mdu_image *image, const uint8_t *bytes, size_t size, const char *name,
                       const mdu_load_options *options, const mdu_diagnostics *diagnostics,
                       source_rules rules) {
    static const mdu_load_options defaults = {0};
    if (options && memcmp(options->reserved, defaults.reserved, sizeof defaults.reserved) != 0) {
        mdu_complain(diagnostics, NULL, 0, "the options' reserved fields must be 0");
        return MDU_ERR_ARGUMENT;
    }
    mdu_image_reader reader = {.image = mdu_image_new(),
                               .options = options ? options : &defaults,
                               .settings = &image->settings,
                               .diagnostics = diagnostics,
                               .address = options && options->has_address ? options->address : 0};
    mdu_status status = reader.image && mdu_image_add_file(reader.image, name)
                            ? read_content(&reader, bytes, size, rules)
                            : mdu_out_of_memory(diagnostics);
    if (status == MDU_OK)
        status = mdu_image_merge(image, reader.image, diagnostics);
    if (status == MDU_OK) {
        mdu_names_clear(&image->settings.required);
        image->settings.requires_entries = false;
    }
    mdu_image_free(reader.image);
    return status;
}

mdu_status mdu_image_load_memory(mdu_image *image, const void *content, size_t size,
                                 const char *name, const mdu_load_options *options,
                                 const mdu_diagnostics *diagnostics) {
    name = name ? name : "(memory)";
    mdu_status status = mdu_check_file_size(size, name, diagnostics);
    return status == MDU_OK
               ? load(image, content, size, name, options, diagnostics, (source_rules){0})
               : status;
}

static mdu_status load_path(mdu_image *image, const char *path, const mdu_load_options *options,
                            const mdu_diagnostics *diagnostics, source_rules rules) {
    uint8_t *bytes;
    size_t size;
    mdu_status status = mdu_image_read_file(image, &bytes, &size, path, diagnostics);
    if (status == MDU_OK)
        status = load(image, bytes, size, path, options, diagnostics, rules);
    free(bytes);
    return status;
}

mdu_status mdu_image_load(mdu_image *image, const char *path, const mdu_load_options *options,
                          const mdu_diagnostics *diagnostics) {
    source_rules rules = {.may_include = true,
                          .is_folder =
                              image->settings.dialect == MDU_DIALECT_ASM02 && mdu_is_folder(path)};
    return rules.is_folder ? load(image, NULL, 0, path, options, diagnostics, rules)
                           : load_path(image, path, options, diagnostics, rules);
}

mdu_status mdu_assemble(mdu_image *image, FILE *listing, const char *path,
                        const mdu_load_options *options, const mdu_diagnostics *diagnostics) {
    source_rules rules = {.certain = true, .may_include = true, .listing = listing};
    return load_path(image, path, options, diagnostics, rules);
}
