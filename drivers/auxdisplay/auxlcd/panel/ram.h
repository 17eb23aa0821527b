/* SPDX-License-Identifier: GPL-2.0 */
/* The flush for controllers that have a byte for each cell, and CGRAM slots. */
#ifndef AUXLCD_RAM_H
#define AUXLCD_RAM_H

#include <linux/types.h>

#include "bus.h"
#include "../text/screen.h"
#include "../text/slots.h"

/* In two-line mode each line has 40 addresses, and the second starts at 0x40. */
#define AUXLCD_LINE_LENGTH	40
#define AUXLCD_SECOND_LINE	0x40
#define AUXLCD_DDRAM_END	(AUXLCD_SECOND_LINE + AUXLCD_LINE_LENGTH)

/**
 * struct auxlcd_layout - how the screen maps to a controller's RAM, in its current mode
 * @span: the addresses that a row may use; rows 3 and 4 follow 1 and 2 after so many
 * @split: if not 0, the column at which a single row goes on in the second line
 * @two_lines: the controller is in two-line mode
 * @line_length: the addresses in each line
 * @slots: its CGRAM slots
 * @paired_slots: each glyph is two slots high
 * @home_us: the worst-case time of Return Home
 */
struct auxlcd_layout {
	u8 span;
	u8 split;
	bool two_lines;
	u8 line_length;
	u8 slots;
	bool paired_slots;
	unsigned int home_us;
};

/**
 * struct auxlcd_ram - what the panel's controllers hold
 * @layout: set by the chip; a change calls for a flush of everything
 * @slots: the built-in glyphs
 * @cgram: the same in each controller
 * @shift: likewise
 * @units: what differs between controllers
 * @units.ddram: by address
 * @units.control: the bits of the last display control instruction
 * @units.address: the address counter, or above any DDRAM address if it is elsewhere
 */
struct auxlcd_ram {
	struct auxlcd_layout layout;
	struct auxlcd_slots slots;
	u8 cgram[AUXLCD_SLOTS * AUXLCD_GLYPH_ROWS];
	u8 shift;
	struct auxlcd_unit {
		u8 ddram[AUXLCD_DDRAM_END];
		u8 control;
		u8 address;
	} units[AUXLCD_MAX_UNITS];
};

void auxlcd_ram_prepare(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			const struct auxlcd_screen *screen, bool all);
void auxlcd_ram_lose_address(struct auxlcd_ram *ram);
void auxlcd_ram_flush(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
		      const struct auxlcd_screen *screen, bool all);

#endif
