/*
 * A cascade of 1 to 4 CDP1855s, to the clock. Drive it by bus calls, or by its pins.
 *
 *     mdu_chip chip;
 *     mdu_chip_init(&chip, 1);
 *     mdu_chip_write(&chip, MDU_REG_CONTROL, 0x78);   // one chip; reset the counters, clear Y
 *     mdu_chip_write(&chip, MDU_REG_X, 200);
 *     mdu_chip_write(&chip, MDU_REG_Z, 100);
 *     mdu_chip_write(&chip, MDU_REG_CONTROL, 0x71);   // multiply
 *     mdu_chip_clock(&chip, 9);
 *     uint8_t high = mdu_chip_read(&chip, MDU_REG_Y), low = mdu_chip_read(&chip, MDU_REG_Z);
 *
 * A read or a write takes no time: pass the clocks that came before it first.
 * With MDU_INLINE defined, nothing here needs the library.
 */
#ifndef MDU_CHIP_H
#define MDU_CHIP_H

#include <mdu/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The value of RA1:RA0. Only those two bits of a `reg` argument count. */
typedef enum {
    MDU_REG_X = 0,
    MDU_REG_Z = 1,
    MDU_REG_Y = 2,
    MDU_REG_CONTROL = 3 /* the status, when read */
} mdu_reg;

/* The control word. */
enum {
    MDU_CONTROL_MULTIPLY = 0x01,
    MDU_CONTROL_DIVIDE = 0x02,
    MDU_CONTROL_CLEAR_Z = 0x04,
    MDU_CONTROL_CLEAR_Y = 0x08,
    MDU_CONTROL_RESET_COUNTERS = 0x40,
    MDU_CONTROL_PRESCALER = 0x80
};

#ifdef __cplusplus
#define MDU_DETAIL_UNSIGNED(value) static_cast<unsigned>(value)
#else
#define MDU_DETAIL_UNSIGNED(value) (unsigned)(value)
#endif

/* Bits 5:4 of a control word, for 1 to 4 chips; and how many chips a control word names. */
#define MDU_CONTROL_UNITS(units) ((4 - (units)) << 4)
#define MDU_UNITS_OF_CONTROL(control) (4U - (3U & MDU_DETAIL_UNSIGNED(control) >> 4))

/* What a real board may get wrong. The chip records it and goes on. Later releases may add more. */
typedef enum {
    MDU_HAZARD_EARLY_ACCESS = 0x01,      /* a write, or a read of Y or Z, before the last pulse */
    MDU_HAZARD_NO_CHIP_SELECTED = 0x02,  /* a sequence counter points past the last chip */
    MDU_HAZARD_COUNT_MISMATCH = 0x04,    /* bits 5:4 are wrong, or no control word came first */
    MDU_HAZARD_ILLEGAL_OPERATION = 0x08, /* bits 1:0 are 11 */
    MDU_HAZARD_INVALID_RESULT = 0x10,    /* an overflow's Y or Z, or a status without a divide */
    MDU_HAZARD_UNSET_REGISTER = 0x20,    /* an operand byte that nothing wrote or cleared */
    MDU_HAZARD_TOO_FAST = 0x40           /* raised by a board, which knows the clock rate */
} mdu_hazard;

/* The caller owns it and may copy it. The fields are private, and may change within its size. */
typedef struct {
    uint32_t registers[3], hazards, last_pins;
    uint16_t clocks_left, unset, invalid;
    uint8_t counters[3], units, control, pulses_run, overflow, spill, ctl, just_ended;
    uint32_t reserved[7];
} mdu_chip;

/* Power-on, with its CLEAR. MDU_ERR_ARGUMENT, with nothing written, unless `units` is 1 to 4. */
MDU_VALUE_API mdu_status mdu_chip_init(mdu_chip *chip, unsigned units);

/* The CLEAR pin: resets the sequence counters and control bits 1:0, and ends an operation. */
MDU_VALUE_API void mdu_chip_clear(mdu_chip *chip);

MDU_VALUE_API void mdu_chip_write(mdu_chip *chip, mdu_reg reg, uint8_t value);
MDU_VALUE_API uint8_t mdu_chip_read(mdu_chip *chip, mdu_reg reg);

/* Lets time pass. A large count costs no more than a small one. */
MDU_VALUE_API void mdu_chip_clock(mdu_chip *chip, uint64_t clocks);

/* For the host, since the real chip has no busy bit: whether it is working, and for how long. */
MDU_VALUE_API bool mdu_chip_busy(const mdu_chip *chip);
MDU_VALUE_API unsigned mdu_chip_clocks_left(const mdu_chip *chip);

