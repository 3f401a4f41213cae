/*
 * Dumps: those of od, xxd and hexdump, and rows of a page or a monitor that open with an address.
 * A first walk learns the dump's shape, since no single row shows the base of its address, the
 * order of its bytes, or even that its first column is no data.
 */
#include "base/numeral.h"
#include "emu/image/dump_line.h"
#include "emu/image/reader.h"

#include <inttypes.h>

static const unsigned bases[] = {16, 8, 10};

enum {
    HEX,
    BASES = sizeof bases / sizeof *bases
};

/* How well the addresses read in one base. */
typedef struct {
    uint64_t last, next;
    size_t joins; /* addresses that follow on from the row above */
    bool invalid, falls, unaligned;
} reading;

typedef struct {
    mdu_dump_style style;
    mdu_dump_line first; /* row */
    size_t rows, others, repeats, lone_addresses, colons;
    size_t instructions; /* rows and lone addresses that are source as well, as `dec 7` is */
    bool has_bits, has_order;
    size_t width;      /* of the widest group */
    size_t most_bytes; /* in a row */
    mdu_span end;      /* the address that stands alone on the last line, if one does */
    uint64_t highest;  /* address, as hex */
    bool text[MDU_DUMP_TEXT_DIFFERS + 1];
    bool not_decimal;    /* a group of three digits is below 100 or above 255, so od -b wrote it */
    bool uneven, ragged; /* the groups' blanks; the addresses' lengths */
    reading readings[BASES];
} shape;

/* od writes a byte as three octal digits, and a word as six. */
static bool is_octal(const mdu_dump_line *row) {
    return mdu_has_long_address(row) && !row->has_colon && (row->width == 3 || row->width == 6);
}

static bool read_number(uint64_t *value, mdu_span digits, unsigned base) {
    mdu_numeral numeral = {digits, base, false};
    *value = 0;
    return mdu_numeral_is_valid(numeral) && mdu_numeral_value(value, numeral);
}

static void note_address(shape *found, const mdu_dump_line *line, bool after_repeat) {
    size_t size = line->digits / (is_octal(line) ? 3 : 2);
    for (size_t i = 0; i < BASES; i++) {
        reading *in = &found->readings[i];
        uint64_t address;
        in->invalid |= !read_number(&address, line->address, bases[i]);
        /* The last word is filled up with zeros that the file did not have. */
        bool padded = !size && address < in->next && in->next - address < found->width / 2;
        in->joins += found->rows && !after_repeat &&
                     ((address == in->next && address != in->last) || padded);
        in->falls |= address < in->next && !padded;
        in->unaligned |= size && address % 16;
        in->last = address;
        in->next = address + size;
        if (i == HEX && address > found->highest)
            found->highest = address;
    }
    found->most_bytes = size > found->most_bytes ? size : found->most_bytes;
}

static bool rules_out_decimal(mdu_span groups) {
    uint64_t value;
    for (mdu_span group; mdu_next_hex_word(&groups, &group);)
        if (*group.at == '0' || !read_number(&value, group, 10) || value > 255)
            return true;
    return false;
}

static bool is_instruction(const mdu_dump_line *line) {
    mdu_span operands = line->groups;
    mdu_take_word(&operands);
    return mdu_is_hex_mnemonic(line->address) && !line->has_colon &&
           mdu_span_empty(mdu_trimmed(operands));
}

