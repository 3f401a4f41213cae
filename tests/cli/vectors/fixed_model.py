"""Fixed-point datapaths in Python's integers: a right one, and one for each classic fault.

usage: fixed_model.py RANDOM-FORMATS COMMAND...     COMMAND starts mdu

For each format, `gen` must give the right model's results, and its first lines must catch each
fault that any input shows. That is any input at all for short operands, and else any of a sample.
"""

import random
import subprocess
import sys
from typing import NamedTuple

FIRST_LINES = 200

# Whether a size is rounded up: by any fraction in the first three, and by a tie in the others.
GROWS = {
    "zero": lambda negative, odd: False,
    "floor": lambda negative, odd: negative,
    "ceil": lambda negative, odd: not negative,
    "half-up": lambda negative, odd: not negative,
    "half-down": lambda negative, odd: negative,
    "half-away": lambda negative, odd: True,
    "half-zero": lambda negative, odd: False,
    "half-even": lambda negative, odd: odd,
    "half-odd": lambda negative, odd: not odd,
}

# Another rounding's name is a fault too: a wrong tie, or truncation for floor.
FAULTS = [
    *GROWS,
    "unsigned a",
    "unsigned b",
    "sign of a alone",
    "sign added after rounding",
    "least a stays negative",
    "least b stays negative",
    "least a negated to the most",
    "least b negated to the most",
    "other overflow mode",
    "no flag",
    "limit one too high",
    "limit one too low",
    "least one too low",
    "symmetric saturation",
    "overflow missed in rounding",
    "overflow judged before rounding",
    "rounded twice, 1",
    "rounded twice, 2",
    "rounded twice, 4",
    "cut before rounding, 1",
    "cut before rounding, 4",
]


class Datapath(NamedTuple):
    operation: str
    words: tuple  # (bits, fraction bits) of A, B and R
    signed: bool
    rounding: str
    saturate: bool

    def limits(self, index):
        values = 1 << self.words[index][0]
        least = -values // 2 if self.signed else 0
        return least, least + values - 1

    def wrapped(self, index, value):
        least, most = self.limits(index)
        return (value - least) % (most - least + 1) + least

    def options(self):
        names = "--q", "--q-b", "--q-out"
        formats = [f"{n}={bits - f}.{f}" for n, (bits, f) in zip(names, self.words, strict=True)]
        flags = ["--unsigned"] * (not self.signed) + ["--wrap"] * (not self.saturate)
        return [self.operation, *formats, "--round", self.rounding, *flags]


def rounded(top, bottom, rounding):
    negative = (top < 0) != (bottom < 0)
    whole, rest = divmod(abs(top), abs(bottom))
    grows = GROWS[rounding](negative, whole % 2)
    whole += 2 * rest + grows > abs(bottom) if "half" in rounding else rest > 0 and grows
    return -whole if negative else whole


def operand(path, index, value, fault):
    name = "ab"[index]
    if fault == f"unsigned {name}":
        return value % (1 << path.words[index][0])
    if value < 0 and fault.startswith(f"least {name} ") and value == path.limits(index)[0]:
        return -value if fault.endswith("negative") else value + 1
    return value


def compute(path, a, b, fault=""):
    """R and OF."""
    a, b = operand(path, 0, a, fault), operand(path, 1, b, fault)
    if fault == "sign of a alone":
        b = abs(b)
    (_, fa), (_, fb), (_, fr) = path.words
    top, bottom = (
        (a * b << fr, 1 << fa + fb) if path.operation == "mul" else (a << fb + fr, b << fa)
    )
    least, most = path.limits(2)
    if not bottom:
        return (most if a > 0 else least if a else 0), True

    rounding = fault if fault in GROWS else path.rounding
    if "," in fault:
        scale = 1 << int(fault[-1])
        top, bottom = rounded(top * scale, bottom, "floor" if "cut" in fault else "half-up"), scale
    value = rounded(top, bottom, rounding)
    if fault == "sign added after rounding" and top * bottom < 0:
        value = -rounded(-top, bottom, rounding)

    most += (fault == "limit one too high") - (fault == "limit one too low")
    least += (fault == "symmetric saturation") - (fault == "least one too low")
    misfit = not least <= value <= most
    if fault == "overflow missed in rounding":
        misfit = misfit and not least <= top // bottom <= most
    if fault == "overflow judged before rounding":
        misfit = not (least <= top // bottom and -(-top // bottom) <= most)
    if misfit and path.saturate != (fault == "other overflow mode"):
        value = min(max(value, least), most)
    return path.wrapped(2, value), misfit and fault != "no flag"


def generated(command, path, *options):
    text = subprocess.check_output([*command, "gen", *path.options(), *options], text=True)
    results = {}
    for line in text.splitlines():
        *cells, flag = line.split()
        assert [len(cell) for cell in cells] == [(bits + 3) // 4 for bits, _ in path.words], line
        assert all(int(c, 16) >> w[0] == 0 for c, w in zip(cells, path.words, strict=True)), line
        a, b, result = (path.wrapped(i, int(cell, 16)) for i, cell in enumerate(cells))
        assert compute(path, a, b) == (result, int(flag)), (path.options(), line)
        results[a, b] = result, int(flag)
    return results


def missed_faults(command, path, must_show):
    first = generated(command, path, "--count", str(FIRST_LINES), "--seed", "1")
    short = path.words[0][0] + path.words[1][0] <= 10
    others = generated(command, path, *(["--all"] if short else ["--count", "600", "--seed", "2"]))
    aimed = [pair for pair in first if pair in others]

    def shows(fault, pairs):
        return any(compute(path, *pair, fault) != others[pair] for pair in pairs)

    faults = (fault for fault in FAULTS if fault != path.rounding and not shows(fault, aimed))
    return [fault for fault in faults if fault in must_show or shows(fault, others)]


def random_datapath(chance):
    most = chance.choice([5, 16, 32])
    widths = [chance.choice([most, chance.randint(1, most)]) for _ in range(3)]
    return Datapath(
        chance.choice(["mul", "div"]),
        tuple((bits, chance.choice([0, bits, *[chance.randint(0, bits)] * 4])) for bits in widths),
        chance.random() < 0.75,
        chance.choice(list(GROWS)),
        chance.random() < 0.6,
    )


def main():
    command, chance = sys.argv[2:], random.Random(1)
    # In these formats every fault can show, but for one that needs a rounding without symmetry.
    roomy = [
        ("mul", ((16, 8),) * 3),
        ("mul", ((32, 16),) * 3),
        ("div", ((24, 12), (24, 12), (16, 8))),
        ("div", ((32, 20), (30, 10), (18, 12))),
    ]
    one_sided = ["sign added after rounding"]
    symmetric = [fault for fault in FAULTS if fault not in one_sided]
    cases = [(Datapath(*each, True, "half-even", True), symmetric) for each in roomy]
    cases += [(Datapath(*each, True, "floor", False), [*GROWS, *one_sided]) for each in roomy[::2]]
    cases += [(random_datapath(chance), []) for _ in range(int(sys.argv[1]))]
    status = 0
    for path, must_show in cases:
        if missed := missed_faults(command, path, must_show):
            print(*path.options(), "misses:", "; ".join(missed))
            status = 1
    sys.exit(status)


main()
