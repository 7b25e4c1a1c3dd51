# SPDX-License-Identifier: MIT
#
# A program in this tree adds -Itools/libbte and links build/lib/libbte.a.

LIBBTE_SONAME := libbte.so.$(firstword $(subst ., ,$(TFT_DRM_VERSION)))
LIBBTE_SHARED := build/lib/libbte.so.$(TFT_DRM_VERSION)
LIBBTE_SOURCES := $(wildcard tools/libbte/*.c)
LIBBTE_LDFLAGS := -shared -Wl,-soname,$(LIBBTE_SONAME),--no-undefined \
	-Wl,--version-script,tools/libbte/libbte.map

$(call static_library,bte,$(LIBBTE_SOURCES),libdrm)
$(eval $(call link_rules,$(LIBBTE_SHARED),$(LIBBTE_SOURCES),libdrm,$(LIBBTE_LDFLAGS)))
$(LIBBTE_SHARED): tools/libbte/libbte.map
PROGRAMS += build/lib/libbte.a $(LIBBTE_SHARED)

.PHONY: install-libbte
install-libbte: build/lib/libbte.a $(LIBBTE_SHARED)
	install -D -m 644 -t $(DESTDIR)$(LIBDIR) $^
	ln -sf $(notdir $(LIBBTE_SHARED)) $(DESTDIR)$(LIBDIR)/$(LIBBTE_SONAME)
	ln -sf $(LIBBTE_SONAME) $(DESTDIR)$(LIBDIR)/libbte.so
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/libbte tools/libbte/bte.h
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/libbte/drm include/uapi/drm/bte_drm.h
	install -d $(DESTDIR)$(LIBDIR)/pkgconfig
	sed 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(TFT_DRM_VERSION)|' \
		tools/libbte/libbte.pc.in >$(DESTDIR)$(LIBDIR)/pkgconfig/libbte.pc
