# SPDX-License-Identifier: MIT
#
# UNTESTED.

SUMMARY = "Tools, libraries and overlays for Levetop and RAiO displays"

require tft-drm.inc
inherit pkgconfig

DEPENDS = "dtc-native libdrm libpng pixman"
RRECOMMENDS:${PN} = "tft-drm-modules"

EXTRA_OEMAKE = "PREFIX=${prefix} LIBDIR=${libdir} UDEVDIR=${nonarch_base_libdir}/udev/rules.d"

do_compile() {
	oe_runmake installable
}

do_install() {
	oe_runmake DESTDIR=${D} install install-modprobe
}
