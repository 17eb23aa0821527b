/* SPDX-License-Identifier: GPL-2.0 */
/* What the core's files share with each other, and with nobody else. */
#ifndef AUXLCD_INTERNAL_H
#define AUXLCD_INTERNAL_H

#include <linux/fs.h>
#include <linux/pm.h>

#include "../panel/panel.h"

/* core.c */
int auxlcd_set_charset(struct auxlcd *lcd, const char *name);

/* cdev.c */
extern const struct file_operations auxlcd_fops;
extern const struct file_operations auxlcd_misc_fops;

/* sysfs.c */
extern const struct attribute_group auxlcd_group;
extern const struct attribute_group auxlcd_cgram_group;

/* update.c */
void auxlcd_update_init(struct auxlcd *lcd);
int auxlcd_update(struct auxlcd *lcd);
int auxlcd_update_once(struct auxlcd *lcd);
void auxlcd_schedule_repair(struct auxlcd *lcd);
void auxlcd_queue_work(struct delayed_work *work, unsigned int ms);

/* power.c */
extern const struct dev_pm_ops auxlcd_pm_ops;
int devm_auxlcd_power_get(struct auxlcd *lcd);
int auxlcd_power_on(struct auxlcd *lcd);
void auxlcd_power_off(struct auxlcd *lcd);

/* backlight.c */
void auxlcd_backlight_init(struct auxlcd *lcd);
int devm_auxlcd_backlight_get(struct auxlcd *lcd);
void auxlcd_backlight_start(struct auxlcd *lcd);
void auxlcd_backlight_update(struct auxlcd *lcd);

/* messages.c */
void auxlcd_greet(struct auxlcd *lcd);
void auxlcd_farewell(struct auxlcd *lcd);
int auxlcd_reboot_notify(struct notifier_block *block, unsigned long event, void *unused);

#endif
