# SPDX-License-Identifier: GPL-2.0
"""Boots one of Debian's ARM kernels as the rig, from an initramfs."""
import os
import shutil
from pathlib import Path
from typing import Sequence

import stock
from riglib import build, guest

RESULTS = ["stdout", "stderr", "status", "violations"]
GUEST_TOP = "tft-drm"


def machine(arch: stock.Architecture) -> list[str]:
    # An instruction takes 1 ns and idling none of the host's time, so the
    # host's load cannot change a result.
    return [arch.qemu, "-machine", "virt,highmem=off", "-cpu", arch.cpu,
            "-m", "512", "-icount", "shift=0,sleep=off", "-nodefaults",
            "-nic", "none", "-display", "none", "-no-reboot"]


def device_tree(arch: stock.Architecture, hardware: str, dtb: Path) -> None:
    """Put simulated hardware in QEMU's machine."""
    build.run("asking QEMU for its device tree",
              [*machine(arch), "-machine", f"dumpdtb={dtb}"])
    virt = build.run("reading QEMU's device tree",
                     ["dtc", "-q", "-Idtb", "-Odts", dtb])
    build.compile_tree("the board", hardware + virt.removeprefix("/dts-v1/;"),
                       build.kernel("source"), dtb)


def copy(source: Path, destination: Path) -> None:
    destination.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, destination)


def install_modules(kernel: Path, modules: Sequence[Path], root: Path) -> None:
    release = next(kernel.glob("lib/modules/*/modules.order")).parent
    for path in [*modules, *release.glob("modules.*")]:
        copy(path, root / "lib" / "modules" / release.name / path.name)
    build.run("depmod", ["depmod", "-b", root, release.name])


def initramfs(kernel: Path, modules: Sequence[Path], mirror: Path,
              files: Sequence[str], run: Path) -> Path:
    """Pack a system with the run's directory at the path that it has here."""
    root = run / "root"
    shutil.copytree(stock.userland(), root, symlinks=True,
                    ignore=shutil.ignore_patterns("share", "gconv"))
    for name in ("dev", "mnt", "proc", "run", "sys", "tmp", "var/log"):
        (root / name).mkdir(parents=True, exist_ok=True)
    copy(Path(__file__).with_name("init"), root / "init")
    for name in files:
        copy(mirror / name, root / GUEST_TOP / name)
    inside = root / run.relative_to("/")
    for name in ("command", "init", "modprobe", "settings"):
        copy(run / name, inside / name)
    install_modules(kernel, modules, inside)
    archive = run / "initramfs"
    build.run("packing the initramfs",
              ["cpio", "--quiet", "-o", "-H", "newc", "-R", "0:0",
               "-D", root, "-O", archive],
              "".join(f"{path.relative_to(root)}\n"
                      for path in sorted(root.rglob("*"))))
    shutil.rmtree(root)
    return archive


def boot(arch: stock.Architecture, run: Path, files: Sequence[str],
         command: Sequence[str], arguments: Sequence[str],
         limit: float) -> None:
    """Run a command on run/board.dtb, with files or targets of the tree."""
    files = [*files, "build/rig/poweroff"]
    mirror = stock.programs([name for name in files
                             if name.startswith("build/")])
    kernel = stock.kernel(arch)
    guest.prepare(run, command, {
        "RIG_TOP": f"/{GUEST_TOP}",
        "RIG_CWD": f"/{GUEST_TOP}",
        "RIG_PATH": f"/{GUEST_TOP}/build/tests",
        "RIG_SIM_MODULES": "tft-sim-buses",
        "RIG_LOAD": "1",
        "RIG_VIEW": "",
        "RIG_LEAKS": "0",
    })
    archive = initramfs(kernel, stock.modules(arch), mirror, files, run)
    # Without ioeventfd, a write has reached the host when it returns.
    ports = ["-device", "virtio-serial-pci,ioeventfd=off"]
    for name in RESULTS:
        ports += ["-chardev", f"file,id={name},path={run / name}",
                  "-device", f"virtserialport,chardev={name},name={name}"]
    guest.supervise([
        *machine(arch), *ports, "-serial", "stdio",
        "-kernel", str(next(kernel.glob("boot/vmlinuz-*"))),
        "-dtb", str(run / "board.dtb"), "-initrd", str(archive),
        "-append", " ".join([*guest.COMMON_ARGUMENTS, "console=ttyAMA0",
                             "panic=-1", f"RIG_RUN={run}", *arguments]),
    ], {"PATH": os.environ["PATH"]}, run, limit)
    archive.unlink()
    # QEMU makes the file even if the guest never writes to it.
    if not guest.read_lines(run / "status"):
        (run / "status").unlink(missing_ok=True)
