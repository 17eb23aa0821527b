/* SPDX-License-Identifier: GPL-2.0 */
/* Text as a given display takes it, and the cells that it needs there. */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdio.h>
#include <wchar.h>

#include "display/display.h"

/* The start of a text. */
struct span {
	size_t len;
	int cells;
	bool wide;	/* some of it must stay on even columns */
};

wchar_t *text_clean(const struct display *lcd, const wchar_t *text);
size_t text_step(const wchar_t *text);
struct span text_fit(const struct display *lcd, const wchar_t *text, int column, int width);
void text_encode(FILE *out, const wchar_t *text);

#endif
