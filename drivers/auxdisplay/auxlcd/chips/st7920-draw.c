// SPDX-License-Identifier: GPL-2.0
/*
 * The screen as the words of an ST7920's RAM. Nothing here does I/O.
 *
 * A panel of four rows is folded: rows 3 and 4 are the right halves of the
 * controller's two lines. The glass shows text XOR graphics, so a 5x8 glyph is
 * drawn as dots behind a space.
 */

#include <linux/bitrev.h>
#include <linux/errno.h>

#include "../panel/ram.h"
#include "st7920.h"

/* The bytes of a two-byte code, in GB2312 and Big5 together */
#define ST7920_FIRST_LEAD	0xa1
#define ST7920_LAST_LEAD	0xf7
#define ST7920_FIRST_TRAIL	0x40

/* The words of each line that reach the glass. */
unsigned int st7920_words(const struct auxlcd_screen *screen)
{
	return auxlcd_screen_size(screen) / 2 / ST7920_LINES;
}

/*
 * The controller's own shift goes by whole words and mixes the rows of a folded
 * panel, so an HD44780's is imitated. Wide characters must stay on even columns.
 */
unsigned int st7920_draw_shift(const struct auxlcd_screen *screen)
{
	unsigned int i, shift = screen->shift % AUXLCD_LINE_LENGTH;

	for (i = 0; i < auxlcd_screen_size(screen); i++) {
		if (screen->cells[i].wide)
			return round_down(shift, 2);
	}
	return shift;
}

/* The cell on the glass in the @i-th half word of @line, or NULL if there is none. */
static const struct auxlcd_cell *st7920_cell(const struct auxlcd_screen *screen,
					     unsigned int shift, unsigned int line, unsigned int i)
{
	unsigned int x = (i % screen->columns + shift) % AUXLCD_LINE_LENGTH;
	unsigned int y = i / screen->columns * ST7920_LINES + line;

	return x < screen->columns ? auxlcd_screen_cell(screen, x, y) : NULL;
}

static const u8 *st7920_glyph(const struct auxlcd_screen *screen, const struct auxlcd_cell *cell)
{
	if (!cell)
		return NULL;
	if (cell->kind == AUXLCD_CELL_SLOT)
		return screen->glyphs[cell->code];
	return cell->glyph ? auxlcd_font_rows(cell->glyph) : NULL;
}

/* A byte above 0x7f would swallow its neighbour. */
static u8 st7920_half(const struct auxlcd_screen *screen, const struct auxlcd_cell *cell)
{
	if (!cell || st7920_glyph(screen, cell))
		return ' ';
	return cell->code >= ST7920_FIRST_CODE && cell->code <= ST7920_LAST_CODE ? cell->code : '?';
}

/* A wide character, or the two bytes of one from a program that knows the ROM. */
static bool st7920_is_pair(const struct auxlcd_cell *left, const struct auxlcd_cell *right)
{
	if (!left || !right)
		return false;
	if (left->kind != AUXLCD_CELL_CODE || right->kind != AUXLCD_CELL_CODE)
		return left->wide;
	return left->code >= ST7920_FIRST_LEAD && left->code <= ST7920_LAST_LEAD &&
	       right->code >= ST7920_FIRST_TRAIL;
}

void st7920_draw_text(const struct auxlcd_screen *screen, unsigned int shift, unsigned int line,
		      u16 *words)
{
	const struct auxlcd_cell *left, *right;
	unsigned int i;

	for (i = 0; i < st7920_words(screen); i++) {
		left = st7920_cell(screen, shift, line, 2 * i);
		right = st7920_cell(screen, shift, line, 2 * i + 1);
		if (st7920_is_pair(left, right))
			words[i] = left->code << 8 | right->code;
		else
			words[i] = st7920_half(screen, left) << 8 | st7920_half(screen, right);
	}
}

/* A glyph is drawn twice as high, one dot from the left of its cell. */
void st7920_draw_dots(const struct auxlcd_screen *screen, unsigned int shift, const u8 *picture,
		      unsigned int row, u16 *words)
{
	unsigned int i, y, glyph_row = row % ST7920_CELL_HEIGHT / 2;
	const u8 *glyph;
	u8 dots;

	for (i = 0; i < 2 * st7920_words(screen); i++) {
		y = i / screen->columns * ST7920_DOT_ROWS + row;
		dots = picture ? READ_ONCE(picture[y * screen->columns + i % screen->columns]) : 0;
		dots = bitrev8(dots);

		glyph = st7920_glyph(screen,
				     st7920_cell(screen, shift, row / ST7920_CELL_HEIGHT, i));
		if (glyph)
			dots ^= (glyph[glyph_row] & GENMASK(AUXLCD_GLYPH_COLUMNS - 1, 0)) << 2;
		words[i / 2] = i % 2 ? words[i / 2] | dots : dots << 8;
	}
}

/* The address of the word that has the cursor, or an error if it is off the glass. */
int st7920_cursor_address(const struct auxlcd_screen *screen, unsigned int shift)
{
	unsigned int x = min_t(unsigned int, auxlcd_screen_cursor_x(screen),
			       AUXLCD_LINE_LENGTH - 1);
	unsigned int y = screen->cursor.y;

	x = (x + AUXLCD_LINE_LENGTH - shift) % AUXLCD_LINE_LENGTH;
	if (x >= screen->columns || y >= screen->rows)
		return -ERANGE;
	return y % ST7920_LINES * ST7920_WORDS + (y / ST7920_LINES * screen->columns + x) / 2;
}
