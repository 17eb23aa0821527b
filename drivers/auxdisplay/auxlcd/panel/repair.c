// SPDX-License-Identifier: GPL-2.0
/*
 * What goes on in the background: bringing back a panel that is offline, and
 * repairing one that is not.
 *
 * A repair sends again all that it cannot read back. It takes one part at a
 * time, each a few milliseconds on the wire, and after each it leaves
 * the display and the bus to others for three times as long.
 */

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/sched.h>

#include "settings.h"

#define AUXLCD_REPAIR_MS	10000
#define AUXLCD_REPAIR_REST	3
#define AUXLCD_BACKOFF_MAX_MS	3200

static void auxlcd_recover(struct auxlcd *lcd)
{
	if (lcd->error)
		lcd->backoff_ms = min_t(unsigned int, 2 * lcd->backoff_ms, AUXLCD_BACKOFF_MAX_MS);
	if (!auxlcd_update(lcd))
		return;
	/* A chip that hangs may answer the next try after this. */
	auxlcd_power_reset(lcd);
	auxlcd_schedule_repair(lcd, 0);
}

/* Return the microseconds that it took, or an error if the repair cannot go on. */
static s64 auxlcd_repair_part(struct auxlcd *lcd, unsigned int part)
{
	ktime_t start;

	guard(mutex)(&lcd->lock);
	if (lcd->state == AUXLCD_COLD && part == AUXLCD_PART_MODES) {
		auxlcd_recover(lcd);
		return -EALREADY;
	}
	if (lcd->state != AUXLCD_RUNNING)
		return -EBUSY;
	/* While this waited for the lock, a writer may have started the panel and the interval. */
	if (part == AUXLCD_PART_MODES &&
	    (!READ_ONCE(lcd->repair_ms) || delayed_work_pending(&lcd->repair_work)))
		return -EALREADY;

	start = ktime_get();
	if (lcd->bus->read_back && part >= AUXLCD_PART_RAM)
		lcd->unchecked = BIT_ULL(part);
	else
		lcd->stale |= BIT_ULL(part);
	if (auxlcd_update(lcd))
		return -EIO;
	/* The panel is still busy with the last word. */
	return ktime_us_delta(ktime_get(), start) + lcd->bus->busy_ns / NSEC_PER_USEC;
}

static void auxlcd_repair(struct work_struct *work)
{
	struct auxlcd *lcd = container_of(work, struct auxlcd, repair_work.work);
	ktime_t start = ktime_get();
	unsigned int part;
	s64 us;

	for (part = 0; part < AUXLCD_PARTS; part++) {
		us = auxlcd_repair_part(lcd, part);
		if (us < 0)
			return;
		usleep_range_state(AUXLCD_REPAIR_REST * us, AUXLCD_REPAIR_REST * us + us / 4,
				   TASK_IDLE);
	}

	/* Harm may have come just after this repair began. The next must end an interval later. */
	guard(mutex)(&lcd->lock);
	if (lcd->state == AUXLCD_RUNNING)
		auxlcd_schedule_repair(lcd, 2 * ktime_ms_delta(ktime_get(), start));
}

/* A repair that has begun is finished first, so that none is left half done. */
int auxlcd_set_repair_interval(struct auxlcd *display, unsigned int ms)
{
	WRITE_ONCE(display->repair_ms, ms);
	flush_work(&display->repair_work.work);

	CLASS(auxlcd_locked, lcd)(display);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	/* Otherwise a start is due, and begins the interval itself. */
	if (lcd->state == AUXLCD_RUNNING)
		auxlcd_schedule_repair(lcd, 0);
	return 0;
}

int auxlcd_repair_init(struct auxlcd *lcd)
{
	INIT_DELAYED_WORK(&lcd->repair_work, auxlcd_repair);
	lcd->repair_ms = AUXLCD_REPAIR_MS;
	return auxlcd_read_property(lcd->bus->dev, "repair-interval-ms", 0, INT_MAX,
				    &lcd->repair_ms);
}
