#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# guest-sysroot.sh ARCH: print a directory that has libi2c and the C.UTF-8 locale for ARCH.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../testing/lib.sh"

arch=${1:?which architecture?}
fill() { unpack "$arch" "$1" libi2c-dev libi2c0 libfdt-dev libfdt1 libc-bin; }
cached "lcdctl-sysroot-2-$arch" fill
