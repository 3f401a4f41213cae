#include "emu/image/dump_line.h"

#include "base/unicode.h"
#include "emu/image/reader.h"

enum {
    MAX_TEXT = 256 /* bytes in a row that has a text column; xxd's limit */
};

/* A byte above ASCII may show as a dot, as its low seven bits, or as any code page has it. */
static bool take_shown(mdu_span *shown, uint8_t byte) {
    uint32_t code;
    char c = mdu_upper(mdu_peek(*shown, 0));
    if (byte >= ' ' && byte < 0x7F
            ? c != mdu_upper((char)byte)
            : !c || (c != '.' && !(c & 0x80) && c != mdu_upper((char)(byte & 0x7F))))
        return false;
    size_t length = mdu_read_utf8(&code, *shown);
    shown->at += length ? length : 1;
    return true;
}

/* Whether `shown` is the groups' bytes as text. An editor may have trimmed its blanks. */
static bool shows(mdu_span shown, mdu_span groups, bool reversed) {
    bool begun = false;
    for (mdu_span group; mdu_next_hex_word(&groups, &group);) {
        for (size_t i = 0, size = mdu_span_length(group) / 2; i < size; i++) {
            uint8_t byte = mdu_hex_byte(group.at + 2 * (reversed ? size - 1 - i : i));
            if (byte == ' ' && (!begun || mdu_span_empty(shown)))
                continue;
            begun = true;
            if (!take_shown(&shown, byte))
                return false;
        }
    }
    return mdu_span_empty(shown);
}

static mdu_dump_text compare(mdu_span shown, mdu_span groups) {
    bool forward = shows(shown, groups, false), reversed = shows(shown, groups, true);
    if (forward != reversed)
        return forward ? MDU_DUMP_TEXT_FORWARD : MDU_DUMP_TEXT_REVERSED;
    return forward ? MDU_DUMP_TEXT_FITS : MDU_DUMP_TEXT_DIFFERS;
}

static bool is_framed(mdu_span text) {
    return mdu_span_length(text) >= 2 &&
           ((*text.at == '|' && text.end[-1] == '|') || (*text.at == '>' && text.end[-1] == '<'));
}

/* Cuts the text column off the groups. One without a frame stands behind two blanks or more. */
static mdu_dump_text cut_text(mdu_span *groups, bool expects_text) {
    mdu_span rest = *groups, word;
    const char *stale = NULL; /* before text that has the right length, but no longer fits */
    for (size_t size = 0;
         size <= MAX_TEXT && mdu_next_hex_word(&rest, &word) && mdu_is_hex(word);) {
        size += mdu_span_length(word) / 2;
        mdu_span before = {groups->at, rest.at}, text = mdu_trimmed(rest);
        /* xxd's text has no frame, but may begin and end like one. */
        if (is_framed(text) && compare(text, before) == MDU_DUMP_TEXT_DIFFERS) {
            *groups = before;
            return compare(mdu_trimmed((mdu_span){text.at + 1, text.end - 1}), before);
        }
        size_t gap = (size_t)(text.at - rest.at);
        if (mdu_span_empty(text) || gap < 2 || mdu_span_length(text) > 3 * size)
            continue;
        bool no_data = !mdu_is_only_bytes(text);
        mdu_dump_text verdict = compare(text, before);
        if (verdict != MDU_DUMP_TEXT_DIFFERS && (no_data || expects_text || gap > 3)) {
            *groups = before;
            return verdict;
        }
        if (expects_text && mdu_span_length(text) == size)
            stale = rest.at;
    }
    if (stale)
        groups->end = stale;
    return stale ? MDU_DUMP_TEXT_DIFFERS : MDU_DUMP_NO_TEXT;
}

static void measure_groups(mdu_dump_line *line) {
    mdu_span rest = line->groups, group;
    line->single_spaced = true;
    for (const char *last = rest.at; mdu_next_hex_word(&rest, &group); last = rest.at) {
        if (!mdu_is_hex(group)) {
            line->kind = MDU_DUMP_OTHER;
            line->groups = group;
            return;
        }
        size_t digits = mdu_span_length(group);
        line->digits += digits;
        for (size_t i = 0; i + 4 <= digits; i += 2)
            line->has_order |= mdu_hex_byte(group.at + i) != mdu_hex_byte(group.end - 2 - i);
        line->width = digits > line->width ? digits : line->width;
        line->single_spaced = line->single_spaced && group.at == last + 1;
    }
    line->kind = line->digits ? MDU_DUMP_ROW : MDU_DUMP_ADDRESS;
}

mdu_dump_line mdu_split_dump_line(mdu_span line, mdu_dump_style style) {
    mdu_span bare = mdu_without_comment(line);
    mdu_dump_line out = {.kind = MDU_DUMP_OTHER, .groups = bare};
    if (mdu_span_empty(bare) || mdu_span_is(bare, "*")) {
        out.kind = mdu_span_empty(bare) ? MDU_DUMP_BLANK : MDU_DUMP_REPEAT;
        return out;
    }
    line = mdu_trimmed(line);
    if (mdu_span_begins(line, "0x"))
        line.at += 2;
    mdu_take(&line, '$');
    mdu_span address = {line.at, line.at + mdu_hex_run(line)};
    line.at = address.end;
    out.has_colon = mdu_take(&line, ':');
    if (!out.has_colon && mdu_span_length(address) >= 4 && mdu_is_digit(*address.at) &&
        mdu_is_one_of(mdu_peek(line, 0), "-hH"))
        line.at++;
    if (mdu_span_length(address) < (style.has_full_addresses ? 3 : 2) ||
        mdu_span_length(address) > 8 ||
        !(out.has_colon || line.at >= bare.end || mdu_is_one_of(*line.at, " \t,")))
        return out;
    out.address = address;
    out.text = cut_text(&line, style.has_text || mdu_has_long_address(&out));
    out.groups = (mdu_span){line.at, out.text ? line.end : bare.end};
    measure_groups(&out);
    return out;
}

bool mdu_is_row_of_bits(mdu_span line) {
    mdu_span address = mdu_take_word(&line);
    size_t bits = 0;
    while (mdu_peek(line, 0) == ' ' && mdu_is_one_of(mdu_peek(line, 1), "01"))
        for (line.at++; mdu_take(&line, '0') || mdu_take(&line, '1');)
            bits++;
    size_t shown = mdu_span_length(mdu_trimmed(line));
    return bits && bits % 8 == 0 && mdu_hex_run(address) >= 6 &&
           mdu_peek(address, mdu_hex_run(address)) == ':' && mdu_span_begins(line, "  ") && shown &&
           shown <= bits / 8;
}
