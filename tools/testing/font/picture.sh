#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# picture.sh [OPTION...] <TEXT >PNG: build lcd-picture with the font as it is
# now, and run it. lcd-picture.c lists the options.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

need gcc libc6-dev libpng-dev
charset=$TOP/drivers/auxdisplay/auxlcd/text/charset
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

LC_ALL=C awk -f "$charset/tables.awk" "$charset"/{font,stand-ins}.txt >"$work/tables.gen.h"
gcc -O2 -Wall -Wextra -I "$work" -o "$work/lcd-picture" "$TESTING/font/lcd-picture.c" -lpng
"$work/lcd-picture" "$@"
