// SPDX-License-Identifier: GPL-2.0
/*
 * Every dot of a panel. The simulator knows a ROM character by its code alone,
 * so it is drawn in the project's own font, which is not the chip's.
 */

#include <string.h>

#include <asm/types.h>

#include "lcdview.h"

#define u8	__u8
#define u16	__u16
#define u32	__u32
#include "font.gen.h"

#define MARGIN_X	2
#define MARGIN_Y	1
#define ICON_HEIGHT	5
#define MAX_STAND_INS	4

/* Where the dots of a kind of panel are */
struct grid {
	int width, height;	/* of a cell */
	int gap;		/* between cells */
	int top;
};

/* The SB1602B's. Each stands above the column whose segment drives it. */
static const struct icon {
	int number;
	const char *rows[ICON_HEIGHT];
} icons[] = {
	{ 0, { "#######", ".#.#.#.", "..###..", "...#...", "...#..." } },
	{ 10, { ".#####.", "##...##", "..###..", ".##.##.", ".#####." } },
	{ 20, { "..#..#.", "###...#", "###.#.#", "###...#", "..#..#." } },
	{ 30, { "..#..", "...#.", "#####", "...#.", "..#.." } },
	{ 35, { "..#..", ".###.", "#####", "", "" } },
	{ 36, { "", "", "......#####", ".......###.", "........#.." } },
	{ 45, { "...###.", "...#.#.", "..#####", "..##.##", "..#####" } },
	{ 55, { "..#....", "###.#.#", "###..#.", "###.#.#", "..#...." } },
	{ 65, { "", "", "..##", "", "" } },
	{ 66, { "", "", ".....##", "", "" } },
	{ 67, { "", "", "........##", "", "" } },
	{ 68, { "##########.", "#.........#", "#.........#", "#.........#", "##########." } },
	{ 75, { ".###.", "#...#", "#.#.#", "#...#", ".###." } },
};

static u16 find(const u32 *keys, const u16 *values, size_t count, u32 key)
{
	for (size_t i = 0; i < count; i++)
		if (keys[i] == key)
			return values[i];
	return 0;
}

#define FIND(map, key) find(map##_keys, map##_values, COUNT(map##_keys), key)

static const u8 *picture_of(u32 character)
{
	for (int i = 0; character && i <= MAX_STAND_INS; i++) {
		if (FIND(font, character))
			return font_rows[FIND(font, character)];
		if (FIND(rom_font, character))
			return rom_font_rows[FIND(rom_font, character)];
		character = FIND(stand_ins, character);
	}
	return NULL;
}

static void set(struct glass *glass, int x, int y, enum dot dot)
{
	if (x >= 0 && x < glass->width && y >= 0 && y < glass->height)
		glass->dots[y][x] = dot;
}

/* The ST7920 combines text, graphics and the cursor by XOR. */
static void flip(struct glass *glass, int x, int y)
{
	if (x < glass->width && y >= 0 && y < glass->height && glass->dots[y][x] != GAP)
		glass->dots[y][x] = glass->dots[y][x] == ON ? OFF : ON;
}

static void paint_icons(struct glass *glass, const struct panel *panel)
{
	for (size_t i = 0; i < COUNT(icons); i++) {
		const struct icon *icon = &icons[i];

		for (int y = 0; y < ICON_HEIGHT; y++)
			for (int x = 0; icon->rows[y][x]; x++)
				if (icon->rows[y][x] == '#')
					set(glass, MARGIN_X + icon->number / 5 * 6 + x,
					    MARGIN_Y + y, panel->lit[icon->number] ? ON : OFF);
	}
}

/* Five by eight dots, stretched to seven by sixteen */
static void paint_large(struct glass *glass, const u8 *picture, int left, int top)
{
	static const u8 columns[] = { 0x10, 8, 8, 4, 2, 2, 1 };

	for (int y = 0; y < 16; y++)
		for (size_t x = 0; x < COUNT(columns); x++)
			if (picture[y / 2] & columns[x])
				flip(glass, left + x, top + y);
}

