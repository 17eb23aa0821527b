/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between a chip, which knows instructions, and a bus, which knows wires.
 *
 * The chip queues words and the bus sends them in batches, so that it can pack
 * them into few messages. The first error sticks and voids all that follows,
 * until the core collects it: a chip has nothing to check and nothing to undo.
 */
#ifndef AUXLCD_BUS_H
#define AUXLCD_BUS_H

#include <linux/bits.h>
#include <linux/types.h>

struct auxlcd_bus;
struct device;

/* A word is a byte for the controller, and these flags. */
#define AUXLCD_WORD_BYTE	GENMASK(7, 0)
#define AUXLCD_WORD_DATA	BIT(8)		/* RS high: data, not an instruction */
#define AUXLCD_WORD_STROBE	BIT(9)		/* one strobe, and no busy flag to trust */
#define AUXLCD_WORD_UNIT(n)	BIT(10 + (n))	/* for this controller alone, not for all */

#define AUXLCD_MAX_UNITS	2

/* Enough for all 80 cells of a controller, its glyphs, and their addresses. */
#define AUXLCD_BUS_WORDS	160

/**
 * struct auxlcd_bus_ops - what a bus does
 * @send: deliver the words, none sooner than &auxlcd_bus.busy_ns after the one
 *	before; called with no words if only the backlight has changed
 * @ping: optional; one short transfer that is no word. It shows whether the bus
 *	answers, and ends any strobe that power-up or an error left open.
 * @park: optional; drive all lines low, lest they feed a panel without supply
 * @hint: what the user should check when @send fails
 * @has_backlight: @send also switches the backlight
 */
struct auxlcd_bus_ops {
	int (*send)(struct auxlcd_bus *bus, const u16 *words, unsigned int count);
	int (*ping)(struct auxlcd_bus *bus);
	void (*park)(struct auxlcd_bus *bus);
	const char *hint;
	bool has_backlight;
};

/**
 * struct auxlcd_bus - the way to a panel; a bus driver fills in the first five
 * @dev: the device that the bus driver is bound to
 * @ops: its operations
 * @width: 4 or 8 data lines, or 0 if serial
 * @units: how many controllers it reaches
 * @bridge: so many unchanged cells cost less to send again than a new address
 * @busy_ns: the controller's worst-case time for one word
 * @home_us: and for Return Home
 * @backlight: the backlight should be lit
 * @backlight_changed: @ops->send has yet to see that
 * @error: the first error since auxlcd_bus_finish()
 * @count: words in @queue
 * @queue: words not yet sent
 */
struct auxlcd_bus {
	struct device *dev;
	const struct auxlcd_bus_ops *ops;
	u8 width;
	u8 units;
	u8 bridge;

	u32 busy_ns;
	u32 home_us;
	bool backlight;
	bool backlight_changed;
	int error;
	unsigned int count;
	u16 queue[AUXLCD_BUS_WORDS];
};

void auxlcd_bus_queue(struct auxlcd_bus *bus, u16 word);
int auxlcd_bus_sync(struct auxlcd_bus *bus);
void auxlcd_bus_pause(struct auxlcd_bus *bus, unsigned int us);
void auxlcd_bus_pace(struct auxlcd_bus *bus, u32 busy_ns);
int auxlcd_bus_ping(struct auxlcd_bus *bus);
void auxlcd_bus_nibbles(struct auxlcd_bus *bus, u8 instruction);
void auxlcd_bus_align(struct auxlcd_bus *bus, u8 function);
void auxlcd_bus_realign(struct auxlcd_bus *bus, u8 function, u8 control);
int auxlcd_bus_finish(struct auxlcd_bus *bus);

/* The controllers that a queued word is for, as a mask. */
static inline unsigned int auxlcd_word_units(u16 word)
{
	return word / AUXLCD_WORD_UNIT(0);
}

static inline void auxlcd_bus_command(struct auxlcd_bus *bus, u8 instruction)
{
	auxlcd_bus_queue(bus, instruction);
}

static inline void auxlcd_bus_data(struct auxlcd_bus *bus, u8 data)
{
	auxlcd_bus_queue(bus, AUXLCD_WORD_DATA | data);
}

#endif
