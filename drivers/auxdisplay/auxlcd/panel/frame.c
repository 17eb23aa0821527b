// SPDX-License-Identifier: GPL-2.0
/*
 * From the screen, which writers change at any time, to the frame, which stands
 * still while it is sent. So no writer need wait for the bus, and a slow panel
 * skips the screens that it has missed.
 */

#include <linux/string.h>

#include "panel.h"

#define AUXLCD_REQUESTS		(AUXLCD_FLASH | AUXLCD_REINIT)

/* Whether somebody has done more than to write the same again. */
static bool auxlcd_frame_is_news(const struct auxlcd_screen *frame,
				 const struct auxlcd_screen *screen)
{
	const struct auxlcd_cell *was = frame->cells, *now = screen->cells;
	unsigned int i;

	if (frame->light_requests != screen->light_requests || frame->shift != screen->shift ||
	    memcmp(frame->glyphs, screen->glyphs, sizeof(frame->glyphs)))
		return true;
	for (i = 0; i < auxlcd_screen_size(screen); i++) {
		if (was[i].code != now[i].code || was[i].glyph != now[i].glyph)
			return true;
	}
	return false;
}

void auxlcd_take_frame(struct auxlcd *lcd)
{
	struct auxlcd_screen *frame = &lcd->frame, *screen = &lcd->screen;
	unsigned int requests = frame->flags & AUXLCD_REQUESTS;
	struct auxlcd_cell *cells = frame->cells;

	lockdep_assert_held(&lcd->lock);
	if (lcd->last_frame)
		return;

	guard(mutex)(&lcd->screen_lock);
	if (auxlcd_frame_is_news(frame, screen))
		lcd->last_activity = ktime_get();
	*frame = *screen;
	frame->cells = memcpy(cells, screen->cells, auxlcd_screen_size(screen) * sizeof(*cells));
	frame->cursor.last = NULL;
	frame->flags |= requests;
	screen->flags &= ~AUXLCD_REQUESTS;
	wake_up_interruptible(&lcd->readers);
}
