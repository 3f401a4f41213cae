"""mdu.Chip, driven as an 1802 would drive it."""

import copy
import pickle
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor

import pytest

from mdu import Chip


def started(control, **registers):
    chip = Chip(units=2)
    chip.write(Chip.CONTROL, 0x68)  # two chips; reset the counters, clear Y
    for name, value in registers.items():
        for byte in value.to_bytes(2, "big"):
            chip.write(getattr(Chip, name), byte)
    chip.write(Chip.CONTROL, control)
    return chip


def test_a_multiply_takes_17_clocks():
    chip = started(0x61, X=0xF0E1, Z=0x2D3C)
    chip.clock(16)
    assert (chip.busy, chip.clocks_left) == (True, 1)
    chip.clock(1)
    assert not chip.busy
    assert chip.peek(Chip.Y) == 0x2A90
    assert [chip.read(r) for r in (Chip.Y, Chip.Y, Chip.Z, Chip.Z)] == [0x2A, 0x90, 0x01, 0xBC]
    assert chip.take_hazards() == []


def test_a_divide_overflows():
    for y in 4, 5:
        chip = started(0x62, X=5, Y=y, Z=0)
        chip.clock(17)
        assert chip.overflow == chip.read(Chip.CONTROL) & 1 == (y == 5)


def test_a_copy_goes_its_own_way():
    chip = started(0x61, X=2, Z=3)
    for twin in chip.copy(), copy.copy(chip), copy.deepcopy(chip), pickle.loads(pickle.dumps(chip)):
        twin.read(Chip.Y)
        assert twin.take_hazards() == ["early-access"]
        assert twin.take_hazards() == []
        twin.clear()
        assert (twin.busy, chip.busy) == (False, True)


def test_a_pickle_taken_within_a_strobe_goes_on():
    chip = Chip()
    chip.poke(Chip.X, 200)
    chip.poke(Chip.Z, 100)
    selected = Chip.PIN_CLEAR | Chip.PIN_CE | Chip.PIN_RA2
    chip.tick(selected | Chip.PIN_RA0 | Chip.PIN_RA1 | Chip.PIN_STB | 0x79)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        twin = pickle.loads(pickle.dumps(chip, protocol))
        pins = [twin.tick(selected | Chip.PIN_RA1 | Chip.PIN_RD_WE) for _ in range(10)]
        assert [bool(level & Chip.PIN_SHIFT) for level in pins] == [True] * 9 + [False]
        assert pins[-1] & (Chip.PIN_BUS_DRIVEN | Chip.PIN_BUS) == Chip.PIN_BUS_DRIVEN | 0x4E
        assert twin.take_hazards() == []


def test_a_damaged_state_leaves_the_chip_alone():
    chip = started(0x61, X=2, Z=3)
    state = Chip().__reduce__()[2]
    for damaged in state[:-1], state[:8] + b"\1" + state[9:]:
        with pytest.raises(ValueError, match=r"^state: "):
            chip.__setstate__(damaged)
    assert (chip.peek(Chip.X), chip.clocks_left) == (2, 17)


def test_threads_that_share_a_chip_lose_no_access():
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        assert not sys._is_gil_enabled()
    chip = Chip(units=4)
    chip.poke(Chip.X, 0x00010203)
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda _: [chip.read(Chip.X) for _ in range(40_000)], range(4))
        read = [byte for part in parts for byte in part]
    assert [read.count(byte) for byte in range(4)] == [40_000] * 4
