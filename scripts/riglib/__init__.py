# SPDX-License-Identifier: GPL-2.0
"""The parts of scripts/rig."""
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]


class RigError(Exception):
    """The rig could not run the command; the message says why."""
