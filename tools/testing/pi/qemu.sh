#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# qemu.sh ARG...: run a qemu-system-aarch64 whose Raspberry Pi has I2C, which came with
# QEMU 9. On Debian 12 that is the one from backports, unpacked into the cache.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

# It and the libraries that the host lacks, from the mirror that the host uses.
fetch_backport() {
	local mirror deb
	local apt=(apt-get -qq -o "Dir::Etc::SourceList=$1/apt/sources.list"
		-o Dir::Etc::SourceParts=/dev/null -o "Dir::State::Lists=$1/apt/lists"
		-o "Dir::Cache=$1/apt" -o "APT::Sandbox::User=$(id -un)" -o Debug::NoLocking=1
		-o Acquire::Languages=none -o Acquire::Retries=3)

	say "fetching QEMU from bookworm-backports"
	# shellcheck disable=SC2016 # a field of apt's
	mirror=$(private_apt "$(dpkg --print-architecture)" apt-get indextargets \
		--format '$(REPO_URI)' 'Codename: bookworm' 'Origin: Debian' | sed -n 1p)
	[ "$mirror" ] || die "apt has no source for Debian 12"
	mkdir -p "$1"/apt/{lists,archives}/partial
	printf 'deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] %s %s main\n' \
		"$mirror" bookworm "$mirror" bookworm-backports >"$1/apt/sources.list"
	"${apt[@]}" update
	quietly "${apt[@]}" -y --download-only --reinstall --no-install-recommends \
		-t bookworm-backports install qemu-system-arm
	for deb in "$1"/apt/archives/*.deb; do
		dpkg-deb -x "$deb" "$1"
	done
	rm -r "$1/apt"
}

need qemu-system-arm
version=$(qemu-system-aarch64 --version | sed -n '1s/[^0-9]*\([0-9]*\).*/\1/p')
[ "$version" -lt 9 ] || exec qemu-system-aarch64 "$@"

qemu=$(cached qemu-backports fetch_backport)
libraries=$(echo "$qemu"{,/usr}/lib/*-linux-gnu)
QEMU_MODULE_DIR=$(echo "$qemu"/usr/lib/*-linux-gnu/qemu)
export QEMU_MODULE_DIR
LD_LIBRARY_PATH=${libraries// \//:/} exec "$qemu/usr/bin/qemu-system-aarch64" "$@"
