#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# guest-sysroot.sh ARCH PACKAGE...: print a directory with those -dev packages for ARCH
# and their libraries. Its folder guest/ has what lcdctl needs in the tests' guest.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../testing/lib.sh"

arch=${1:?which architecture?}
shift
wanted=("$@")
formats=(bmp gif pnm xbm)

# What apt would install on an empty system. Names change between Debian's releases.
with_dependencies() {
	private_apt "$arch" apt-get -s --no-install-recommends install "$@" |
		sed -n 's/^Inst \([^ :]*\).*/\1/p'
}

# The -dev packages, with GLib's, and the libraries that they stand for.
packages() {
	local all direct

	all=$(with_dependencies "${wanted[@]}")
	direct=$(private_apt "$arch" apt-cache depends -i "${wanted[@]}" |
		sed -n 's/.*Depends: \(lib.*[0-9]\)$/\1/p')
	printf '%s\n' libc-bin "${wanted[@]}"
	grep -Ex 'lib(glib2.0|gio-2.0)-dev' <<<"$all"
	# shellcheck disable=SC2086 # $direct is a list
	with_dependencies $direct | grep -E '^z?lib' |
		grep -Ev '^lib(c6|gcc|stdc|icu|xml|tiff|webp|zstd)'
}

# add FILE: copy a library into the guest, and those that it needs.
add() {
	local name

	[ -e "$root/$1" ] && [ ! -e "$root/guest/$1" ] || return 0
	install -D "$root/$1" "$root/guest/$1"
	for name in $(readelf -d "$root/$1" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		add "$lib/$name"
	done
}

fill() {
	local root=$1 lib list package link format loaders

	need binutils
	list=$(packages | sort -u)
	mkdir -p "$root/usr/lib"
	ln -s usr/lib "$root/lib"
	# shellcheck disable=SC2086 # $list is a list
	unpack "$arch" "$root" $list
	lib=$(cd "$root" && dirname usr/lib/*/libi2c.so)

	for package in "${wanted[@]}"; do
		package=${package%-dev}
		for link in "$root/$lib"/${package//-/[-_]}.so; do
			add "$lib/$(readelf -d "$link" | sed -n 's/.*(SONAME).*\[\(.*\)\]/\1/p')"
		done
	done

	# Debian makes these two lists by running programs of ARCH.
	loaders=$(cd "$root" && echo "$lib"/gdk-pixbuf-2.0/*/loaders)
	for format in "${formats[@]}"; do
		add "$loaders/libpixbufloader-$format.so"
		printf '"%s"\n"%s" 4 "" "" "LGPL"\n"image/%s" ""\n""\n\n' \
			"/$loaders/libpixbufloader-$format.so" "$format" "$format"
	done >"$root/loaders.cache"
	mv "$root/loaders.cache" "$root/guest/$loaders.cache"
	mkdir -p "$root/guest/usr/share/mime"
	printf 'MIME-Magic\0\n[50:image/gif]\n>0=\0\4GIF8\n' >"$root/guest/usr/share/mime/magic"
	install -D -t "$root/guest/usr/lib/locale/C.utf8" "$root/usr/lib/locale/C.utf8/LC_CTYPE"
}

# shellcheck source=/dev/null
release=$(. /etc/os-release && echo "${VERSION_CODENAME:-}")
cached "lcdctl-sysroot-$arch-$({ echo "$release $*"; cat "$0"; } | digest)" fill
