// SPDX-License-Identifier: GPL-2.0
/* Putting the panel to sleep, waking it, and leaving it for good. The caller holds the lock. */

#include "panel.h"

/* A panel that does not answer must not keep the system awake, so this cannot fail. */
void auxlcd_sleep(struct auxlcd *lcd)
{
	enum auxlcd_state was = lcd->state;

	if (was >= AUXLCD_ASLEEP)
		return;

	lcd->state = AUXLCD_ASLEEP;
	lcd->wake_state = min_t(int, was, AUXLCD_COLD);
	auxlcd_backlight_update(lcd);
	if (was == AUXLCD_RUNNING)
		lcd->info->sleep(lcd);
	if (was != AUXLCD_IDLE && !lcd->error && auxlcd_bus_finish(lcd->bus))
		lcd->bus_errors++;
	auxlcd_power_off(lcd);
}

/* Starting takes up to a quarter of a second, so it is left to the repair work. */
void auxlcd_wake(struct auxlcd *lcd)
{
	if (lcd->state != AUXLCD_ASLEEP)
		return;

	/* Should this fail, starting tries it again, and reports it. */
	auxlcd_power_on(lcd);
	lcd->state = lcd->wake_state;
	auxlcd_backlight_update(lcd);
	auxlcd_queue_work(&lcd->repair_work, 0);
}

/* The last update, with a @message or not. Nobody waits for a panel that is known to be dead. */
void auxlcd_stop(struct auxlcd *lcd, bool message)
{
	lcd->screen.flags &= ~AUXLCD_FLASH;
	cancel_delayed_work(&lcd->flash_work);
	if (lcd->info->stop)
		lcd->info->stop(lcd, message);

	if (!lcd->error && (message || lcd->state != AUXLCD_IDLE))
		auxlcd_update_once(lcd);
	else
		auxlcd_backlight_update(lcd);
	lcd->state = AUXLCD_STOPPED;
}
