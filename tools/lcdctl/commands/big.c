// SPDX-License-Identifier: GPL-2.0
/* lcdctl big */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"

#define BIG_ROWS	2
#define BIG_WIDTH	3

/* A figure is made of cells that are full, or have a stroke above, below or both. */
static const char piece_names[] = "#^_=";
static const unsigned char pieces[][GLYPH_HEIGHT] = {
	{ 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00 },
	{ 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f },
};

static const wchar_t figure_names[] = L"0123456789-:";
static const char *const figures[BIG_ROWS][ARRAY_SIZE(figure_names) - 1] = {
	{ "#^#", "^# ", "==#", "==#", "#_#", "#==", "#==", "^^#", "#=#", "#=#", "__", "." },
	{ "#_#", "_#_", "#__", "__#", "  #", "__#", "#_#", "  #", "#_#", "__#", "  ", "." },
};

struct big {
	struct frame frame;
	wchar_t piece_chars[ARRAY_SIZE(pieces)];
	wchar_t *rows[BIG_ROWS];
	bool short_of_slots;
};

static wchar_t piece_char(struct big *big, char name)
{
	const char *found = strchr(piece_names, name);
	wchar_t *ch;

	if (!found)
		return name;
	ch = &big->piece_chars[found - piece_names];
	if (!*ch)
		*ch = frame_glyph(&big->frame, pieces[found - piece_names]);
	big->short_of_slots |= !*ch;
	return *ch ?: ' ';
}

static bool needs_gap(wchar_t ch)
{
	return (ch >= '0' && ch <= '9') || ch == '-';
}

/* Fill the rows. What has no big figure stands in the lower one at its usual size. */
static void compose(struct big *big, const wchar_t *text, int column)
{
	wchar_t *upper = big->rows[0], *lower = big->rows[1];
	const wchar_t *name;
	int cells;

	for (; *text; text += text_step(text)) {
		name = wcschr(figure_names, *text);
		for (int i = 0; name && figures[0][name - figure_names][i]; i++) {
			*upper++ = piece_char(big, figures[0][name - figure_names][i]);
			*lower++ = piece_char(big, figures[1][name - figure_names][i]);
		}
		if (!name) {
			lower = wmempcpy(lower, text, text_step(text));
			cells = text_fit(big->frame.lcd, big->rows[1], column, INT_MAX).cells;
			while (upper < big->rows[0] + cells)
				*upper++ = ' ';
		}
		if (needs_gap(text[0]) && needs_gap(text[1])) {
			*upper++ = ' ';
			*lower++ = ' ';
		}
	}
}

static void draw(struct display *lcd, const struct field *field, const wchar_t *text)
{
	size_t size = wcslen(text) * (BIG_WIDTH + 1) + 1;
	struct big big = { };

	if (text[text_fit(lcd, text, field->column, field->width).len])
		die("the text does not fit in %d columns, even at the usual size", field->width);
	for (int row = 0; row < BIG_ROWS; row++)
		big.rows[row] = allocated(calloc(size, sizeof(*text)));

	frame_begin(&big.frame, lcd);
	compose(&big, text, field->column);
	if (big.short_of_slots) {
		notice("%s has too few free glyph slots for big digits; these are the usual size",
		       lcd->name);
		*big.rows[0] = '\0';
		wcscpy(big.rows[1], text);
	} else if (wcslen(big.rows[0]) > (size_t)field->width) {
		die("'%ls' needs %zu columns in big digits, but there are %d", text,
		    wcslen(big.rows[0]), field->width);
	}

	for (int row = 0; row < BIG_ROWS; row++) {
		frame_row(&big.frame, field, row, big.rows[row]);
		free(big.rows[row]);
	}
	frame_send(&big.frame);
}

static int run_big(const struct args *args)
{
	struct reader *reader;
	const wchar_t *line;
	struct display lcd;
	struct field field;
	wchar_t *text;

	display_find(&lcd, args->option[OPT_DISPLAY]);
	field = args_field(args, &lcd);
	if (field.height < BIG_ROWS)
		die("big digits take two rows, but row %d is the last of %s", field.row, lcd.name);

	reader = args_text(args);
	lcd.patient = !args->count;
	while ((line = reader_line(reader))) {
		text = text_clean(&lcd, line);
		if (*text)
			draw(&lcd, &field, text);
		free(text);
	}
	if (lcd.fd < 0)
		die("%s is empty", reader_name(reader));
	reader_close(reader);
	return display_close(&lcd);
}

const struct command big_command = {
	.name = "big",
	.operands = "[TEXT...]",
	.summary = "Show digits two rows high",
	.details = "Digits, '-' and ':' are big, and all else the usual size. It borrows up to\n"
		   "four glyph slots. From a pipe, each line replaces the one before.\n\n"
		   "Examples:\n"
		   "  lcdctl big --align center \"$(date +%H:%M)\"\n"
		   "  lcdctl big -4.5°C\n",
	.options = OPTS_PLACE | OPT(ALIGN),
	.max_operands = ANY_NUMBER,
	.run = run_big,
};
