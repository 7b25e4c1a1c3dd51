# SPDX-License-Identifier: GPL-2.0
"""Checks the schemas, and checks examples, boards and overlays against them.

Processing all the kernel's schemas takes minutes, so only those are taken that
name a compatible of these trees, with whatever they refer to.
"""
import hashlib
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence

from . import TOP, build, overlay
from .flat_tree import read_tree

OWN_SCHEMAS = [*sorted(TOP.glob("dt-bindings/*.yaml")),
               build.BOARDS / "sim.yaml"]
PI = '#include "chips/lt7381.dtsi"\n#include "hosts/raspberry-pi.dtsi"\n'
AT91 = '#include "chips/at91.dtsi"\n'
# Every other parameter is tried with 1.
SAMPLE_VALUES = {"rotate": "90", "bpp": "8", "speed": "1000000",
                 "read_speed": "1000000", "port": "serial0"}


def findings(command: Sequence[str | Path]) -> str:
    """dt-schema's tools exit with 0 whatever they find: any output counts."""
    result = subprocess.run(command, cwd=TOP, text=True, check=False,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode and not result.stdout:
        return f"{command[0]} failed\n"
    return result.stdout


def compile_trees(source: Path, out: Path) -> list[Path]:
    def compiled(name: str, text: str) -> Path:
        build.compile_tree(name, text, source, out / f"{name}.dtb")
        return out / f"{name}.dtb"

    trees = [compiled(board.stem, f'#include "{board}"\n')
             for board in sorted(build.BOARDS.glob("*.dts"))]
    for schema in OWN_SCHEMAS:
        if re.search("^examples:", schema.read_text(), re.M):
            trees.append(compiled(f"{schema.stem}.example", build.run(
                f"reading {schema.name}", ["dt-extract-example", schema])))
    pi, at91 = compiled("pi", PI), compiled("at91", AT91)
    for dtbo in overlay.build_all():
        # With all that can be switched on, which includes the defaults.
        settings = {name: SAMPLE_VALUES.get(name, "1")
                    for name in overlay.parameters(read_tree(dtbo))
                    if name not in ("no_reset", "no_irq")}
        trees.append(out / f"{dtbo.stem}.overlay.dtb")
        overlay.apply(at91 if dtbo.stem.startswith("at91") else pi, dtbo,
                      settings, trees[-1])
    return trees


def compatibles(trees: Sequence[Path]) -> set[str]:
    return {name for tree in trees for node in read_tree(tree).walk()
            for name in node.properties.get("compatible", b"").decode()
            .split("\0") if name}


def gather_schemas(bindings: Path, wanted: set[str]) -> dict[str, Path]:
    """Return the schemas needed, by the path that their $id gives them."""
    schemas = {re.findall(r"^\$id: .*?/schemas/(.*)#", path.read_text(),
                          re.M)[0]: path for path in OWN_SCHEMAS}
    ours = "".join(path.read_text() for path in OWN_SCHEMAS)
    names = "|".join(re.escape(name) for name in sorted(wanted)
                     if not re.search(rf"(- |const: ){re.escape(name)}$",
                                      ours, re.M))
    listed = subprocess.run(
        ["grep", "-rlP", "--include=*.yaml", rf"(- |const: )({names})( |$)",
         "."], cwd=bindings, text=True, stdout=subprocess.PIPE, check=False)
    pending = [*schemas, *(line[2:] for line in listed.stdout.split())]
    done = set()
    while pending:
        name = pending.pop()
        path = schemas.get(name, bindings / name)
        # What the kernel lacks is dt-schema's own.
        if name in done or not path.exists():
            continue
        done.add(name)
        schemas[name] = path
        for ref in re.findall(r"\$ref: ['\"]?(\S+\.yaml)", path.read_text()):
            pending.append(ref.removeprefix("/schemas/") if ref[0] == "/" else
                           os.path.normpath(Path(name).parent / ref))
    return schemas


def process(schemas: dict[str, Path], work: Path, processed: Path) -> str:
    """Check our schemas and process them all, unless none has changed."""
    digest = hashlib.sha256(b"".join(
        schemas[name].read_bytes() for name in sorted(schemas))).hexdigest()
    stamp = processed.with_suffix(".sha256")
    if stamp.exists() and stamp.read_text() == digest:
        return ""
    stamp.unlink(missing_ok=True)
    for name, path in schemas.items():
        (work / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, work / name)
    own = [work / name for name in schemas if schemas[name] in OWN_SCHEMAS]
    output = (findings(["dt-doc-validate", "-u", work, *own])
              + findings(["dt-mk-schema", "-j", "-o", processed, work]))
    if not output:
        stamp.write_text(digest)
    return output


def device_trees(files: list[str]) -> str:
    """Any of the files can break the others, so all of them are checked."""
    source = build.kernel("source")
    bindings = source / "Documentation" / "devicetree" / "bindings"
    processed = build.BUILD / "schemas.json"
    output = findings(["yamllint", "-s", "-c", bindings / ".yamllint",
                       *OWN_SCHEMAS])
    if output:
        return output
    with build.locked("schemas"), tempfile.TemporaryDirectory() as directory:
        work = Path(directory)
        trees = compile_trees(source, work)
        output = (process(gather_schemas(bindings, compatibles(trees)),
                          work / "schemas", processed)
                  or findings(["dt-validate", "-m", "-s", processed, *trees]))
    return output.replace(f"{work}/", "")
