# SPDX-License-Identifier: GPL-2.0
"""Describes simulated hardware for an overlay to be applied to."""

# Pixel clock, line length and frame length that such panels lock to.
PANELS = {
    "480 272": ("5000000 15500000", "520 800", "277 400"),
    "800 480": ("26000000 51000000", "850 1200", "500 650"),
    "1024 600": ("40000000 68000000", "1114 1420", "610 800"),
}


def pi(chip: str, size: str, options: str = "", syncs: int = 0,
       wiring: str = "") -> str:
    clock, htotal, vtotal = PANELS[size]
    return f"""{wiring}
        #include "chips/{chip}.dtsi"
        #include "hosts/raspberry-pi.dtsi"
        &chip {{
            sim,panel-size = <{size}>;
            sim,panel-clock-hz = <{clock}>;
            sim,panel-htotal = <{htotal}>;
            sim,panel-vtotal = <{vtotal}>;
            sim,panel-hsync-active = <{syncs}>;
            sim,panel-vsync-active = <{syncs}>;
            sim,panel-de-active = <1>;
            sim,panel-pixelclk-active = <1>;
            {options}
        }};
    """
