#include "base/entry_names.h"

mdu_span mdu_name_of_entry(mdu_span text) {
    text = mdu_trimmed(text);
    const char *end = text.at;
    while (end < text.end &&
           (mdu_is_letter(*end) || mdu_is_digit(*end) || mdu_is_one_of(*end, "_$")))
        end++;
    return (mdu_span){text.at, end};
}

bool mdu_next_entry_name(mdu_lines *lines, mdu_span *name, bool is_source) {
    for (mdu_span line; mdu_next_line(lines, &line);) {
        const char *semicolon = memchr(line.at, ';', mdu_span_length(line));
        if (semicolon && mdu_span_begins((mdu_span){semicolon, line.end}, ";@"))
            line.at = semicolon + 2;
        else if (is_source)
            continue;
        if (!mdu_span_is(mdu_take_word(&line), "entry"))
            continue;
        *name = mdu_name_of_entry(line);
        if (!mdu_span_empty(*name))
            return true;
    }
    return false;
}
