#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# demo.sh [PANEL]: the driver on Debian's own kernel, with a simulated panel.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"

panel=${1:-st7032}
dts=$TESTING/demo/$panel.dtsi
if [ ! -e "$dts" ]; then
	panels=$(basename -as .dtsi "$TESTING"/demo/*.dtsi | xargs)
	die "there is no panel '$panel'; PANEL is one of: $panels"
fi

kernel=$(real_kernel stock-6.12-arm64)
if ! is_cached "$kernel"; then
	say "the first run fetches QEMU, a compiler and Debian's kernel; this will take about 3 min"
elif [ ! -d "$BUILD/$kernel" ]; then
	say "the first run builds the driver; this will take about 1 min"
else
	say "starting QEMU; this will take a few seconds"
fi

# One call of apt is quicker than the several that the scripts would make.
packages=(make gcc libc6-dev libelf1 qemu-system-arm device-tree-compiler cpio kmod xz-utils)
[ "$(dpkg --print-architecture)" = arm64 ] || packages+=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
need "${packages[@]}"

# There is no other screen, so the console would take an ST7920's framebuffer.
options=(-k "$kernel" -d "$dts" -i off -a 'loglevel=3 fbcon=map:9')
if [ -t 0 ] && [ -t 1 ]; then
	colours=${COLORTERM:-}
	read -r rows columns < <(stty size)
	exec "$TESTING/guest.sh" "${options[@]}" -T "COLORTERM=${colours@Q} demo --shell $rows $columns"
fi
exec "$TESTING/guest.sh" "${options[@]}" -t 120 demo
