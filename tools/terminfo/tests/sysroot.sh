#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# sysroot.sh ARCH: print a directory that has ncurses and the C.UTF-8 locale for ARCH.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../../testing/lib.sh"

arch=${1:?which architecture?}
fill() { unpack "$arch" "$1" libncurses-dev libc-bin; }
cached "curses-sysroot-$arch" fill
