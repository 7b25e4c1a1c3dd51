# SPDX-License-Identifier: MIT

LICENSE = "GPL-2.0-only & MIT"
LIC_FILES_CHKSUM = "\
    file://LICENSES/GPL-2.0;md5=b234ee4d69f5fce4486a80fdaf4a4263 \
    file://LICENSES/MIT;md5=21d3d2d220b8cfa2b8de5feb49bed11f"

SRC_URI = "git://${TFT_DRM_CHECKOUT};protocol=file;usehead=1;nobranch=1"
SRCREV = "${AUTOREV}"
S = "${WORKDIR}/git"
