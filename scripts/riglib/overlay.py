# SPDX-License-Identifier: GPL-2.0
"""Applies an overlay, with parameters as a Raspberry Pi's firmware does.

Only the kinds of parameter that dt-bindings/overlays uses are understood.
"""
import re
from pathlib import Path
from typing import Iterator, Mapping

from . import TOP, RigError, build
from .flat_tree import Node, read_tree, write_tree


def build_all() -> list[Path]:
    with build.locked("overlays"):
        build.run("building the overlays",
                  ["make", "-s", "-C", TOP, "overlays"])
    return [TOP / "build" / "overlays" / f"{source.stem}.dtbo" for source
            in sorted((TOP / "dt-bindings" / "overlays").glob("*.dtso"))]


def parameters(tree: Node) -> dict[str, bytes]:
    overrides = tree.find("/__overrides__")
    return overrides.properties if overrides else {}


def targets(rest: bytes) -> Iterator[tuple[bytes, str]]:
    """Yield the phandles of a parameter, and what it does to each."""
    while rest:
        phandle = rest[:4]
        action, _, rest = rest[4:].partition(b"\0")
        yield phandle, action.decode()


def rename(tree: Node, node: Node, name: str) -> None:
    """Rename a node, and the paths to it that linking depends on."""
    old = re.escape(node.path()) + "(?=[/:\0])"
    mirror = tree.find(f"/__local_fixups__{node.path()}")
    node.name = name
    if mirror:
        mirror.name = name
    for table in filter(None, map(tree.find, ("/__fixups__", "/__symbols__"))):
        for label, paths in table.properties.items():
            table.properties[label] = re.sub(old.encode(),
                                             node.path().encode(), paths)


def switch_fragments(tree: Node, action: str, value: bool) -> None:
    for sign, number in re.findall(r"([-+=!])(\d+)", action):
        wanted = {"+": True, "-": False, "=": value, "!": not value}[sign]
        fragment = tree.find(f"/fragment@{number}")
        if not fragment:
            raise RigError(f"'{action}' names no fragment")
        rename(tree, fragment.children[0],
               "__overlay__" if wanted else "__dormant__")


def set_property(tree: Node, node: Node, action: str, value: str) -> None:
    name, colon, offset = action.rstrip("?").partition(":")
    if action.endswith("?"):
        node.properties[name] = b""
        if not int(value):
            del node.properties[name]
    elif colon:
        cells = bytearray(node.properties.get(name, b""))
        cells[int(offset):int(offset) + 4] = int(value).to_bytes(4, "big")
        node.properties[name] = bytes(cells)
        if name == "reg":
            rename(tree, node, f"{node.name.partition('@')[0]}@{int(value):x}")
    else:
        node.properties[name] = f"{value}\0".encode()


def apply(base: Path, dtbo: Path, settings: Mapping[str, str],
          result: Path) -> None:
    tree = read_tree(dtbo)
    by_phandle = {node.properties.get("phandle"): node for node in tree.walk()}
    for name, value in settings.items():
        if name not in parameters(tree):
            raise RigError(f"{dtbo.stem} has no parameter {name}")
        for phandle, action in targets(parameters(tree)[name]):
            if any(phandle):
                set_property(tree, by_phandle[phandle], action, value)
            else:
                switch_fragments(tree, action, bool(int(value)))
    if settings:
        dtbo = result.with_suffix(".dtbo")
        write_tree(tree, dtbo)
    build.run(f"applying {dtbo.stem}",
              ["fdtoverlay", "-i", base, "-o", result, dtbo])
