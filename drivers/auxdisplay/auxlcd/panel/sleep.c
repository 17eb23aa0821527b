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

/* The panel starts with the next update. One that was offline is called again. */
void auxlcd_wake(struct auxlcd *lcd)
{
	if (lcd->state != AUXLCD_ASLEEP)
		return;

	/* Should this fail, starting tries it again, and reports it. */
	auxlcd_power_on(lcd);
	lcd->state = lcd->wake_state;
	lcd->last_activity = ktime_get();
	auxlcd_backlight_update(lcd);
	if (lcd->error)
		auxlcd_schedule_repair(lcd, 0);
}

/* The last update, with a @message or not. Nobody waits for a panel that is known to be dead. */
void auxlcd_stop(struct auxlcd *lcd, bool message)
{
	lcd->frame.flags &= ~AUXLCD_FLASH;
	lcd->flash_end = 0;
	lcd->backlight_timeout_ms = 0;
	if (lcd->info->stop)
		lcd->info->stop(lcd, message);

	if (!lcd->error && (message || lcd->state != AUXLCD_IDLE))
		auxlcd_update_once(lcd);
	else
		auxlcd_backlight_update(lcd);
	lcd->state = AUXLCD_STOPPED;
}
