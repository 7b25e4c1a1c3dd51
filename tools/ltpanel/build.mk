# SPDX-License-Identifier: MIT

LTPANEL_SONAME := libltpanel.so.$(firstword $(subst ., ,$(TFT_DRM_VERSION)))
LTPANEL_SHARED := build/lib/libltpanel.so.$(TFT_DRM_VERSION)
LTPANEL_SOURCES := $(wildcard tools/ltpanel/lib/*.c) \
	$(addprefix drivers/uart-panel/,frame.c link.c protocol.c receive.c)
LTPANEL_LDFLAGS := -shared -Wl,-soname,$(LTPANEL_SONAME),--no-undefined \
	-Wl,--version-script,tools/ltpanel/lib/libltpanel.map

build/obj/drivers/uart-panel/%.o: DIR_CFLAGS += -Itools/ltpanel/lib
build/obj/tools/ltpanel/%.o: DIR_CFLAGS += -Itools/ltpanel/lib -DVERSION='"$(TFT_DRM_VERSION)"'

$(call static_library,ltpanel,$(LTPANEL_SOURCES))
$(eval $(call link_rules,$(LTPANEL_SHARED),$(LTPANEL_SOURCES),,$(LTPANEL_LDFLAGS)))
$(LTPANEL_SHARED): tools/ltpanel/lib/libltpanel.map
PROGRAMS += build/lib/libltpanel.a $(LTPANEL_SHARED)
$(call program,ltpanel,$(wildcard tools/ltpanel/*.c) build/lib/libltpanel.a)

.PHONY: install-ltpanel install-libltpanel
install-ltpanel: build/bin/ltpanel
	install -D -t $(DESTDIR)$(BINDIR) $<
	install -D -m 644 -t $(DESTDIR)$(MANDIR)/man1 tools/ltpanel/ltpanel.1

install-libltpanel: build/lib/libltpanel.a $(LTPANEL_SHARED)
	install -D -m 644 -t $(DESTDIR)$(LIBDIR) $^
	ln -sf $(notdir $(LTPANEL_SHARED)) $(DESTDIR)$(LIBDIR)/$(LTPANEL_SONAME)
	ln -sf $(LTPANEL_SONAME) $(DESTDIR)$(LIBDIR)/libltpanel.so
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/libltpanel tools/ltpanel/lib/libltpanel.h
	install -D -m 644 -t $(DESTDIR)$(INCLUDEDIR)/libltpanel/linux include/uapi/linux/ltpanel.h
	install -d $(DESTDIR)$(LIBDIR)/pkgconfig
	sed 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(TFT_DRM_VERSION)|' \
		tools/ltpanel/lib/libltpanel.pc.in >$(DESTDIR)$(LIBDIR)/pkgconfig/libltpanel.pc
