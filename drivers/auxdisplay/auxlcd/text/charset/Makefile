# SPDX-License-Identifier: GPL-2.0
# Included by the driver's Makefile, so paths start from its directory.

auxlcd-y += text/charset/charset.o text/charset/tables.o text/charset/unicode.o text/charset/wide.o

charset-tables := accents.txt bases.txt font.txt roms.txt stand-ins.txt

quiet_cmd_charset = GEN     $@
      cmd_charset = LC_ALL=C $(AWK) -f $(real-prereqs) > $@

$(obj)/text/charset/tables.gen.h: $(addprefix $(src)/text/charset/,tables.awk $(charset-tables)) FORCE
	$(call if_changed,charset)

targets += text/charset/tables.gen.h
$(obj)/text/charset/tables.o: $(obj)/text/charset/tables.gen.h
CFLAGS_text/charset/tables.o += -I $(obj)/text/charset
