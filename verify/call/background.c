#include "verify/call/background.h"

#include "base/mix.h"

/* What each word of the key's sequence is for. */
enum {
    MEMORY_WORDS = 0,
    REGISTER_WORDS = MDU_ADDRESSES / 8,
    FLAG_WORD = REGISTER_WORDS + 4,
    CHIP_WORDS,
    PORT_WORD = CHIP_WORDS + 2
};

void mdu_background_choose(mdu_background *background, const mdu_task *task, uint64_t number) {
    uint64_t key = mdu_mix(mdu_mix(task->options.seed, 1), number);
    background->task = task;
    if (key == background->key)
        return;
    background->key = key;
    /* Eight pages at a time. */
    for (unsigned page = 0; page < MDU_PAGES; page += 8) {
        uint64_t ready, known;
        memcpy(&ready, background->ready + page, 8);
        memcpy(&known, task->layout.page_known + page, 8);
        ready &= known;
        memcpy(background->ready + page, &ready, 8);
    }
}

void mdu_background_make_page(mdu_background *background, unsigned page) {
    const mdu_layout *layout = &background->task->layout;
    uint64_t key = background->key;
    for (unsigned at = page * 256; at < page * 256 + 256; at += 8) {
        uint64_t word = mdu_mix(key, MEMORY_WORDS + at / 8), known, bytes;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        word = __builtin_bswap64(word);
#endif
        memcpy(&known, layout->known + at, 8);
        memcpy(&bytes, layout->bytes + at, 8);
        word = (word & ~known) | bytes;
        memcpy(background->bytes + at, &word, 8);
    }
    background->ready[page] = true;
}

uint8_t mdu_background_make_byte(const mdu_background *background, unsigned address) {
    const mdu_layout *layout = &background->task->layout;
    if (layout->known[address])
        return layout->bytes[address];
    return (uint8_t)(mdu_mix(background->key, MEMORY_WORDS + address / 8) >> address % 8 * 8);
}

/* As mdu_chip_scramble takes them: X, Z and Y in 32 bits each, and then the counters. */
static void scramble_chips(mdu_wiring *wiring, uint64_t key, const mdu_given *given) {
    uint64_t words[] = {mdu_mix(key, CHIP_WORDS), mdu_mix(key, CHIP_WORDS + 1)};
    for (unsigned i = 0; given && i < given->count; i++) {
        uint32_t cell = given->settings[i].cell - MDU_CELL_CHIP, reg = cell / 4;
        if (cell >= MDU_CHIP_CELLS)
            continue;
        unsigned at = reg % 2 * 32 + 8 * (wiring->config.units - 1 - cell % 4);
        words[reg / 2] &= ~((uint64_t)0xFF << at);
        words[reg / 2] |= (uint64_t)given->settings[i].value << at;
    }
    mdu_chip_scramble(&wiring->chip, words[0], words[1]);
}

void mdu_background_start(const mdu_background *background, const mdu_given *given,
                          mdu_cpu_state *cpu, mdu_wiring *wiring, uint8_t *ports) {
    const mdu_layout *layout = &background->task->layout;
    uint64_t key = background->key, flags = mdu_mix(key, FLAG_WORD);
    *cpu = (mdu_cpu_state){
        .d = (uint8_t)flags,
        .t = (uint8_t)(flags >> 8),
        .df = flags >> 16 & 1,
        .q = flags >> 17 & 1,
        .ie = true,
        .p = layout->p,
        .x = layout->x,
        .counter = {.value = (uint8_t)(flags >> 24), .reload = (uint8_t)(flags >> 32)}};
    for (unsigned n = 0; n < 16; n += 4) {
        uint64_t word = mdu_mix(key, REGISTER_WORDS + n / 4);
        for (unsigned i = 0; i < 4; i++)
            cpu->r[n + i] = (uint16_t)(word >> 16 * i);
    }
    for (unsigned i = 0; i < layout->default_count; i++)
        cpu->r[layout->defaults[i].n] = layout->defaults[i].value;

    mdu_wiring_init(wiring, &background->task->options.board);
    wiring->group = (uint8_t)(flags >> 40);
    if (wiring->config.units)
        scramble_chips(wiring, key, given);
    uint64_t word = mdu_mix(key, PORT_WORD);
    for (unsigned port = 0; port < MDU_PORTS; port++)
        ports[port] = (uint8_t)(word >> 8 * port);
}
