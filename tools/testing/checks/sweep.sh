#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A sample of the fault positions. "make soak" tries them all, under KASAN.
# tier: test
# seconds: 30

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

"$TESTING/guest.sh" -k plain-6.1-arm64 -i 3 SAMPLES=16 checked /tests/sweep
