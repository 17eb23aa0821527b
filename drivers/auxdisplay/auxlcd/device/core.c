// SPDX-License-Identifier: GPL-2.0
/* A display's life: from properties to device nodes, and back. */

#include <linux/idr.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device.h"

#define AUXLCD_MAX_DISPLAYS	32

static dev_t auxlcd_devt;
static DEFINE_IDA(auxlcd_ida);

static struct class auxlcd_class = {
	.name = "auxlcd",
	.pm = pm_sleep_ptr(&auxlcd_pm_ops),
};

/**
 * auxlcd_read_property() - read an optional number
 * @dev: whose property
 * @name: which
 * @min: the least that is valid
 * @max: the most
 * @value: the default on entry, and the result
 *
 * Return: 0, or an error after a message that names the property.
 */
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
EXPORT_SYMBOL_GPL(auxlcd_read_property);

/* May load an NLS module, so the caller must not hold the lock. */
int auxlcd_set_charset(struct auxlcd *lcd, const char *name)
{
	struct auxlcd_screen *screen = &lcd->screen;
	bool raw = sysfs_streq(name, "raw");
	struct auxlcd_charset charset;
	int ret;

	/* All that is known of an unknown ROM is "ascii", which is not for users. */
	if (sysfs_streq(name, "ascii"))
		return -EINVAL;
	ret = auxlcd_charset_get(&charset, raw ? "ascii" : name, lcd->info->large_cells,
				 lcd->first_code);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	swap(screen->charset, charset);
	screen->decode = !raw;
	screen->serial++;
	if (!raw)
		auxlcd_screen_reshape(screen);
	mutex_unlock(&lcd->lock);

	if (charset.rom)
		auxlcd_charset_put(&charset);
	return 0;
}

static int auxlcd_read_font_rom(struct auxlcd *lcd)
{
	struct device *dev = lcd->bus->dev;
	const char *name = lcd->info->charset;
	int ret;

	if (device_property_present(dev, "font-rom") &&
	    device_property_read_string(dev, "font-rom", &name))
		return dev_err_probe(dev, -EINVAL, "font-rom must be a string\n");

	ret = auxlcd_set_charset(lcd, name);
	if (ret == -ENOENT) {
		dev_warn(dev, "font-rom \"%s\" needs an NLS table that is missing; using \"%s\"\n",
			 name, lcd->info->charset);
		ret = auxlcd_set_charset(lcd, lcd->info->charset);
	}
	if (ret)
		return dev_err_probe(dev, ret, "font-rom \"%s\" is not one for the %s\n",
				     name, lcd->info->name);
	return 0;
}

