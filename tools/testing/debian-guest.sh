# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A throwaway Debian system: install into it at this machine's speed, then boot it in QEMU.

# shellcheck source=tools/testing/system.sh
. "$(dirname "${BASH_SOURCE[0]}")/system.sh"

# make_debian: prepare it. It starts with a copy of $work/share as its /mnt.
make_debian() {
	need e2fsprogs
	debian=$("$TESTING/debian.sh")/root
	sudo=()
	[ "$(id -u)" = 0 ] || sudo=(sudo)
	trap '"${sudo[@]}" rm -rf "$work"' EXIT
	mkdir -p "$work"/{upper,scratch,merged,share}
	chmod 755 "$work/upper"
}

# beside_debian SCRIPT [ARG...]: run it as root, in $work, with the system mounted on merged/.
beside_debian() {
	# shellcheck disable=SC2016
	"${sudo[@]}" unshare --mount sh -ec 'cd "$1"
		mount -t overlay -o "lowerdir=$2,upperdir=upper,workdir=scratch" overlay merged
		cp -r share/. merged/mnt
		shift 2
		'"$1" sh "$work" "$debian" "${@:2}"
}

# in_debian SCRIPT: run it there, as root. No service starts.
in_debian() {
	# shellcheck disable=SC2016
	beside_debian '
		mount --rbind /dev merged/dev
		mount -t proc proc merged/proc
		mount -t tmpfs tmpfs merged/run
		exec chroot merged env -i LC_ALL=C PATH=/usr/sbin:/usr/bin \
			DEBIAN_FRONTEND=noninteractive sh -ec "$1"' "$1"
}

# boot_debian SCRIPT: boot it with a simulated ST7032i, and run /mnt/SCRIPT once it is up.
boot_debian() {
	local qemu console

	case $(dpkg --print-architecture) in
	amd64)
		need qemu-system-x86
		qemu=(qemu-system-x86_64 -vga none) console=ttyS0
		;;
	*)
		need qemu-system-arm
		qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53) console=ttyAMA0
		;;
	esac

	cp "$TESTING/guest/tap.sh" "$work/share"
	cat >"$work/share/check.service" <<-END
		[Unit]
		After=multi-user.target
		SuccessAction=poweroff-immediate
		FailureAction=poweroff-immediate
		[Service]
		ExecStart=sh -c 'sh /mnt/$1; echo finished'
		StandardOutput=tty
	END
	# shellcheck disable=SC2016
	beside_debian '
		cp share/check.service merged/etc/systemd/system
		echo auxlcd-sim >merged/etc/modules-load.d/panel.conf
		echo guest >merged/etc/hostname
		echo 127.0.0.1 localhost guest >merged/etc/hosts
		cp merged/vmlinuz merged/initrd.img .
		rm -f disk
		mkfs.ext4 -q -O ^has_journal -d merged disk 4G >/dev/null
		chown "$1" disk vmlinuz initrd.img' "$(id -u)"

	timeout --foreground 1800 "${qemu[@]}" -m 1024 -nic none -display none -no-reboot \
		-drive "file=$work/disk,format=raw,if=virtio,cache=unsafe" -serial stdio \
		-kernel "$work/vmlinuz" -initrd "$work/initrd.img" \
		-append "root=/dev/vda rw console=$console quiet panic=-1 oops=panic norandmaps nokaslr
			systemd.wants=check.service systemd.mask=getty.target
			systemd.default_timeout_start_sec=600" </dev/null |
		sed -u 's/\r$//' | tee "$work/log"
	grep -qx finished "$work/log" || die "the guest stopped before its script ended"
}
