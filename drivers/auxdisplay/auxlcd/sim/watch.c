// SPDX-License-Identifier: GPL-2.0
/*
 * The record of every change of picture, mode and cursor, however brief.
 * Nothing is left out here: it is for a test to say what it allows.
 */

#include <linux/bitmap.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "sim.h"

static const char *const mode_names[LCDSIM_MODES] = {
	"power", "reset", "interface", "display", "lines", "font", "font_table", "shift",
	"increment", "autoshift", "contrast", "bias", "follower", "ratio", "booster", "oscillator",
	"icons_on", "graphics", "reverse", "scroll", "scroll_select", "standby", "sleep",
	"oled_power", "rows_swapped",
};

void lcdsim_look(struct lcdsim *sim, int row, int column, struct lcdsim_cell *cell)
{
	memset(cell, 0, sizeof(*cell));
	if (lcdsim_running(sim))
		sim->model->look(sim, row, column, cell);
}

/*
 * Note whether a cell looks different. The models call this for just the cells
 * that a write can touch: time spent here would count as the driver's waiting.
 */
void lcdsim_watch_cell(struct lcdsim *sim, int row, int column)
{
	struct lcdsim_picture *seen = &sim->seen[row][column];
	struct lcdsim_cell cell;

	lcdsim_look(sim, row, column, &cell);
	if (!memcmp(seen, &cell.picture, sizeof(*seen)))
		return;
	*seen = cell.picture;
	if (sim->changes[row][column] < 9)
		sim->changes[row][column]++;
	sim->count[LCDSIM_PICTURE_CHANGES]++;
	sim->last_change = (struct lcdsim_change) { "row %u, column %u", NULL, row, column };
}

void lcdsim_watch_icons(struct lcdsim *sim)
{
	DECLARE_BITMAP(lit, LCDSIM_MAX_ICONS) = { };

	if (sim->model->icons && lcdsim_running(sim))
		sim->model->icons(sim, lit);
	if (bitmap_equal(lit, sim->lit_icons, LCDSIM_MAX_ICONS))
		return;
	bitmap_copy(sim->lit_icons, lit, LCDSIM_MAX_ICONS);
	sim->count[LCDSIM_PICTURE_CHANGES]++;
	sim->last_change = (struct lcdsim_change) { "the icons" };
}

void lcdsim_watch_glass(struct lcdsim *sim)
{
	int row, column;

	for (row = 0; row < sim->rows; row++)
		for (column = 0; column < sim->columns; column++)
			lcdsim_watch_cell(sim, row, column);
	lcdsim_watch_icons(sim);
}

/* Where the address counter is on the glass, if it is; true if a cursor can be seen there. */
bool lcdsim_find_cursor(struct lcdsim *sim, struct lcdsim_chip *chip, int *row, int *column)
{
	struct lcdsim_cell cell;

	if (chip->target != LCDSIM_DDRAM ||
	    !sim->model->locate(sim, chip, chip->address, row, column)) {
		*row = -1;
		*column = -1;
		return false;
	}
	if (!chip->cursor && !chip->blink)
		return false;
	lcdsim_look(sim, *row, *column, &cell);
	return cell.kind != LCDSIM_CELL_OFF;
}

/* The place and the kind of every cursor that can be seen, as one number; 0 for none. */
static u32 cursors(struct lcdsim *sim)
{
	struct lcdsim_chip *chip;
	int row, column;
	u32 all = 0;

	for (chip = sim->chip; chip < sim->chip + sim->chips; chip++)
		if ((chip->cursor || chip->blink) && lcdsim_find_cursor(sim, chip, &row, &column))
			all = all << 16 | chip->cursor << 15 | chip->blink << 14 |
			      row << 8 | column;
	return all;
}

/* A transfer is played ahead of the clock, so its end may lie in the future. */
static u64 longest_absence(struct lcdsim *sim)
{
	if (!sim->cursor_left_at || sim->now < sim->cursor_left_at)
		return sim->cursor_away_ns;
	return max(sim->cursor_away_ns, sim->now - sim->cursor_left_at);
}

static void watch_cursor(struct lcdsim *sim)
{
	u32 now = cursors(sim);

	if (now == sim->cursor_home) {
		sim->cursor_away_ns = longest_absence(sim);
		sim->cursor_left_at = 0;
		return;
	}
	sim->count[LCDSIM_CURSOR_STRAYS] += !!now;
	if (!sim->cursor_left_at)
		sim->cursor_left_at = sim->now;
}

/* Compare a controller's modes, and the cursor, with what they were. */
void lcdsim_watch_modes(struct lcdsim *sim, struct lcdsim_chip *chip)
{
	const struct lcdsim_view *view = &chip->view;
	const u8 modes[LCDSIM_MODES] = {
		sim->powered, sim->in_reset, chip->four_bit ? 4 : 8, view->display,
		1 + view->two_lines, view->tall, view->font_table, view->shift, !chip->decrement,
		chip->autoshift, chip->contrast, chip->quarter_bias ? 4 : 5, view->follower,
		chip->ratio, chip->booster, chip->oscillator, view->icons_on, view->graphics,
		view->reverse, view->scroll, chip->scroll_select, view->standby, view->sleep,
		view->oled_power, view->rows_swapped,
	};
	int i;

	watch_cursor(sim);
	if (!memcmp(modes, chip->seen_modes, sizeof(modes)))
		return;

	for (i = 0; i < LCDSIM_MODES; i++) {
		if (modes[i] == chip->seen_modes[i])
			continue;
		sim->count[LCDSIM_MODE_CHANGES]++;
		sim->changed_modes |= BIT(i);
		sim->last_change = (struct lcdsim_change) {
			" from %u to %u", mode_names[i], chip->seen_modes[i], modes[i]
		};
		chip->seen_modes[i] = modes[i];
	}
}

/* After an event that may have changed anything. */
void lcdsim_watch_all(struct lcdsim *sim)
{
	int i;

	lcdsim_watch_glass(sim);
	for (i = 0; i < sim->chips; i++)
		lcdsim_watch_modes(sim, &sim->chip[i]);
}

/* Forget all changes, and take the panel as it is now for the one to compare with. */
void lcdsim_watch_anew(struct lcdsim *sim)
{
	lcdsim_watch_all(sim);
	memset(sim->changes, 0, sizeof(sim->changes));
	sim->changed_modes = 0;
	sim->last_change.format = NULL;
	sim->cursor_home = cursors(sim);
	sim->cursor_left_at = 0;
	sim->cursor_away_ns = 0;
}

/* The lines of "counters" that are no plain counts. */
void lcdsim_show_changes(struct lcdsim *sim, struct seq_file *file)
{
	const struct lcdsim_change *last = &sim->last_change;
	const char *separator = "";
	int changed = 0, row, i;

	for (row = 0; row < sim->rows; row++)
		for (i = 0; i < sim->columns; i++)
			changed += !!sim->changes[row][i];
	seq_printf(file, "changed_cells=%d\n", changed);

	seq_puts(file, "changed_modes=");
	for_each_set_bit(i, &sim->changed_modes, LCDSIM_MODES) {
		seq_printf(file, "%s%s", separator, mode_names[i]);
		separator = " ";
	}

	seq_puts(file, "\nlast_change=");
	if (last->format) {
		seq_puts(file, last->mode ?: "");
		seq_printf(file, last->format, last->first, last->second);
	}
	seq_printf(file, "\ncursor_away_us=%llu\n",
		   DIV_ROUND_UP_ULL(longest_absence(sim), NSEC_PER_USEC));
}
