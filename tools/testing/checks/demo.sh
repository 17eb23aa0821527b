#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make demo" for each panel: static device trees on Debian's own kernel.
# seconds: 60

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

for dts in "$TESTING"/demo/*.dtsi; do
	panel=$(basename "$dts" .dtsi)
	make -s -C "$TOP" demo "PANEL=$panel" || printf 'not '
	echo "ok - demo on $panel"
done
