// SPDX-License-Identifier: GPL-2.0
/* Checking the values of properties and attributes, and putting them to use. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/hex.h>
#include <linux/kstrtox.h>
#include <linux/property.h>
#include <linux/string.h>

#include "settings.h"

#define AUXLCD_MAX_BITS		256

/* Read an optional number over the default in @value. An error's message names the property. */
int auxlcd_read_property(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;
	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s must be one number\n", name);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be %u to %u\n",
				     name, *value, min, max);
	return 0;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_read_property, "AUXLCD");

/* Parse a decimal number from @min to @max. */
int auxlcd_parse_number(const char *buf, u32 min, u32 max, u32 *value)
{
	int ret = kstrtou32(buf, 10, value);

	if (ret)
		return ret;
	return *value < min || *value > max ? -ERANGE : 0;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parse_number, "AUXLCD");

/* Parse @count bytes in hex. Return 1 for those, 0 for an empty line, or an error. */
int auxlcd_parse_rows(const char *buf, size_t len, u8 *rows, size_t count)
{
	if (len && buf[len - 1] == '\n')
		len--;
	if (!len)
		return 0;
	return len != 2 * count || hex2bin(rows, buf, count) ? -EINVAL : 1;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_parse_rows, "AUXLCD");

/* Read without the lock, so that a stuck bus does not hide it. */
ssize_t auxlcd_number_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	u32 *number = to_auxlcd(dev)->chip + to_auxlcd_attr(attr)->index;

	return sysfs_emit(buf, "%u\n", READ_ONCE(*number));
}
EXPORT_SYMBOL_NS_GPL(auxlcd_number_show, "AUXLCD");

static int auxlcd_set(struct device *dev, size_t offset, const void *value, size_t size)
{
	CLASS(auxlcd_locked, lcd)(to_auxlcd(dev));
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	memcpy(lcd->chip + offset, value, size);
	return auxlcd_update(lcd);
}

ssize_t auxlcd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	const struct auxlcd_attribute *number = to_auxlcd_attr(attr);
	u32 value;
	int ret;

	ret = auxlcd_parse_number(buf, number->min, number->max, &value);
	if (ret)
		return ret;
	return auxlcd_set(dev, number->index, &value, sizeof(value)) ?: count;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_number_store, "AUXLCD");

ssize_t auxlcd_list_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct auxlcd_attribute *list = to_auxlcd_attr(attr);

	CLASS(auxlcd_locked, lcd)(to_auxlcd(dev));
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	return sysfs_emit(buf, "%*pbl\n", list->max + 1, lcd->chip + list->index);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_list_show, "AUXLCD");

ssize_t auxlcd_list_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	const struct auxlcd_attribute *list = to_auxlcd_attr(attr);
	const char *newline = strchr(buf, '\n');
	DECLARE_BITMAP(bits, AUXLCD_MAX_BITS);
	int ret;

	/* bitmap_parselist() would pass over a second line in silence. */
	if (WARN_ON_ONCE(list->max >= AUXLCD_MAX_BITS) || (newline && newline[1]))
		return -EINVAL;
	ret = bitmap_parselist(buf, bits, list->max + 1);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;
	return auxlcd_set(dev, list->index, bits, BITS_TO_LONGS(list->max + 1) * sizeof(*bits)) ?:
	       count;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_list_store, "AUXLCD");

/* May load an NLS module, so the caller must hold no lock. */
int auxlcd_set_charset(struct auxlcd *lcd, const char *name)
{
	struct auxlcd_screen *screen = &lcd->screen;
	bool raw = sysfs_streq(name, "raw");
	struct auxlcd_charset charset;
	int ret;

	/* All that is known of an unknown ROM is "ascii", which is not for users. */
	if (sysfs_streq(name, "ascii"))
		return -EINVAL;
	if (lcd->info->has_charset && !lcd->info->has_charset(lcd, name))
		return -EINVAL;
	ret = auxlcd_charset_get(&charset, raw ? "ascii" : name, lcd->info->large_cells,
				 lcd->first_code);
	if (ret)
		return ret;

	guard(mutex)(&lcd->screen_lock);
	swap(screen->charset, charset);
	screen->decode = !raw;
	screen->serial++;
	if (!raw)
		auxlcd_screen_reshape(screen);
	if (charset.rom)
		auxlcd_charset_put(&charset);
	return 0;
}
