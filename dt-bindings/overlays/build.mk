# SPDX-License-Identifier: GPL-2.0

OVERLAY_SOURCES := $(wildcard dt-bindings/overlays/*.dtso)
OVERLAYS := $(OVERLAY_SOURCES:dt-bindings/overlays/%.dtso=build/overlays/%.dtbo)

# dtc does not know dormant fragments, nor that the display replaces spidev.
OVERLAY_DTC := dtc -@ -Wno-unit_address_vs_reg -Wno-unique_unit_address -I dts -O dtb

build/overlays/%.dtbo: dt-bindings/overlays/%.dtso $(wildcard dt-bindings/overlays/*.dts[io])
	@mkdir -p $(@D)
	$(call quiet,DTC) cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.pre) $< && \
		$(OVERLAY_DTC) -o $@ $(@:.dtbo=.pre) && rm $(@:.dtbo=.pre)

.PHONY: overlays
overlays: $(OVERLAYS)
