// SPDX-License-Identifier: GPL-2.0
/* Which built-in glyph sits in which CGRAM slot. Nothing here does I/O. */

#include <linux/bitmap.h>

#include "slots.h"

#define EVEN_SLOTS	0x55

/* The slot that @cell names by its code, as a mask. Codes 8-15 may repeat 0-7. */
static unsigned long auxlcd_slots_named(const struct auxlcd_cell *cell)
{
	if (cell->kind == AUXLCD_CELL_SLOT ||
	    (cell->kind == AUXLCD_CELL_CODE && cell->code < 2 * AUXLCD_SLOTS))
		return BIT(cell->code % AUXLCD_SLOTS);
	return 0;
}

static unsigned long auxlcd_slots_available(const struct auxlcd_screen *screen,
					    unsigned int count, bool paired)
{
	unsigned long available = (BIT(count) - 1) & ~screen->defined;
	unsigned int i;

	for (i = 0; i < auxlcd_screen_size(screen); i++)
		available &= ~auxlcd_slots_named(&screen->cells[i]);
	return paired ? available & (available >> 1) & EVEN_SLOTS : available;
}

/* Fill @glyphs with up to @room glyphs, those longest on the screen; return how many. */
static unsigned int auxlcd_slots_choose(const struct auxlcd_screen *screen, u16 *glyphs,
					unsigned int room)
{
	const struct auxlcd_cell *cell, *best, *end = screen->cells + auxlcd_screen_size(screen);
	unsigned int count;
	int since = -1;

	for (count = 0; count < room; count++) {
		best = NULL;
		for (cell = screen->cells; cell < end; cell++) {
			if (cell->glyph && (int)cell->since > since &&
			    (!best || cell->since < best->since))
				best = cell;
		}
		if (!best)
			break;
		glyphs[count] = best->glyph;
		since = best->since;
	}
	return count;
}

/* The slots that hold @glyph, among those in @mask. */
static unsigned long auxlcd_slots_holding(const struct auxlcd_slots *slots, unsigned long mask,
					  u16 glyph)
{
	unsigned long found = 0;
	unsigned int slot;

	for_each_set_bit(slot, &mask, AUXLCD_SLOTS) {
		if (slots->glyph[slot] == glyph)
			found |= BIT(slot);
	}
	return found;
}

/**
 * auxlcd_slots_plan() - give slots to the glyphs on the screen
 * @slots: the plan that is on the glass, to be updated
 * @screen: what should be there
 * @count: how many slots the controller has
 * @paired: a glyph takes an even slot and the one after it
 *
 * A slot cannot change while the glass shows it, or the old cells would show the
 * new picture. The plan then only takes the slot off the glass.
 *
 * Return: true if another plan must follow once this one is on the glass.
 */
bool auxlcd_slots_plan(struct auxlcd_slots *slots, const struct auxlcd_screen *screen,
		       unsigned int count, bool paired)
{
	unsigned long available = auxlcd_slots_available(screen, count, paired);
	unsigned long shown = 0, spare;
	unsigned int i, wanted, slot;
	u16 glyphs[AUXLCD_SLOTS];
	bool again;

	wanted = auxlcd_slots_choose(screen, glyphs, hweight8(available));
	for (i = 0; i < wanted; i++)
		shown |= auxlcd_slots_holding(slots, available, glyphs[i]);
	slots->leaving = slots->shown & ~shown;
	again = slots->leaving & ~available;

	for (slot = 0; slot < AUXLCD_SLOTS; slot++) {
		if (!((available | slots->leaving) & BIT(slot)))
			slots->glyph[slot] = 0;
	}

	for (i = 0; i < wanted; i++) {
		if (auxlcd_slots_holding(slots, shown, glyphs[i]))
			continue;
		spare = available & ~shown & ~slots->leaving;
		if (!spare) {
			again = true;
			break;
		}
		/* An empty slot first: a glyph that is out of sight may well come back. */
		slot = __ffs(auxlcd_slots_holding(slots, spare, 0) ?: spare);
		slots->glyph[slot] = glyphs[i];
		shown |= BIT(slot);
	}
	slots->shown = shown;
	return again;
}

/* The byte that shows @cell under the current plan. */
u8 auxlcd_slots_code(const struct auxlcd_slots *slots, const struct auxlcd_cell *cell)
{
	unsigned long found;

	if (!cell->glyph)
		return auxlcd_slots_named(cell) & slots->leaving ? ' ' : cell->code;
	found = auxlcd_slots_holding(slots, slots->shown, cell->glyph);
	return found ? __ffs(found) : cell->code;
}

const u8 *auxlcd_slots_rows(const struct auxlcd_slots *slots, const struct auxlcd_screen *screen,
			    unsigned int slot)
{
	return slots->glyph[slot] ? auxlcd_font_rows(slots->glyph[slot]) : screen->glyphs[slot];
}
