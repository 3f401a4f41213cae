/* The time and the number of the build. */
#include "base/file.h"
#include "base/numeral.h"
#include "base/os/clock.h"
#include "emu/asm/dialects/asm02/parts.h"

#include <stdlib.h>

static bool read_decimal(uint64_t *value, mdu_span text, uint64_t most) {
    mdu_numeral numeral = {text, 10, false};
    return mdu_numeral_is_valid(numeral) && mdu_numeral_value(value, numeral) && *value <= most;
}

static bool read_time(mdu_asm *as, int32_t *values) {
    const char *epoch = getenv("SOURCE_DATE_EPOCH");
    bool is_given = epoch && *epoch;
    uint64_t seconds = (uint64_t)time(NULL);
    struct tm date;
    if ((is_given && !read_decimal(&seconds, mdu_span_of(epoch), INT64_MAX)) ||
        (uint64_t)(time_t)seconds != seconds || !mdu_date_of(&date, (time_t)seconds, !is_given))
        return mdu_asm_error(as->source, "SOURCE_DATE_EPOCH is no number of seconds since 1970");
    values[MDU_ASM02_MONTH] = date.tm_mon + 1;
    values[MDU_ASM02_DAY] = date.tm_mday;
    values[MDU_ASM02_YEAR] = (int32_t)((date.tm_year + (int64_t)1900) & 0xFFFF);
    values[MDU_ASM02_HOUR] = date.tm_hour;
    values[MDU_ASM02_MINUTE] = date.tm_min;
    values[MDU_ASM02_SECOND] = date.tm_sec;
    return true;
}

/* Asm/02 counts in NAME.build, beside NAME.asm. */
static int32_t last_build(mdu_asm *as) {
    const char *source = as->source->frames[0].file, *dot = strrchr(mdu_last_name(source), '.');
    char path[4096];
    mdu_file_id id;
    mdu_text text;
    uint64_t count = 0;
    int length = snprintf(path, sizeof path, "%.*s.build", dot ? (int)(dot - source) : 0, source);
    if (!dot || (size_t)length >= sizeof path || !as->source->request.may_include ||
        !mdu_identify_file(&id, path) || !mdu_image_may_open(as->source->request.settings, path) ||
        mdu_read_text(&text, path, NULL) != MDU_OK)
        return 0;
    mdu_span rest = mdu_trimmed(mdu_text_span(&text));
    bool valid = read_decimal(&count, mdu_asm02_take_run(&rest, ""), INT32_MAX - 1);
    free(text.chars);
    return valid ? (int32_t)count : 0;
}

int32_t mdu_asm02_stamp_value(mdu_asm *as, mdu_asm02_stamp stamp) {
    mdu_asm02 *own = as->asm02;
    if (stamp != MDU_ASM02_BUILD && !own->stamps.has_time)
        own->stamps.has_time = read_time(as, own->stamps.values);
    if (stamp == MDU_ASM02_BUILD && !own->stamps.has_build)
        own->stamps.values[stamp] = last_build(as) + 1;
    own->stamps.has_build |= stamp == MDU_ASM02_BUILD;
    return own->stamps.values[stamp];
}
