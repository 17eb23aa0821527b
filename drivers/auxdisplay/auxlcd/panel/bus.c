// SPDX-License-Identifier: GPL-2.0
/* The queue of words between a chip and its bus. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "bus.h"
#include "instructions.h"

/* The wait after a controller's second function set, by the start-up flow charts. */
#define AUXLCD_ALIGN_US		100

void auxlcd_bus_queue(struct auxlcd_bus *bus, u16 word)
{
	if (bus->count == ARRAY_SIZE(bus->queue))
		auxlcd_bus_sync(bus);
	if (!auxlcd_word_units(word))
		word |= AUXLCD_WORD_UNIT(bus->units) - AUXLCD_WORD_UNIT(0);
	bus->queue[bus->count++] = word;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_queue, "AUXLCD");

/* Send what is queued, and return the first error so far. */
int auxlcd_bus_sync(struct auxlcd_bus *bus)
{
	if (!bus->error && (bus->count || bus->backlight_changed))
		bus->error = bus->ops->send(bus, bus->queue, bus->count);
	bus->count = 0;
	bus->backlight_changed = false;
	return bus->error;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_sync, "AUXLCD");

/* Send what is queued, and wait out a slow instruction. No signal cuts that short. */
void auxlcd_bus_pause(struct auxlcd_bus *bus, unsigned int us)
{
	/* Even after an error, the instruction may have arrived. */
	auxlcd_bus_sync(bus);
	usleep_range(us, us + us / 16);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_pause, "AUXLCD");

/* Set the time that each of the words that follow may take. */
void auxlcd_bus_pace(struct auxlcd_bus *bus, u32 busy_ns)
{
	if (busy_ns != bus->busy_ns)
		auxlcd_bus_sync(bus);
	bus->busy_ns = busy_ns;
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_pace, "AUXLCD");

/* Send what is queued, then read. Return the first error so far. */
int auxlcd_bus_read(struct auxlcd_bus *bus, u16 word, u8 *bytes, unsigned int count)
{
	if (!auxlcd_bus_sync(bus))
		bus->error = bus->ops->read(bus, word, bytes, count);
	return bus->error;
}

/* Send what is queued, then ping. Return the first error so far. */
int auxlcd_bus_ping(struct auxlcd_bus *bus)
{
	if (bus->ops->ping && !auxlcd_bus_sync(bus))
		bus->error = bus->ops->ping(bus);
	return bus->error;
}

/* An instruction on four wires whose phase is unknown: either strobe may end a word. */
void auxlcd_bus_nibbles(struct auxlcd_bus *bus, u8 instruction)
{
	auxlcd_bus_queue(bus, AUXLCD_WORD_STROBE | (instruction & 0xf0));
	auxlcd_bus_queue(bus, AUXLCD_WORD_STROBE | (instruction & 0x0f) << 4);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_nibbles, "AUXLCD");

/**
 * auxlcd_bus_align() - bring a parallel interface to the bus's width, as Hitachi does
 * @bus: the bus
 * @function: a function set, which an 8-bit bus delivers whole
 *
 * Three strobes with a 3 on D7-D4 end in 8-bit mode from any state. If the
 * controller held half a byte, the first strobe completes some instruction or
 * datum, so the caller must then set all modes and RAM again. On four wires the
 * line mode changes on the way, so this is not for a panel that is on show.
 */
void auxlcd_bus_align(struct auxlcd_bus *bus, u8 function)
{
	u16 word = AUXLCD_WORD_STROBE | function | AUXLCD_FUNCTION_8BIT;

	if (!bus->width)
		return;

	auxlcd_bus_queue(bus, word);
	auxlcd_bus_pause(bus, bus->home_us);
	auxlcd_bus_queue(bus, word);
	auxlcd_bus_pause(bus, AUXLCD_ALIGN_US);
	auxlcd_bus_queue(bus, word);
	if (bus->width == 4)
		auxlcd_bus_queue(bus, word & ~AUXLCD_FUNCTION_8BIT);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_align, "AUXLCD");

/**
 * auxlcd_bus_realign() - the same, with no change to a controller that is in phase
 * @bus: the bus
 * @function: the function set that it should have
 * @control: display control bits that hide the cursor, for the address will move
 *
 * In phase, the nibbles 8, 3, 8, 2 are two addresses. Out of phase, or in 8-bit
 * mode, the 3 gives 8-bit mode and the 2 then gives 4-bit mode in phase. What the
 * first strobe completes is never Clear or Home.
 */
void auxlcd_bus_realign(struct auxlcd_bus *bus, u8 function, u8 control)
{
	if (bus->width != 4) {
		auxlcd_bus_align(bus, function);
		return;
	}
	auxlcd_bus_nibbles(bus, AUXLCD_CMD_CONTROL | control);
	auxlcd_bus_nibbles(bus, AUXLCD_CMD_DDRAM | 3);
	auxlcd_bus_nibbles(bus, AUXLCD_CMD_DDRAM | 2);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_realign, "AUXLCD");

/* Send what is queued, and return and forget the first error. */
int auxlcd_bus_finish(struct auxlcd_bus *bus)
{
	int error = auxlcd_bus_sync(bus);

	bus->error = 0;
	return error;
}
