// SPDX-License-Identifier: GPL-2.0
/* The screen: what the panel should show. Nothing here does I/O. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "screen.h"
#include "utf8.h"

static const struct auxlcd_cell auxlcd_blank = { .ch = ' ', .code = ' ' };

void auxlcd_screen_init(struct auxlcd_screen *screen, struct auxlcd_cell *cells,
			unsigned int columns, unsigned int rows)
{
	*screen = (struct auxlcd_screen) {
		.cells = cells,
		.columns = columns,
		.rows = rows,
		.flags = AUXLCD_BACKLIGHT,
	};
	auxlcd_screen_reset(screen);
	screen->flags &= ~(AUXLCD_CURSOR | AUXLCD_BLINK);
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_init);

/* As in charlcd, a reset leaves the cursor on and blinking, and keeps the glyphs. */
void auxlcd_screen_reset(struct auxlcd_screen *screen)
{
	screen->flags &= AUXLCD_BACKLIGHT | AUXLCD_FLASH;
	screen->flags |= AUXLCD_REINIT | AUXLCD_DISPLAY | AUXLCD_CURSOR | AUXLCD_BLINK;
	if (screen->rows > 1)
		screen->flags |= AUXLCD_TWO_LINES;
	auxlcd_screen_clear(screen);
}

void auxlcd_screen_clear(struct auxlcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < auxlcd_screen_size(screen); i++)
		screen->cells[i] = auxlcd_blank;
	screen->shift = 0;
	auxlcd_screen_move(screen, 0, 0);
}

void auxlcd_screen_move(struct auxlcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->cursor = (struct auxlcd_cursor) { .x = x, .y = y };
}

/* Half a wide character is junk; half a voiced kana is a ROM code like any other. */
static void auxlcd_screen_unpair(struct auxlcd_cell *half)
{
	if (half->wide)
		*half = auxlcd_blank;
	else
		half->kind = AUXLCD_CELL_CODE;
}

static void auxlcd_screen_set(struct auxlcd_screen *screen, struct auxlcd_cell *cell,
			      struct auxlcd_cell content)
{
	struct auxlcd_cell *end = screen->cells + auxlcd_screen_size(screen);

	if (cell->kind == AUXLCD_CELL_TAIL)
		auxlcd_screen_unpair(cell - 1);
	else if (cell + 1 < end && cell[1].kind == AUXLCD_CELL_TAIL)
		auxlcd_screen_unpair(cell + 1);
	*cell = content;
}

/* Blank the columns of row @y from @from up to, but not including, @to. */
void auxlcd_screen_erase(struct auxlcd_screen *screen, unsigned int y, unsigned int from,
			 unsigned int to)
{
	unsigned int x;

	screen->cursor.last = NULL;
	if (y >= screen->rows)
		return;
	for (x = from; x < min(to, screen->columns); x++)
		auxlcd_screen_set(screen, auxlcd_screen_cell(screen, x, y), auxlcd_blank);
}

/* Close the gaps between the timestamps in use, and keep their order. */
static void auxlcd_screen_renumber(struct auxlcd_screen *screen)
{
	DECLARE_BITMAP(used, U8_MAX + 1) = { };
	unsigned int i;

	for (i = 0; i < auxlcd_screen_size(screen); i++)
		__set_bit(screen->cells[i].since, used);
	for (i = 0; i < auxlcd_screen_size(screen); i++)
		screen->cells[i].since = bitmap_weight(used, screen->cells[i].since);
	screen->clock = bitmap_weight(used, U8_MAX + 1);
}

/*
 * Timestamps decide which glyphs go without when slots run short. They are given
 * out here, so that the outcome does not depend on where the writes ended.
 */
static u8 auxlcd_screen_timestamp(struct auxlcd_screen *screen, u16 glyph)
{
	unsigned int i;

	for (i = 0; i < auxlcd_screen_size(screen); i++) {
		if (screen->cells[i].glyph == glyph)
			return screen->cells[i].since;
	}
	if (screen->clock == U8_MAX)
		auxlcd_screen_renumber(screen);
	return ++screen->clock;
}

static struct auxlcd_cell auxlcd_screen_head(struct auxlcd_screen *screen, u32 ch,
					     struct auxlcd_shape shape)
{
	return (struct auxlcd_cell) {
		.ch = ch,
		.wide = shape.wide,
		.since = shape.glyph ? auxlcd_screen_timestamp(screen, shape.glyph) : 0,
		.code = shape.wide ? shape.code >> 8 : shape.code,
		.glyph = shape.glyph,
	};
}

static struct auxlcd_cell auxlcd_screen_tail(struct auxlcd_shape shape)
{
	return (struct auxlcd_cell) {
		.kind = AUXLCD_CELL_TAIL,
		.wide = shape.wide,
		.code = shape.wide ? shape.code & 0xff : shape.mark,
	};
}

/* Go to the next row if wrapping is on and this one has no room for @width cells. */
static void auxlcd_screen_wrap(struct auxlcd_screen *screen, unsigned int width)
{
	const struct auxlcd_cursor *cursor = &screen->cursor;

	if (!(screen->flags & AUXLCD_WRAP) || cursor->y >= screen->rows ||
	    cursor->x + width <= screen->columns)
		return;
	auxlcd_screen_erase(screen, cursor->y, cursor->x, screen->columns);
	auxlcd_screen_move(screen, 0, (cursor->y + 1) % screen->rows);
}

