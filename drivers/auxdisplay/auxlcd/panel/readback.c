// SPDX-License-Identifier: GPL-2.0
/* Reading a panel whose RW is wired: is it there, and does it hold what it was sent? */

#include "instructions.h"
#include "readback.h"

/* Beside the address is the busy flag, which must be clear by now. */
static bool auxlcd_has_address(struct auxlcd *lcd, unsigned int unit, u8 address)
{
	u8 status = address;

	auxlcd_bus_read(lcd->bus, AUXLCD_WORD_UNIT(unit), &status, 1);
	return status == address;
}

/* Fail this update unless the address counter is at @address. */
void auxlcd_check_address(struct auxlcd *lcd, unsigned int unit, u8 address)
{
	if (!auxlcd_has_address(lcd, unit, address) && !lcd->bus->error)
		lcd->bus->error = -ENXIO;
}

/* Whether the RAM that @instruction addresses has these bytes, in the bits of @mask. */
bool auxlcd_ram_holds(struct auxlcd *lcd, unsigned int unit, u8 instruction, const u8 *bytes,
		      u8 mask)
{
	u8 found[AUXLCD_READ_SIZE] = { };
	unsigned int i;

	auxlcd_bus_queue(lcd->bus, AUXLCD_WORD_UNIT(unit) | instruction);
	auxlcd_bus_read(lcd->bus, AUXLCD_WORD_UNIT(unit) | AUXLCD_WORD_DATA, found, sizeof(found));
	for (i = 0; i < sizeof(found); i++) {
		if ((found[i] ^ bytes[i]) & mask)
			return false;
	}
	return true;
}

/* Twice, for a controller that takes each for half a word; and then it may be anything. */
static void auxlcd_send_garbled(struct auxlcd_bus *bus, u16 word)
{
	auxlcd_bus_queue(bus, word);
	auxlcd_bus_queue(bus, word);
	auxlcd_bus_pause(bus, bus->home_us);
}

/*
 * A line that reads the same whatever was stored is stuck or open. It spoils the
 * instructions too, and may have left the panel in either width or phase. So two
 * patterns are stored in both phases at several addresses, of which one survives.
 */
static void auxlcd_find_stuck_lines(struct auxlcd *lcd, unsigned int unit)
{
	static const u8 addresses[] = { 0x88, 0xcc, 0x81 };
	struct auxlcd_bus *bus = lcd->bus;
	u16 address, to = AUXLCD_WORD_UNIT(unit);
	u8 found[2], high = 0, low = 0;
	unsigned int i;

	for (i = 0; i < 4 * ARRAY_SIZE(addresses); i++) {
		address = to | addresses[i / 4];
		if (i % 2 == 0)
			auxlcd_bus_queue(bus, AUXLCD_WORD_STROBE | address);
		auxlcd_send_garbled(bus, address);
		auxlcd_send_garbled(bus, to | AUXLCD_WORD_DATA | (i % 2 ? 0x5a : 0xa5));
		auxlcd_send_garbled(bus, address);
		if (auxlcd_bus_read(bus, to | AUXLCD_WORD_DATA, found, sizeof(found)))
			return;
		high |= found[0] | found[1];
		low |= ~(found[0] & found[1]);
	}
	if (lcd->bus->width == 4) {
		high |= high << 4 | 0x0f;
		low |= low << 4 | 0x0f;
	}
	lcd->stuck_low = ~high;
	lcd->stuck_high = ~low;
}

/* Fail this update unless two addresses that use every line come back. */
void auxlcd_check_lines(struct auxlcd *lcd)
{
	static const u8 addresses[] = { 0x25, 0x4a };
	unsigned int unit, i;

	lcd->stuck_low = 0;
	lcd->stuck_high = 0;
	for (unit = 0; unit < lcd->bus->units; unit++) {
		for (i = 0; i < ARRAY_SIZE(addresses); i++) {
			auxlcd_bus_queue(lcd->bus, AUXLCD_WORD_UNIT(unit) | AUXLCD_CMD_DDRAM |
						   addresses[i]);
			if (auxlcd_has_address(lcd, unit, addresses[i]))
				continue;
			/* The search scribbles, so it is not for a panel that was showing text. */
			if (lcd->state != AUXLCD_RUNNING)
				auxlcd_find_stuck_lines(lcd, unit);
			lcd->bus->error = lcd->bus->error ?: -ENXIO;
			return;
		}
	}
}

/* With no panel on them, lines that are pulled up read as busy at an address that none has. */
void auxlcd_check_presence(struct auxlcd *lcd)
{
	u8 status = 0;

	if (!auxlcd_bus_read(lcd->bus, AUXLCD_WORD_UNIT(0), &status, 1) && status == U8_MAX)
		lcd->bus->error = -ENXIO;
}
