// SPDX-License-Identifier: GPL-2.0
/* The panel's supply and reset line, and system sleep. */

#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "../device/device.h"

int devm_auxlcd_power_get(struct auxlcd *lcd)
{
	struct device *dev = lcd->bus->dev;

	/* A dummy regulator would cost a warning, and could not tell its voltage. */
	lcd->vdd = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR_OR_ZERO(lcd->vdd) == -ENODEV)
		lcd->vdd = NULL;
	if (IS_ERR(lcd->vdd))
		return dev_err_probe(dev, PTR_ERR(lcd->vdd), "cannot get vdd-supply\n");

	/* Released for now: an empty boot message leaves the panel as it is. */
	lcd->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(lcd->reset))
		return dev_err_probe(dev, PTR_ERR(lcd->reset), "cannot get reset-gpios\n");
	return 0;
}

int auxlcd_power_on(struct auxlcd *lcd)
{
	int ret;

	if (!lcd->vdd || lcd->powered)
		return 0;

	ret = regulator_enable(lcd->vdd);
	lcd->powered = !ret;
	return ret;
}

void auxlcd_power_off(struct auxlcd *lcd)
{
	if (lcd->powered)
		lcd->powered = regulator_disable(lcd->vdd);
}

/* A panel that does not answer must not keep the system awake, so this never fails. */
static int auxlcd_suspend(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		goto unlock;

	lcd->asleep = true;
	auxlcd_backlight_update(lcd);
	if (lcd->started && !lcd->offline) {
		if (lcd->trust == AUXLCD_CURRENT)
			lcd->info->sleep(lcd);
		if (auxlcd_bus_finish(lcd->bus))
			lcd->bus_errors++;
	}
	if (lcd->bus->ops->park)
		lcd->bus->ops->park(lcd->bus);
	auxlcd_power_off(lcd);
	/* Left high, it would feed a panel that has no supply. Start-up releases it. */
	if (lcd->vdd && !regulator_is_enabled(lcd->vdd))
		gpiod_set_value_cansleep(lcd->reset, 1);
unlock:
	mutex_unlock(&lcd->lock);
	return 0;
}

/* Starting takes up to a quarter of a second, so it is left to the repair work. */
static int auxlcd_resume(struct device *dev)
{
	struct auxlcd *lcd = to_auxlcd(dev);

	mutex_lock(&lcd->lock);
	if (!lcd->gone) {
		/* Should this fail, starting tries it again, and reports it. */
		auxlcd_power_on(lcd);
		lcd->trust = AUXLCD_COLD;
		lcd->asleep = false;
		auxlcd_backlight_update(lcd);
		auxlcd_queue_work(&lcd->repair_work, 0);
	}
	mutex_unlock(&lcd->lock);
	return 0;
}

const struct dev_pm_ops auxlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(auxlcd_suspend, auxlcd_resume)
};
