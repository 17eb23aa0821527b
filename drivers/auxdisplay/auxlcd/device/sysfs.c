// SPDX-License-Identifier: GPL-2.0
/* The attributes that every display has, and helpers for the chips' own. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device.h"

#define AUXLCD_MAX_BITS		256

/* Parse a decimal number from @min to @max. */
int auxlcd_parse_number(const char *buf, u32 min, u32 max, u32 *value)
{
	return kstrtou32(buf, 10, value) ?: *value < min || *value > max ? -ERANGE : 0;
}
EXPORT_SYMBOL_GPL(auxlcd_parse_number);

/* Parse @count bytes in hex. Return 1 for those, 0 for an empty line, or an error. */
int auxlcd_parse_rows(const char *buf, size_t len, u8 *rows, size_t count)
{
	if (len && buf[len - 1] == '\n')
		len--;
	if (!len)
		return 0;
	return len != 2 * count || hex2bin(rows, buf, count) ? -EINVAL : 1;
}
EXPORT_SYMBOL_GPL(auxlcd_parse_rows);

ssize_t auxlcd_show_bits(struct auxlcd *lcd, const unsigned long *bits, unsigned int count,
			 char *buf)
{
	ssize_t ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	ret = sysfs_emit(buf, "%*pbl\n", count, bits);
	mutex_unlock(&lcd->lock);
	return ret;
}
EXPORT_SYMBOL_GPL(auxlcd_show_bits);

/* Set the @count bits at @bits from a list like "0-4,17", and update the panel. */
int auxlcd_store_bits(struct auxlcd *lcd, unsigned long *bits, unsigned int count, const char *buf)
{
	DECLARE_BITMAP(parsed, AUXLCD_MAX_BITS);
	const char *newline = strchr(buf, '\n');
	int ret;

	/* bitmap_parselist() would pass over a second line in silence. */
	if (WARN_ON_ONCE(count > AUXLCD_MAX_BITS) || (newline && newline[1]))
		return -EINVAL;
	ret = bitmap_parselist(buf, parsed, count);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	bitmap_copy(bits, parsed, count);
	return auxlcd_commit(lcd);
}
EXPORT_SYMBOL_GPL(auxlcd_store_bits);

static ssize_t name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_auxlcd(dev)->info->name);
}
static DEVICE_ATTR_RO(name);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_auxlcd(dev)->screen.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_auxlcd(dev)->screen.rows);
}
static DEVICE_ATTR_RO(rows);

/* Single values are read without the lock, so that a stuck bus does not hide them. */
static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", READ_ONCE(to_auxlcd(dev)->offline) ? "offline" : "online");
}
static DEVICE_ATTR_RO(state);

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", READ_ONCE(to_auxlcd(dev)->bus_errors));
}
static DEVICE_ATTR_RO(bus_errors);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	ssize_t ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	ret = sysfs_emit(buf, "%s\n",
			 lcd->screen.decode ? auxlcd_charset_name(&lcd->screen.charset) : "raw");
	mutex_unlock(&lcd->lock);
	return ret;
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	return auxlcd_set_charset(lcd, buf) ?: auxlcd_lock(lcd) ?: auxlcd_commit(lcd) ?: count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t repair_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_auxlcd(dev)->repair_ms));
}

static ssize_t repair_interval_ms_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t count)
{
	struct auxlcd *lcd = to_auxlcd(dev);
	u32 ms;
	int ret;

	ret = auxlcd_parse_number(buf, 0, INT_MAX, &ms) ?: auxlcd_lock(lcd);
	if (ret)
		return ret;
	lcd->repair_ms = ms;
	/* Otherwise a recovery or a resume is due, and starts the interval itself. */
	if (lcd->trust == AUXLCD_CURRENT)
		auxlcd_schedule_repair(lcd);
	mutex_unlock(&lcd->lock);
	return count;
}
static DEVICE_ATTR_RW(repair_interval_ms);

static struct attribute *auxlcd_attrs[] = {
	&dev_attr_name.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_state.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_charset.attr,
	&dev_attr_repair_interval_ms.attr,
	NULL
};

const struct attribute_group auxlcd_group = {
	.attrs = auxlcd_attrs,
};

static ssize_t cgram_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int slot = auxlcd_attr_index(attr);
	struct auxlcd *lcd = to_auxlcd(dev);
	ssize_t ret;

	ret = auxlcd_lock(lcd);
	if (ret)
		return ret;
	ret = sysfs_emit(buf, "%*phN\n", lcd->screen.defined & BIT(slot) ? AUXLCD_GLYPH_ROWS : 0,
			 lcd->screen.glyphs[slot]);
	mutex_unlock(&lcd->lock);
	return ret;
}

static ssize_t cgram_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	unsigned int slot = auxlcd_attr_index(attr);
	struct auxlcd *lcd = to_auxlcd(dev);
	u8 rows[AUXLCD_GLYPH_ROWS];
	int given, ret;

	given = auxlcd_parse_rows(buf, count, rows, sizeof(rows));
	ret = given < 0 ? given : auxlcd_lock(lcd);
	if (ret)
		return ret;
	if (given)
		auxlcd_screen_define(&lcd->screen, slot, rows, sizeof(rows));
	else
		auxlcd_screen_undefine(&lcd->screen, slot);
	return auxlcd_commit(lcd) ?: count;
}

static struct auxlcd_attribute auxlcd_cgram[AUXLCD_SLOTS] = {
	AUXLCD_ATTR(0, cgram, 0), AUXLCD_ATTR(1, cgram, 1),
	AUXLCD_ATTR(2, cgram, 2), AUXLCD_ATTR(3, cgram, 3),
	AUXLCD_ATTR(4, cgram, 4), AUXLCD_ATTR(5, cgram, 5),
	AUXLCD_ATTR(6, cgram, 6), AUXLCD_ATTR(7, cgram, 7),
};

static struct attribute *auxlcd_cgram_attrs[] = {
	&auxlcd_cgram[0].attr.attr, &auxlcd_cgram[1].attr.attr,
	&auxlcd_cgram[2].attr.attr, &auxlcd_cgram[3].attr.attr,
	&auxlcd_cgram[4].attr.attr, &auxlcd_cgram[5].attr.attr,
	&auxlcd_cgram[6].attr.attr, &auxlcd_cgram[7].attr.attr,
	NULL
};

static umode_t auxlcd_cgram_visible(struct kobject *kobj, struct attribute *attr, int slot)
{
	return slot < to_auxlcd(kobj_to_dev(kobj))->slots ? attr->mode : 0;
}

const struct attribute_group auxlcd_cgram_group = {
	.name = "cgram",
	.attrs = auxlcd_cgram_attrs,
	.is_visible = auxlcd_cgram_visible,
};
