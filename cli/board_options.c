#include "cli/board_options.h"

#include "base/board_settings.h"
#include "cli/text.h"

const cli_option cli_board_options[] = {
    {"--mdu", "N", "a cascade of 1 to 4 chips, on ports 4 to 7 (none unless given)"},
    {"--mdu-at", "ADDR", "map X, Z, Y and control at ADDR to ADDR + 3 instead"},
    {"--mdu-group", "G", "enable the chips while the last byte sent to port 1 is G"},
    {"--overflow-ef", "N", "wire the overflow pin to EF1 to EF4"},
    {"--decoder", "1881|1882", "four 4K selects that repeat every 16K; --mdu-at takes a whole one"},
    {"--clock", "HZ", "such as 3200000 or 3.2MHz: gives times, and checks the speed limits"},
    {"--volts", "5|10", "the supply, for the speed limits (5 unless given)"},
    {NULL, NULL, NULL}};

static bool read_address(void *image, uint16_t *address, const char *text) {
    return cli_address(address, image, "--mdu-at", text);
}

bool cli_board_flags(mdu_board_config *config, const cli_args *args, const cli_program *program) {
    const mdu_setting_reader reader = {read_address, {cli_diagnostics.report, program->image}};
    *config = (mdu_board_config){.cpu = program->cpu};
    for (const cli_option *flag = cli_board_options; flag->name; flag++) {
        const char *text = cli_value(args, flag->name);
        mdu_board_setting setting = mdu_setting_named(mdu_span_of(flag->name + 2));
        if (text && !mdu_read_setting(config, setting, flag->name, text, &reader))
            return false;
    }
    if (mdu_board_overloads_decoder(config))
        cli_error("warning: the CDP1881C is a 4 to 6.5 V part; at 10 V use --decoder 1882");
    return true;
}

bool cli_board_config(mdu_board_config *config, const cli_args *args, const cli_program *program) {
    if (!cli_board_flags(config, args, program))
        return false;
    mdu_board_setting alone = mdu_setting_without_chips(config);
    return alone == MDU_SETTINGS ||
           cli_refuse("--%s needs --mdu N, the number of chips", mdu_setting_names[alone]);
}
