/* SPDX-License-Identifier: GPL-2.0 */
/* The core, as a chip sees it. Documentation/contributing/design.md has the overview. */
#ifndef AUXLCD_H
#define AUXLCD_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit_types.h>
#include <linux/workqueue.h>

#include "bus.h"
#include "../text/parser.h"
#include "../text/screen.h"

struct auxlcd;
struct backlight_device;
struct gpio_desc;
struct regulator;

/**
 * struct auxlcd_chip_info - a kind of controller
 * @name: for sysfs
 * @columns: the default width
 * @rows: the default height
 * @charset: the default font ROM, or "raw"
 * @large_cells: its cells are 8x16 dots, and it takes the ROMs made for those
 * @power_on_ms: it is deaf for this long after power-up or reset
 * @groups: up to two sysfs groups of its own
 * @start: optional; what must come before the first flush after power-up
 * @flush: bring the panel up to date; with @all, trust nothing that it held
 * @sleep: go to the state of least power; @start will follow
 * @leave: optional; the driver is going, after one more flush. With @message,
 *	that flush shows text which must be legible.
 *
 * The operations are called with &auxlcd.lock held, and only queue words on the
 * bus. The core deals with errors.
 */
struct auxlcd_chip_info {
	const char *name;
	u8 columns;
	u8 rows;
	const char *charset;
	bool large_cells;
	unsigned int power_on_ms;
	const struct attribute_group *groups[2];

	void (*start)(struct auxlcd *lcd);
	void (*flush)(struct auxlcd *lcd, bool all);
	void (*sleep)(struct auxlcd *lcd);
	void (*leave)(struct auxlcd *lcd, bool message);
};

/* How much is known of the panel's state; each level implies the work of the next. */
enum auxlcd_trust {
	AUXLCD_COLD,		/* it may only just have been powered */
	AUXLCD_STALE,		/* it runs, but may hold anything */
	AUXLCD_CURRENT,		/* it holds what the chip's copy says */
};

/**
 * struct auxlcd - one display
 * @dev: its class device, whose references keep this alive after unbind
 * @cdev: /dev/lcdN
 * @misc: /dev/lcd, on display 0
 * @misc_busy: that has its one writer
 * @groups: the sysfs groups of @dev
 * @reboot: shows the shutdown message
 * @info: the kind of controller
 * @chip: the chip's own state
 * @bus: the way to the panel
 * @slots: the glyphs that a user can define; the chip may lower it before registering
 * @first_code: the lowest ROM code that text may use; the chip may do likewise
 * @vdd: the panel's supply, or NULL
 * @reset: its reset line, or NULL
 * @backlight_gpio: its backlight's line, or NULL
 * @backlight: its backlight device, or NULL
 * @lock: guards all that follows, the chip's state and the bus
 * @gone: the driver is unbound; @info to @backlight are no longer valid
 * @registered: @dev is in sysfs
 * @started: the panel is ours to change; false only after an empty boot message
 * @asleep: suspended or shut down; the bus must not be used
 * @powered: @vdd is enabled
 * @offline: the last update failed
 * @complained: the log says so
 * @lit: the backlight is on
 * @flashing: @flash_work is going to end a flash
 * @greeting: the boot message is still on the screen
 * @trust: how much the next update must send
 * @bus_errors: failed attempts so far
 * @repair_ms: the time from one full update to the next, or 0
 * @backoff_ms: while offline, the time to the next try
 * @log_limit: keeps a loose wire from flooding the log
 * @repair_work: repairs the panel, or brings it back
 * @flash_work: ends a flash of the backlight
 * @orphan: the unfinished character of a writer that has closed its file
 * @screen: what the panel should show
 * @cells: those of @screen
 */
struct auxlcd {
	struct device dev;
	struct cdev cdev;
	struct miscdevice misc;
	atomic_t misc_busy;
	const struct attribute_group *groups[5];
	struct notifier_block reboot;

	const struct auxlcd_chip_info *info;
	void *chip;
	struct auxlcd_bus *bus;
	u8 slots;
	u8 first_code;
	struct regulator *vdd;
	struct gpio_desc *reset;
	struct gpio_desc *backlight_gpio;
	struct backlight_device *backlight;

	struct mutex lock; /* see above */
	bool gone;
	bool registered;
	bool started;
	bool asleep;
	bool powered;
	bool offline;
	bool complained;
	bool lit;
	bool flashing;
	bool greeting;
	enum auxlcd_trust trust;
	unsigned long bus_errors;
	unsigned int repair_ms;
	unsigned int backoff_ms;
	struct ratelimit_state log_limit;
	struct delayed_work repair_work;
	struct delayed_work flash_work;
	struct auxlcd_decoder orphan;
	struct auxlcd_screen screen;
	struct auxlcd_cell cells[];
};

static inline struct auxlcd *to_auxlcd(struct device *dev)
{
	return container_of(dev, struct auxlcd, dev);
}

struct auxlcd *devm_auxlcd_alloc(struct auxlcd_bus *bus, const struct auxlcd_chip_info *info,
				 void *chip);
int devm_auxlcd_register(struct auxlcd *lcd);
int auxlcd_read_property(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

int auxlcd_lock(struct auxlcd *lcd);
int auxlcd_commit(struct auxlcd *lcd);

int auxlcd_parse_number(const char *buf, u32 min, u32 max, u32 *value);
int auxlcd_parse_rows(const char *buf, size_t len, u8 *rows, size_t count);
ssize_t auxlcd_show_bits(struct auxlcd *lcd, const unsigned long *bits, unsigned int count,
			 char *buf);
int auxlcd_store_bits(struct auxlcd *lcd, unsigned long *bits, unsigned int count,
		      const char *buf);

/* A sysfs attribute that is one of several with the same functions. */
struct auxlcd_attribute {
	struct device_attribute attr;
	unsigned int index;
};

#define AUXLCD_ATTR(_name, _func, _index) {					\
	.attr = __ATTR(_name, 0644, _func##_show, _func##_store),		\
	.index = _index,							\
}

static inline unsigned int auxlcd_attr_index(const struct device_attribute *attr)
{
	return container_of(attr, struct auxlcd_attribute, attr)->index;
}

#endif
