# SPDX-License-Identifier: GPL-2.0

UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
MODPROBEDIR ?= /etc/modprobe.d
KVER ?= $(shell uname -r)

PKGDATADIR = $(DATADIR)/tft-drm
KERNELS = /lib/modules
DKMS_SOURCE_ROOT = /usr/src
DKMS_DIR = $(DKMS_SOURCE_ROOT)/tft-drm-$(TFT_DRM_VERSION)
DKMS_SOURCES = Kbuild $(shell find drivers include -name Makefile -o -name options.mk -o \
	-name '*.[ch]' ! -name '*.mod.c')

$(foreach name,DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR MANDIR UDEVDIR MODPROBEDIR, \
	$(if $(word 2,x$($(name))x),$(error $(name) has a space, which make cannot handle)))

# Those that have the modules now, and still have headers, get the new ones too.
DKMS_KERNELS = $(sort $(KVER) $(foreach kernel,$(shell dkms status -m tft-drm 2>/dev/null | \
	sed -n 's/^[^,]*, \([^,]*\),.*: installed.*/\1/p'), \
	$(if $(wildcard $(KERNELS)/$(kernel)/build),$(kernel))))

# $(call live,COMMAND) runs it only when root changes this very system.
live = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || $1)

.PHONY: installable install install-overlays install-udev install-modprobe install-dkms-source \
	uninstall dkms-install dkms-uninstall deb test-install

# The libraries' rules come later than this file.
installable: overlays build/bin/btectl build/bin/ltpanel \
	$(foreach library,libbte libltpanel,build/lib/$(library).so.$(TFT_DRM_VERSION))

install: install-btectl install-libbte install-ltpanel install-libltpanel install-overlays \
		install-udev
	$(call live,ldconfig)

install-overlays: overlays
	$(call live,[ ! -x $(PKGDATADIR)/pi-overlays ] || $(PKGDATADIR)/pi-overlays remove)
	install -D -m 644 -t $(DESTDIR)$(PKGDATADIR)/overlays $(OVERLAYS)
	install -t $(DESTDIR)$(PKGDATADIR) packaging/pi-overlays
	$(call live,$(PKGDATADIR)/pi-overlays add)

install-udev:
	install -D -m 644 -t $(DESTDIR)$(UDEVDIR) packaging/60-ltpanel.rules

install-modprobe:
	install -D -m 644 packaging/modprobe.conf $(DESTDIR)$(MODPROBEDIR)/tft-drm.conf

install-dkms-source:
	install -D -t $(DESTDIR)$(DKMS_DIR) packaging/dkms-modules
	@umask 022 && tar -c --mode=644 $(DKMS_SOURCES) | \
		tar -x --no-same-owner -C $(DESTDIR)$(DKMS_DIR)
	sed 's/#MODULE_VERSION#/$(TFT_DRM_VERSION)/' packaging/dkms.conf >$(DESTDIR)$(DKMS_DIR)/dkms.conf

uninstall:
	$(call live,[ ! -x $(PKGDATADIR)/pi-overlays ] || $(PKGDATADIR)/pi-overlays remove)
	rm -f $(foreach tool,btectl ltpanel,$(DESTDIR)$(BINDIR)/$(tool) \
		$(DESTDIR)$(MANDIR)/man1/$(tool).1) $(DESTDIR)$(UDEVDIR)/60-ltpanel.rules
	rm -f $(foreach library,libbte libltpanel,$(addprefix $(DESTDIR)$(LIBDIR)/, \
		$(library).a $(library).so $(library).so.* pkgconfig/$(library).pc))
	rm -rf $(addprefix $(DESTDIR),$(INCLUDEDIR)/libbte $(INCLUDEDIR)/libltpanel $(PKGDATADIR))
	$(call live,ldconfig)

dkms-install:
	@test -d $(KERNELS)/$(KVER)/build || { echo "No headers for Linux $(KVER):" \
		"install them, or set KVER" >&2; exit 1; }
	$(MAKE) dkms-uninstall
	$(MAKE) install-dkms-source
	for kernel in $(DKMS_KERNELS); do \
		dkms install tft-drm/$(TFT_DRM_VERSION) -k $$kernel || exit; \
	done
	$(MAKE) install-modprobe

dkms-uninstall:
	@test -z "$(DESTDIR)" || { echo "DKMS knows no DESTDIR: see install-dkms-source" >&2; exit 1; }
	@command -v dkms >/dev/null || { echo "This needs root, and dkms installed" >&2; exit 1; }
	@! dpkg-query -S '/usr/src/tft-drm-*' >/dev/null 2>&1 || \
		{ echo "The package tft-drm-dkms is installed: remove it first" >&2; exit 1; }
	for version in $$(dkms status -m tft-drm | sed -n 's|^tft-drm/\([^,:]*\).*|\1|p' | sort -u); do \
		dkms remove tft-drm/$$version --all && \
			rm -rf $(DKMS_SOURCE_ROOT)/tft-drm-$$version || exit; \
	done
	rm -rf $(DKMS_DIR) $(MODPROBEDIR)/tft-drm.conf

deb:
	@packaging/build-debs

test-install:
	@scripts/install-packages packaging/tests/packages.txt
	@packaging/tests/clean-root $(if $(RIG_CACHE),--rig-cache $(RIG_CACHE))
