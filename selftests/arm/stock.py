# SPDX-License-Identifier: GPL-2.0
"""Fetches Debian's ARM kernels and libraries, and builds against them."""
import fcntl
import os
import shlex
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

from riglib import TOP, build

WORK = TOP / "build" / "arm"
MAKE = ["make", "-s", f"-j{os.cpu_count()}"]
MODULES = ["drivers/bte/bte.ko", "drivers/lt7381/lt7381.ko",
           "drivers/ra8875/ra8875.ko",
           "sim/tft-sim.ko", "sim/tft-sim-buses.ko"]
# Programs are 32-bit under either kernel.
ARMHF = "arm-linux-gnueabihf"


@dataclass
class Architecture:
    name: str
    flavour: str
    kbuild: str
    triplet: str
    qemu: str
    cpu: str


ARCHITECTURES = [
    Architecture("armhf", "armmp", "arm", ARMHF,
                 "qemu-system-arm", "cortex-a7"),
    Architecture("arm64", "arm64", "arm64", "aarch64-linux-gnu",
                 "qemu-system-aarch64", "cortex-a53"),
]


def cached(name: str, fill: Callable[[Path], None]) -> Path:
    """Return a directory beside the rig's kernels, filled on first use."""
    root = build.kernel("source").parent / "stock" / name
    root.parent.mkdir(exist_ok=True)
    with open(f"{root}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (root / ".complete").exists():
            print(f"Fetching {root}", file=sys.stderr)
            shutil.rmtree(root, ignore_errors=True)
            fill(root)
            (root / ".complete").touch()
    return root


def fetch(arch: str, root: Path, packages: str, only: str = ".") -> None:
    build.run(f"fetching {packages}", [TOP / "scripts" / "fetch-debs",
                                       "--only", only, arch, root,
                                       *packages.split()])


def headers(arch: Architecture, root: Path) -> Path:
    return next(root.glob(f"usr/src/linux-headers-*-{arch.flavour}"))


def emulate_modpost(root: Path) -> None:
    """The host's modpost takes a 32-bit device table for a 64-bit one."""
    own = root / "armhf"
    kbuild = next(root.glob("usr/lib/linux-kbuild-*")).name
    fetch("armhf", own, kbuild, "^(linux-kbuild|libc6=)")
    pattern = "usr/lib/linux-kbuild-*/scripts/mod/modpost.real-lsb-32"
    command = ["qemu-arm", "-L", str(own), str(next(own.glob(pattern)))]
    next(root.glob(pattern)).write_text(
        f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')


def kernel(arch: Architecture) -> Path:
    """Image and headers come in one go, so that they match."""
    def fill(root: Path) -> None:
        build.run("fetching the kernel", [
            TOP / "scripts" / "fetch-headers", "--image", "6.12", arch.name,
            root])
        if arch.name == "armhf":
            emulate_modpost(root)

    return cached(f"kernel-{arch.name}", fill)


def userland() -> Path:
    return cached("root-armhf", lambda root: fetch(
        "armhf", root,
        "coreutils dash findutils grep kmod libdrm2 mount sed util-linux"))


def modules(arch: Architecture) -> list[Path]:
    """Build ours, and return them with those of the kernel that they need."""
    root = kernel(arch)
    tree = WORK / arch.name
    build.link_sources(tree)
    # BTF needs the kernel's ELF image, and debug information only takes time.
    build.run("building the modules", [
        *MAKE, "-C", headers(arch, root), f"M={tree}", f"ARCH={arch.kbuild}",
        f"CROSS_COMPILE={arch.triplet}-", "TFT_SIM=m",
        "CONFIG_DEBUG_INFO_BTF_MODULES=", "KCFLAGS=-g0", *MODULES])

    needed = [tree / name for name in MODULES]
    by_name = {path.name.partition(".")[0]: path for path
               in [*root.glob("lib/modules/*/kernel/**/*.ko*"), *needed]}
    for module in needed:
        names = build.run("modinfo", ["modinfo", "-F", "depends", module])
        needed += [by_name[name] for name in names.replace(",", " ").split()
                   if by_name[name] not in needed]
    return needed


def programs(targets: Sequence[str]) -> Path:
    """Cross-build in a mirror of the checkout, and return the mirror."""
    sysroot = cached("sysroot-armhf", lambda root: fetch(
        "armhf", root, "libc6-dev libdrm-dev",
        "^(libc6|libdrm2|libdrm-dev|linux-libc-dev)"))
    mirror = WORK / "programs"
    mirror.mkdir(parents=True, exist_ok=True)
    for name in ("Makefile", "debian", "include", "scripts", "selftests",
                 "sim", "tools"):
        if not (mirror / name).is_symlink():
            (mirror / name).symlink_to(TOP / name)
    build.run("building the programs", [
        *MAKE, "-C", mirror, f"CC={ARMHF}-gcc --sysroot={sysroot}",
        f"AR={ARMHF}-ar", f"PKG_CONFIG=env PKG_CONFIG_SYSROOT_DIR={sysroot} "
        f"PKG_CONFIG_LIBDIR={sysroot}/usr/lib/{ARMHF}/pkgconfig pkg-config",
        *targets])
    return mirror
