#include "base/board_settings.h"

#include "base/numeral.h"
#include "base/report.h"

#include <string.h>

enum {
    MAX_CLOCK_HZ = 100000000
};

const char *const mdu_setting_names[MDU_SETTINGS] = {
    "cpu", "mdu", "mdu-at", "mdu-group", "overflow-ef", "decoder", "clock", "volts"};

mdu_board_setting mdu_setting_named(mdu_span name) {
    unsigned setting = 0;
    while (setting < MDU_SETTINGS && !mdu_span_is(name, mdu_setting_names[setting]))
        setting++;
    return (mdu_board_setting)setting;
}

static bool read_cpu(mdu_cpu_model *cpu, const char *what, const char *text,
                     const mdu_diagnostics *diagnostics) {
    static const char *const models[] = {"1802", "1804A", "1805", "1805A", "1806", "1806A"};
    for (size_t i = 0; i < sizeof models / sizeof *models; i++) {
        *cpu = i ? MDU_CPU_1805 : MDU_CPU_1802;
        if (mdu_span_is(mdu_span_of(text), models[i]))
            return true;
    }
    mdu_complain(diagnostics, NULL, 0, "%s must be 1802 or 1805, not '%.60s'", what, text);
    return false;
}

/* The unit's size in Hz, or 0. */
static uint64_t unit_of(const char *suffix) {
    static const struct {
        const char *name;
        uint64_t hz;
    } units[] = {{"Hz", 1}, {"k", 1000}, {"kHz", 1000}, {"M", 1000000}, {"MHz", 1000000}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++)
        if (mdu_span_is(mdu_span_of(suffix), units[i].name))
            return units[i].hz;
    return 0;
}

static bool read_clock(uint64_t *hz, const char *what, const char *text,
                       const mdu_diagnostics *diagnostics) {
    const char *point = text + strspn(text, "0123456789");
    const char *end = *point == '.' ? point + 1 + strspn(point + 1, "0123456789") : point;
    uint64_t unit = unit_of(end + (*end == ' '));
    if (!unit && *point != '.')
        return mdu_read_number(hz, what, text, 1, MAX_CLOCK_HZ, diagnostics);
    *hz = 0;
    for (const char *digit = text; digit < point && *hz <= MAX_CLOCK_HZ; digit++)
        *hz = *hz * 10 + mdu_digit_value(*digit) * unit;
    for (const char *digit = point + 1; digit < end; digit++) {
        unit /= 10;
        *hz += mdu_digit_value(*digit) * unit;
    }
    if (*hz && *hz <= MAX_CLOCK_HZ)
        return true;
    mdu_complain(diagnostics, NULL, 0,
                 "%s: '%.60s' is not a rate from 1Hz to 100MHz, such as 3.2MHz", what, text);
    return false;
}

static bool read_either(uint64_t *value, const char *what, const char *text, unsigned first,
                        unsigned second, const mdu_diagnostics *diagnostics) {
    if (!mdu_read_number(value, what, text, 0, UINT64_MAX, diagnostics))
        return false;
    if (*value != first && *value != second)
        mdu_complain(diagnostics, NULL, 0, "%s must be %u or %u", what, first, second);
    return *value == first || *value == second;
}

bool mdu_read_setting(mdu_board_config *board, mdu_board_setting setting, const char *what,
                      const char *text, const mdu_setting_reader *reader) {
    const mdu_diagnostics *diagnostics = &reader->diagnostics;
    uint64_t value = 0;
    bool done;
    switch (setting) {
    case MDU_SETTING_CPU:
        return read_cpu(&board->cpu, what, text, diagnostics);
    case MDU_SETTING_MDU_AT:
        board->mapped = true;
        return reader->read_address(diagnostics->context, &board->address, text);
    case MDU_SETTING_MDU:
    case MDU_SETTING_OVERFLOW_EF:
        done = mdu_read_number(&value, what, text, 1, 4, diagnostics);
        *(setting == MDU_SETTING_MDU ? &board->units : &board->overflow_ef) = (unsigned)value;
        return done;
    case MDU_SETTING_MDU_GROUP:
        done = mdu_read_number(&value, what, text, 0, UINT8_MAX, diagnostics);
        board->grouped = true;
        board->group = (uint8_t)value;
        return done;
    case MDU_SETTING_DECODER:
        done = read_either(&value, what, text, 1881, 1882, diagnostics);
        board->decoder = value == 1881 ? MDU_DECODER_CDP1881 : MDU_DECODER_CDP1882;
        return done;
    case MDU_SETTING_CLOCK:
        done = read_clock(&value, what, text, diagnostics);
        board->clock_hz = (uint32_t)value;
        return done;
    default:
        done = read_either(&value, what, text, 5, 10, diagnostics);
        board->volts = (unsigned)value;
        return done;
    }
}

mdu_board_setting mdu_setting_without_chips(const mdu_board_config *board) {
    return board->units         ? MDU_SETTINGS
           : board->mapped      ? MDU_SETTING_MDU_AT
           : board->grouped     ? MDU_SETTING_MDU_GROUP
           : board->overflow_ef ? MDU_SETTING_OVERFLOW_EF
                                : MDU_SETTINGS;
}
