// SPDX-License-Identifier: GPL-2.0
/* The queue of words between a chip and its bus. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "bus.h"
#include "instructions.h"

/* The wait after a controller's second function set, by the start-up flow charts. */
#define AUXLCD_ALIGN_US		100

/* Direct the words that follow to the controllers in the mask @units. */
void auxlcd_bus_select(struct auxlcd_bus *bus, unsigned int units)
{
	bus->select = (units & GENMASK(bus->units - 1, 0)) * AUXLCD_WORD_UNIT(0);
}

void auxlcd_bus_queue(struct auxlcd_bus *bus, u16 word)
{
	if (bus->count == ARRAY_SIZE(bus->queue))
		auxlcd_bus_sync(bus);
	bus->queue[bus->count++] = word | bus->select;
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

/**
 * auxlcd_bus_align() - bring a parallel interface to the bus's width, in phase
 * @bus: the bus
 * @function: a function set, which an 8-bit bus delivers whole
 * @home_us: the time of the slowest instruction
 *
 * Three strobes with a 3 on D7-D4 end in 8-bit mode from any state. If the
 * controller held half a byte, the first strobe completes some instruction or
 * datum, so the caller must then set all modes and RAM again.
 */
void auxlcd_bus_align(struct auxlcd_bus *bus, u8 function, unsigned int home_us)
{
	u16 word = AUXLCD_WORD_STROBE | function | AUXLCD_FUNCTION_8BIT;

	if (!bus->width)
		return;

	if (bus->ops->settle && !auxlcd_bus_sync(bus)) {
		bus->error = bus->ops->settle(bus);
		auxlcd_bus_pause(bus, home_us);
	}
	auxlcd_bus_queue(bus, word);
	auxlcd_bus_pause(bus, home_us);
	auxlcd_bus_queue(bus, word);
	auxlcd_bus_pause(bus, AUXLCD_ALIGN_US);
	auxlcd_bus_queue(bus, word);
	if (bus->width == 4)
		auxlcd_bus_queue(bus, word & ~AUXLCD_FUNCTION_8BIT);
}
EXPORT_SYMBOL_NS_GPL(auxlcd_bus_align, "AUXLCD");

/* Send what is queued, and return and forget the first error. */
int auxlcd_bus_finish(struct auxlcd_bus *bus)
{
	int error = auxlcd_bus_sync(bus);

	bus->error = 0;
	return error;
}
