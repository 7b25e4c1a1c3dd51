# SPDX-License-Identifier: GPL-2.0
"""Runs the VNC server of `scripts/rig --view` beside the guest."""
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from . import TOP, RigError

IDLE_COMMAND = ["sh", "-c", "echo 'The Linux console. Give scripts/rig --view "
                "a command to see more.' >/dev/tty1; exec sleep infinity"]


@contextmanager
def serving(directory: Path) -> Iterator[None]:
    """Serve the pictures that the guest puts in a directory."""
    directory.mkdir()
    # The server ends when its input is closed, even if the rig is killed.
    with subprocess.Popen([TOP / "build" / "tests" / "view-server", directory],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as server:
        assert server.stdout
        port = server.stdout.readline().strip()
        if not port:
            raise RigError("the VNC server did not start")
        print(f"rig: the panel is at vnc://127.0.0.1:{port} (Ctrl-C ends)",
              file=sys.stderr, flush=True)
        yield
