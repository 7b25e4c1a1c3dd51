#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: in_tree.py KERNEL-SOURCE SOC

Prints the LCD controller nodes of the kernel's own boards with that SoC. Only
what points at the rest of the SoC is changed, to point at the simulated one.
"""
import re
import subprocess
import sys
from pathlib import Path

# An enabled controller's node, which ends at the brace of the same depth.
CONTROLLER = re.compile(
    r'^(\t+)\S+ \{\n\t+compatible = "atmel,(\w+)-lcdc";\n(.*?)^\1\};',
    re.MULTILINE | re.DOTALL)
SOC_WIRING = re.compile(r"^\t+(reg|interrupts|clocks|pinctrl-\S+) = .*\n",
                        re.MULTILINE)
PHANDLE = re.compile(r"\b(phandle|display|native-mode) = <(\w+)>")
POWER = re.compile(r"(atmel,power-control-gpios?) = <\w+ (\w+) (\w+)>;")


def flatten(source: Path, board: Path) -> str:
    text = subprocess.check_output([
        "cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        "-I", str(source / "scripts/dtc/include-prefixes"), str(board)])
    blob = subprocess.check_output(["dtc", "-q", "-O", "dtb"], input=text)
    return subprocess.check_output(["dtc", "-q", "-I", "dtb", "-O", "dts"],
                                   input=blob).decode()


def power_line(match: re.Match[str]) -> str:
    name, line, flags = match.groups()
    level = "low" if int(flags, 0) & 1 else "high"
    return (f"{name} = <&pioA {line} {flags}>; "
            f"test,power-{level} = <(1 << {line})>;")


def rewire(name: str, body: str, first_phandle: int) -> str:
    clocks = ("<&chip 0>, <&chip 1>" if '"lcdc_clk\\0hclk"' in body
              or '"lcdc_clk", "hclk"' in body else "<&chip 1>, <&chip 0>")
    body = POWER.sub(power_line, SOC_WIRING.sub("", body))
    body = PHANDLE.sub(
        lambda match: f"{match[1]} = <{first_phandle + int(match[2], 0)}>",
        body)
    return (f"/ {{ {name}@600000 {{ CONTROLLER; }}; }};\n"
            f"/ {{ {name}@600000 {{\nclocks = {clocks};\n{body}}}; }};")


def main() -> None:
    source, wanted = Path(sys.argv[1]), sys.argv[2]
    files = sorted((source / "arch/arm/boot/dts/microchip").glob("*.dts*"))
    boards = [path for path in files if "atmel,lcdcon2" in path.read_text()]
    if not boards:
        sys.exit(f"no board in {source} has an LCD controller")
    for number, board in enumerate(boards, 1):
        node = CONTROLLER.search(flatten(source, board))
        if not node or 'status = "okay"' not in node[3]:
            sys.exit(f"cannot find the LCD controller of {board}")
        if node[2] == wanted:
            print(rewire(board.stem, node[3], number << 16))


if __name__ == "__main__":
    main()
