// SPDX-License-Identifier: GPL-2.0
/* Reading a panel from the simulator's debugfs files. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lcdview.h"

#define UNKNOWN		0xfffd
#define FIRST_SLOT	0x2400
#define SLOTS		8

static char *read_file(const char *directory, const char *name)
{
	char path[4096], *text = NULL;
	size_t size = 0;
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, "re");
	if (!file)
		return NULL;
	if (getdelim(&text, &size, '\0', file) < 0) {
		free(text);
		text = NULL;
	}
	fclose(file);
	return text;
}

static const char *find_value(const char *state, const char *key)
{
	size_t length = strlen(key);

	for (const char *line = state; line && *line; line = strchrnul(line, '\n')) {
		line += *line == '\n';
		if (!strncmp(line, key, length) && line[length] == '=')
			return line + length + 1;
	}
	return NULL;
}

const char *panel_value(const struct panel *panel, const char *key)
{
	return find_value(panel->state, key);
}

long panel_number(const struct panel *panel, const char *key)
{
	return atol(panel_value(panel, key) ?: "0");
}

bool panel_is(const struct panel *panel, const char *key, const char *value)
{
	const char *found = panel_value(panel, key) ?: "";

	return strcspn(found, "\n") == strlen(value) && !strncmp(found, value, strlen(value));
}

long panel_generation(const char *directory)
{
	char *state = read_file(directory, "state");
	long generation = atol(find_value(state, "generation") ?: "-1");

	free(state);
	return generation;
}

static void take_text(struct cell *cell, const char **glass)
{
	const unsigned char *text = (const unsigned char *)*glass;
	int length = 1;

	if (!*text || *text == '\n')
		return;
	while (length < 4 && (text[length] & 0xc0) == 0x80)
		length++;
	cell->character = length == 1 ? *text : *text & 0x7f >> length;
	for (int i = 1; i < length; i++)
		cell->character = cell->character << 6 | (text[i] & 0x3f);
	if (cell->character - FIRST_SLOT < SLOTS)
		cell->character = 0;
	memcpy(cell->text, text, length);
	*glass += length;
}

static void take_dots(struct cell *cell, const char *hex)
{
	while (cell->height < 16 &&
	       sscanf(hex + 2 * cell->height, "%2hhx", &cell->dots[cell->height]) == 1)
		cell->height++;
}

static void parse_cells(struct panel *panel, const char *glass, char *codes, char *dots)
{
	for (int row = 0; row < panel->rows; row++) {
		for (int column = 0; column < panel->columns; column++) {
			struct cell *cell = &panel->cells[row][column];
			long code = strtol(strsep(&codes, "\n ") ?: "", NULL, 16);

			take_dots(cell, strsep(&dots, "\n ") ?: "");
			if (column && cell[-1].wide)
				continue;
			take_text(cell, &glass);
			cell->wide = panel->graphic && column % 2 == 0 && code > 0xa0 &&
				     cell->character != UNKNOWN;
		}
		glass += *glass == '\n';
	}
}

/* A list such as 0,65-68 */
static void parse_icons(struct panel *panel, char *list)
{
	while (list && *list >= '0' && *list <= '9') {
		long first = strtol(list, &list, 10), last = first;

		if (*list == '-')
			last = strtol(list + 1, &list, 10);
		while (first <= last && first < MAX_ICONS)
			panel->lit[first++] = true;
		list += *list == ',';
	}
}

void panel_free(struct panel *panel)
{
	free(panel->state);
	free(panel->icons);
	free(panel);
}

struct panel *panel_read(const char *directory)
{
	struct panel *panel = calloc(1, sizeof(*panel));
	char *glass, *codes, *dots;

	if (!panel)
		return NULL;
	glass = read_file(directory, "glass");
	codes = read_file(directory, "codes");
	dots = read_file(directory, "dots");
	panel->icons = read_file(directory, "icons");
	panel->state = read_file(directory, "state");
	panel->rows = panel_number(panel, "rows");
	panel->columns = panel_number(panel, "columns");
	panel->graphic = panel_is(panel, "controller", "st7920");

	if (glass && codes && dots && panel->rows > 0 && panel->rows <= MAX_ROWS &&
	    panel->columns > 0 && panel->columns <= MAX_COLUMNS) {
		parse_cells(panel, glass, codes, dots);
		parse_icons(panel, panel->icons);
	} else {
		panel_free(panel);
		panel = NULL;
	}
	free(glass);
	free(codes);
	free(dots);
	return panel;
}
