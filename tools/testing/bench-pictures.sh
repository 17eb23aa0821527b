#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The time and memory that lcdctl takes, on this machine, to fit 12 megapixels to 128x64 dots.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"

goal_seconds=2 goal_mb=200

need make gcc libc6-dev netpbm time
need_lcdctl_libraries
out=$BUILD/host/lcdctl-plain
make -s -C "$TOP/tools/lcdctl" "O=$out" 'CFLAGS=-O2 -Werror' "$out/tests/dots"

# Soft colours with grain, which makes files as large as a camera's.
photographs() {
	cd "$1"
	for seed in 1 2 3; do
		pgmnoise -randomseed "$seed" 40 30 >"$seed.pgm"
	done
	pgmnoise -randomseed 4 4000 3000 | pamfunc -divisor 12 | pgmtoppm white >grain.ppm
	rgb3toppm {1,2,3}.pgm | pamscale -filter triangle 100 | pamarith -add - grain.ppm >photo.ppm
	pnmtojpeg -quality 92 photo.ppm >JPEG
	pnmtojpeg -quality 92 -progressive photo.ppm >'progressive JPEG'
	pnmtopng -compression 1 photo.ppm >PNG
	ppmtobmp -quiet -bpp 24 photo.ppm >BMP
	ppmtopgm photo.ppm | pamtogif -quiet >GIF
	rm ./*.p?m
}
photos=$(cached photographs-1 photographs)

echo "| 4000x3000 as | file, MB | seconds | CPU seconds | memory, MB |"
echo "|---|---|---|---|---|"
missed=0
for format in JPEG 'progressive JPEG' PNG BMP GIF; do
	figures=$(command time -f '%e %U %S %M' "$out/tests/dots" "$photos/$format" 128 64 \
		2>&1 >/dev/null) || die "$figures"
	awk -v format="$format" -v size="$(stat -c %s "$photos/$format")" \
		-v seconds="$goal_seconds" -v mb="$goal_mb" '{
		used = $4 * 1024 / 1e6
		printf "| %s | %.1f | %.2f | %.2f | %d |\n", format, size / 1e6, $1, $2 + $3, used
		exit $1 >= seconds || used >= mb
	}' <<<"$figures" || missed=1
done
[ "$missed" = 0 ] || die "the goal is less than $goal_seconds s and $goal_mb MB"
