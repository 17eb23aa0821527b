#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Line coverage of the driver, without sim/ and tests/. The annotated sources are
# left in build/coverage/.
# tier: ci
# seconds: 200

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

kernel=debug-6.12-arm64
least=90
# Lines do not depend on how often they run, so a few panels stand for all.
runs=(
	kunit
	nodes
	'fuzz -v st7032_i2c -v hd44780_pcf8574 -v st7920_spi'
	'recovery -t offline_and_back -t can_be_ignored'
	'repair -t other_shapes_and_wirings'
	'power -v st7032_i2c -r power.hd44780_gpio4.suspend_with_the_supply_cut'
	'power -r power.st7920_spi.suspend_with_the_supply_on'
	'lifetimes -v st7920_spi'
	'neighbours -r order.st7032_i2c.supply_and_backlight_last -t charlcd_first'
)

toolchain arm64
modules=$("$TESTING/modules.sh" $kernel)
out=$BUILD/coverage
rm -rf "$out"
mkdir -p "$out"
cd "$out"

# Files in debugfs claim to be empty, so tar needs copies.
"$TESTING/guest.sh" -k $kernel -a fw_devlink=off "$(printf '%s || failed=1; ' "${runs[@]}" 'checked true')
	cd /sys/kernel/debug/gcov$modules
	for file in \$(find . -name '*.gcda' ! -path './sim/*' ! -path './tests/*'); do
		mkdir -p /tmp/gcov/\${file%/*}
		cat \$file >/tmp/gcov/\$file
	done
	dmesg -n 1
	tar -czC /tmp/gcov . | base64 | sed 's/^/gcda /'
	exit \${failed:-0}" | tee log | sed -u '/^gcda /d; s/^/# /'
sed -n 's/^gcda //p' log | base64 -d | tar -xz

# A file that never ran has notes but no counts, and so counts in full.
(cd "$modules" && find . -name '*.gcno' ! -name '*.mod.gcno' ! -name '.*' \
	! -path './sim/*' ! -path './tests/*' -exec cp --parents -t "$out" {} +)
find . -name '*.gcno' -exec "${CROSS_COMPILE}gcov" --source-prefix "$modules" \
	--relative-only --preserve-paths {} + >summary

awk -F "[':% ]+" -v least=$least '
	/^File/ { file = $2 }
	/^Lines/ && file != "" {
		if (file !~ /^(arch|include|\.\/)/) {
			printf "# %6.2f%% of %4d  %s\n", $3, $5, file
			hit += int($3 * $5 / 100 + 0.5)
			lines += $5
		}
		file = ""
	}
	END {
		percent = lines ? 100 * hit / lines : 0
		printf "%sok - coverage: %d of %d lines, %.1f%%\n", percent < least ? "not " : "",
			hit, lines, percent
		exit percent < least
	}' summary
