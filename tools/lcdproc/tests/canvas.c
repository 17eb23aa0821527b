// SPDX-License-Identifier: GPL-2.0
/* Properties of a frame, whatever a client asks for. It runs on the host, under sanitizers. */

#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "../canvas.h"

#define FRAMES	5000

/* Mostly near the canvas, and now and then as far from it as an int goes. */
static int any_number(int limit)
{
	static const int extremes[] = { INT_MIN, INT_MIN + 1, -1, INT_MAX - 1, INT_MAX };

	return rand() % 8 ? rand() % (limit + 4) - 1 : extremes[rand() % 5];
}

static void draw_anything(struct canvas *canvas)
{
	int x = any_number(canvas->columns), y = any_number(canvas->rows);

	switch (rand() % 6) {
	case 0:
		canvas_latin1(canvas, x, y, rand());
		break;
	case 1:
		canvas_hbar(canvas, x, y, any_number(canvas->columns), any_number(1000));
		break;
	case 2:
		canvas_vbar(canvas, x, y, any_number(canvas->rows), any_number(1000));
		break;
	case 3:
		canvas_figure(canvas, x, any_number(CANVAS_COLON));
		break;
	case 4:
		canvas_icon(canvas, x, y, 0x100 * (1 + rand() % 2) + rand() % 0x31);
		break;
	default:
		canvas_cursor(canvas, x, y, rand() % 3);
	}
}

/* The cells that @bytes fill, or -1 for bad UTF-8, a stray control or an undefined glyph. */
static int count_cells(const char *bytes, const char *end)
{
	unsigned int used = 0, defined = 0;
	int cells = 0, len;
	wchar_t ch;

	for (; bytes < end; bytes += len) {
		if (!strncmp(bytes, "\033[L", 3)) {
			if (bytes[3] == 'G')
				defined |= 1 << (bytes[4] - '0');
			len = strchr("Gx", bytes[3]) ? strcspn(bytes, ";") + 1 : 4;
			continue;
		}
		len = mbtowc(&ch, bytes, end - bytes) ?: 1;
		if (len < 0 || (ch >= 8 && ch < ' ') || (ch >= 0x7f && ch < 0xa0) || ch == 0xad)
			return -1;
		if (ch < 8)
			used |= 1 << ch;
		cells++;
	}
	return used == defined ? cells : -1;
}

static bool frames_are_whole(void)
{
	static char bytes[CANVAS_BYTES];
	struct canvas canvas;
	size_t len;

	for (int frame = 0; frame < FRAMES; frame++) {
		canvas.columns = 1 + rand() % CANVAS_COLUMNS;
		canvas.rows = 1 + rand() % CANVAS_ROWS;
		canvas_clear(&canvas);
		for (int i = rand() % 100; i; i--)
			draw_anything(&canvas);
		len = canvas_encode(&canvas, CANVAS_COLUMNS, CANVAS_ROWS, bytes);
		if (count_cells(bytes, bytes + len) != canvas.columns * canvas.rows) {
			printf("# frame %d\n", frame);
			return false;
		}
	}
	return true;
}

/* LCDd turns a client's dots into promille of the room that is left, rounding down. */
static bool bars_keep_their_length(void)
{
	static const wchar_t widths[] = L" ▏▍▌▊█";
	struct canvas canvas = { .rows = 1 };

	for (canvas.columns = 1; canvas.columns <= CANVAS_COLUMNS; canvas.columns++) {
		for (int dots = 0; dots <= 5 * canvas.columns; dots++) {
			int drawn = 0;

			canvas_clear(&canvas);
			canvas_hbar(&canvas, 1, 1, canvas.columns, 200 * dots / canvas.columns);
			for (int i = 0; i < canvas.columns; i++)
				drawn += wcschr(widths, canvas.cells[0][i]) - widths;
			if (drawn != dots) {
				printf("# %d for %d in %d cells\n", drawn, dots, canvas.columns);
				return false;
			}
		}
	}
	return true;
}

static void check(const char *name, bool passed)
{
	printf("%s - %s\n", passed ? "ok" : "not ok", name);
}

int main(void)
{
	setlocale(LC_ALL, "C.UTF-8");
	srand(1);
	check("a frame fills every cell once, and defines its glyphs", frames_are_whole());
	check("a bar of any length keeps it", bars_keep_their_length());
	return 0;
}