static void paint_rows(struct glass *glass, const struct grid *grid, const u8 *rows, int count,
		       int scale, int left, int top)
{
	for (int y = 0; y < count * scale; y++) {
		/* A character of double height spans the gap between the rows. */
		int gap = scale > 1 && y >= grid->height;

		for (int x = 0; x < grid->width; x++)
			if (rows[y / scale] >> (grid->width - 1 - x) & 1)
				set(glass, left + x, top + y + gap, ON);
	}
}

static void paint_cell(struct glass *glass, const struct panel *panel, const struct grid *grid,
		       const struct cell *cell, int left, int top)
{
	int scale = panel_number(panel, "double_height") ? 2 : 1;
	const u8 *picture = picture_of(cell->character);

	paint_rows(glass, grid, cell->dots, cell->height, scale, left, top);
	if (cell->character && !picture)
		glass->labels[glass->nr_labels++] = (struct label){
			cell, left + (grid->width << cell->wide) / 2 - 1, top + grid->height / 2 - 1
		};
	if (!picture)
		return;
	if (panel->graphic)
		paint_large(glass, picture, left + 4 * cell->wide,
			    top - panel_number(panel, "scroll") % grid->height);
	else
		paint_rows(glass, grid, picture, sizeof(*font_rows), scale, left, top);
}

static void paint_cursor(struct glass *glass, const struct panel *panel, const struct grid *grid,
			 bool blink_phase)
{
	int left = MARGIN_X + panel_number(panel, "cursor_column") * (grid->width + grid->gap);
	int top = grid->top + panel_number(panel, "cursor_row") * (grid->height + grid->gap);
	bool line = panel_number(panel, "cursor") || panel_number(panel, "e2_cursor");
	bool block = panel_number(panel, "blink") || panel_number(panel, "e2_blink");

	for (int y = 0; y < grid->height; y++) {
		if (!(block && blink_phase) && !(line && y == grid->height - 1))
			continue;
		/* The ST7920's cursor is two cells wide. */
		for (int x = 0; x < grid->width << panel->graphic; x++) {
			if (panel->graphic)
				flip(glass, left + x, top + y);
			else
				set(glass, left + x, top + y, ON);
		}
	}
}

void glass_paint(struct glass *glass, const struct panel *panel, bool blink_phase)
{
	struct grid grid = { 5, 8, 1, MARGIN_Y };
	bool has_icons = panel_is(panel, "controller", "st7032");
	int pitch_x, pitch_y;

	if (panel->graphic)
		grid = (struct grid){ 8, 16, 0, 0 };
	else if (panel->rows == 1 && panel_number(panel, "font_5x10"))
		grid.height = 11;
	if (has_icons)
		grid.top += ICON_HEIGHT + 1;
	pitch_x = grid.width + grid.gap;
	pitch_y = grid.height + grid.gap;

	memset(glass, 0, sizeof(*glass));
	glass->width = panel->columns * pitch_x - grid.gap + 2 * MARGIN_X;
	glass->height = grid.top + panel->rows * pitch_y;
	for (int y = 0; y < panel->rows * pitch_y; y++)
		for (int x = 0; x < panel->columns * pitch_x; x++)
			if (x % pitch_x < grid.width && y % pitch_y < grid.height)
				set(glass, MARGIN_X + x, grid.top + y, OFF);

	if (has_icons)
		paint_icons(glass, panel);
	for (int row = 0; row < panel->rows; row++)
		for (int column = 0; column < panel->columns; column++)
			paint_cell(glass, panel, &grid, &panel->cells[row][column],
				   MARGIN_X + column * pitch_x, grid.top + row * pitch_y);
	if (panel_number(panel, "cursor_visible"))
		paint_cursor(glass, panel, &grid, blink_phase);
}
