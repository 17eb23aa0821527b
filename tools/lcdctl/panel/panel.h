/* SPDX-License-Identifier: GPL-2.0 */
/* An I2C panel, as the words "PANEL,PARAMETER..." describe it. */
#ifndef LCDCTL_PANEL_H
#define LCDCTL_PANEL_H

#include "panel/models.h"
#include "util/files.h"

#define WORDS_SIZE	512
#define PROPERTIES_SIZE	4000

struct panel {
	char words[WORDS_SIZE];		/* less those that choose the bus */
	char bus[WORDS_SIZE];		/* the alias or path that those give, or "" */
	char properties[PROPERTIES_SIZE];
	const struct model *model;
	int address;
	int columns, rows;
	int backlight_address;		/* of a chip that the driver writes to as well, or -1 */
};

/* These return false after fail(). */
bool panel_parse(struct panel *panel, const char *words);
__printf(2, 3) bool panel_set(struct panel *panel, const char *format, ...);

#endif
