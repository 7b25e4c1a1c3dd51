# SPDX-License-Identifier: GPL-2.0
"""The parts of bench/run."""
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]

# What one workload did in one setup, by name: bus_bytes, link_ns, ...
Counts = dict[str, int]
# By setup, then by row.
Results = dict[str, dict[str, Counts]]


class BenchError(Exception):
    """A measurement could not be made; the message says why."""
