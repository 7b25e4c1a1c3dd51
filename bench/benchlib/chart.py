# SPDX-License-Identifier: GPL-2.0
"""Link time as a bar chart, in SVG."""
import math
from html import escape

from . import Counts
from .figures import link_gain
from .rows import ROWS, Row
from .tables import number

WIDTH = 860
LEFT = 200
DECADE = 135
TOP = 74
BAR = 8
PITCH = 3 * BAR + 8
# The axis is logarithmic, in powers of ten of a millisecond.
POWERS = range(-2, 3)
SERIES = [("rect_link_ns", "rect: the damage as pixels", "#b4b9c0"),
          ("diff_link_ns", "diff: changed pixels, no overhead", "#e3a03c"),
          ("link_ns", "this driver", "#1c64b4")]


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, color: str) -> str:
    return (f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" '
            f'height="{height:.0f}" fill="{color}"/>')


def length(milliseconds: float) -> float:
    return (math.log10(max(milliseconds, 10 ** POWERS[0]))
            - POWERS[0]) * DECADE


def bars(row: Row, counts: Counts, y: int) -> list[str]:
    gain = number(link_gain(counts))
    parts = [text(LEFT - 8, y + 16, row.title, 'text-anchor="end"'),
             text(WIDTH - 8, y + 16, f"{gain}\N{MULTIPLICATION SIGN}",
                  'text-anchor="end" font-weight="bold"')]
    for index, (name, _, color) in enumerate(SERIES):
        parts.append(box(LEFT, y + index * BAR,
                         length(counts[name] / counts["frames"] / 1e6),
                         BAR - 1, color))
    return parts


def frame(height: int) -> list[str]:
    parts = [box(0, 0, WIDTH, height, "white"),
             text(8, 20, "Link time an update: simulated LT7381, 800x480, "
                  "SPI at 25 MHz", 'font-size="15" font-weight="bold"'),
             text(WIDTH - 8, TOP - 8, "gain on rect", 'text-anchor="end"')]
    for index, (_, title, color) in enumerate(SERIES):
        parts += [box(8 + index * 250, 33, 12, 12, color),
                  text(26 + index * 250, 43, title)]
    for power in POWERS:
        x = LEFT + length(10 ** power)
        parts += [box(x, TOP, 1, height - TOP - 6, "#dde0e4"),
                  text(x, TOP - 8, f"{10 ** power:g} ms",
                       'text-anchor="middle"')]
    return parts


def chart(measured: dict[str, Counts]) -> str:
    parts = []
    y = TOP
    for real, heading in ((True, "Real programs"), (False, "Synthetic")):
        rows = [row for row in ROWS
                if row.real == real and row.name in measured]
        if rows:
            parts.append(text(8, y + 12, heading, 'font-weight="bold"'))
            y += 20
        for row in rows:
            parts += bars(row, measured[row.name], y)
            y += PITCH
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
        f'height="{y + 6}" font-family="sans-serif" font-size="12">',
        *frame(y + 6), *parts, "</svg>", ""])