static void auxlcd_release(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	if (lcd->screen.charset.rom)
		auxlcd_charset_put(&lcd->screen.charset);
	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

static void auxlcd_put(void *dev)
{
	put_device(dev);
}

/**
 * devm_auxlcd_alloc() - make a display from the properties that all have
 * @bus: the way to its panel
 * @info: its kind of controller
 * @chip: the chip's own state, which must last until the driver is unbound
 *
 * The chip then checks the size, reads its own properties and calls
 * devm_auxlcd_register(). The panel is not touched before that.
 *
 * Return: the display, or an error pointer after a message.
 */
struct auxlcd *devm_auxlcd_alloc(struct auxlcd_bus *bus, const struct auxlcd_chip_info *info,
				 void *chip)
{
	u32 columns = info->columns, rows = info->rows;
	struct device *dev = bus->dev;
	struct auxlcd *lcd;
	int ret;

	ret = auxlcd_read_property(dev, "display-height-chars", 1, AUXLCD_MAX_ROWS, &rows);
	if (ret)
		return ERR_PTR(ret);
	ret = auxlcd_read_property(dev, "display-width-chars", 1,
				   min_t(u32, AUXLCD_MAX_COLUMNS, AUXLCD_MAX_CELLS / rows),
				   &columns);
	if (ret)
		return ERR_PTR(ret);

	lcd = kzalloc(struct_size(lcd, cells, columns * rows), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	lcd->info = info;
	lcd->chip = chip;
	lcd->bus = bus;
	lcd->slots = AUXLCD_SLOTS;
	lcd->first_code = 2 * AUXLCD_SLOTS;
	mutex_init(&lcd->lock);
	auxlcd_screen_init(&lcd->screen, lcd->cells, columns, rows);
	auxlcd_update_init(lcd);
	auxlcd_backlight_init(lcd);
	auxlcd_bus_select(bus, AUXLCD_ALL_UNITS);

	device_initialize(&lcd->dev);
	lcd->dev.class = &auxlcd_class;
	lcd->dev.parent = dev;
	lcd->dev.groups = lcd->groups;
	lcd->dev.release = auxlcd_release;

	ret = devm_add_action_or_reset(dev, auxlcd_put, &lcd->dev) ?:
	      devm_auxlcd_power_get(lcd) ?:
	      devm_auxlcd_backlight_get(lcd);
	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_alloc);

/* Only for comparing. of_alias_get_id() would miss the aliases of run-time overlays. */
static const void *auxlcd_alias(int number)
{
	struct device_node *node;
	char alias[20];

	snprintf(alias, sizeof(alias), "auxlcd%d", number);
	node = of_find_node_by_path(alias);
	of_node_put(node);
	return node;
}

/* The number of the display's alias, or else the lowest that no alias reserves. */
static int auxlcd_alloc_number(struct device *dev)
{
	int number, ret = -ENOSPC;

	for (number = 0; number < AUXLCD_MAX_DISPLAYS && dev_of_node(dev); number++) {
		if (auxlcd_alias(number) == dev_of_node(dev))
			return ida_alloc_range(&auxlcd_ida, number, number, GFP_KERNEL);
	}
	for (number = 0; number < AUXLCD_MAX_DISPLAYS && ret == -ENOSPC; number++) {
		if (!auxlcd_alias(number))
			ret = ida_alloc_range(&auxlcd_ida, number, number, GFP_KERNEL);
	}
	return ret;
}

static void auxlcd_free_number(void *data)
{
	struct auxlcd *lcd = data;

	ida_free(&auxlcd_ida, MINOR(lcd->dev.devt));
}

static void auxlcd_fill_groups(struct auxlcd *lcd)
{
	const struct attribute_group **group = lcd->groups;

	*group++ = &auxlcd_group;
	if (lcd->slots)
		*group++ = &auxlcd_cgram_group;
	memcpy(group, lcd->info->groups, sizeof(lcd->info->groups));
}

/* Display 0 is also /dev/lcd. It is still of use if that cannot be had. */
static void auxlcd_add_misc(struct auxlcd *lcd)
{
	int ret;

	lcd->misc.minor = LCD_MINOR;
	lcd->misc.name = "lcd";
	lcd->misc.fops = &auxlcd_misc_fops;
	lcd->misc.parent = lcd->dev.parent;
	ret = misc_register(&lcd->misc);
	if (ret) {
		lcd->misc.fops = NULL;
		dev_warn(lcd->dev.parent, "cannot have /dev/lcd (%pe), which charlcd may hold; use /dev/lcd0\n",
			 ERR_PTR(ret));
	}
}

/* Open files and running stores outlive this. From here on they see &auxlcd.gone. */
static void auxlcd_unregister(void *data)
{
	struct auxlcd *lcd = data;

	mutex_lock(&lcd->lock);
	auxlcd_farewell(lcd);
	auxlcd_power_off(lcd);
	WRITE_ONCE(lcd->gone, true);
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&lcd->repair_work);
	cancel_delayed_work_sync(&lcd->flash_work);
	if (lcd->misc.fops)
		misc_deregister(&lcd->misc);
	if (lcd->registered)
		cdev_device_del(&lcd->cdev, &lcd->dev);
}

/**
 * devm_auxlcd_register() - start the panel and make the device nodes
 * @lcd: from devm_auxlcd_alloc()
 *
 * A panel that does not answer is registered all the same, as offline. Without a
 * node, root's "echo >/dev/lcd" would quietly make a file of that name.
 *
 * Return: 0 or an error.
 */
int devm_auxlcd_register(struct auxlcd *lcd)
{
	struct device *dev = lcd->bus->dev;
	int number, ret;

	ret = auxlcd_read_font_rom(lcd);
	if (ret)
		return ret;

	number = auxlcd_alloc_number(dev);
	if (number < 0)
		return dev_err_probe(dev, number, "cannot get a display number\n");
	lcd->dev.devt = MKDEV(MAJOR(auxlcd_devt), number);
	ret = devm_add_action_or_reset(dev, auxlcd_free_number, lcd) ?:
	      dev_set_name(&lcd->dev, "lcd%d", number);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	ret = auxlcd_power_on(lcd);
	if (ret)
		dev_err_probe(dev, ret, "cannot enable vdd-supply\n");
	else
		auxlcd_greet(lcd);
	mutex_unlock(&lcd->lock);
	ret = ret ?: devm_add_action_or_reset(dev, auxlcd_unregister, lcd);
	if (ret)
		return ret;

	auxlcd_fill_groups(lcd);
	cdev_init(&lcd->cdev, &auxlcd_fops);
	lcd->cdev.owner = THIS_MODULE;
	ret = cdev_device_add(&lcd->cdev, &lcd->dev);
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	lcd->registered = true;
	mutex_unlock(&lcd->lock);

	if (number == 0)
		auxlcd_add_misc(lcd);

	lcd->reboot.notifier_call = auxlcd_reboot_notify;
	return devm_register_reboot_notifier(dev, &lcd->reboot);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_register);

static int __init auxlcd_init(void)
{
	int ret;

	ret = alloc_chrdev_region(&auxlcd_devt, 0, AUXLCD_MAX_DISPLAYS, "auxlcd");
	if (ret)
		return ret;

	ret = class_register(&auxlcd_class);
	if (ret)
		unregister_chrdev_region(auxlcd_devt, AUXLCD_MAX_DISPLAYS);
	return ret;
}
subsys_initcall(auxlcd_init);

static void __exit auxlcd_exit(void)
{
	class_unregister(&auxlcd_class);
	unregister_chrdev_region(auxlcd_devt, AUXLCD_MAX_DISPLAYS);
}
module_exit(auxlcd_exit);

MODULE_DESCRIPTION("Core of the auxlcd drivers for small LCD modules");
MODULE_LICENSE("GPL");
