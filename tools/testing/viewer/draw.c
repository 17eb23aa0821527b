// SPDX-License-Identifier: GPL-2.0
/* A panel's dots as text for a terminal, in the colours of its backlight and contrast. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdview.h"

/* Lines of the terminal that the picture leaves for the status and for a shell */
#define SPARE_LINES	7

/* How many dots go into one character. The first style that fits the terminal is taken. */
static const struct style {
	int across, down;
	bool square;		/* pictures keep their shape */
} styles[] = {
	{ 1, 2, true },		/* half blocks */
	{ 2, 2, false },	/* quadrants */
	{ 2, 4, true },		/* braille */
};

struct rgb {
	int value[3];
};

struct canvas {
	const struct glass *glass;
	const struct style *style;
	bool colour, true_colour;
	bool ghosts;		/* dots that are off can be seen */
	struct rgb palette[ON + 1];
	int ink, paper;		/* the dots whose colours the terminal has now; -1 for none */
	FILE *out;
};

static struct rgb mix(struct rgb from, struct rgb to, long percent)
{
	if (percent <= 0)
		return from;
	if (percent >= 100)
		return to;
	for (int i = 0; i < 3; i++)
		from.value[i] += (to.value[i] - from.value[i]) * percent / 100;
	return from;
}

static struct rgb backlight(const struct panel *panel)
{
	static const struct rgb unlit = { { 95, 95, 70 } }, green = { { 175, 215, 40 } };
	static const char *const names[] = { "red", "green", "blue" };
	struct rgb light;
	long any = 0;

	for (int i = 0; i < 3; i++) {
		any |= panel_number(panel, names[i]);
		light.value[i] = 80 + panel_number(panel, names[i]) * 175 / 255;
	}
	if (any && (panel_is(panel, "controller", "aip31068") ||
		    panel_is(panel, "wiring", "mcp23017")))
		return light;
	return mix(unlit, green, panel_number(panel, "brightness"));
}

/* Dots fade below a V0 of 4.5 V, and above 5.2 V those that are off darken too. */
static void choose_colours(struct canvas *canvas, const struct panel *panel)
{
	static const struct rgb black = { { 8, 8, 8 } }, amber = { { 255, 215, 0 } };
	long v0 = panel_value(panel, "v0_mv") ? panel_number(panel, "v0_mv") : 4500;
	struct rgb paper = backlight(panel), ink = black;
	long ghost = v0 > 5200 ? (v0 - 5200) / 15 : 0;

	if (panel_is(panel, "controller", "ws0010")) {
		paper = black;
		ink = amber;
	}
	/* Of 256 colours, none is near enough to the paper's. */
	if (canvas->true_colour && v0 > 4000)
		ghost += 7;
	canvas->ghosts = canvas->colour && ghost;
	canvas->palette[GAP] = paper;
	canvas->palette[OFF] = mix(paper, ink, ghost);
	canvas->palette[ON] = mix(paper, ink, (v0 - 3000) / 15);
}

/* The nearest of the levels 0, 95, 135, 175, 215 and 255 */
static int cube_level(int value)
{
	return value < 115 ? value >= 48 : (value - 35) / 40;
}

static void put_colour(const struct canvas *canvas, int layer, enum dot dot)
{
	const int *rgb = canvas->palette[dot].value;

	if (canvas->true_colour)
		fprintf(canvas->out, "\e[%d;2;%d;%d;%dm", layer, rgb[0], rgb[1], rgb[2]);
	else
		fprintf(canvas->out, "\e[%d;5;%dm", layer,
			16 + 36 * cube_level(rgb[0]) + 6 * cube_level(rgb[1]) + cube_level(rgb[2]));
}

static void use_colours(struct canvas *canvas, int ink, int paper)
{
	if (canvas->colour && ink != canvas->ink)
		put_colour(canvas, 38, ink);
	if (canvas->colour && paper != canvas->paper)
		put_colour(canvas, 48, paper);
	canvas->ink = ink;
	canvas->paper = paper;
}

/* One character for the dots at (x, y). It has two colours, so a gap may pass for a dot. */
static void draw_dots(struct canvas *canvas, int x, int y)
{
	static const char *const quadrants[] = {
		" ", "▘", "▝", "▀", "▖", "▌", "▞", "▛",
		"▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"
	};
	static const unsigned char braille[] = { 1, 8, 2, 16, 4, 32, 64, 128 };
	const struct style *style = canvas->style;
	bool blocks = style->down == 2;
	int bits[ON + 1] = { }, ink = ON, paper = GAP;

	for (int i = 0; i < 2 * style->down; i++) {
		enum dot dot = canvas->glass->dots[y + i / 2][x + i % style->across];

		bits[dot] |= blocks ? 1 << i : braille[i];
	}
	if (blocks && canvas->ghosts && !bits[ON] && bits[OFF] && bits[GAP])
		ink = OFF;
	if (canvas->ghosts && (!blocks || (ink == ON && bits[OFF])))
		paper = OFF;
	use_colours(canvas, ink, paper);
	if (blocks || !bits[ON])
		fputs(quadrants[bits[ink]], canvas->out);
	else
		fprintf(canvas->out, "\xe2%c%c", 0xa0 | bits[ON] >> 6, 0x80 | (bits[ON] & 0x3f));
}

