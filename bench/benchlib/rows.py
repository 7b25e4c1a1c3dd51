# SPDX-License-Identifier: GPL-2.0
"""The workloads, and what is expected of each.

A real program is a function program_NAME in programs.sh, and a synthetic
workload a scene in workloads/scenes.c. Either needs one line in ROWS.
"""
from dataclasses import dataclass


@dataclass(frozen=True)
class Goal:
    """How many times less than a baseline a workload has to take."""
    rect_bytes: float = 0
    rect_link: float = 0
    diff_bytes: float = 0
    staging_link: float = 1


CONSOLE = Goal(200, 30, 3, staging_link=15)
TYPING = Goal(staging_link=30)
CLOCK = Goal(300, 100)
SCROLL = Goal(25, 8, 3)
# A wheel brings in three lines at once, where SCROLL is meant for 8 pixels.
WHEEL = Goal(rect_link=8, diff_bytes=3)
DRAG = Goal(15, 5, 3)
PAGES = Goal(100, 10, 3)
FIRST_PAINT = Goal(3, 2)
VIDEO = Goal(1 / 1.01, 0.95)


@dataclass(frozen=True)
class Row:
    name: str
    title: str
    goal: Goal = Goal()
    real: bool = False
    # For a program that drives the chip itself: it runs in the rig and prints
    # what bench-replay would. It has no frames to give to the other tools.
    command: str = ""
    # Limit on its bus bytes a frame.
    max_bytes: int = 0


ROWS = [
    Row("cat", "console, cat", CONSOLE, real=True),
    Row("top", "console, top", real=True),
    Row("mpv-clock", "mpv, a clock", CLOCK, real=True),
    Row("xterm-scroll", "xterm, scrolling", SCROLL, real=True),
    Row("textedit-scroll", "Qt textedit, scrolling", WHEEL, real=True),
    Row("xterm-drag", "xterm, dragged", DRAG, real=True),
    Row("mpv-slides", "mpv, three slides", PAGES, real=True),
    Row("textedit-start", "Qt textedit, starting", FIRST_PAINT, real=True),
    Row("mpv-video", "mpv, video", VIDEO, real=True),
    Row("console", "console lines", CONSOLE),
    Row("typing", "typing", TYPING),
    Row("clock", "clock, no damage clips", CLOCK),
    Row("scroll-up", "text scrolling up", SCROLL),
    Row("scroll-down", "text scrolling down", SCROLL),
    Row("scroll-sideways", "text scrolling sideways", SCROLL),
    Row("scroll-pane", "text under a fixed bar", SCROLL),
    Row("drag", "window over a photograph", DRAG),
    Row("pages", "three pages", PAGES),
    Row("first-paint", "first paint", FIRST_PAINT),
    Row("video", "video", VIDEO),
    Row("noise", "noise", VIDEO),
    Row("sprites", "50 sprites, libbte", command="bench-sprites",
        max_bytes=3000),
]
