#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: pixels.py LAYOUT WIDTH HEIGHT PPM

Prints a frame of random bytes, and saves the picture that they stand for.
"""
import random
import struct
import sys
from pathlib import Path


def widen(value: int, bits: int) -> int:
    return int((f"{value:0{bits}b}" * 2)[:8], 2)


def colour(layout: str, pixel: int) -> list[int]:
    if layout == "rgb565":
        return [widen(pixel >> 11, 5), widen(pixel >> 5 & 63, 6),
                widen(pixel & 31, 5)]
    return [widen((pixel >> shift & 31) * 2 + (pixel >> 15), 6)
            for shift in (0, 5, 10)]


def main() -> None:
    layout, width, height, path = sys.argv[1:]
    count = int(width) * int(height)
    if layout == "mono":
        frame = random.Random(1).randbytes(count // 8)
        rgb = [255 * (byte >> bit & 1)
               for byte in frame for bit in range(8) for _ in "rgb"]
    else:
        frame = random.Random(1).randbytes(count * 2)
        rgb = [channel for (pixel,) in struct.iter_unpack("<H", frame)
               for channel in colour(layout, pixel)]
    header = f"P6\n{width} {height}\n255\n".encode()
    Path(path).write_bytes(header + bytes(rgb))
    sys.stdout.buffer.write(frame)


if __name__ == "__main__":
    main()
