# SPDX-License-Identifier: GPL-2.0
"""Takes the figures: recordings and replays in the rig, and callgrind."""
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence

from . import TOP, BenchError, Counts
from .rows import Row
from .setups import Setup

PROGRAMS = TOP / "bench" / "programs.sh"
RECORDINGS = TOP / "build" / "bench"
RIG = ["scripts/rig", "--fast", "--timeout", "3600"]
LAST_LINES = 30


def run(what: str, command: Sequence[str]) -> str:
    try:
        result = subprocess.run(command, cwd=TOP, text=True, check=False,
                                capture_output=True, errors="replace")
    except FileNotFoundError as error:
        raise BenchError(f"no {command[0]}: run 'make deps'") from error
    if result.returncode:
        said = (result.stdout + result.stderr).splitlines()[-LAST_LINES:]
        raise BenchError("\n  ".join([f"{what} failed:", *said]))
    return result.stdout


def parse_counts(text: str) -> Counts:
    return {name: int(value) for name, value
            in re.findall(r"^(\w+) (\d+)$", text, re.MULTILINE)}


def frames_of(row: Row, size: tuple[int, int]) -> str:
    """Return a scene's name or a recording's path."""
    if not row.real:
        return row.name
    return str(RECORDINGS / f"{row.name}-{size[0]}x{size[1]}")


def record(row: Row, size: tuple[int, int]) -> None:
    """Run a real program, unless what it draws is on file."""
    path = Path(frames_of(row, size))
    script = path.with_suffix(".sh")
    if (path.exists() and script.exists()
            and script.read_text() == PROGRAMS.read_text()):
        return
    RECORDINGS.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(".part")
    run(f"recording {row.name}",
        [*RIG, "--board", "empty", str(PROGRAMS), row.name, *map(str, size),
         str(unfinished)])
    unfinished.rename(path)
    script.write_text(PROGRAMS.read_text())


def replay(setup: Setup, row: Row) -> Counts:
    """Each row has a boot of its own, so none finds another's cache."""
    command = shlex.split(row.command) or [
        "bench-replay", setup.driver, frames_of(row, setup.size)]
    counts = parse_counts(run(
        f"{row.name} on {setup.name}",
        [*RIG, "--board", setup.board, "--dt", setup.dt, "env",
         f"TFT_ROTATION={setup.rotation}", f"TFT_BITS={setup.bits}",
         *command]))
    if not counts.get("frames"):
        raise BenchError(f"{row.name} drew nothing on {setup.name}")
    for baseline in ("rect", "diff"):
        counts[f"{baseline}_link_ns"] = (
            counts[f"{baseline}_bytes"] * 8 * 10**9 // setup.spi_hz)
    return counts


def profile(size: tuple[int, int], row: Row) -> Counts:
    with tempfile.NamedTemporaryFile("r") as calls:
        counts = parse_counts(run(
            f"profiling {row.name}",
            ["valgrind", "--tool=callgrind",
             "--toggle-collect=measured_update",
             f"--callgrind-out-file={calls.name}", "build/tests/bench-profile",
             frames_of(row, size), f"{size[0]}x{size[1]}x2", "linear"]))
        total = re.search(r"^totals: ([1-9]\d*)", calls.read(), re.MULTILINE)
    if not total:
        raise BenchError(f"callgrind counted nothing for {row.name}")
    return {**counts, "instructions": int(total[1])}
