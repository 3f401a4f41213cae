/*
 * How the chips hang on the CPU: what selects them, and what time it is when they are reached.
 * It holds no pointer and no memory, so a copy is a whole second set of chips.
 *
 * Every bus cycle of an instruction is listed in emu/isa/effects_per_engine.h. For each OUT or INP
 * ask mdu_wiring_port, and for each cycle of memory mdu_wiring_address; if that names a register,
 * call mdu_wiring_access. After an OUT, call mdu_wiring_output too. bus_per_host.h does so for the
 * core.
 */
#ifndef MDU_EMU_BOARD_WIRING_H
#define MDU_EMU_BOARD_WIRING_H

#include <mdu/board.h>

enum {
    MDU_NOT_SELECTED = -1
};

typedef struct {
    mdu_board_config config;
    mdu_chip chip;  /* unusable if config.units is 0 */
    uint64_t cycle; /* the machine cycle up to which the chip has been clocked */
    uint8_t group;  /* the last byte sent to port 1 */
} mdu_wiring;

/* One access, with all that the words for its hazards need. */
typedef struct {
    uint8_t reg; /* an mdu_reg */
    bool write;
    uint8_t value;        /* given for a write, filled in by a read */
    uint8_t unit;         /* the chip that it reached, the most significant first */
    uint8_t control;      /* the control word in force afterwards */
    uint16_t clocks_left; /* of the operation that it found running */
    uint16_t hazards;     /* mdu_hazard bits */
} mdu_access;

/* Says what is wrong with a configuration. */
mdu_status mdu_wiring_check(const mdu_board_config *config, const mdu_diagnostics *diagnostics);

/* Power-on, from a configuration that has passed the check. */
void mdu_wiring_init(mdu_wiring *wiring, const mdu_board_config *config);

/* The CLEAR line, at the end of `cycle`, which becomes cycle 0: the chips and the group latch. */
void mdu_wiring_clear(mdu_wiring *wiring, uint64_t cycle);

/* The lowest address that reaches the same byte: the address itself without a decoder. */
uint16_t mdu_wiring_fold(const mdu_board_config *config, uint16_t address);

/* The register that is wired to an address, enabled or not, or MDU_NOT_SELECTED. */
int mdu_wiring_mapped(const mdu_board_config *config, uint16_t address);

/* Whether any address of this page is wired to a register. */
bool mdu_wiring_in_page(const mdu_board_config *config, unsigned page);

/* The CE pin. */
static inline bool mdu_wiring_enabled(const mdu_wiring *wiring) {
    const mdu_board_config *config = &wiring->config;
    return config->units && (!config->grouped || wiring->group == config->group);
}

/* The register that answers now, or MDU_NOT_SELECTED. */
int mdu_wiring_port(const mdu_wiring *wiring, unsigned port);

static inline int mdu_wiring_address(const mdu_wiring *wiring, uint16_t address) {
    return wiring->config.mapped && mdu_wiring_enabled(wiring)
               ? mdu_wiring_mapped(&wiring->config, address)
               : MDU_NOT_SELECTED;
}

/* Whether an OUT to this port loads the group latch. */
bool mdu_wiring_is_latch(const mdu_wiring *wiring, unsigned port);

/* Whether the overflow pin drives this line now, of EF1 to EF4. Nothing else drives any. */
static inline bool mdu_wiring_drives_ef(const mdu_wiring *wiring, unsigned line) {
    return wiring->config.overflow_ef == line && mdu_wiring_enabled(wiring);
}

/* Lets the group latch see an OUT. */
void mdu_wiring_output(mdu_wiring *wiring, unsigned port, uint8_t value);

/* Clocks the chips up to the end of a machine cycle. An earlier cycle is a new origin of time. */
void mdu_wiring_advance(mdu_wiring *wiring, uint64_t cycle);

/* Reads or writes at the strobe that ends `cycle`. Give reg, write and value; it fills the rest. */
void mdu_wiring_access(mdu_wiring *wiring, mdu_access *access, uint64_t cycle);

/* Whether the overflow pin is pulled low. Time alone never changes it. */
bool mdu_wiring_overflow(const mdu_wiring *wiring);

/* The fastest clock, in Hz, at which this board may run an operation of this control word. */
uint32_t mdu_wiring_max_clock(const mdu_board_config *config, uint8_t control);

/* The board that `mdu run` uses has one of these. */
mdu_wiring *mdu_board_wiring(mdu_board *board);

/*
 * Puts one of an access's hazards into words, filling all of *hazard but `pc` and `count`.
 * `code` is the first two bytes of the instruction.
 */
void mdu_hazard_explain(mdu_board_hazard *hazard, mdu_hazard kind, const mdu_access *access,
                        const uint8_t code[2], const mdu_board_config *config);

#endif