static shape walk(mdu_span text, mdu_dump_style style) {
    shape found = {0};
    mdu_lines lines = {.rest = text};
    bool after_repeat = false;
    for (mdu_span raw; mdu_next_line(&lines, &raw);) {
        mdu_dump_line line = mdu_split_dump_line(raw, style);
        found.has_bits |= mdu_is_row_of_bits(raw);
        found.others += line.kind == MDU_DUMP_OTHER;
        found.repeats += found.rows && line.kind == MDU_DUMP_REPEAT;
        after_repeat |= found.rows && line.kind == MDU_DUMP_REPEAT;
        if (line.kind != MDU_DUMP_ROW && line.kind != MDU_DUMP_ADDRESS)
            continue;
        note_address(&found, &line, after_repeat);
        after_repeat = false;
        found.instructions += is_instruction(&line);
        found.has_order |= line.has_order;
        found.end = line.kind == MDU_DUMP_ADDRESS ? line.address : (mdu_span){0};
        found.lone_addresses += line.kind == MDU_DUMP_ADDRESS;
        if (line.kind == MDU_DUMP_ADDRESS)
            continue;
        if (!found.rows++)
            found.first = line;
        found.style.has_full_addresses |= mdu_span_length(line.address) > 2;
        found.style.has_text |= line.text != MDU_DUMP_NO_TEXT;
        found.colons += line.has_colon;
        found.width = line.width > found.width ? line.width : found.width;
        found.text[line.text] = true;
        found.not_decimal =
            found.not_decimal || (line.width == 3 && rules_out_decimal(line.groups));
        found.uneven |= !line.single_spaced;
        found.ragged |= mdu_span_length(line.address) != mdu_span_length(found.first.address);
    }
    return found;
}

static shape survey(mdu_span text) {
    shape found = walk(text, (mdu_dump_style){0});
    return found.style.has_text || found.ragged ? walk(text, found.style) : found;
}

/* The base in which most addresses follow on; hex where that does as well. */
static size_t best_base(const shape *found) {
    size_t best = HEX;
    for (size_t i = 1; mdu_span_length(found->first.address) >= 7 && i < BASES; i++)
        if (!found->readings[i].invalid && found->readings[i].joins > found->readings[best].joins)
            best = i;
    return best;
}

static mdu_likeness certain_if(bool condition) {
    return condition ? MDU_CERTAIN : MDU_UNLIKE;
}

/* For addresses that do not follow on, and so must show themselves by their look. */
static mdu_likeness judge_by_look(const shape *found) {
    const reading *in = &found->readings[HEX];
    size_t digits = mdu_span_length(found->first.address);
    bool is_long = mdu_has_long_address(&found->first);
    if (found->ragged || found->lone_addresses > (is_long ? 1 : 0) ||
        (is_long && found->highest > MDU_ADDRESSES * 16))
        return MDU_UNLIKE;
    if (found->rows > 1 && !in->falls && !in->unaligned)
        return found->width == 2 || found->rows > 2 ? MDU_CERTAIN : MDU_LIKELY;
    if (found->width != 2)
        return MDU_UNLIKE;
    if (!mdu_is_digit(*found->first.address.at))
        return found->most_bytes >= 8 ? MDU_LIKELY : MDU_UNLIKE;
    return is_long || digits % 2 || found->most_bytes >= 4 ? MDU_CERTAIN : MDU_LIKELY;
}

/* Two digits need more to tell them from data, since one byte in 256 follows on by chance. */
static bool has_page_addresses(const shape *found, bool follows) {
    const reading *in = &found->readings[HEX];
    if (follows && (in->joins >= 3 || (in->joins == 2 && found->rows == 3)))
        return true;
    return found->most_bytes >= 8 && !found->others &&
           ((follows && found->rows == 2) || (found->rows >= 3 && !in->falls && !in->unaligned));
}

static mdu_likeness judge(const shape *found) {
    if (found->has_bits)
        return MDU_CERTAIN;
    /* A shell's prompt or a title may stand above even a single row. */
    if (!found->rows || found->others > found->rows + 2 ||
        found->instructions == found->rows + found->lone_addresses)
        return MDU_UNLIKE;
    size_t joins = found->readings[best_base(found)].joins;
    size_t digits = mdu_span_length(found->first.address);
    bool is_long = mdu_has_long_address(&found->first);
    bool follows = joins && 2 * joins >= found->rows - 1;
    /* `face db 12` and `dec 10` are source. */
    bool may_be_source = !mdu_is_digit(*found->first.address.at) && found->most_bytes < 8;
    bool shows_text = found->style.has_text && !may_be_source;
    if (!is_long && found->lone_addresses > 2 && found->lone_addresses > found->rows / 8)
        return MDU_UNLIKE; /* a listing's lines without code */
    if (found->colons)     /* else it is typed, and may go on over lines without an address */
        return certain_if(found->colons == found->rows &&
                          (shows_text || (is_long && found->repeats)));
    if (digits == 2)
        return certain_if(has_page_addresses(found, follows));
    if (follows || shows_text || (is_long && !may_be_source && (found->repeats || digits % 2)))
        return MDU_CERTAIN;
    return may_be_source && found->others ? MDU_UNLIKE : judge_by_look(found);
}

