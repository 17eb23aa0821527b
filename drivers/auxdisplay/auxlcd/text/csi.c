// SPDX-License-Identifier: GPL-2.0
/* The control sequences of console_codes(4) that mean something on a small panel. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define DEC_AUTOWRAP		7
#define DEC_SHOW_CURSOR		25

#define ERASE_AFTER		0
#define ERASE_BEFORE		1
#define ERASE_ALL		2
#define ERASE_SCROLLBACK	3

void auxlcd_csi_begin(struct auxlcd_parser *parser)
{
	memset(parser->params, 0, sizeof(parser->params));
	parser->len = 0;
	parser->modes = 0;
	parser->private = false;
	parser->unsupported = false;
}

/* A terminal's cursor stops at the edges. */
static void auxlcd_csi_move(struct auxlcd_screen *screen, int x, int y)
{
	auxlcd_screen_move(screen, clamp_t(int, x, 0, screen->columns - 1),
			   clamp_t(int, y, 0, screen->rows - 1));
}

static void auxlcd_csi_erase(struct auxlcd_screen *screen, unsigned int how, bool other_rows)
{
	const struct auxlcd_cursor *cursor = &screen->cursor;
	bool before = how != ERASE_AFTER, after = how != ERASE_BEFORE;
	unsigned int y;

	if (how > (other_rows ? ERASE_SCROLLBACK : ERASE_ALL))
		return;

	auxlcd_screen_erase(screen, cursor->y, before ? 0 : cursor->x,
			    after ? screen->columns : cursor->x + 1);
	for (y = 0; other_rows && y < screen->rows; y++) {
		if ((before && y < cursor->y) || (after && y > cursor->y))
			auxlcd_screen_erase(screen, y, 0, screen->columns);
	}
}

static void auxlcd_csi_act(struct auxlcd_screen *screen, u8 final, const u16 *params)
{
	int x = min(screen->cursor.x, screen->columns - 1);
	int y = min(screen->cursor.y, screen->rows - 1);
	int count = params[0] ?: 1;

	switch (final) {
	case 'A':
		auxlcd_csi_move(screen, x, y - count);
		break;
	case 'B':
		auxlcd_csi_move(screen, x, y + count);
		break;
	case 'C':
		auxlcd_csi_move(screen, x + count, y);
		break;
	case 'D':
		auxlcd_csi_move(screen, x - count, y);
		break;
	case 'G':
		auxlcd_csi_move(screen, count - 1, y);
		break;
	case 'H':
	case 'f':
		auxlcd_csi_move(screen, params[1] - 1, count - 1);
		break;
	case 'J':
		/* Unlike a terminal, charlcd also goes home. */
		if (params[0] == ERASE_ALL)
			auxlcd_screen_clear(screen);
		else
			auxlcd_csi_erase(screen, params[0], true);
		break;
	case 'K':
		auxlcd_csi_erase(screen, params[0], false);
		break;
	}
}

static void auxlcd_csi_next_param(struct auxlcd_parser *parser)
{
	if (parser->params[parser->len] == DEC_AUTOWRAP)
		parser->modes |= AUXLCD_WRAP;
	else if (parser->params[parser->len] == DEC_SHOW_CURSOR)
		parser->modes |= AUXLCD_CURSOR;

	/* The last place serves all further parameters. */
	if (parser->len < ARRAY_SIZE(parser->params) - 1)
		parser->len++;
	parser->params[parser->len] = 0;
}

static void auxlcd_csi_finish(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 final)
{
	auxlcd_csi_next_param(parser);
	if (!parser->private) {
		auxlcd_csi_act(screen, final, parser->params);
	} else if (final == 'h') {
		screen->flags |= parser->modes;
	} else if (final == 'l') {
		screen->flags &= ~parser->modes;
		/* The blinking block is a cursor too. */
		if (parser->modes & AUXLCD_CURSOR)
			screen->flags &= ~AUXLCD_BLINK;
	}
}

/* Take a printable ASCII byte after "\e[", and return whether it ended the sequence. */
bool auxlcd_csi_put(struct auxlcd_parser *parser, struct auxlcd_screen *screen, u8 byte)
{
	u16 *param = &parser->params[parser->len];

	if (isdigit(byte))
		*param = min(*param * 10 + byte - '0', (int)U16_MAX);
	else if (byte == ';')
		auxlcd_csi_next_param(parser);
	else if (byte == '?')
		parser->private = true;
	else if (byte < '@')
		parser->unsupported = true;
	else if (!parser->unsupported)
		auxlcd_csi_finish(parser, screen, byte);
	return byte >= '@';
}
