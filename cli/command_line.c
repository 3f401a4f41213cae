#include "cli/command_line.h"

#include "cli/text.h"

#include <string.h>

/* A report holds only text, so printf(1) must make any other byte. Every shell can do that. */
static void put_bytes(mdu_builder *out, const char *word) {
    mdu_put(out, " \"$(printf '");
    for (; *word; word++) {
        char octal[5];
        bool is_plain = *word >= ' ' && *word <= '~' && !strchr("%\\'-!", *word);
        snprintf(octal, sizeof octal, "\\%03o", (unsigned char)*word);
        mdu_put_chars(out, is_plain ? word : octal, is_plain ? 1 : 4);
    }
    mdu_put_chars(out, "')\"", 3);
}

void cli_put_word(mdu_builder *out, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789_-+./:@,=";
    if (!cli_is_text(word)) {
        put_bytes(out, word);
        return;
    }
    bool quoted = !*word || word[strspn(word, plain)];
    mdu_put_chars(out, " '", 1 + (size_t)quoted);
    for (size_t length; word[length = strcspn(word, "'")]; word += length + 1) {
        mdu_put_chars(out, word, length);
        mdu_put_chars(out, "'\\''", 4);
    }
    mdu_put_chars(out, word, strlen(word));
    mdu_put_chars(out, "'", quoted);
}

void cli_put_path(mdu_builder *out, const char *name) {
    char path[4096 + 2];
    bool is_like_an_option = name[0] == '-' && name[1];
    snprintf(path, sizeof path, "./%s", name);
    cli_put_word(out, is_like_an_option ? path : name);
}
