# SPDX-License-Identifier: GPL-2.0
"""From counts to ratios, and from ratios to missed targets."""
from dataclasses import dataclass
from typing import Iterator

from . import Counts, Results
from .rows import ROWS, Row
from .setups import BAR, DEFAULT, HOST_SIZES, NO_RESET, RA8875, STAGING

MAX_INSTRUCTIONS = 25
MAX_FRAMES_OF_MEMORY = 3


def host_name(size: tuple[int, int]) -> str:
    return f"host-{size[0]}x{size[1]}"


def bytes_gain(counts: Counts, baseline: str = "rect") -> float:
    return counts[f"{baseline}_bytes"] / counts["bus_bytes"]


def link_gain(counts: Counts, baseline: str = "rect") -> float:
    return counts[f"{baseline}_link_ns"] / counts["link_ns"]


def staging_gain(ours: Counts, theirs: Counts) -> float:
    return theirs["link_ns"] / ours["link_ns"]


def instructions(counts: Counts) -> float:
    return counts["instructions"] / counts["damaged_pixels"]


def frames_of_memory(counts: Counts) -> float:
    return counts["bytes_without_cache"] / counts["frame_bytes"]


@dataclass(frozen=True)
class Target:
    setup: str
    row: str
    figure: str
    value: float
    limit: float
    at_most: bool = False

    @property
    def met(self) -> bool:
        return (self.value <= self.limit if self.at_most
                else self.value >= self.limit)


def row_targets(row: Row, measured: dict[str, Counts]) -> Iterator[Target]:
    for name in (DEFAULT.name, BAR.name):
        if counts := measured.get(name):
            yield Target(name, row.name, "times fewer bytes than rect",
                         bytes_gain(counts), row.goal.rect_bytes)
            yield Target(name, row.name, "times less link time than rect",
                         link_gain(counts), row.goal.rect_link)
            yield Target(name, row.name, "times fewer bytes than diff",
                         bytes_gain(counts, "diff"), row.goal.diff_bytes)
            yield Target(name, row.name, "bytes a frame",
                         counts["bus_bytes"] / counts["frames"],
                         row.max_bytes, at_most=True)
    for name in (RA8875.name, NO_RESET.name):
        if name in measured and STAGING.name in measured:
            yield Target(name, row.name, "times less link time than fb_ra8875",
                         staging_gain(measured[name], measured[STAGING.name]),
                         row.goal.staging_link)
    for name in map(host_name, HOST_SIZES):
        if counts := measured.get(name):
            yield Target(name, row.name, "instructions a damaged pixel",
                         instructions(counts), MAX_INSTRUCTIONS, at_most=True)
            yield Target(name, row.name, "frames of memory",
                         frames_of_memory(counts), MAX_FRAMES_OF_MEMORY,
                         at_most=True)


def of_row(results: Results, row: Row) -> dict[str, Counts]:
    """Return a row's counts by setup."""
    return {setup: rows[row.name] for setup, rows in results.items()
            if row.name in rows}


def targets(results: Results) -> list[Target]:
    return [target for row in ROWS
            for target in row_targets(row, of_row(results, row))
            if target.limit]
