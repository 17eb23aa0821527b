/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of device/ share with each other, and with nobody else. */
#ifndef AUXLCD_DEVICE_H
#define AUXLCD_DEVICE_H

#include <linux/cdev.h>
#include <linux/miscdevice.h>
#include <linux/notifier.h>

#include "../panel/settings.h"
#include "../text/parser.h"

/**
 * struct auxlcd_device - a display and its nodes
 * @lcd: the display; its screen_lock guards @boot_message and @unfinished
 * @cdev: /dev/lcdN
 * @misc: /dev/lcd, on display 0
 * @misc_busy: that has its one writer
 * @groups: the sysfs groups of &auxlcd.dev
 * @reboot: shows the shutdown message
 * @boot_message: that is still on the screen
 * @unfinished: the half-sent character of a writer that has closed its file
 * @cells: those of &auxlcd.screen and &auxlcd.frame, with room for the longest rows
 */
struct auxlcd_device {
	struct auxlcd lcd;
	struct cdev cdev;
	struct miscdevice misc;
	atomic_t misc_busy;
	const struct attribute_group *groups[9];
	struct notifier_block reboot;
	bool boot_message;
	struct auxlcd_decoder unfinished;
	struct auxlcd_cell cells[2][AUXLCD_MAX_CELLS];
};

#define to_auxlcd_device(_lcd) container_of(_lcd, struct auxlcd_device, lcd)

/* cdev.c */
extern const struct file_operations auxlcd_fops;
extern const struct file_operations auxlcd_misc_fops;

/* sysfs.c */
extern const struct attribute_group auxlcd_group;
extern const struct attribute_group auxlcd_cgram_group;

/* size-link.c */
#ifdef CONFIG_OF
int devm_auxlcd_size_link(struct device *dev);
void auxlcd_size_link_init(void);
void auxlcd_size_link_exit(void);
#else
static inline int devm_auxlcd_size_link(struct device *dev) { return 0; }
static inline void auxlcd_size_link_init(void) { }
static inline void auxlcd_size_link_exit(void) { }
#endif

/* state.c */
extern const struct attribute_group auxlcd_state_group;

/* terminal.c */
extern const struct attribute_group auxlcd_terminal_group;
extern const struct attribute_group auxlcd_tall_group;

/* leds.c, keys.c */
#if IS_ENABLED(CONFIG_LEDS_CLASS)
int devm_auxlcd_leds_add(struct auxlcd *lcd);
#else
static inline int devm_auxlcd_leds_add(struct auxlcd *lcd) { return 0; }
#endif
#if IS_ENABLED(CONFIG_INPUT)
int devm_auxlcd_keys_add(struct auxlcd *lcd);
#else
static inline int devm_auxlcd_keys_add(struct auxlcd *lcd) { return 0; }
#endif

/* messages.c */
void auxlcd_show_boot_message(struct auxlcd *lcd);
void auxlcd_show_unbind_message(struct auxlcd *lcd);
int auxlcd_reboot_notify(struct notifier_block *block, unsigned long event, void *unused);

#endif
