// SPDX-License-Identifier: GPL-2.0
/* The attributes that say how text is laid out and drawn. */

#include <linux/string.h>

#include "../panel/ram.h"
#include "../text/slots.h"
#include "device.h"

/* Ten rows, and the cursor's. The last three are in the second slot of a pair. */
#define AUXLCD_TALL_ROWS	11

static const char * const auxlcd_linefeeds[] = { "wrap", "scroll" };
static const char * const auxlcd_directions[] = { "ltr", "rtl" };

/* @value is 0 or 1, or the error from parsing it. */
static int auxlcd_set_mode(struct device *dev, void (*set)(struct auxlcd_screen *screen, bool on),
			   int value)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	if (value < 0)
		return value;

	scoped_guard(mutex, &lcd->screen_lock) {
		set(&lcd->screen, value);
		lcd->screen.serial++;
	}
	return auxlcd_sync(lcd);
}

static int auxlcd_parse_switch(const char *buf)
{
	u32 value;

	return auxlcd_parse_number(buf, 0, 1, &value) ?: value;
}

/* Unlike the escape, this lasts beyond a reset. */
static void auxlcd_set_wrap(struct auxlcd_screen *screen, bool on)
{
	screen->default_wrap = on;
	screen->flags &= ~AUXLCD_WRAP;
	if (on)
		screen->flags |= AUXLCD_WRAP;
}

static ssize_t wrap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!(READ_ONCE(to_auxlcd(dev)->screen.flags) & AUXLCD_WRAP));
}

static ssize_t wrap_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	return auxlcd_set_mode(dev, auxlcd_set_wrap, auxlcd_parse_switch(buf)) ?: count;
}
static DEVICE_ATTR_RW(wrap);

static ssize_t linefeed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_linefeeds[READ_ONCE(to_auxlcd(dev)->screen.scroll)]);
}

static ssize_t linefeed_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int value = sysfs_match_string(auxlcd_linefeeds, buf);

	return auxlcd_set_mode(dev, auxlcd_screen_set_scroll, value) ?: count;
}
static DEVICE_ATTR_RW(linefeed);

static ssize_t direction_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_directions[READ_ONCE(to_auxlcd(dev)->screen.rtl)]);
}

static ssize_t direction_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	int value = sysfs_match_string(auxlcd_directions, buf);

	return auxlcd_set_mode(dev, auxlcd_screen_set_rtl, value) ?: count;
}
static DEVICE_ATTR_RW(direction);

static void auxlcd_set_autoshift(struct auxlcd_screen *screen, bool on)
{
	screen->autoshift = on;
}

static ssize_t autoshift_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_auxlcd(dev)->screen.autoshift));
}

static ssize_t autoshift_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	return auxlcd_set_mode(dev, auxlcd_set_autoshift, auxlcd_parse_switch(buf)) ?: count;
}
static DEVICE_ATTR_RW(autoshift);

/* The most cells that a row can have while the screen has these @flags. */
static unsigned int auxlcd_longest_row(const struct auxlcd *lcd, unsigned int flags)
{
	u32 cells = min_t(u32, lcd->max_width, AUXLCD_MAX_CELLS / lcd->screen.rows);

	/* Double height takes both lines, as two rows do. */
	if (flags & AUXLCD_TWO_LINES || (flags & AUXLCD_LARGE_FONT && !lcd->tall_font))
		cells = min_t(u32, cells, AUXLCD_LINE_LENGTH);
	return max(cells, lcd->screen.columns);
}

static ssize_t line_length_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_auxlcd(dev)->screen.width));
}

static ssize_t line_length_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	u32 width, most;
	int ret;

	scoped_guard(mutex, &lcd->screen_lock) {
		/* A length that was set in one-line mode outlasts it, and can be written back. */
		most = max(auxlcd_longest_row(lcd, lcd->screen.flags), lcd->screen.width);
		ret = auxlcd_parse_number(buf, lcd->screen.columns, most, &width);
		if (ret)
			return ret;

		auxlcd_screen_set_width(&lcd->screen, width);
		lcd->screen.serial++;
	}
	return auxlcd_sync(lcd) ?: count;
}
static DEVICE_ATTR_RW(line_length);