/* Return the cell that was written, or NULL if the cursor is off the screen. */
static struct auxlcd_cell *auxlcd_screen_put(struct auxlcd_screen *screen,
					     struct auxlcd_cell content)
{
	struct auxlcd_cursor *cursor = &screen->cursor;
	struct auxlcd_cell *cell = NULL;

	cursor->last = NULL;
	cursor->before_cr = 0;
	if (cursor->x >= screen->columns)
		return NULL;
	if (cursor->y < screen->rows) {
		cell = auxlcd_screen_cell(screen, cursor->x, cursor->y);
		auxlcd_screen_set(screen, cell, content);
	}
	cursor->last_column = ++cursor->x == screen->columns;
	return cell;
}

void auxlcd_screen_put_code(struct auxlcd_screen *screen, u8 code)
{
	auxlcd_screen_wrap(screen, 1);
	auxlcd_screen_put(screen, (struct auxlcd_cell) {
		.kind = code < AUXLCD_SLOTS ? AUXLCD_CELL_SLOT : AUXLCD_CELL_CODE,
		.code = code,
	});
}

static void auxlcd_screen_put_shape(struct auxlcd_screen *screen, u32 ch)
{
	struct auxlcd_shape shape = auxlcd_charset_shape(&screen->charset, ch);
	bool pair = shape.wide || shape.mark;
	struct auxlcd_cell *head;

	if (shape.wide && screen->cursor.x % 2)
		auxlcd_screen_put(screen, auxlcd_blank);
	auxlcd_screen_wrap(screen, 1 + pair);
	head = auxlcd_screen_put(screen, auxlcd_screen_head(screen, ch, shape));
	if (pair && !auxlcd_screen_put(screen, auxlcd_screen_tail(shape)) && head)
		auxlcd_screen_unpair(head);
	else
		screen->cursor.last = head;
}

void auxlcd_screen_put_char(struct auxlcd_screen *screen, u32 ch)
{
	struct auxlcd_cell *last = screen->cursor.last;

	if (ch >= AUXLCD_SLOT_CHAR && ch < AUXLCD_SLOT_CHAR + AUXLCD_SLOTS) {
		auxlcd_screen_put_code(screen, ch - AUXLCD_SLOT_CHAR);
		return;
	}
	if (auxlcd_char_is_zero_width(ch)) {
		ch = last ? auxlcd_char_compose(last->ch, ch) : 0;
		if (!ch)
			return;
		auxlcd_screen_move(screen, (last - screen->cells) % screen->columns,
				   screen->cursor.y);
	}
	auxlcd_screen_put_shape(screen, ch);
}

/* Make @cell show as much of @ch as one cell can. The cursor stays. */
void auxlcd_screen_replace(struct auxlcd_screen *screen, struct auxlcd_cell *cell, u32 ch)
{
	struct auxlcd_shape shape = auxlcd_charset_shape(&screen->charset, ch);

	if (shape.wide)
		shape = auxlcd_charset_shape(&screen->charset, '?');
	auxlcd_screen_set(screen, cell, auxlcd_screen_head(screen, ch, shape));
}

/* After a change of charset, draw the same text from the new ROM. No cell moves. */
void auxlcd_screen_reshape(struct auxlcd_screen *screen)
{
	struct auxlcd_cell *cell, *end = screen->cells + auxlcd_screen_size(screen);
	struct auxlcd_shape shape;
	bool paired;

	for (cell = screen->cells; cell < end; cell++) {
		if (cell->kind != AUXLCD_CELL_TEXT)
			continue;
		shape = auxlcd_charset_shape(&screen->charset, cell->ch);
		paired = cell + 1 < end && cell[1].kind == AUXLCD_CELL_TAIL;
		if (paired && (shape.wide || shape.mark)) {
			cell[0] = auxlcd_screen_head(screen, cell->ch, shape);
			cell[1] = auxlcd_screen_tail(shape);
			continue;
		}
		if (paired)
			cell[1] = auxlcd_blank;
		auxlcd_screen_replace(screen, cell, cell->ch);
	}
}

/* Set the top @count rows of a glyph, and keep its slot for the user. */
void auxlcd_screen_define(struct auxlcd_screen *screen, unsigned int slot, const u8 *rows,
			  unsigned int count)
{
	memcpy(screen->glyphs[slot], rows, count);
	screen->defined |= BIT(slot);
}

void auxlcd_screen_undefine(struct auxlcd_screen *screen, unsigned int slot)
{
	memset(screen->glyphs[slot], 0, AUXLCD_GLYPH_ROWS);
	screen->defined &= ~BIT(slot);
}

static u32 auxlcd_screen_char(const struct auxlcd_screen *screen, const struct auxlcd_cell *cell)
{
	switch (cell->kind) {
	case AUXLCD_CELL_SLOT:
		return AUXLCD_SLOT_CHAR + cell->code;
	case AUXLCD_CELL_CODE:
		return auxlcd_charset_char(&screen->charset, cell->code);
	default:
		return cell->ch;
	}
}

/* Write the screen to @out, which has AUXLCD_DUMP_SIZE bytes, and return the length. */
size_t auxlcd_screen_dump(const struct auxlcd_screen *screen, u8 *out)
{
	const struct auxlcd_cell *cell = screen->cells;
	unsigned int x, y;
	size_t len = 0;

	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->columns; x++, cell++) {
			if (cell->kind != AUXLCD_CELL_TAIL)
				len += auxlcd_utf8_encode(auxlcd_screen_char(screen, cell),
							  out + len);
		}
		out[len++] = '\n';
	}
	return len;
}
EXPORT_SYMBOL_IF_KUNIT(auxlcd_screen_dump);
