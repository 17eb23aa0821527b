# SPDX-License-Identifier: GPL-2.0
# Raspberry Pi overlays: for Raspberry Pi OS's device trees, and in mainline/ for those
# that come with Linux itself, as Debian's do. O names another directory for the results.

O ?= .
DTC ?= dtc
names := $(patsubst %-overlay.dts,%.dtbo,$(wildcard *-overlay.dts))
overlays := $(addprefix $(O)/,$(names) $(names:%=mainline/%))
shared := $(wildcard *.dtsi) Makefile

.PHONY: all clean
.DELETE_ON_ERROR:

all: $(overlays)

# These checks take each fragment for a whole tree.
warnings := -Wno-unit_address_vs_reg -Wno-unique_unit_address -Wno-spi_bus_reg

define compile
@command -v $(DTC) >/dev/null || \
	{ echo "auxlcd: overlays need dtc: sudo apt install device-tree-compiler" >&2; false; }
@mkdir -p $(@D)
$(CPP) -nostdinc -undef -x assembler-with-cpp $1 -o $@.tmp $<
$(DTC) -@ $(warnings) -I dts -O dtb -o $@ $@.tmp
@rm $@.tmp
endef

$(O)/%.dtbo: %-overlay.dts $(shared)
	$(call compile)

$(O)/mainline/%.dtbo: %-overlay.dts $(shared)
	$(call compile,-DMAINLINE)

clean:
	rm -f $(overlays) $(overlays:=.tmp)
	[ ! -d $(O)/mainline ] || rmdir $(O)/mainline
