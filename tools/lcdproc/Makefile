# SPDX-License-Identifier: GPL-2.0
# The driver module for LCDproc's LCDd. It needs a C compiler, and nothing of LCDproc's.

O ?= .
PREFIX ?= /usr/local
# Where the distribution's LCDd keeps its drivers
DRIVERDIR ?= /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc
CFLAGS ?= -O2 -g

libdir := $(PREFIX)/lib/auxlcd-lcdproc
generator := $(PREFIX)/lib/systemd/system-generators/auxlcd-lcdproc
fill_in = sed -i 's,@libdir@,$(libdir),; s,@driverdir@,$(DRIVERDIR),'

override CPPFLAGS += -D_GNU_SOURCE
override CFLAGS += -std=gnu11 -Wall -Wextra -Wno-unused-parameter -fPIC -fvisibility=hidden

all: $(O)/auxlcd.so

$(O)/auxlcd.so: $(sort $(wildcard *.[ch])) Makefile
	@mkdir -p $(O)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -shared -o $@ $(filter %.c,$^)

install: $(O)/auxlcd.so
	install -D -m 644 -t $(DESTDIR)$(DRIVERDIR) $<
	install -D -m 644 -t $(DESTDIR)$(libdir) service/LCDd.conf
	install -t $(DESTDIR)$(libdir) service/start-lcdd
	install -D service/generator $(DESTDIR)$(generator)
	$(fill_in) $(DESTDIR)$(libdir)/* $(DESTDIR)$(generator)

uninstall:
	rm -rf $(DESTDIR)$(DRIVERDIR)/auxlcd.so $(DESTDIR)$(libdir) $(DESTDIR)$(generator)

clean:
	rm -f $(O)/auxlcd.so

.PHONY: all install uninstall clean
