/* SPDX-License-Identifier: GPL-2.0 */
/* What can be set on a display. */
#ifndef LCDCTL_SETTINGS_H
#define LCDCTL_SETTINGS_H

#include <stdbool.h>

struct setting {
	const char *name;
	const char *values;	/* in words */
	bool number;
	bool binary;		/* "on" and "off" do for 1 and 0 */
	const char *letters;	/* where sysfs lacks it: "\e[L" and one of these for off and on */
};

/* It ends with a NULL name. */
extern const struct setting settings[];

#endif
