/* SPDX-License-Identifier: GPL-2.0 */
/* Glyphs as people keep them in text files. */
#ifndef LCDCTL_GLYPH_H
#define LCDCTL_GLYPH_H

#include "input/picture.h"

void glyph_read(struct picture *picture, struct reader *reader, int width, int height);

#endif
