/* SPDX-License-Identifier: GPL-2.0 */
/* A Raspberry Pi's config.txt. */
#ifndef LCDCTL_BOOT_H
#define LCDCTL_BOOT_H

#include <stdbool.h>

#define BOOT_OVERLAY	"dtoverlay="
#define BOOT_LINE_MAX	98	/* the firmware ignores the rest of a line */
#define BOOT_LINE_SIZE	256
#define BOOT_I2C_BUS	1	/* on pins 3 and 5, and the overlays' default */

const char *boot_directory(void);
int boot_find(const char *prefix, char line[BOOT_LINE_SIZE]);

#endif
