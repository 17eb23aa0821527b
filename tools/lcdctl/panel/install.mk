# SPDX-License-Identifier: GPL-2.0
# Included by lcdctl's Makefile: what "lcdctl attach" needs beside the program.

attach_rules := $(DESTDIR)$(PREFIX)/lib/udev/rules.d/71-auxlcd-attach.rules
attach_unit := $(DESTDIR)$(PREFIX)/lib/systemd/system/auxlcd-attach@.service

install: install-attach
uninstall: uninstall-attach
install-guest: install-guest-overlays

install-attach:
	install -D -m 644 panel/$(notdir $(attach_rules)) $(attach_rules)
	install -D -m 644 panel/$(notdir $(attach_unit)) $(attach_unit)
	sed -i 's,@BINDIR@,$(PREFIX)/bin,' $(attach_rules) $(attach_unit)

uninstall-attach:
	rm -f $(attach_rules) $(attach_unit)

# On a real system the top Makefile installs these.
install-guest-overlays:
	mkdir -p $(O)/overlays
	$(MAKE) -C ../../dts O=$(abspath $(O))/overlays
	install -D -m 644 -t $(DESTDIR)/usr/share/auxlcd/overlays $(O)/overlays/*.dtbo

.PHONY: install-attach uninstall-attach install-guest-overlays
