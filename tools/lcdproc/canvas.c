// SPDX-License-Identifier: GPL-2.0
/*
 * One frame: what LCDd draws, and the bytes that show it. Nothing here does I/O.
 *
 * Bars and icons are characters of the kernel driver's font, so that the kernel
 * shares the panel's eight glyph slots between them and accented letters.
 */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "canvas.h"

#define FIGURE_WIDTH	3

/* A cell of a big figure is a glyph, whose number is the sum of its strokes. */
enum piece {
	PIECE_DOT = 0,
	PIECE_LEFT = 1,
	PIECE_TOP = 2,
	PIECE_BOTTOM = 4,
	PIECES = 8,
};

static bool inside(const struct canvas *canvas, long long x, long long y)
{
	return x >= 1 && x <= canvas->columns && y >= 1 && y <= canvas->rows;
}

static void put(struct canvas *canvas, long long x, long long y, char16_t ch)
{
	if (inside(canvas, x, y))
		canvas->cells[y - 1][x - 1] = ch;
}

void canvas_clear(struct canvas *canvas)
{
	for (int y = 1; y <= canvas->rows; y++)
		for (int x = 1; x <= canvas->columns; x++)
			put(canvas, x, y, ' ');
	canvas->cursor = CURSOR_NONE;
}

/* Every byte takes one cell, and none acts as a control character. */
void canvas_latin1(struct canvas *canvas, long long x, int y, unsigned char byte)
{
	if (byte < ' ' || (byte >= 0x7f && byte <= 0xa0))
		byte = ' ';
	if (byte == 0xad)	/* the soft hyphen */
		byte = '-';
	put(canvas, x, y, byte);
}

/* LCDd has rounded the client's dots down to promille. Rounding up gets them back. */
static long long bar_dots(int cells, int cell_dots, int promille)
{
	long long full = (long long)MAX(cells, 0) * cell_dots;

	return howmany(full * MIN(MAX(promille, 0), 1000), 1000);
}

void canvas_hbar(struct canvas *canvas, int x, int y, int cells, int promille)
{
	static const char16_t widths[] = u" ▏▍▌▊█";
	long long dots = bar_dots(cells, CELL_WIDTH, promille);

	for (long long column = MAX(x, 1); column <= canvas->columns; column++) {
		long long rest = dots - (column - x) * CELL_WIDTH;

		if (rest > 0)
			put(canvas, column, y, widths[MIN(rest, CELL_WIDTH)]);
	}
}

void canvas_vbar(struct canvas *canvas, int x, int y, int cells, int promille)
{
	static const char16_t heights[] = u" ▁▂▃▄▅▆▇█";
	long long dots = bar_dots(cells, CELL_HEIGHT, promille);

	for (long long row = MIN(y, canvas->rows); row >= 1; row--) {
		long long rest = dots - (y - row) * CELL_HEIGHT;

		if (rest > 0)
			put(canvas, x, row, heights[MIN(rest, CELL_HEIGHT)]);
	}
}

/*
 * The strokes in one cell of a seven-segment digit. Clients put digits side by
 * side, so the right uprights keep to the left of their cell and leave a gap.
 */
