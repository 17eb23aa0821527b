# SPDX-License-Identifier: GPL-2.0
# The tests that run in the guest. Every *.c but rig*.c is a program.

O ?= ../../../build/selftests
HARNESS := $(shell ../kernel.sh source-6.12)/tools/testing/selftests

CFLAGS ?= -O1
# The harness has unused parameters, and compares whatever it is given.
override CFLAGS += -Wall -Wextra -Werror -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers -D_GNU_SOURCE -pthread -isystem $(HARNESS) -MMD -MP

rig := $(patsubst %.c,$(O)/%.o,$(wildcard rig*.c))
NAMES ?= $(basename $(filter-out rig%,$(wildcard *.c)))
programs := $(NAMES:%=$(O)/%)

all: $(programs)

$(O)/%.o: %.c Makefile
	@mkdir -p $(O)
	$(CC) $(CFLAGS) -c -o $@ $<

$(programs): %: %.o $(rig)
	$(CC) -static -pthread -s -o $@ $^

install-guest: $(programs)
	install -D -t $(DESTDIR)/tests $^

-include $(wildcard $(O)/*.d)

.PHONY: all install-guest
