/* SPDX-License-Identifier: GPL-2.0 */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <stdbool.h>

#include "canvas.h"

struct display {
	int fd;			/* -1 while it is closed */
	int columns, rows;
	char sysfs[48];		/* its directory of attributes */
	bool drawn;		/* it has had a frame since it was opened */
	bool lit;		/* as the last frame left the backlight */
};

/* Those that return an int give a negative errno on failure. */
int display_open(struct display *display, const char *node);
void display_close(struct display *display);
int display_show(struct display *display, const struct canvas *canvas, bool lit);
int display_get_contrast(const struct display *display);
int display_set_contrast(const struct display *display, int promille);

#endif
