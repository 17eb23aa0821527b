/* SPDX-License-Identifier: GPL-2.0 */
/* Which built-in glyph sits in which CGRAM slot. Nothing here does I/O. */
#ifndef AUXLCD_SLOTS_H
#define AUXLCD_SLOTS_H

#include <linux/types.h>

#include "screen.h"

/**
 * struct auxlcd_slots - the slots of one panel; all zeroes to begin with
 * @glyph: the built-in glyph in each, visible or not; 0 if it has the user's rows
 * @shown: those whose built-in glyph is visible
 * @leaving: those whose glyph is still on the glass, but is about to go
 * @named: those whose code a cell has, which show the user's rows
 * @paired: a glyph takes an even slot and the one after it
 */
struct auxlcd_slots {
	u16 glyph[AUXLCD_SLOTS];
	u8 shown;
	u8 leaving;
	u8 named;
	bool paired;
};

bool auxlcd_slots_plan(struct auxlcd_slots *slots, const struct auxlcd_screen *screen,
		       unsigned int count, bool paired);
u8 auxlcd_slots_code(const struct auxlcd_slots *slots, const struct auxlcd_cell *cell);
const u8 *auxlcd_slots_rows(const struct auxlcd_slots *slots, const struct auxlcd_screen *screen,
			    unsigned int slot);

#endif
