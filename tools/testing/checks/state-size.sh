#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A display's state is under 4 KiB, by the debug information for Debian's kernel.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

need binutils
modules=$("$TESTING/modules.sh" stock-6.12-arm64)

# size OBJECT STRUCT
size() {
	readelf --debug-dump=info "$modules/$1.o" | awk -v name="$2" '
		/DW_TAG_/ { structure = /structure_type/; wanted = 0 }
		structure && /DW_AT_name/ && $NF == name { wanted = 1 }
		wanted && /DW_AT_byte_size/ && !found++ { print $NF }
		END { exit !found }'
}

core=$(size device/core auxlcd_device)
cell=$(size device/core auxlcd_cell)
# Every display has room for the longest rows.
cells=$(awk '$2 == "AUXLCD_MAX_CELLS" { print $3 }' "$modules/text/screen.h")
while read -r chip bus structure; do
	total=$((core + cells * cell + $(size "chips/$chip" "$chip") + $(size "buses/$bus" "$structure")))
	[ "$total" -lt 4096 ] || printf 'not '
	echo "ok - $chip with $cells cells on $bus has $total bytes of state"
done <<-END
	st7032 st7032-i2c st7032_i2c
	hd44780 gpio auxlcd_gpio
	hd44780 expander expander
	st7920 gpio auxlcd_gpio
END