/* Returns how many columns of the terminal a label at (x, y) took. */
static int draw_label(struct canvas *canvas, int x, int y)
{
	const struct style *style = canvas->style;

	for (int i = 0; i < canvas->glass->nr_labels; i++) {
		const struct label *label = &canvas->glass->labels[i];

		if (label->x / style->across != x / style->across ||
		    label->y / style->down != y / style->down)
			continue;
		use_colours(canvas, ON, OFF);
		fputs(label->cell->text, canvas->out);
		/* Terminals give two columns to ideographs and kana, but not to Greek, say. */
		return label->cell->character >= 0x3000 && label->cell->character < 0xff61 ? 2 : 1;
	}
	return 0;
}

static int steps(int dots, int step)
{
	return (dots + step - 1) / step;
}

/* Without colour, a frame shows where the panel ends. */
static void draw_edge(const struct canvas *canvas, const char *left, const char *right)
{
	if (canvas->colour)
		return;
	fputs(left, canvas->out);
	for (int i = steps(canvas->glass->width, canvas->style->across); i > 0; i--)
		fputs("─", canvas->out);
	fprintf(canvas->out, "%s\n", right);
}

static void draw_glass(struct canvas *canvas)
{
	const struct style *style = canvas->style;

	draw_edge(canvas, "┌", "┐");
	for (int y = 0; y < canvas->glass->height; y += style->down) {
		canvas->ink = -1;
		canvas->paper = -1;
		fputs(canvas->colour ? " " : "│", canvas->out);
		for (int x = 0; x < canvas->glass->width;) {
			int taken = draw_label(canvas, x, y);

			if (!taken)
				draw_dots(canvas, x, y);
			x += (taken ?: 1) * style->across;
		}
		fputs(canvas->colour ? "\e[m\n" : "│\n", canvas->out);
	}
	draw_edge(canvas, "└", "┘");
}

static const struct style *choose_style(const struct glass *glass, bool graphic)
{
	const struct style *style;
	struct winsize size = { };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	if (!size.ws_col || !size.ws_row) {
		size.ws_col = atoi(getenv("COLUMNS") ?: "80");
		size.ws_row = atoi(getenv("LINES") ?: "24");
	}
	for (style = styles; style < &styles[COUNT(styles) - 1]; style++)
		if ((style->square || !graphic) &&
		    steps(glass->width, style->across) + 2 <= size.ws_col &&
		    steps(glass->height, style->down) + SPARE_LINES <= size.ws_row)
			break;
	return style;
}

static void draw_status(const struct panel *panel, FILE *out)
{
	static const char *const flags[][2] = {
		{ "reset", "in reset" }, { "double_height", "double height" },
		{ "font_5x10", "5x10 font" }, { "standby", "standby" }, { "sleep", "asleep" },
	};
	const char *name = panel_value(panel, "controller") ?: "";

	fprintf(out, " %.*s %dx%d", (int)strcspn(name, "\n"), name, panel->columns, panel->rows);
	if (!panel_is(panel, "controller", "ws0010"))
		fprintf(out, ", backlight %ld%%", panel_number(panel, "brightness"));
	if (!panel_number(panel, "power"))
		fputs(", no power", out);
	else if (!panel_number(panel, "display"))
		fputs(", display off", out);
	if (panel_value(panel, "contrast"))
		fprintf(out, ", contrast %ld (%.2f V)", panel_number(panel, "contrast"),
			panel_number(panel, "v0_mv") / 1000.0);
	for (size_t i = 0; i < COUNT(flags); i++)
		if (panel_number(panel, flags[i][0]))
			fprintf(out, ", %s", flags[i][1]);
	if (panel->icons && *panel->icons != '\n')
		fprintf(out, ", icons %.*s", (int)strcspn(panel->icons, "\n"), panel->icons);
	fputc('\n', out);
}

char *draw_panel(const char *directory, bool colour, bool blink_phase)
{
	static struct glass glass;
	const char *terminal = getenv("COLORTERM") ?: "";
	struct panel *panel = panel_read(directory);
	struct canvas canvas = {
		.glass = &glass,
		.colour = colour,
		.true_colour = !strcmp(terminal, "truecolor") || !strcmp(terminal, "24bit"),
	};
	char *picture = NULL;
	size_t size;

	if (!panel)
		return NULL;
	canvas.out = open_memstream(&picture, &size);
	if (canvas.out) {
		glass_paint(&glass, panel, blink_phase);
		canvas.style = choose_style(&glass, panel->graphic);
		choose_colours(&canvas, panel);
		draw_glass(&canvas);
		draw_status(panel, canvas.out);
		fclose(canvas.out);
	}
	panel_free(panel);
	return picture;
}
