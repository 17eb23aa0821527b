#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# check-libraries.sh COMPILER HEADER:PACKAGE...: name the packages whose headers are missing.

compiler=$1 missing=
shift
for library; do
	echo "#include <${library%:*}>" | $compiler -E - >/dev/null 2>&1 ||
		missing="$missing ${library#*:}"
done
[ -n "$missing" ] || exit 0
$compiler --version >/dev/null 2>&1 || missing=" gcc$missing"
echo "lcdctl cannot be built yet. On Debian, run 'sudo apt install$missing'." >&2
exit 1