/* The overflow latch. While CE is high, the overflow pin is low exactly when this is true. */
MDU_VALUE_API bool mdu_chip_overflow(const mdu_chip *chip);

/* A whole register as it stands, changing nothing. MDU_REG_CONTROL gives the last control word. */
MDU_VALUE_API uint32_t mdu_chip_peek(const mdu_chip *chip, mdu_reg reg);

/*
 * For a debugger: sets X, Y or Z to the low bits of `value`. No counter steps and no hazard is
 * raised; a running operation goes on from the new value. MDU_REG_CONTROL changes nothing.
 */
MDU_VALUE_API void mdu_chip_poke(mdu_chip *chip, mdu_reg reg, uint32_t value);

/*
 * A saved state is the same bytes on every system, and later releases load it. It may be taken at
 * any time, also within an operation or a strobe.
 */
#define MDU_CHIP_STATE_SIZE 64
MDU_VALUE_API void mdu_chip_save(const mdu_chip *chip, uint8_t state[MDU_CHIP_STATE_SIZE]);

/*
 * Needs no mdu_chip_init first. On an error the chip stays as it was: MDU_ERR_BUFFER if `size` is
 * below MDU_CHIP_STATE_SIZE, and MDU_ERR_SYNTAX for a state that is damaged, impossible, or of a
 * later version. Bytes beyond that size are not read.
 */
MDU_VALUE_API mdu_status mdu_chip_load(mdu_chip *chip, const uint8_t *state, size_t size);

/* The chip that the next access to X, Z or Y selects, from 0 for the most significant; else 0. */
MDU_VALUE_API unsigned mdu_chip_counter(const mdu_chip *chip, mdu_reg reg);

/*
 * Whether two cascades differ only in their data: the same accesses would select the same chips
 * and raise the same hazards, MDU_HAZARD_INVALID_RESULT aside.
 */
MDU_VALUE_API bool mdu_chip_in_step(const mdu_chip *a, const mdu_chip *b);

/*
 * Gives a chip fresh from mdu_chip_init the registers and counters that an earlier user might have
 * left, from two random words. They count as unset: an access through a counter that nothing has
 * reset raises MDU_HAZARD_UNSET_REGISTER.
 */
MDU_VALUE_API void mdu_chip_scramble(mdu_chip *chip, uint64_t first, uint64_t second);

/* The mdu_hazard bits raised since the last call. */
MDU_VALUE_API unsigned mdu_chip_take_hazards(mdu_chip *chip);

/* Such as "early-access"; "unknown" for anything but one hazard. */
MDU_VALUE_API const char *mdu_hazard_name(mdu_hazard hazard);

/*
 * The cascade's pins, a bit each, 1 for a high level.
 *
 *     CLEAR, CE, RA0..RA2 -->+---------+--> OF, if OF_DRIVEN
 *              RD/WE, STB -->| CDP1855 |--> SHIFT, CTL
 *              BUS 0..7  <-->+---------+    the chip drives the bus if BUS_DRIVEN
 */
enum {
    MDU_PIN_BUS = 0xFF,
    MDU_PIN_RA0 = 0x100,
    MDU_PIN_RA1 = 0x200,
    MDU_PIN_RA2 = 0x400,
    MDU_PIN_CE = 0x800,
    MDU_PIN_RD_WE = 0x1000, /* high to read, low to write */
    MDU_PIN_STB = 0x2000,
    MDU_PIN_CLEAR = 0x4000, /* active low: keep it high to run */
    MDU_PIN_OF = 0x10000,   /* low on overflow; high, as if pulled up, when not driven */
    MDU_PIN_SHIFT = 0x20000,
    MDU_PIN_CTL = 0x40000,
    MDU_PIN_OF_DRIVEN = 0x80000,
    MDU_PIN_BUS_DRIVEN = 0x100000
};

/*
 * One clock: returns `pins` with the outputs filled in. If STB was high in the last tick and is low
 * now, that strobe's access comes first: a write, as in its last tick with the chip selected and
 * RD/WE low, or else what the last tick's pins describe. Then comes the clock, and then the
 * outputs.
 */
MDU_VALUE_API uint32_t mdu_chip_tick(mdu_chip *chip, uint32_t pins);

/*
 * MDU_PIN_SHIFT if the latest clock gave a shift pulse, and MDU_PIN_CTL if the running operation's
 * latest pulse added or subtracted X: for a host that draws waveforms but uses the bus calls.
 */
MDU_VALUE_API uint32_t mdu_chip_shift_pins(const mdu_chip *chip);

#ifdef __cplusplus
}
#endif

#ifdef MDU_INLINE
MDU_DETAIL_BEGIN_C
#include <mdu/detail/chip_state.h>
MDU_DETAIL_END_C
#endif

#endif
