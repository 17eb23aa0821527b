# SPDX-License-Identifier: GPL-2.0

O ?= ../../../build/viewer
CFLAGS ?= -O2
CHARSET := ../../../drivers/auxdisplay/auxlcd/text/charset
TABLES := LC_ALL=C awk -f $(CHARSET)/tables.awk

$(O)/lcdview: $(wildcard *.[ch]) $(O)/font.gen.h Makefile
	$(CC) $(CFLAGS) -Wall -Wextra -Werror -D_GNU_SOURCE -I $(O) -static -s -o $@ $(filter %.c,$^)

# The driver's font, and under other names the characters that only the ROMs have
$(O)/font.gen.h: $(addprefix $(CHARSET)/,font.txt stand-ins.txt tables.awk) rom-font.txt
	@mkdir -p $(O)
	$(TABLES) rom-font.txt >$@.new
	sed -i 's/ font_/ rom_font_/' $@.new
	$(TABLES) $(CHARSET)/font.txt $(CHARSET)/stand-ins.txt >>$@.new
	mv $@.new $@

install-guest: $(O)/lcdview
	install -D -t $(DESTDIR)/usr/bin $^

.PHONY: install-guest
