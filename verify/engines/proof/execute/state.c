/* The registers and the memory of a state. */
#include "verify/engines/proof/execute/prover.h"

mdu_byte mdu_byte_of(unsigned number) {
    mdu_byte byte;
    for (unsigned i = 0; i < 8; i++)
        byte.bit[i] = number >> i & 1;
    return byte;
}

mdu_byte mdu_unset_byte(mdu_prover *p, uint32_t cell) {
    mdu_byte byte = {{0}};
    mdu_new_inputs(&p->circuit, byte.bit, mdu_cell_bits(cell), cell + 1);
    return byte;
}

int32_t mdu_plain_bits(const mdu_bit *bits, unsigned count) {
    uint32_t number = 0, any = 0;
    for (unsigned i = 0; i < count; i++) {
        number |= bits[i] << i;
        any |= bits[i];
    }
    return mdu_is_constant(any) ? (int32_t)number : MDU_NOT_PLAIN;
}

mdu_spot mdu_register_spot(const mdu_state *s, unsigned n) {
    mdu_spot spot = {.cell = MDU_CELL_MEMORY};
    memcpy(spot.address, s->is.cell + 2 * n, sizeof spot.address);
    return spot;
}

int32_t mdu_plain_register(const mdu_state *s, unsigned n) {
    mdu_spot spot = mdu_register_spot(s, n);
    return mdu_plain_bits(spot.address, 16);
}

void mdu_set_register(mdu_state *s, unsigned n, unsigned value) {
    s->is.cell[2 * n] = mdu_byte_of(value);
    s->is.cell[2 * n + 1] = mdu_byte_of(value >> 8);
}

void mdu_count_register(mdu_prover *p, mdu_state *s, unsigned n, bool down) {
    static const mdu_bit zeros[16];
    int32_t plain = mdu_plain_register(s, n);
    if (plain != MDU_NOT_PLAIN) {
        mdu_set_register(s, n, (unsigned)(down ? plain - 1 : plain + 1));
        return;
    }
    mdu_spot spot = mdu_register_spot(s, n);
    mdu_add_bits(&p->circuit, spot.address, spot.address, zeros, 16, !down, down);
    memcpy(s->is.cell + 2 * n, spot.address, sizeof spot.address);
}

mdu_state *mdu_state_copy(mdu_prover *p, const mdu_state *s) {
    mdu_state *copy = mdu_work_take(p->work, sizeof *copy, NULL);
    *copy = *s;
    copy->memory = mdu_work_grow(p->work, NULL, s->stored, sizeof *s->memory);
    if (s->stored)
        memcpy(copy->memory, s->memory, s->stored * sizeof *s->memory);
    return copy;
}

void mdu_state_free(mdu_prover *p, mdu_state *s) {
    mdu_work_drop(p->work, s->memory);
    mdu_work_drop(p->work, s);
}

