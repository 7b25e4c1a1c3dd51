# SPDX-License-Identifier: GPL-2.0
"""Sphinx settings. The kernel-doc extension comes from the rig's kernel."""
import subprocess
import sys
from pathlib import Path

top = Path(__file__).resolve().parent.parent
linux = subprocess.check_output([top / "scripts" / "build-kernel", "source"],
                                text=True).strip()
sys.path.append(f"{linux}/Documentation/sphinx")

project = "tft-drm"
extensions = ["kerneldoc"]
kerneldoc_bin = f"{linux}/scripts/kernel-doc"
kerneldoc_srctree = str(top)
primary_domain = "c"
highlight_language = "none"
html_show_copyright = False
