// SPDX-License-Identifier: GPL-2.0
/*
 * The flush for controllers that have a byte for each cell, and CGRAM slots:
 * compare the screen with what the panel holds, and send the difference.
 *
 * Clear Display is never used. It blanks the glass, takes as long as forty
 * characters, and is where clones differ most.
 */

#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ram.h"
#include "instructions.h"

#define NO_ADDRESS	U8_MAX
#define GLYPH_MASK	GENMASK(AUXLCD_GLYPH_COLUMNS - 1, 0)

/* The address of a cell in @unit, or NO_ADDRESS if it has none there in this mode. */
static u8 auxlcd_ram_address(const struct auxlcd_ram *ram, const struct auxlcd_bus *bus,
			     unsigned int unit, unsigned int x, unsigned int y)
{
	const struct auxlcd_layout *layout = &ram->layout;
	unsigned int address = y % 2 * AUXLCD_SECOND_LINE + x;

	if (bus->units == 1)
		address += y / 2 * layout->span;
	else if (y / 2 != unit)
		return NO_ADDRESS;
	if (layout->split && x >= layout->split)
		address += AUXLCD_SECOND_LINE - layout->split;

	if (address < layout->line_length ||
	    (layout->two_lines && address >= AUXLCD_SECOND_LINE && address < AUXLCD_DDRAM_END))
		return address;
	return NO_ADDRESS;
}

static u8 auxlcd_ram_cursor(const struct auxlcd_ram *ram, const struct auxlcd_bus *bus,
			    const struct auxlcd_screen *screen, unsigned int unit)
{
	unsigned int x = min_t(unsigned int, auxlcd_screen_cursor_x(screen), ram->layout.span - 1);

	if (screen->cursor.y >= screen->rows)
		return NO_ADDRESS;
	return auxlcd_ram_address(ram, bus, unit, x, screen->cursor.y);
}

static void auxlcd_ram_control(struct auxlcd_unit *held, struct auxlcd_bus *bus, u8 bits, bool all)
{
	if (all || bits != held->control)
		auxlcd_bus_command(bus, AUXLCD_CMD_CONTROL | bits);
	held->control = bits;
}

/* The chip has used the address counter for something else. */
void auxlcd_ram_lose_address(struct auxlcd_ram *ram)
{
	unsigned int unit;

	for (unit = 0; unit < AUXLCD_MAX_UNITS; unit++)
		ram->units[unit].address = NO_ADDRESS;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ram_lose_address, "AUXLCD");

/**
 * auxlcd_ram_prepare() - begin a flush, before any data is written
 * @ram: what the panel holds
 * @bus: the way there
 * @screen: what it should show
 * @all: @ram cannot be trusted
 *
 * Whatever is to be switched off goes off now. So does the cursor if everything
 * will be sent, or it would be seen to run through every cell.
 */
void auxlcd_ram_prepare(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			const struct auxlcd_screen *screen, bool all)
{
	struct auxlcd_unit *held;
	unsigned int unit;
	bool has_cursor;
	u8 bits;

	for (unit = 0; unit < bus->units; unit++) {
		held = &ram->units[unit];
		has_cursor = !all && auxlcd_ram_cursor(ram, bus, screen, unit) != NO_ADDRESS;
		bits = auxlcd_control_bits(screen, has_cursor) & held->control;
		auxlcd_bus_select(bus, BIT(unit));
		auxlcd_ram_control(held, bus, bits, all);
	}
	auxlcd_bus_select(bus, AUXLCD_ALL_UNITS);
	if (all)
		auxlcd_bus_command(bus, AUXLCD_CMD_INCREMENT);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ram_prepare, "AUXLCD");

static void auxlcd_ram_shift(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			     const struct auxlcd_screen *screen, bool all)
{
	unsigned int length = ram->layout.line_length;
	unsigned int steps;

	if (all) {
		auxlcd_bus_command(bus, AUXLCD_CMD_HOME);
		auxlcd_bus_pause(bus, ram->layout.home_us);
		auxlcd_ram_lose_address(ram);
		ram->shift = 0;
	}

	steps = (screen->shift + AUXLCD_SHIFT_PERIOD - ram->shift) % length;
	for (; steps > length / 2; steps = (steps + 1) % length)
		auxlcd_bus_command(bus, AUXLCD_CMD_SHIFT_RIGHT);
	while (steps--)
		auxlcd_bus_command(bus, AUXLCD_CMD_SHIFT_LEFT);
	ram->shift = screen->shift;
}