static ssize_t missing_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	struct auxlcd_slots slots = { };
	const struct auxlcd_cell *cell;
	unsigned int i, font;
	size_t len = 0;

	guard(mutex)(&lcd->screen_lock);
	/* Which glyphs get a slot depends on the screen alone, so any plan will tell. */
	font = lcd->screen.flags & (AUXLCD_LARGE_FONT | AUXLCD_TWO_LINES);
	auxlcd_slots_plan(&slots, &lcd->screen, lcd->slots,
			  lcd->tall_font && font == AUXLCD_LARGE_FONT);

	for (i = 0; i < auxlcd_screen_size(&lcd->screen); i++) {
		cell = &lcd->screen.cells[i];
		if (cell->kind != AUXLCD_CELL_TEXT || auxlcd_char_is_question_mark(cell->ch))
			continue;
		/* Large cells are drawn as graphics, and need no slot. */
		if (cell->wide || (cell->glyph && lcd->info->large_cells))
			continue;
		if (auxlcd_slots_code(&slots, cell) == '?')
			len += auxlcd_utf8_encode(cell->ch, buf + len);
	}
	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(missing_chars);

static struct attribute *auxlcd_terminal_attrs[] = {
	&dev_attr_wrap.attr,
	&dev_attr_linefeed.attr,
	&dev_attr_direction.attr,
	&dev_attr_autoshift.attr,
	&dev_attr_line_length.attr,
	&dev_attr_missing_chars.attr,
	NULL
};

static umode_t auxlcd_terminal_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct auxlcd *lcd = to_auxlcd(kobj_to_dev(kobj));

	if (attr == &dev_attr_line_length.attr && auxlcd_longest_row(lcd, 0) == lcd->screen.columns)
		return 0;
	return attr->mode;
}

const struct attribute_group auxlcd_terminal_group = {
	.attrs = auxlcd_terminal_attrs,
	.is_visible = auxlcd_terminal_visible,
};

static ssize_t tall_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	unsigned int slot = to_auxlcd_attr(attr)->index;

	guard(mutex)(&lcd->screen_lock);
	if (!(lcd->screen.defined & GENMASK(slot + 1, slot)))
		return sysfs_emit(buf, "\n");
	return sysfs_emit(buf, "%*phN%*phN\n", AUXLCD_GLYPH_ROWS, lcd->screen.glyphs[slot],
			  AUXLCD_TALL_ROWS - AUXLCD_GLYPH_ROWS, lcd->screen.glyphs[slot + 1]);
}

static ssize_t tall_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	unsigned int i, slot = to_auxlcd_attr(attr)->index;
	u8 rows[2 * AUXLCD_GLYPH_ROWS] = { };
	int given;

	/* The cursor's row may be left out. */
	given = auxlcd_parse_rows(buf, count, rows,
				  AUXLCD_TALL_ROWS - (count < 2 * AUXLCD_TALL_ROWS));
	if (given < 0)
		return given;

	scoped_guard(mutex, &lcd->screen_lock) {
		for (i = 0; i < 2; i++) {
			if (given)
				auxlcd_screen_define(&lcd->screen, slot + i,
						     rows + i * AUXLCD_GLYPH_ROWS,
						     AUXLCD_GLYPH_ROWS);
			else
				auxlcd_screen_undefine(&lcd->screen, slot + i);
		}
	}
	return auxlcd_sync(lcd) ?: count;
}

static struct attribute *auxlcd_tall_attrs[] = {
	AUXLCD_ATTR(0, tall, 0), AUXLCD_ATTR(1, tall, 2),
	AUXLCD_ATTR(2, tall, 4), AUXLCD_ATTR(3, tall, 6),
	NULL
};

const struct attribute_group auxlcd_tall_group = {
	.name = "cgram_tall",
	.attrs = auxlcd_tall_attrs,
};