static unsigned int digit_strokes(int digit, int column, int row, int rows)
{
	/* Segment a is the top, b to f follow clockwise, and g is the middle. */
	static const char *const segments[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	const char *lit = segments[digit];
	bool upper = row < rows / 2;
	unsigned int strokes = 0;

	if (digit == 1)
		return column == 1 ? PIECE_LEFT : 0;
	if (column == 2)
		return strchr(lit, upper ? 'b' : 'c') ? PIECE_LEFT : 0;

	if (column == 0 && strchr(lit, upper ? 'f' : 'e'))
		strokes |= PIECE_LEFT;
	if (row == 0 && strchr(lit, 'a'))
		strokes |= PIECE_TOP;
	if ((row == rows / 2 - 1 && strchr(lit, 'g')) || (row == rows - 1 && strchr(lit, 'd')))
		strokes |= PIECE_BOTTOM;
	return strokes;
}

void canvas_figure(struct canvas *canvas, int x, int figure)
{
	int rows = canvas->rows;

	if (figure < 0 || figure > CANVAS_COLON)
		return;
	if (rows == 1) {
		put(canvas, x, 1, "0123456789:"[figure]);
		return;
	}
	if (figure == CANVAS_COLON) {
		put(canvas, x, rows / 2, PIECE_DOT);
		put(canvas, x, rows / 2 + 1, PIECE_DOT);
		return;
	}
	for (int row = 0; row < rows; row++)
		for (int column = 0; column < FIGURE_WIDTH; column++)
			put(canvas, (long long)x + column, row + 1,
			    digit_strokes(figure, column, row, rows) ?: ' ');
}

/* Return: false if @icon, which is LCDd's number for it, has no picture here. */
bool canvas_icon(struct canvas *canvas, int x, int y, int icon)
{
	static const struct {
		int number;
		const char16_t *cells;
	} icons[] = {
		{ 0x100, u"█" },
		{ 0x108, u"♡" }, { 0x109, u"♥" },
		{ 0x110, u"↑" }, { 0x111, u"↓" }, { 0x112, u"←" }, { 0x113, u"→" },
		/* A check box that is off, on and undecided */
		{ 0x120, u"□" }, { 0x121, u"✓" }, { 0x122, u"▒" },
		/* Pointers at a menu's item, from its left and from its right */
		{ 0x128, u"▶" }, { 0x129, u"◀" },
		{ 0x130, u"…" },
		/* A player's buttons */
		{ 0x200, u"■ " }, { 0x201, u"⏸ " }, { 0x202, u"▶ " }, { 0x203, u"◀ " },
		{ 0x204, u"▶▶" }, { 0x205, u"◀◀" }, { 0x206, u"▶|" }, { 0x207, u"|◀" },
		{ 0x208, u"● " },
	};

	for (size_t i = 0; i < sizeof(icons) / sizeof(*icons); i++) {
		if (icons[i].number != icon)
			continue;
		for (long long cell = 0; icons[i].cells[cell]; cell++)
			put(canvas, x + cell, y, icons[i].cells[cell]);
		return true;
	}
	return false;
}

void canvas_cursor(struct canvas *canvas, int x, int y, enum cursor cursor)
{
	canvas->cursor = inside(canvas, x, y) ? cursor : CURSOR_NONE;
	canvas->cursor_x = x;
	canvas->cursor_y = y;
}

static unsigned int piece_dots(unsigned int piece, int line, int thickness)
{
	if (piece == PIECE_DOT)
		return line >= 3 && line < 3 + thickness ? ((1 << thickness) - 1) << 2 : 0;
	if ((piece & PIECE_TOP && line < thickness) ||
	    (piece & PIECE_BOTTOM && line >= CELL_HEIGHT - thickness))
		return 0x1f;
	return piece & PIECE_LEFT ? 0x1f << (CELL_WIDTH - thickness) & 0x1f : 0;
}

static char *encode_piece(char *end, unsigned int piece, int thickness)
{
	end += sprintf(end, "\033[LG%u", piece);
	for (int line = 0; line < CELL_HEIGHT; line++)
		end += sprintf(end, "%02x", piece_dots(piece, line, thickness));
	return stpcpy(end, ";");
}

/* By hand, because the locale is LCDd's, and has no UTF-8. */
static char *encode_cell(char *end, char16_t ch)
{
	if (ch < 0x80) {
		*end++ = ch;
		return end;
	}
	if (ch < 0x800) {
		*end++ = 0xc0 | ch >> 6;
	} else {
		*end++ = 0xe0 | ch >> 12;
		*end++ = 0x80 | (ch >> 6 & 0x3f);
	}
	*end++ = 0x80 | (ch & 0x3f);
	return end;
}

/*
 * Fill @bytes, of CANVAS_BYTES, with the whole frame for a display of @columns
 * and @rows, and return their number. It relies on nothing that was sent before.
 */
size_t canvas_encode(const struct canvas *canvas, int columns, int rows, char *bytes)
{
	unsigned int pieces = 0;
	char *end = bytes;

	for (int row = 0; row < MIN(rows, canvas->rows); row++) {
		end += sprintf(end, "\033[Lx0y%d;", row);
		for (int column = 0; column < MIN(columns, canvas->columns); column++) {
			char16_t ch = canvas->cells[row][column];

			if (ch < PIECES)
				pieces |= 1 << ch;
			end = encode_cell(end, ch);
		}
	}
	for (unsigned int piece = 0; piece < PIECES; piece++)
		if (pieces & 1 << piece)
			end = encode_piece(end, piece, canvas->rows > 2 ? 3 : 2);

	end = stpcpy(end, canvas->cursor == CURSOR_UNDERLINE ? "\033[LC" : "\033[Lc");
	end = stpcpy(end, canvas->cursor == CURSOR_BLOCK ? "\033[LB" : "\033[Lb");
	if (canvas->cursor != CURSOR_NONE)
		end += sprintf(end, "\033[Lx%dy%d;", canvas->cursor_x - 1, canvas->cursor_y - 1);
	return end - bytes;
}
