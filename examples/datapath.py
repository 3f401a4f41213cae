#!/usr/bin/env python3
"""A bit-true model of an FPGA's 18-bit datapath: a FIR filter, and a mixer with a 12-bit output.

    samples, Q1.17 --> 31 taps, Q1.17 --> 18 bits --> times a carrier, Q2.16 --> 12 bits, Q1.11

It shows what the output stage's rounding and overflow do to the signal.
"""

from dataclasses import replace

import numpy as np

import mdu

SAMPLE = mdu.Format(bits=18, frac=17)
CARRIER = mdu.Format(bits=18, frac=16)
OUTPUT = mdu.Format(bits=12, frac=11)


def datapath(
    samples: mdu.Fixed, taps: mdu.Fixed, carrier: mdu.Fixed, stage: mdu.Format
) -> tuple[mdu.Fixed, int]:
    """The output, and how many values overflowed on the way."""
    filtered, early = mdu.qfir(samples, taps, SAMPLE, count=True)
    output, late = mdu.qmul(filtered, carrier, stage, count=True)
    return output, early + late


def main() -> None:
    time = np.arange(10_000)
    taps = np.hamming(31) / np.hamming(31).sum()
    signal = 0.9 * np.sin(0.0123 * time)
    stages = [
        (1.0, replace(OUTPUT, round="floor")),
        (1.0, OUTPUT),
        (1.2, OUTPUT),
        (1.2, replace(OUTPUT, saturate=False)),
    ]
    print("gain  stage               overflows  SNR/dB")
    for gain, stage in stages:
        carrier = gain * np.cos(0.71 * time[len(taps) - 1 :])
        output, overflows = datapath(
            mdu.Fixed.from_float(signal, SAMPLE),
            mdu.Fixed.from_float(taps, SAMPLE),
            mdu.Fixed.from_float(carrier, CARRIER),
            stage,
        )
        ideal = np.convolve(signal, taps, "valid") * carrier
        noise = output.to_float() - ideal
        ratio = 10 * np.log10(np.sum(ideal**2) / np.sum(noise**2))
        name = f"{stage.round},{'saturate' if stage.saturate else 'wrap'}"
        print(f"{gain:4}  {name:18} {overflows:10} {ratio:7.1f}")


if __name__ == "__main__":
    main()
