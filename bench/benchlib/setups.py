# SPDX-License-Identifier: GPL-2.0
"""The boards and settings that the workloads are measured on."""
from dataclasses import dataclass, replace

from .rows import Row

ENGINE_RATE = 20_000_000


@dataclass(frozen=True)
class Setup:
    name: str
    board: str = "lt7381-spi"
    # As programs see it.
    size: tuple[int, int] = (800, 480)
    dt: str = ""
    driver: str = "bte"
    bits: int = 16
    # How far the driver turns the picture counter-clockwise.
    rotation: int = 0
    spi_hz: int = 25_000_000
    real_programs: bool = True

    def takes(self, row: Row) -> bool:
        if row.command:
            return self.board == "lt7381-spi" and self.real_programs
        return self.real_programs or not row.real


def engine(name: str, rate: int) -> Setup:
    return Setup(name,
                 dt=f"&chip {{ sim,engine-pixels-per-second = <{rate}>; }};")


def depth(bits: int) -> Setup:
    return Setup(f"{bits}-bits", bits=bits, real_programs=False,
                 dt=f"&display {{ bits-per-pixel = <{bits}>; }};")


DEFAULT = engine("default", ENGINE_RATE)
SLOW = engine("slow-engine", ENGINE_RATE // 4)
FAST = engine("fast-engine", ENGINE_RATE * 4)
BAR = Setup("bar", "bench/bar.dts", (960, 400), rotation=270,
            real_programs=False)
SHALLOW = depth(8)
DEEP = depth(24)
RA8875 = Setup("ra8875", "ra8875-spi", (480, 272), spi_hz=18_000_000)
# So colour expansion stays off.
NO_RESET = replace(RA8875, name="ra8875-no-reset",
                   dt="&display { /delete-property/ reset-gpios; };")
STAGING = Setup("fb_ra8875", "ra8875-staging", (480, 272), driver="fbdev",
                spi_hz=RA8875.spi_hz)

SETUPS = [DEFAULT, SLOW, FAST, BAR, SHALLOW, DEEP, RA8875, NO_RESET, STAGING]

# For the cost on the host, from the smallest to the largest.
HOST_SIZES = [(480, 272), (800, 480), (1280, 1024)]