static size_t position_of(const mdu_state *s, uint32_t folded) {
    MDU_ASSERT(folded < MDU_ADDRESSES);
    size_t low = 0;
    for (size_t high = s->stored; low < high;) {
        size_t middle = (low + high) / 2;
        if (s->memory[middle].address < folded)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

mdu_stored *mdu_stored_at(const mdu_state *s, uint32_t folded) {
    size_t at = position_of(s, folded);
    return at < s->stored && s->memory[at].address == folded ? &s->memory[at] : NULL;
}

static mdu_byte byte_at(mdu_prover *p, const mdu_state *s, uint32_t folded) {
    const mdu_stored *stored = mdu_stored_at(s, folded);
    if (stored)
        return stored->value;
    if (p->task->layout.known[folded])
        return mdu_byte_of(p->task->layout.bytes[folded]);
    mdu_bit first = mdu_table_get(&p->unset_memory, folded, 0, 0);
    if (!first) {
        first = mdu_unset_byte(p, MDU_CELL_MEMORY + folded).bit[0];
        mdu_table_put(p->work, &p->unset_memory, folded, 0, 0, first);
    }
    mdu_byte byte;
    for (unsigned i = 0; i < 8; i++)
        byte.bit[i] = first + 2 * i;
    return byte;
}

static mdu_stored *make_stored(mdu_prover *p, mdu_state *s, uint32_t folded) {
    size_t at = position_of(s, folded);
    if (!mdu_stored_at(s, folded)) {
        mdu_stored added = {folded, MDU_FALSE, byte_at(p, s, folded)};
        MDU_RESERVE(p->work, s->memory, s->stored + 1);
        memmove(s->memory + at + 1, s->memory + at, (s->stored++ - at) * sizeof added);
        s->memory[at] = added;
    }
    return &s->memory[at];
}

mdu_byte mdu_byte_choice(mdu_circuit *c, mdu_bit selector, mdu_byte then, mdu_byte otherwise) {
    for (unsigned i = 0; i < 8; i++)
        then.bit[i] = mdu_choice(c, selector, then.bit[i], otherwise.bit[i]);
    return then;
}

void mdu_state_merge(mdu_prover *p, mdu_state *s, const mdu_state *other) {
    MDU_ASSERT(s->is.p == other->is.p && s->inside == other->inside);
    MDU_ASSERT(s->path != MDU_FALSE && other->path != MDU_FALSE);
    mdu_path both = mdu_path_or(&p->paths, s->path, other->path);
    mdu_bit ours = mdu_path_bit(&p->paths, mdu_path_within(&p->paths, s->path, both));
    s->path = both;
    mdu_list_add(p->work, &p->circuit.selectors, ours);
    for (unsigned cell = 0; cell < MDU_CELL_MEMORY; cell++) {
        int32_t first = mdu_plain_bits(s->is.cell[cell].bit, 8);
        int32_t second = mdu_plain_bits(other->is.cell[cell].bit, 8);
        if (cell < MDU_CELL_D && first >= 0 && second >= 0 && first != second)
            s->merged_at[cell] = s->point;
        else if (cell < MDU_CELL_D && !s->merged_at[cell])
            s->merged_at[cell] = other->merged_at[cell];
        s->is.cell[cell] =
            mdu_byte_choice(&p->circuit, ours, s->is.cell[cell], other->is.cell[cell]);
    }
    for (size_t i = 0; i < other->stored; i++)
        make_stored(p, s, other->memory[i].address);
    for (size_t i = 0; i < s->stored; i++) {
        mdu_stored *at = &s->memory[i];
        const mdu_stored *theirs = mdu_stored_at(other, at->address);
        at->value = mdu_byte_choice(&p->circuit, ours, at->value, byte_at(p, other, at->address));
        at->by_routine =
            mdu_choice(&p->circuit, ours, at->by_routine, theirs ? theirs->by_routine : MDU_FALSE);
    }
    mdu_clock_merge(p, &s->clock, ours, &other->clock);
}

/* An address is `base`, with the bits of flips[i] complemented where gate[i] is true. */
typedef struct {
    unsigned count, base, flips[16];
    mdu_bit gate[16];
} open_address;

static open_address open_bits_of(const mdu_spot *spot) {
    open_address a = {0};
    for (unsigned i = 0; i < 16; i++) {
        unsigned at = 0;
        a.base |= (spot->address[i] & 1) << i;
        if (mdu_is_constant(spot->address[i]))
            continue;
        while (at < a.count && a.gate[at] != (spot->address[i] & ~1U))
            at++;
        a.count += at == a.count;
        a.gate[at] = spot->address[i] & ~1U;
        a.flips[at] |= 1U << i;
    }
    return a;
}

static mdu_byte read_any(mdu_prover *p, const mdu_state *s, const open_address *a, unsigned open,
                         unsigned address) {
    if (!open--)
        return byte_at(p, s, address & p->task->layout.address_mask);
    mdu_byte otherwise = read_any(p, s, a, open, address);
    return mdu_byte_choice(&p->circuit, a->gate[open],
                           read_any(p, s, a, open, address ^ a->flips[open]), otherwise);
}

bool mdu_spot_read(mdu_prover *p, const mdu_state *s, mdu_byte *byte, const mdu_spot *spot) {
    if (spot->cell != MDU_CELL_MEMORY) {
        *byte = s->is.cell[spot->cell];
        return true;
    }
    open_address a = open_bits_of(spot);
    if (a.count <= MDU_MAX_OPEN_BITS)
        *byte = read_any(p, s, &a, a.count, a.base);
    return a.count <= MDU_MAX_OPEN_BITS;
}

bool mdu_spot_write(mdu_prover *p, mdu_state *s, const mdu_spot *spot, mdu_byte byte) {
    if (spot->cell != MDU_CELL_MEMORY) {
        s->is.cell[spot->cell] = byte;
        return true;
    }
    open_address a = open_bits_of(spot);
    for (unsigned values = 0; a.count <= MDU_MAX_OPEN_BITS && values < 1U << a.count; values++) {
        unsigned address = a.base;
        mdu_bit here = MDU_TRUE;
        for (unsigned i = 0; i < a.count; i++) {
            address ^= values >> i & 1 ? a.flips[i] : 0;
            here = mdu_and(&p->circuit, here, a.gate[i] ^ (~values >> i & 1));
        }
        mdu_stored *stored = make_stored(p, s, address & p->task->layout.address_mask);
        stored->value = mdu_byte_choice(&p->circuit, here, byte, stored->value);
        stored->by_routine = mdu_or(&p->circuit, stored->by_routine, s->inside ? here : MDU_FALSE);
    }
    return a.count <= MDU_MAX_OPEN_BITS;
}

bool mdu_spot_may_be_chips(const mdu_prover *p, const mdu_spot *spot) {
    for (unsigned page = 0; p->task->options.board.mapped && page < MDU_PAGES; page++) {
        bool fits = p->task->layout.page_has_mdu[page];
        for (unsigned i = 0; i < 8; i++)
            fits &= spot->address[8 + i] != (~page >> i & 1);
        if (fits)
            return true;
    }
    return false;
}
