#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Print the directory of a cached kernel, after fetching or building it if need be.
#
#   kernel.sh source-6.12         Debian's kernel source
#   kernel.sh headers-6.1-armhf   Debian's headers, in build/
#   kernel.sh stock-6.12-arm64    the same, with Debian's Image and modules/
#   kernel.sh debug-6.12-arm64    built from config/base and config/debug; likewise
#   kernel.sh plain-6.1-arm64     built from config/base alone; likewise
#
# Where Debian no longer offers a series, its oldest stands in; see real_kernel in lib.sh.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"

name=$(real_kernel "${1:?which kernel?}")
IFS=- read -r kind series arch <<<"$name"
host=$(dpkg --print-architecture)

# Most of the source is never compiled here. Kconfig files and Makefiles all stay,
# because Kbuild reads them whatever the configuration.
unused() {
	printf "linux-source-$series/%s/*.[chS]\n" sound \
		arch/{alpha,arc,csky,ia64,loongarch,m68k,mips,parisc,powerpc,s390,sh,sparc,um,xtensa} \
		drivers/{accel,ata,atm,block,bluetooth,comedi,crypto,dma,edac,gpu,hid,hwmon,iio} \
		drivers/{infiniband,isdn,md,media,mmc,mtd,net,nvme,phy,pinctrl,s390,scsi,staging} \
		drivers/{target,usb,watchdog} drivers/clk/{mediatek,qcom} \
		fs/{bcachefs,btrfs,ceph,ext4,f2fs,gfs2,nfs,nfsd,ntfs,ntfs3,ocfs2,smb,ubifs,xfs}
	printf '%s\n' '*.rst' '*/tools/perf' '*/tools/testing/selftests/*/*' '*/Documentation/ABI'
}

fetch_source() {
	say "fetching the Linux $series source"
	unpack "$host" "$1/deb" "linux-source-$series"
	unused >"$1/deb/unused"
	progress unpacking : tar -xf "$1/deb/usr/src/linux-source-$series.tar.xz" -C "$1" \
		--strip-components=1 --anchored "--exclude-from=$1/deb/unused"
	rm -r "$1/deb"
}

# A 64-bit host's modpost takes the pointers in a 32-bit module's ID tables for 8 bytes.
replace_modpost() {
	need flex bison bc
	toolchain "$arch"
	quietly make -C "$("$0" "source-$series")" "O=$1/modpost" "-j$(nproc)" allnoconfig prepare0
	cp "$1/modpost/scripts/mod/modpost" "$1/build/scripts/mod"
	rm -r "$1/modpost"
}

fetch_headers() {
	local depends

	say "fetching the headers of Linux $release"
	depends=$(private_apt "$arch" apt-cache depends "linux-headers-$release")
	mkdir -p "$1/usr/lib"
	ln -s usr/lib "$1/lib"
	unpack "$arch" "$1" "linux-headers-$release" \
		"$(grep -om1 'linux-headers-.*-common' <<<"$depends")"
	unpack "$host" "$1" "$(grep -om1 'linux-kbuild-.*' <<<"$depends")"
	ln -s "usr/src/linux-headers-$release" "$1/build"
	sed -i "s| /usr/src/| $1/usr/src/|" "$1/build/Makefile"
	# BTF for modules would need pahole and a vmlinux.
	sed -i /CONFIG_DEBUG_INFO_BTF_MODULES/d "$1/build/include/config/auto.conf"
	[ "$arch" != armhf ] || replace_modpost "$1"
}

fetch_stock() {
	local headers

	headers=$("$0" "headers-$series-$arch")
	say "fetching Linux $release"
	unpack "$arch" "$1" "linux-image-$release"
	ln -s "$headers/build" "$1/build"
	ln -s "boot/vmlinuz-$release" "$1/Image"
	ln -s "$(find "$1" -type d -path "*/lib/modules/$release")" "$1/modules"
}

build() {
	local make=(make -s -C "$source" "O=$1/build" "-j$(nproc)")

	say "building the $kind Linux $series kernel; this takes minutes, once"
	cat "${configs[@]}" >"$1/config"
	"${make[@]}" "KCONFIG_ALLCONFIG=$1/config" allnoconfig
	! grep ^CONFIG "$1/config" | grep -vxFf "$1/build/.config" ||
		die "the options above did not take effect"
	progress "building Linux $series" \
		"echo \$(find ${1@Q}/build -name '*.o' | wc -l) of about 850 files" "${make[@]}" Image modules
	"${make[@]}" "INSTALL_MOD_PATH=$1" modules_install
	ln -s build/arch/arm64/boot/Image "$1/Image"
	ln -s "$1"/lib/modules/* "$1/modules"
}

case $kind in
source)
	need xz-utils
	version=$(look_up "$host" --no-all-versions show "linux-source-$series" |
		sed -n 's/^Version: \([0-9.]*\).*/\1/p')
	cached "source-$version" fetch_source
	;;
headers | stock)
	need libelf1
	release=$(newest "$arch" "linux-image-${series/./\\.}\.[0-9]+[-+][a-z0-9+]+-${arch/armhf/armmp}")
	release=${release#linux-image-}
	cached "$kind-$release" "fetch_$kind"
	;;
debug | plain)
	need flex bison bc kmod
	toolchain "$arch"
	source=$("$0" "source-$series")
	configs=("$TESTING/config/base")
	for file in "$TESTING"/config/[0-9]*; do
		dpkg --compare-versions "$series" lt "${file##*/}" || configs+=("$file")
	done
	[ "$kind" = plain ] || configs+=("$TESTING/config/debug")
	cached "$kind-${source##*-}-$(grep -h ^CONFIG "${configs[@]}" | digest)" build
	;;
*)
	die "unknown kernel $1"
	;;
esac
