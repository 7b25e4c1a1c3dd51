# SPDX-License-Identifier: GPL-2.0
"""Brings kernel, modules, programs and device tree up to date."""
import fcntl
import os
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator, Sequence

from . import TOP, RigError

BUILD = TOP / "build" / "rig"
BOARDS = TOP / "sim" / "boards"
GCOV_IN_DRIVERS = "GCOV_PROFILE=$(if $(findstring /tree/drivers,$(obj)),y)"
MODULE_SOURCES = ("drivers", "include", "sim")


def run(what: str, command: Sequence[str | Path], text: str = "") -> str:
    """Run a build step, keeping its output unless it fails or warns."""
    # A calling make must not pass its own ARCH, -j or -n down.
    env = {name: value for name, value in os.environ.items()
           if name in ("PATH", "HOME", "TFT_DRM_CACHE", "XDG_CACHE_HOME")}
    env["PATH"] += ":/usr/sbin:/sbin"
    try:
        result = subprocess.run(command, input=text, env=env, text=True,
                                capture_output=True, check=False)
    except FileNotFoundError as error:
        raise RigError(f"{command[0]} is missing: run 'make deps'") from error
    if result.returncode:
        raise RigError(f"{what} failed:\n{result.stderr.rstrip()}")
    os.write(2, result.stderr.encode())
    return result.stdout


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Keep other rigs of this checkout out of a build directory."""
    BUILD.mkdir(parents=True, exist_ok=True)
    with open(BUILD / f"{name}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def kernel(flavour: str) -> Path:
    """Return the directory of a kernel, building it on first use."""
    result = subprocess.run([TOP / "scripts" / "build-kernel", flavour],
                            stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        raise RigError("there is no kernel to boot")
    return Path(result.stdout.strip())


def programs() -> None:
    with locked("programs"):
        run("building the programs",
            ["make", "-s", f"-j{os.cpu_count()}", "-C", TOP, "test-programs"])


def module_sources() -> list[Path]:
    files = [TOP / "Kbuild"]
    for name in MODULE_SOURCES:
        files += [path for path in (TOP / name).rglob("*")
                  if path.name in ("Kbuild", "Makefile", "options.mk")
                  or (path.suffix in (".c", ".h")
                      and not path.name.endswith(".mod.c"))]
    return sorted(files)


def link_sources(tree: Path) -> None:
    """Mirror the sources, as kbuild writes its objects beside them."""
    for stale in tree.rglob("*"):
        if stale.is_symlink() and not stale.exists():
            stale.unlink()
    for source in module_sources():
        link = tree / source.relative_to(TOP)
        if not link.is_symlink():
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(source)


def kbuild(kernel_dir: Path, tree: Path) -> list[str | Path]:
    """Return the command that builds drivers and models in a mirror."""
    link_sources(tree)
    return ["make", "-s", f"-j{os.cpu_count()}", "-C", kernel_dir, "ARCH=um",
            f"M={tree}", "TFT_SIM=m"]


def install_modules(kernel_dir: Path, tree: Path, root: Path) -> None:
    shutil.rmtree(root, ignore_errors=True)
    shutil.copytree(kernel_dir / "root", root,
                    ignore=shutil.ignore_patterns("build", "source"))
    (release,) = (root / "lib" / "modules").iterdir()
    (release / "updates").mkdir()
    for line in (tree / "modules.order").read_text().splitlines():
        shutil.copy((tree / line).with_suffix(".ko"), release / "updates")
    run("depmod", ["depmod", "-b", root, release.name])


def module_directory(kernel_dir: Path, coverage: bool) -> Path:
    return BUILD / (kernel_dir.name + ("-gcov" if coverage else ""))


def modules(kernel_dir: Path, destination: Path,
            coverage: bool = False) -> list[str]:
    """Put lib/modules in destination, and name the simulator's modules."""
    work = module_directory(kernel_dir, coverage)
    options = [GCOV_IN_DRIVERS] if coverage else []
    with locked(work.name):
        stamp = work / "stamp"
        state = repr([(path, path.stat().st_mtime_ns)
                      for path in module_sources()])
        if not stamp.exists() or stamp.read_text() != state:
            run("building the modules",
                kbuild(kernel_dir, work / "tree") + [*options, "modules"])
            install_modules(kernel_dir, work / "tree", work / "root")
            stamp.write_text(state)
        # A copy, so that another rig may rebuild while this one runs.
        shutil.copytree(work / "root" / "lib", destination / "lib")
    return sorted(path.stem for path in destination.rglob("tft[-_]sim*.ko"))


def find_board(name: str) -> Path:
    for path in (BOARDS / f"{name}.dts", Path(name)):
        if path.suffix in (".dts", ".dtb") and path.is_file():
            return path.resolve()
    known = ", ".join(sorted(path.stem for path in BOARDS.glob("*.dts")))
    raise RigError(f"no board '{name}': give a .dts file or one of {known}")


def compile_tree(what: str, text: str, source: Path, dtb: Path) -> None:
    """Compile device tree source, which may include boards and headers."""
    text = run(f"preprocessing {what}",
               ["cpp", "-nostdinc", "-undef", "-D__DTS__",
                "-x", "assembler-with-cpp", "-I", BOARDS,
                "-I", source / "scripts" / "dtc" / "include-prefixes", "-"],
               text)
    run(f"compiling {what}", ["dtc", "-q", "-@", "-o", dtb, "-"], text)


def device_tree(board: Path, additions: Sequence[str], kernel_dir: Path,
                dtb: Path) -> list[str]:
    """Compile a board, and return the words of its /chosen/bootargs."""
    if board.suffix == ".dts":
        compile_tree("the board",
                     "\n".join([f'#include "{board}"', *additions, ""]),
                     kernel_dir / "source", dtb)
    elif additions:
        raise RigError("--dt needs a board in source form, not a .dtb")
    else:
        shutil.copy(board, dtb)
    return run("reading the board",
               ["fdtget", "-d", "", dtb, "/chosen", "bootargs"]).split()