mdu_likeness mdu_is_dump(mdu_span text) {
    shape found = survey(text);
    return judge(&found);
}

/* What the second walk needs. */
typedef struct {
    mdu_image_reader *reader;
    unsigned base;
    mdu_dump_style style;
    bool reversed;
    uint64_t origin; /* what is added to each address */
    uint64_t end;    /* bytes from here on are the last word's filling */
    uint64_t row;    /* the address of the last row */
    bool has_rows, repeating;
} dump;

static bool refuse(mdu_image_reader *reader, const char *cause) {
    return mdu_reader_fail(reader, "%s: dump the file with xxd, hexdump -C or od -Ax -tx1", cause);
}

/* Seven digits are octal from od, decimal from od -Ad, and hex from hexdump. */
static bool choose_base(dump *out, const shape *found) {
    size_t best = best_base(found);
    out->base = bases[best];
    if (mdu_span_length(found->first.address) != 7 || found->colons || found->highest < 8)
        return true;
    for (size_t i = 0; i < BASES; i++) {
        const reading *rival = &found->readings[i];
        if (i != best && !rival->invalid && rival->joins == found->readings[best].joins &&
            rival->next != found->readings[best].next)
            return refuse(out->reader, "the addresses may be octal, decimal or hex");
    }
    return true;
}

/* Without a colon, long addresses are od's or hexdump's, and their words are the machine's own. */
static bool choose_order(dump *out, const shape *found) {
    bool forward = found->text[MDU_DUMP_TEXT_FORWARD];
    bool is_long = mdu_has_long_address(&found->first), from_od = is_long && !found->colons;
    out->reversed = found->text[MDU_DUMP_TEXT_REVERSED] && !forward && is_long;
    bool spaced_as_decimal =
        found->uneven && found->end.at && mdu_span_length(found->first.address) < 8;
    if (from_od &&
        ((spaced_as_decimal && found->text[MDU_DUMP_TEXT_DIFFERS] == found->style.has_text) ||
         (found->width == 3 && !found->not_decimal)))
        return refuse(out->reader, "the values may be decimal or characters");
    if (found->has_bits)
        return refuse(out->reader, "these groups are bits, as from xxd -b");
    if (found->width <= 3 || forward || out->reversed || !is_long)
        return true;
    if (from_od && !found->end.at)
        return refuse(out->reader, "the order of the bytes in these words is not known");
    out->reversed = from_od;
    if (from_od)
        mdu_reader_warn(out->reader, "its words are read low byte first, as od and hexdump write "
                                     "them on x86 and Arm; hexdump -C shows single bytes");
    else if (found->width > 4 || (found->has_order && !found->text[MDU_DUMP_TEXT_DIFFERS]))
        mdu_reader_warn(out->reader, "its groups are read high byte first, which is wrong if it "
                                     "comes from xxd -e or -b; xxd -g1 shows single bytes");
    return true;
}

static bool store_group(dump *in, mdu_span group, bool octal) {
    mdu_image_reader *reader = in->reader;
    size_t size = mdu_span_length(group) / (octal ? 3 : 2);
    uint64_t value;
    if (!octal && (!in->reversed || mdu_span_length(group) % 2))
        return mdu_reader_store_word(reader, group);
    if (size > 8 || (octal && mdu_span_length(group) % 3) ||
        !read_number(&value, group, octal ? 8 : 16) || (octal && value >> 8 * size))
        return mdu_reader_fail(reader, "'%.*s' is not a byte or a word in %s", MDU_QUOTE(group),
                               octal ? "octal" : "hex");
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = (uint8_t)(value >> 8 * (in->reversed ? i : size - 1 - i));
        if ((byte || !i || reader->address != in->end) && !mdu_reader_store(reader, byte))
            return false;
    }
    return true;
}

