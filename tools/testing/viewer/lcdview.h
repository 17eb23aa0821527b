/* SPDX-License-Identifier: GPL-2.0 */
/* panel.c reads the simulator's files, glass.c turns them into dots, and draw.c into text. */
#ifndef LCDVIEW_H
#define LCDVIEW_H

#include <stdbool.h>

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define MAX_ICONS	240
#define MAX_WIDTH	(MAX_COLUMNS * 8 + 8)
#define MAX_HEIGHT	(MAX_ROWS * 16 + 8)

struct cell {
	char text[5];			/* empty in the right half of a wide character */
	unsigned int character;		/* 0 there, and for a user's glyph */
	bool wide;
	int height;			/* of dots; 0 if there are none but the ROM's */
	unsigned char dots[16];
};

struct panel {
	char *state, *icons;
	int rows, columns;
	bool graphic;			/* cells of 8x16 dots, with no gaps */
	bool lit[MAX_ICONS];
	struct cell cells[MAX_ROWS][MAX_COLUMNS];
};

enum dot { GAP, OFF, ON };

/* A character that has no picture here, and the dot at its middle */
struct label {
	const struct cell *cell;
	int x, y;
};

struct glass {
	int width, height;
	unsigned char dots[MAX_HEIGHT][MAX_WIDTH];
	int nr_labels;
	struct label labels[MAX_ROWS * MAX_COLUMNS];
};

/* NULL if the directory has no panel */
struct panel *panel_read(const char *directory);
void panel_free(struct panel *panel);
/* The value of a key in "state" and all after it; NULL if there is no such key. */
const char *panel_value(const struct panel *panel, const char *key);
long panel_number(const struct panel *panel, const char *key);
bool panel_is(const struct panel *panel, const char *key, const char *value);

/* A number that changes when the picture may have; -1 if there is no panel. */
long panel_generation(const char *directory);

void glass_paint(struct glass *glass, const struct panel *panel, bool blink_phase);

/* The panel as lines of text that suit the terminal, from malloc(); NULL if there is none. */
char *draw_panel(const char *directory, bool colour, bool blink_phase);

#endif
