#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The kernel's driver spins while it waits, which a slower guest gets through in fewer instructions.
# kernels: plain debug
# seconds: 25

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

"$TESTING/guest.sh" -k "${1:-plain-6.1-arm64}" -i 4 -a init_on_alloc=1 checked /tests/charlcd
