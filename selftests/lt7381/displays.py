# SPDX-License-Identifier: GPL-2.0
"""Boots one board with many displays, as a boot for each would be slow."""
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterable, Mapping, NamedTuple, Sequence

HERE = Path(__file__).resolve().parent
RIG = HERE.parents[1] / "scripts" / "rig"


class Timing(NamedTuple):
    """As in a panel-timing node, with porches as front, sync and back."""
    hz: int
    width: int
    horizontal: tuple[int, int, int]
    height: int
    vertical: tuple[int, int, int]
    sync_high: int = 0
    drive_rising: int = 1
    de_high: int = 1

    def properties(self) -> dict[str, int]:
        names = ("clock-frequency hactive hfront-porch hsync-len hback-porch "
                 "vactive vfront-porch vsync-len vback-porch hsync-active "
                 "vsync-active pixelclk-active de-active").split()
        return dict(zip(names, (
            self.hz, self.width, *self.horizontal, self.height,
            *self.vertical, self.sync_high, self.sync_high,
            self.drive_rising, self.de_high)))


SMALL = Timing(9_000_000, 480, (8, 8, 39), 272, (8, 4, 8))


def node(properties: Mapping[str, int]) -> str:
    return " ".join(f"{name} = <{value}>;"
                    for name, value in properties.items())


@dataclass
class Display:
    """A chip on a bus of its own. The *_extra fields are device tree text."""
    name: str
    chip: str = "lt7381"
    timing: Timing | None = SMALL
    crystal_hz: int = 10_000_000
    panel: str = ""
    model_extra: str = ""
    bus_extra: str = ""
    extra: str = ""
    # Runs in the rig, if the driver binds, with TFT_CARD and TFT_MODEL set.
    command: str = "true"

    # What the boot found.
    bound: bool = False
    passed: bool = False
    mode: dict[str, str] = field(default_factory=dict)
    log: list[str] = field(default_factory=list)
    output: list[str] = field(default_factory=list)

    def source(self, n: int) -> str:
        vendor = "raio" if self.chip.startswith("ra") else "levetop"
        children = panel = ""
        if self.timing:
            children = f"panel-timing {{ {node(self.timing.properties())} }};"
        if self.panel:
            children += f"""port {{ out{n}: endpoint {{
                remote-endpoint = <&in{n}>; }}; }};"""
            panel = f"""panel{n} {{ compatible = "{self.panel}";
                port {{ in{n}: endpoint {{ remote-endpoint = <&out{n}>; }}; }};
            }};"""
        return f"""/ {{
            xtal{n}: crystal{n} {{ compatible = "fixed-clock";
                #clock-cells = <0>; clock-frequency = <{self.crystal_hz}>; }};
            chip{n}: chip{n} {{ compatible = "sim,{self.chip}"; sim,chip;
                sim,crystal-hz = <{self.crystal_hz}>;
                gpio-controller; #gpio-cells = <2>; }};
            bus{n}: bus{n} {{ compatible = "sim,spi"; sim,chips = <&chip{n}>;
                #address-cells = <1>; #size-cells = <0>; {self.bus_extra}
                display{n}: display@0 {{ compatible = "{vendor},{self.chip}";
                    reg = <0>; spi-max-frequency = <25000000>;
                    clocks = <&xtal{n}>; reset-gpios = <&chip{n} 0 1>;
                    {children} }}; }};
            {panel} }};
            &chip{n} {{ {self.model_extra} }};
            &display{n} {{ {self.extra} }};"""


def boot(displays: Sequence[Display]) -> None:
    """Fill in what each display did. Ends the program if the rig fails."""
    source = "\n".join(each.source(n) for n, each in enumerate(displays))
    result = subprocess.run(
        [RIG, "--board", "empty", "--dt", source, *sys.argv[1:],
         HERE / "report.sh", *(each.command for each in displays)],
        stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode:
        sys.exit(f"{result.stdout}the rig ended with {result.returncode}")

    for n, kind, text in re.findall(r"^(\d+) (\w+) ?(.*)", result.stdout,
                                    re.MULTILINE):
        display = displays[int(n)]
        display.bound |= kind == "bound"
        display.passed |= kind == "passed"
        if kind == "mode":
            name, value = text.split(" ", 1)
            display.mode[name] = value
        elif kind in ("log", "output"):
            getattr(display, kind).append(text)


Judge = Callable[[Display], Iterable[str]]


def run(cases: Sequence[tuple[Display, Judge]]) -> None:
    """Boot, and print TAP. A judge yields whatever is wrong."""
    boot([display for display, _ in cases])
    print(f"1..{len(cases)}")
    failed = False
    for number, (display, judge) in enumerate(cases, 1):
        faults = list(judge(display))
        for line in faults and faults + display.log + display.output:
            print(f"# {line}")
        print(f"{'not ok' if faults else 'ok'} {number} {display.name}")
        failed |= bool(faults)
    sys.exit(failed)


def works(display: Display) -> Iterable[str]:
    if not display.bound:
        yield "the driver is not bound"
    elif not display.passed:
        yield f"'{display.command}' failed"
