/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CANVAS_H
#define CANVAS_H

#include <stdbool.h>
#include <stddef.h>
#include <uchar.h>

#define CANVAS_COLUMNS	80
#define CANVAS_ROWS	4
/* Room for three bytes a cell, and for the escapes of the rows, glyphs and cursor. */
#define CANVAS_BYTES	(CANVAS_ROWS * CANVAS_COLUMNS * 3 + 512)

#define CELL_WIDTH	5
#define CELL_HEIGHT	8

/* The figure of canvas_figure() that is a colon. */
#define CANVAS_COLON	10

enum cursor {
	CURSOR_NONE,
	CURSOR_UNDERLINE,
	CURSOR_BLOCK,
};

/* Positions count from 1, as LCDd's do. Clients choose them, so any may lie outside. */
struct canvas {
	int columns, rows;
	char16_t cells[CANVAS_ROWS][CANVAS_COLUMNS];
	enum cursor cursor;
	int cursor_x, cursor_y;
};

void canvas_clear(struct canvas *canvas);
void canvas_latin1(struct canvas *canvas, long long x, int y, unsigned char byte);
void canvas_hbar(struct canvas *canvas, int x, int y, int cells, int promille);
void canvas_vbar(struct canvas *canvas, int x, int y, int cells, int promille);
void canvas_figure(struct canvas *canvas, int x, int figure);
bool canvas_icon(struct canvas *canvas, int x, int y, int icon);
void canvas_cursor(struct canvas *canvas, int x, int y, enum cursor cursor);
size_t canvas_encode(const struct canvas *canvas, int columns, int rows, char *bytes);

#endif
