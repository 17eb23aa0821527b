/* SPDX-License-Identifier: GPL-2.0 */
/* Black-and-white pictures, from PBM or text art. */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include "input/reader.h"

/* The widest ST7920 glass */
#define PICTURE_MAX	256
#define WIDEST_GLYPH	16

#define ART_DARK	L"#*@Xx1█■●"
#define ART_LIGHT	L"._-0·░□○"

struct picture {
	int width, height;
	bool dark[PICTURE_MAX][PICTURE_MAX];	/* by row, then column */
};

void picture_read(struct picture *picture, struct reader *reader, int max_width, int max_height);

#endif
