# SPDX-License-Identifier: GPL-2.0
"""Reads and writes a .dtb file.

fdtput cannot rename a node, and Debian 12's python3-libfdt miscounts its
references to None, which crashes the interpreter.
"""
import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional

from . import build

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


@dataclass(eq=False)
class Node:
    name: str
    parent: Optional["Node"]
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def path(self) -> str:
        return f"{self.parent.path()}/{self.name}" if self.parent else ""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, path: str) -> Optional["Node"]:
        return next((one for one in self.walk() if one.path() == path), None)

    def source(self) -> str:
        return "\n".join([
            f"{self.name or '/'} {{",
            *(f"{name} = [{value.hex()}];"
              for name, value in self.properties.items()),
            *(child.source() for child in self.children), "};"])


def read_tree(dtb: Path) -> Node:
    blob = dtb.read_bytes()
    at, strings = struct.unpack_from(">II", blob, 8)
    node = root = Node("", None)

    def string(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            name = string(at)
            at += len(name) + 1
            if name:
                node.children.append(Node(name, node))
                node = node.children[-1]
        elif token == END_NODE:
            node = node.parent or root
        elif token == PROPERTY:
            size, offset = struct.unpack_from(">II", blob, at)
            at += 8 + size
            node.properties[string(strings + offset)] = blob[at - size:at]
        at += -at % 4
    return root


def write_tree(root: Node, dtb: Path) -> None:
    build.run(f"compiling {dtb.name}", ["dtc", "-q", "-Odtb", "-o", dtb, "-"],
              f"/dts-v1/;\n{root.source()}\n")
