# SPDX-License-Identifier: GPL-2.0
"""The results as reStructuredText tables, for the terminal and the manual."""
from dataclasses import dataclass
from typing import Callable

from . import Counts, Results
from .figures import (bytes_gain, host_name, instructions, link_gain, of_row,
                      staging_gain)
from .rows import ROWS
from .setups import (BAR, DEEP, DEFAULT, FAST, HOST_SIZES, NO_RESET, RA8875,
                     SHALLOW, SLOW, STAGING)


@dataclass(frozen=True)
class Column:
    title: str
    # The figure takes the counts of these setups.
    setups: tuple[str, ...]
    figure: Callable[..., float]

    def cell(self, measured: dict[str, Counts]) -> str:
        if not all(setup in measured for setup in self.setups):
            return ""
        return number(self.figure(*(measured[name] for name in self.setups)))


def number(value: float) -> str:
    """Three digits at least."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def column(title: str, setup: str,
           figure: Callable[[Counts], float]) -> Column:
    return Column(title, (setup,), figure)


def per_frame(name: str, unit: float = 1) -> Callable[[Counts], float]:
    return lambda counts: counts[name] / counts["frames"] / unit


TABLES = {
    "Bytes an update": [
        column("bte", DEFAULT.name, per_frame("bus_bytes")),
        column("rect", DEFAULT.name, per_frame("rect_bytes")),
        column("diff", DEFAULT.name, per_frame("diff_bytes")),
        column("rect/bte", DEFAULT.name, bytes_gain),
        column("diff/bte", DEFAULT.name,
               lambda counts: bytes_gain(counts, "diff")),
    ],
    "Link time an update, in ms": [
        column("bte", DEFAULT.name, per_frame("link_ns", 1e6)),
        column("rect", DEFAULT.name, per_frame("rect_link_ns", 1e6)),
        column("diff", DEFAULT.name, per_frame("diff_link_ns", 1e6)),
        column("rect/bte", DEFAULT.name, link_gain),
        column("engine/4", SLOW.name, link_gain),
        column("engine*4", FAST.name, link_gain),
    ],
    "Other panels and depths, times less than rect": [
        column(f"{setup.name} {title}", setup.name, figure)
        for setup in (BAR, SHALLOW, DEEP)
        for title, figure in (("bytes", bytes_gain), ("time", link_gain))
    ],
    "RA8875, link time an update, in ms": [
        column("bte", RA8875.name, per_frame("link_ns", 1e6)),
        column("fb_ra8875", STAGING.name, per_frame("link_ns", 1e6)),
        Column("fb_ra8875/bte", (RA8875.name, STAGING.name), staging_gain),
        Column("no reset", (NO_RESET.name, STAGING.name), staging_gain),
    ],
    "Instructions a damaged pixel": [
        column(f"{size[0]}x{size[1]}", host_name(size), instructions)
        for size in HOST_SIZES
    ],
}


def lay_out(lines: list[list[str]]) -> str:
    """The first line is the heading; two columns of words precede numbers."""
    widths = [max(map(len, cells)) for cells in zip(*lines)]
    rule = " ".join("=" * width for width in widths)
    text = [" ".join(cell.ljust(width) if index < 2 else cell.rjust(width)
                     for index, (cell, width) in enumerate(zip(line, widths)))
            .rstrip() for line in lines]
    return "\n".join([rule, text[0], rule, *text[1:], rule, ""])


def tables(results: Results) -> dict[str, str]:
    """Return those tables that have any figure, by title."""
    made = {}
    for title, columns in TABLES.items():
        lines = [["Workload", "Kind", *(each.title for each in columns)]]
        for row in ROWS:
            cells = [each.cell(of_row(results, row)) for each in columns]
            if any(cells):
                lines.append([row.title, "real" if row.real else "synthetic",
                              *cells])
        if len(lines) > 1:
            made[title] = lay_out(lines)
    return made
