/* SPDX-License-Identifier: GPL-2.0 */
/* A chip's settings: read from properties, and declared as attributes. */
#ifndef AUXLCD_SETTINGS_H
#define AUXLCD_SETTINGS_H

#include <linux/sysfs.h>

#include "panel.h"

/**
 * struct auxlcd_attribute - an attribute that shares its functions with others
 * @attr: for sysfs
 * @index: which of them it is; for a number or a list, its offset in the chip's state
 * @min: the least number
 * @max: the greatest number, or the highest bit of a list
 */
struct auxlcd_attribute {
	struct device_attribute attr;
	u16 index;
	u16 min;
	u16 max;
};

#define to_auxlcd_attr(_attr) container_of(_attr, struct auxlcd_attribute, attr)

#define AUXLCD_ATTR(_name, _func, ...) \
	(&((struct auxlcd_attribute){ __ATTR(_name, 0644, _func##_show, _func##_store), \
				      __VA_ARGS__ }).attr.attr)

/* A u32 in the chip's state, and a bitmap there as a list like "0-4,17". */
#define AUXLCD_ATTR_NUMBER(_name, _offset, _min, _max) \
	AUXLCD_ATTR(_name, auxlcd_number, _offset, _min, _max)
#define AUXLCD_ATTR_LIST(_name, _offset, _bits) \
	AUXLCD_ATTR(_name, auxlcd_list, _offset, 0, (_bits) - 1)

ssize_t auxlcd_number_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t auxlcd_number_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count);
ssize_t auxlcd_list_show(struct device *dev, struct device_attribute *attr, char *buf);
ssize_t auxlcd_list_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count);

int auxlcd_read_property(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int auxlcd_parse_number(const char *buf, u32 min, u32 max, u32 *value);
int auxlcd_parse_rows(const char *buf, size_t len, u8 *rows, size_t count);
int auxlcd_set_charset(struct auxlcd *lcd, const char *name);

#endif
