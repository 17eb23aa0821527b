# SPDX-License-Identifier: GPL-2.0

PREFIX ?= /usr/local
# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share/terminfo,/etc/terminfo)

# The entries are compiled straight into place, so that root leaves nothing here.
all:
	tic -c auxlcd.ti

install:
	umask 022 && mkdir -p $(DESTDIR)$(TERMINFODIR) && tic -o $(DESTDIR)$(TERMINFODIR) auxlcd.ti

uninstall:
	rm -f $(DESTDIR)$(TERMINFODIR)/a/auxlcd $(DESTDIR)$(TERMINFODIR)/a/auxlcd-*
	[ ! -d $(DESTDIR)$(TERMINFODIR)/a ] || \
		rmdir --ignore-fail-on-non-empty $(DESTDIR)$(TERMINFODIR)/a

# The guest has ncurses; this adds a program that uses it, and the locale C.UTF-8.
sysroot = $(shell tests/sysroot.sh $(DEB_ARCH))

$(O)/curses-demo: tests/curses-demo.c
	mkdir -p $(O)
	$(CC) -O1 -Wall -Wextra -Werror -isystem $(sysroot)/usr/include -o $@ $< \
		$(sysroot)/usr/lib/*/libncursesw.a $(sysroot)/usr/lib/*/libtinfo.a

install-guest: TERMINFODIR = /usr/share/terminfo
install-guest: install $(O)/curses-demo
	install -D -t $(DESTDIR)/usr/bin $(O)/curses-demo
	install -D -t $(DESTDIR)/usr/lib/locale/C.utf8 $(sysroot)/usr/lib/locale/C.utf8/LC_CTYPE

.PHONY: all install uninstall install-guest
