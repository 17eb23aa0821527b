#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Print the directory of a cached, minimal Debian system with systemd, of this machine's
# release and architecture, after making it if need be. Its root/ belongs to root.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"

arch=$(dpkg --print-architecture)
suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
packages=systemd-sysv,dbus,udev,kmod,sudo,procps,iproute2,linux-image-$arch,linux-headers-$arch
sudo=()
[ "$(id -u)" = 0 ] || sudo=(sudo)

bootstrap() {
	say "installing Debian $suite in $1; this takes minutes, once"
	# shellcheck disable=SC2016
	quietly "${sudo[@]}" mmdebstrap --mode=root --variant=minbase "--include=$packages" \
		--dpkgopt=force-unsafe-io --essential-hook='
			mkdir -p "$1/etc/initramfs-tools/conf.d"
			echo MODULES=list >"$1/etc/initramfs-tools/conf.d/guest"
			mkdir -p "$1/usr/share/initramfs-tools/modules.d"
			printf "%s\n" virtio_pci virtio_blk ext4 \
				>"$1/usr/share/initramfs-tools/modules.d/guest"' \
		"$suite" "$1/root"
}

need mmdebstrap
cached "debian-$suite-$(digest <<<"$packages")" bootstrap
