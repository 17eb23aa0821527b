# SPDX-License-Identifier: GPL-2.0
#
# A folder calls only those that follow it here:
#
#   main.c     the table of commands
#   commands/  one file for each command
#   doctor/    the checks of 'lcdctl doctor'
#   setup/     the dialogues of 'lcdctl setup' and 'lcdctl tune'
#   panel/     describing, finding, attaching and saving an I2C panel
#   cli/       options and operands
#   input/     text, keys, glyphs and pictures as people have them
#   display/   a display's node and attributes, and text as it takes it
#   util/      messages, numbers and small files

O ?= .
PREFIX ?= /usr/local
VERSION := $(shell sed -n '1s/.*(\(.*\)).*/\1/p' ../packaging/debian/changelog)
CFLAGS ?= -O2 -g

BINDIR := $(DESTDIR)$(PREFIX)/bin
MANDIR := $(DESTDIR)$(PREFIX)/share/man/man1
COMPLETIONDIR := $(DESTDIR)$(PREFIX)/share/bash-completion/completions

override CPPFLAGS += -I. -D_GNU_SOURCE -DVERSION='"$(VERSION)"'
override CFLAGS += -std=gnu11 -Wall -Wextra

# A header of each library, and the Debian package that has it
LIBRARIES := stdio.h:libc6-dev i2c/smbus.h:libi2c-dev libfdt.h:libfdt-dev

sources := $(filter-out tests/%,$(sort $(wildcard *.c */*.c)))
objects := $(sources:%.c=$(O)/%.o)

all: $(O)/lcdctl

$(O)/lcdctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -li2c -lfdt

$(O)/.libraries: Makefile
	@./check-libraries.sh '$(CC) $(subst ',,$(CPPFLAGS))' $(LIBRARIES)
	@mkdir -p $(O) && touch $@

$(O)/%.o: %.c Makefile | $(O)/.libraries
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

install: $(O)/lcdctl
	install -D $< $(BINDIR)/lcdctl
	install -D -m 644 lcdctl.1 $(MANDIR)/lcdctl.1
	install -D -m 644 lcdctl.bash $(COMPLETIONDIR)/lcdctl

uninstall:
	rm -f $(BINDIR)/lcdctl $(MANDIR)/lcdctl.1 $(COMPLETIONDIR)/lcdctl

# For the tests' guest, which has libi2c but no locale until this gives it C.UTF-8.
install-guest:
	root=$$(./guest-sysroot.sh $(DEB_ARCH)) && \
	$(MAKE) CFLAGS='-O1 -Werror' CPPFLAGS="-isystem $$root/usr/include" \
		LDFLAGS="-L$$(dirname $$root/usr/lib/*/libi2c.so)" && \
	install -D -t $(DESTDIR)/usr/lib/locale/C.utf8 $$root/usr/lib/locale/C.utf8/LC_CTYPE
	install -D -t $(DESTDIR)/usr/bin $(O)/lcdctl

clean:
	rm -f $(O)/lcdctl $(O)/.libraries $(objects) $(objects:.o=.d)

include panel/install.mk
-include $(objects:.o=.d)

.PHONY: all install uninstall install-guest clean
