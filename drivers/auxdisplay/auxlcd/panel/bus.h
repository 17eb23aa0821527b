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

/* A backlight's red, green and blue */
#define AUXLCD_COLORS		3

enum auxlcd_key {
	AUXLCD_KEY_SELECT,
	AUXLCD_KEY_RIGHT,
	AUXLCD_KEY_DOWN,
	AUXLCD_KEY_UP,
	AUXLCD_KEY_LEFT,
	AUXLCD_KEYS
};

/* Enough for all 80 cells of a controller, its glyphs, and their addresses. */
#define AUXLCD_BUS_WORDS	160

/**
 * struct auxlcd_bus_ops - what a bus does
 * @send: deliver the words, none sooner than &auxlcd_bus.busy_ns after the one
 *	before; called with no words if only one of its &auxlcd_bus.colors has changed
 * @read: with &auxlcd_bus.read_back; fetch bytes from the unit that the flags in
 *	@word name: of its RAM with AUXLCD_WORD_DATA, or else its address counter
 * @read_keys: with &auxlcd_bus.keys; return those that are pressed
 * @ping: optional; one short transfer that is no word. It shows whether the bus
 *	answers, and ends any strobe that power-up or an error left open.
 * @park: optional; the supply may be cut next. Drive the lines low, lest they feed the panel.
 * @hint: what the user should check when @send fails
 *
 * -ECONNRESET means that the board has been without power.
 */
struct auxlcd_bus_ops {
	int (*send)(struct auxlcd_bus *bus, const u16 *words, unsigned int count);
	int (*read)(struct auxlcd_bus *bus, u16 word, u8 *bytes, unsigned int count);
	int (*read_keys)(struct auxlcd_bus *bus);
	int (*ping)(struct auxlcd_bus *bus);
	void (*park)(struct auxlcd_bus *bus);
	const char *hint;
};

/**
 * struct auxlcd_bus - the way to a panel; a bus driver fills in all up to @keys
 * @dev: the device that the bus driver is bound to
 * @ops: its operations
 * @width: 4 or 8 data lines, or 0 if serial
 * @units: how many controllers it reaches
 * @bridge: so many unchanged cells cost less to send again than a new address
 * @read_back: the user lets the panel be read
 * @charset: if not NULL, the default font ROM in place of the chip's
 * @colors: how many lights @ops->send switches: 0, 1 or AUXLCD_COLORS
 * @color_max: their full brightness
 * @keys: a bit for each &enum auxlcd_key that the board has
 * @busy_ns: the controller's worst-case time for one word
 * @home_us: and for Return Home
 * @backlight: the backlight should be lit
 * @color: how brightly, by colour
 * @backlight_changed: @ops->send has yet to see those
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
	bool read_back;
	const char *charset;
	u8 colors;
	u8 color_max;
	u8 keys;

	u32 busy_ns;
	u32 home_us;
	bool backlight;
	u8 color[AUXLCD_COLORS];
	bool backlight_changed;
	int error;
	unsigned int count;
	u16 queue[AUXLCD_BUS_WORDS];
};

void auxlcd_bus_queue(struct auxlcd_bus *bus, u16 word);
int auxlcd_bus_sync(struct auxlcd_bus *bus);
void auxlcd_bus_pause(struct auxlcd_bus *bus, unsigned int us);
void auxlcd_bus_pace(struct auxlcd_bus *bus, u32 busy_ns);
int auxlcd_bus_read(struct auxlcd_bus *bus, u16 word, u8 *bytes, unsigned int count);
int auxlcd_bus_ping(struct auxlcd_bus *bus);
void auxlcd_bus_nibbles(struct auxlcd_bus *bus, u8 instruction);
void auxlcd_bus_align(struct auxlcd_bus *bus, u8 function);
void auxlcd_bus_realign(struct auxlcd_bus *bus, u8 function, u8 control);
int auxlcd_bus_finish(struct auxlcd_bus *bus);

static inline u8 auxlcd_bus_color(const struct auxlcd_bus *bus, unsigned int color)
{
	return bus->backlight ? bus->color[color] : 0;
}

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
