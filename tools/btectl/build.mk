# SPDX-License-Identifier: GPL-2.0

$(call program,btectl,$(wildcard tools/btectl/*.c) build/lib/libbte.a,libdrm libpng pixman-1,-lm)
build/obj/tools/btectl/%.o: DIR_CFLAGS += -Itools/libbte -DVERSION='"$(TFT_DRM_VERSION)"'

.PHONY: install-btectl
install-btectl: build/bin/btectl
	install -D -t $(DESTDIR)$(BINDIR) $<
	install -D -m 644 -t $(DESTDIR)$(MANDIR)/man1 tools/btectl/btectl.1