static void auxlcd_ram_glyphs(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			      const struct auxlcd_screen *screen, bool all)
{
	unsigned int address, next = NO_ADDRESS;
	const u8 *rows;
	u8 row;

	for (address = 0; address < ram->layout.slots * AUXLCD_GLYPH_ROWS; address++) {
		rows = auxlcd_slots_rows(&ram->slots, screen, address / AUXLCD_GLYPH_ROWS);
		row = rows[address % AUXLCD_GLYPH_ROWS] & GLYPH_MASK;
		if (!all && row == ram->cgram[address])
			continue;
		if (address != next)
			auxlcd_bus_command(bus, AUXLCD_CMD_CGRAM | address);
		auxlcd_bus_data(bus, row);
		ram->cgram[address] = row;
		next = address + 1;
		auxlcd_ram_lose_address(ram);
	}
}

/*
 * Send the changes among the addresses from @start up to @end. The first always
 * gets its address, so that a counter upset by noise does not spread the harm.
 */
static void auxlcd_ram_line(struct auxlcd_unit *held, struct auxlcd_bus *bus, const u8 *wanted,
			    unsigned int start, unsigned int end, bool all)
{
	unsigned int address, next = NO_ADDRESS;

	for (address = start; address < end; address++) {
		if (!all && wanted[address] == held->ddram[address])
			continue;
		if (address < next || address > next + bus->bridge) {
			auxlcd_bus_command(bus, AUXLCD_CMD_DDRAM | address);
			next = address;
		}
		while (next <= address)
			auxlcd_bus_data(bus, wanted[next++]);
		held->ddram[address] = wanted[address];
		held->address = next < end ? next : NO_ADDRESS;
	}
}

static void auxlcd_ram_text(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			    const struct auxlcd_screen *screen, unsigned int unit, bool all)
{
	const struct auxlcd_cell *cell = screen->cells;
	struct auxlcd_unit *held = &ram->units[unit];
	u8 address, wanted[AUXLCD_DDRAM_END];
	unsigned int x, y;

	/* A shifted display shows the addresses that no cell has. */
	memset(wanted, ' ', sizeof(wanted));
	for (y = 0; y < screen->rows; y++) {
		for (x = 0; x < screen->columns; x++, cell++) {
			address = auxlcd_ram_address(ram, bus, unit, x, y);
			if (address != NO_ADDRESS)
				wanted[address] = auxlcd_slots_code(&ram->slots, cell);
		}
	}

	auxlcd_ram_line(held, bus, wanted, 0, ram->layout.line_length, all);
	if (ram->layout.two_lines)
		auxlcd_ram_line(held, bus, wanted, AUXLCD_SECOND_LINE, AUXLCD_DDRAM_END, all);
}

static void auxlcd_ram_show(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
			    const struct auxlcd_screen *screen, unsigned int unit)
{
	u8 address = auxlcd_ram_cursor(ram, bus, screen, unit);
	u8 bits = auxlcd_control_bits(screen, address != NO_ADDRESS);
	struct auxlcd_unit *held = &ram->units[unit];

	if (bits & ~AUXLCD_CONTROL_DISPLAY && address != held->address) {
		auxlcd_bus_command(bus, AUXLCD_CMD_DDRAM | address);
		held->address = address;
	}
	auxlcd_ram_control(held, bus, bits, false);
}

/**
 * auxlcd_ram_flush() - bring the panel up to date, after auxlcd_ram_prepare()
 * @ram: what the panel holds
 * @bus: the way there
 * @screen: what it should show
 * @all: @ram cannot be trusted, so send everything
 */
void auxlcd_ram_flush(struct auxlcd_ram *ram, struct auxlcd_bus *bus,
		      const struct auxlcd_screen *screen, bool all)
{
	const struct auxlcd_layout *layout = &ram->layout;
	unsigned int unit;
	bool again;

	auxlcd_ram_shift(ram, bus, screen, all);
	do {
		again = auxlcd_slots_plan(&ram->slots, screen, layout->slots, layout->paired_slots);
		auxlcd_ram_glyphs(ram, bus, screen, all);
		for (unit = 0; unit < bus->units; unit++) {
			auxlcd_bus_select(bus, BIT(unit));
			auxlcd_ram_text(ram, bus, screen, unit, all);
			if (!again)
				auxlcd_ram_show(ram, bus, screen, unit);
		}
		auxlcd_bus_select(bus, AUXLCD_ALL_UNITS);
		all = false;
	} while (again);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_ram_flush, "AUXLCD");