/* Goes from the end of the last row to the next address. */
static bool move_to(dump *in, const mdu_dump_line *line) {
    mdu_image_reader *reader = in->reader;
    uint64_t address, length = reader->address - in->row;
    read_number(&address, line->address, in->base);
    address += in->origin;
    while (in->repeating && length && reader->address < address)
        if (!mdu_reader_store(reader, reader->image->bytes[reader->address - length]))
            return false;
    in->repeating = false;
    if (line->kind == MDU_DUMP_ADDRESS && (!in->has_rows || address != reader->address))
        return mdu_reader_fail(reader,
                               "the address '%.*s' has no bytes, and the rows above do not "
                               "end there: is a line cut off or missing?",
                               MDU_QUOTE(line->address));
    if (in->has_rows && address != reader->address && mdu_has_long_address(line))
        mdu_reader_warn(reader, "the row above ends at 0x%04" PRIX64 ": is a line missing?",
                        reader->address);
    in->row = reader->address = address;
    return true;
}

static bool read_line(dump *in, mdu_span raw) {
    mdu_image_reader *reader = in->reader;
    mdu_dump_line line = mdu_split_dump_line(raw, in->style);
    if (line.kind == MDU_DUMP_BLANK || line.kind == MDU_DUMP_REPEAT) {
        in->repeating |= in->has_rows && line.kind == MDU_DUMP_REPEAT;
        return true;
    }
    if (line.kind == MDU_DUMP_OTHER) {
        bool is_row = mdu_span_length(line.address) >= 4 && line.digits;
        if (is_row || (in->has_rows && (line.address.at || mdu_may_hold_bytes(raw) ||
                                        mdu_is_only_bytes(line.groups))))
            return mdu_reader_fail(reader, "'%.*s' is not %s", MDU_QUOTE(line.groups),
                                   line.address.at ? "hex bytes" : "a row of the dump");
        return mdu_reader_skip_prose(reader, raw);
    }
    if (!move_to(in, &line))
        return false;
    in->has_rows = true;
    if (line.text == MDU_DUMP_TEXT_DIFFERS && !is_octal(&line))
        mdu_reader_warn(reader, "the text column does not show these bytes; the bytes are loaded");
    for (mdu_span group; mdu_next_hex_word(&line.groups, &group);)
        if (!store_group(in, group, is_octal(&line)))
            return false;
    return true;
}

bool mdu_read_dump(mdu_image_reader *reader) {
    shape found = survey(reader->lines.rest);
    dump in = {.reader = reader, .style = found.style, .end = UINT64_MAX};
    if (!choose_base(&in, &found) || !choose_order(&in, &found))
        return false;
    /* What od, xxd and hexdump count from 0 are offsets in a file, which may load anywhere. */
    uint64_t first, end;
    if (mdu_has_long_address(&found.first) && read_number(&first, found.first.address, 16) &&
        !first)
        in.origin = reader->address;
    if (found.end.at && read_number(&end, found.end, in.base))
        in.end = in.origin + end;
    if (judge(&found) != MDU_CERTAIN)
        mdu_reader_warn(reader, "'%.*s' is read as an address; for bytes, part it in two",
                        MDU_QUOTE(found.first.address));
    else if (!mdu_has_long_address(&found.first) && !found.readings[HEX].joins)
        mdu_warn_of_od_words(reader);
    for (mdu_span line; mdu_next_line(&reader->lines, &line);)
        if (!read_line(&in, line))
            return false;
    return !in.repeating || mdu_reader_fail(reader, "the file is cut off: no address follows '*'");
}
