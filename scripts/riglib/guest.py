# SPDX-License-Identifier: GPL-2.0
"""Boots the kernel, passes its output on and judges the run."""
import os
import re
import resource
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Mapping, Sequence

from . import TOP, RigError

COMPLAINT = re.compile(
    r"WARNING:|BUG:|UBSAN:|Oops|Kernel panic|INFO: task .* blocked"
    r"|INFO: trying to register non-static key|nobody cared")
MAX_REPORT_LINES = 60

COMMON_ARGUMENTS = [
    "fw_devlink=off", "suspend.pm_test_delay=0", "loglevel=7",
    "printk.devkmsg=on",
    # The slow repaint would repair the wrong pixels that tests look for.
    "bte.repaint_s=0",
]
BOOT_ARGUMENTS = [
    "mem=1G", "rootfstype=hostfs", "ro", "con=null",
    # Not on tty0, where kernel messages would become part of the picture.
    "con0=null,fd:2", "console=ttyU0", *COMMON_ARGUMENTS,
]
# Virtual time from a fixed date makes runs repeat.
VIRTUAL_TIME = ["time-travel=inf-cpu", "time-travel-start=1700000000000000000"]


def prepare(run: Path, command: Sequence[str],
            settings: Mapping[str, str]) -> None:
    """Write what sim/guest/init reads."""
    (run / "settings").write_text("".join(
        f"{name}={shlex.quote(value)}\n" for name, value in settings.items()))
    (run / "command").write_text(f"exec {shlex.join(command)}\n")
    (run / "modprobe").write_text(
        f'#!/bin/sh\nexec /sbin/modprobe -d {shlex.quote(str(run))} "$@"\n')
    (run / "modprobe").chmod(0o755)
    (run / "init").symlink_to(TOP / "sim" / "guest" / "init")
    (run / "stdout").touch()
    (run / "stderr").touch()


def follow(kernel: "subprocess.Popen[bytes]", run: Path, limit: float) -> bool:
    """Copy the command's output as it appears. False: out of time."""
    deadline = time.monotonic() + limit
    with open(run / "stdout", "rb") as out, open(run / "stderr", "rb") as err:
        while time.monotonic() < deadline:
            ended = kernel.poll() is not None
            for source, sink in ((out, sys.stdout), (err, sys.stderr)):
                sink.buffer.write(source.read())
                sink.buffer.flush()
            if ended:
                return True
            time.sleep(0.03)
    return False


def ram_directory(run: Path) -> Path:
    """Guest RAM is a mapped file. /dev/shm suits, unless small or noexec."""
    shm = Path("/dev/shm")
    if os.access(shm, os.W_OK):
        info = os.statvfs(shm)
        if (info.f_bavail * info.f_frsize >= 4 << 30
                and not info.f_flag & os.ST_NOEXEC):
            return shm
    return run


def boot(kernel_dir: Path, run: Path, arguments: Sequence[str],
         limit: float) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    command = [str(kernel_dir / "linux"), *BOOT_ARGUMENTS, f"uml_dir={run}",
               f"dtb={run}/board.dtb", f"init={run}/init", f"RIG_RUN={run}",
               *arguments]
    env = {"TMPDIR": str(ram_directory(run)), "HOME": str(run)}
    supervise(command, env, run, limit)


def supervise(command: Sequence[str], env: Mapping[str, str], run: Path,
              limit: float) -> None:
    """Run a kernel, whose output is its log, until it ends or time is up."""
    with open(run / "log", "wb") as log, subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, env=env,
            start_new_session=True) as kernel:
        try:
            finished = follow(kernel, run, limit)
        finally:
            # Every guest process is a host process in the kernel's group.
            try:
                os.killpg(kernel.pid, signal.SIGKILL)
            except ProcessLookupError:
                pass
    if not finished:
        raise RigError("\n".join([f"still running after {limit:g} s "
                                  "(see --timeout)", *kernel_report(run)]))


def read_lines(path: Path) -> list[str]:
    if not path.exists():
        return []
    return path.read_text(errors="replace").splitlines()


def kernel_report(run: Path) -> list[str]:
    """Return the kernel's first complaint, with what follows it."""
    log = read_lines(run / "log")
    for index, line in enumerate(log):
        if COMPLAINT.search(line):
            return log[max(index - 2, 0):index + MAX_REPORT_LINES]
    return []


def find_faults(run: Path, expected: Sequence[re.Pattern[str]]) -> list[str]:
    """Return the reasons, other than its status, why a run has failed."""
    violations = read_lines(run / "violations")
    unexpected = [line for line in violations
                  if not any(pattern.search(line) for pattern in expected)]
    missing = [pattern.pattern for pattern in expected
               if not any(map(pattern.search, violations))]
    sections = {
        "the kernel complained": kernel_report(run),
        "the kernel leaked memory": read_lines(run / "leaks"),
        "a chip model recorded violations": unexpected,
        "expected violations did not happen": missing,
    }
    faults = ["\n  ".join([f"{title}:", *lines[:MAX_REPORT_LINES]])
              for title, lines in sections.items() if lines]
    if not faults and not (run / "status").exists():
        faults.append("\n  ".join(["the command did not get to its end:",
                                   *read_lines(run / "log")[-20:]]))
    return faults
