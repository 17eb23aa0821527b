// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7920: 8x16 and 16x16 text over a bitmap, all addressed in 16-bit words. */

#include <linux/module.h>
#include <linux/string.h>

#include "../panel/instructions.h"
#include "chips.h"
#include "st7920.h"

#define ST7920_FUNCTION_EXTENDED	BIT(2)
#define ST7920_FUNCTION_GRAPHICS	BIT(1)

/* The extended instruction set */
#define ST7920_CMD_STANDBY		0x01
#define ST7920_CMD_SELECT_RAM		0x02
#define ST7920_CMD_SELECT_SCROLL	0x03
#define ST7920_CMD_REVERSE		0x04
#define ST7920_CMD_SLEEP		0x08
#define ST7920_CMD_WAKE			0x0c
#define ST7920_CMD_ICON_OR_SCROLL	0x40
#define ST7920_CMD_GDRAM		0x80

/* 72 us and 1.6 ms at 540 kHz; the oscillator may be as slow as 470 kHz. */
#define ST7920_BUSY_NS			83000
#define ST7920_SLOWEST_US		1840
/* The waits of the start-up flow chart */
#define ST7920_START_STEP_US		100
#define ST7920_START_CLEAR_US		10000

#define ST7920_BLANK_WORD		(' ' << 8 | ' ')
#define ST7920_NO_CURSOR		U8_MAX

enum st7920_ram { ST7920_DDRAM, ST7920_CGRAM, ST7920_GDRAM, ST7920_ICON_RAM };

static u8 st7920_function(const struct auxlcd_bus *bus)
{
	return AUXLCD_CMD_FUNCTION | (bus->width == 4 ? 0 : AUXLCD_FUNCTION_8BIT);
}

/*
 * Graphics are always on, over a GDRAM that is blank unless there is something to
 * draw. An instruction may change only one mode bit, and this way it only ever
 * needs to; nor does it matter if aligning a 4-bit bus turns graphics on.
 */
static void st7920_select_set(struct auxlcd *lcd, bool extended)
{
	struct st7920 *chip = lcd->chip;

	if (extended != chip->held.extended)
		auxlcd_bus_command(lcd->bus, st7920_function(lcd->bus) | ST7920_FUNCTION_GRAPHICS |
					     (extended ? ST7920_FUNCTION_EXTENDED : 0));
	chip->held.extended = extended;
}

static void st7920_basic(struct auxlcd *lcd, u8 instruction)
{
	st7920_select_set(lcd, false);
	auxlcd_bus_command(lcd->bus, instruction);
}

static void st7920_extended(struct auxlcd *lcd, u8 instruction)
{
	st7920_select_set(lcd, true);
	auxlcd_bus_command(lcd->bus, instruction);
}

/* The scroll address shares its instruction with the addresses of CGRAM and icon RAM. */
static void st7920_select_scroll(struct auxlcd *lcd, bool scrolling)
{
	struct st7920 *chip = lcd->chip;

	if (scrolling != chip->held.scrolling)
		st7920_extended(lcd, scrolling ? ST7920_CMD_SELECT_SCROLL : ST7920_CMD_SELECT_RAM);
	chip->held.scrolling = scrolling;
}

static void st7920_seek(struct auxlcd *lcd, enum st7920_ram ram, unsigned int row,
			unsigned int word)
{
	struct st7920 *chip = lcd->chip;

	switch (ram) {
	case ST7920_DDRAM:
		st7920_basic(lcd, AUXLCD_CMD_DDRAM | (row * ST7920_WORDS + word));
		break;
	case ST7920_CGRAM:
		st7920_select_scroll(lcd, false);
		st7920_basic(lcd, AUXLCD_CMD_CGRAM | (row * ST7920_CELL_HEIGHT + word));
		break;
	case ST7920_GDRAM:
		st7920_extended(lcd, ST7920_CMD_GDRAM | row);
		st7920_extended(lcd, ST7920_CMD_GDRAM | word);
		break;
	case ST7920_ICON_RAM:
		/* Later chips have no icon RAM. Lest they ignore this, aim off the glass. */
		st7920_basic(lcd, AUXLCD_CMD_DDRAM | ST7920_LINES * ST7920_WORDS);
		chip->held.rest_blank = false;
		st7920_select_scroll(lcd, false);
		st7920_extended(lcd, ST7920_CMD_ICON_OR_SCROLL | word);
		break;
	}
	chip->held.cursor = ST7920_NO_CURSOR;
}

/* Send those of @count words that differ from @held. A NULL @held means all of them. */
static void st7920_send_row(struct auxlcd *lcd, enum st7920_ram ram, unsigned int row,
			    const u16 *wanted, const u16 *held, unsigned int count)
{
	unsigned int i, next = count;

	for (i = 0; i < count; i++) {
		if (held && wanted[i] == held[i])
			continue;
		if (i != next)
			st7920_seek(lcd, ram, row, i);
		auxlcd_bus_data(lcd->bus, wanted[i] >> 8);
		auxlcd_bus_data(lcd->bus, wanted[i]);
		next = i + 1;
	}
}

static void st7920_update_row(struct auxlcd *lcd, enum st7920_ram ram, unsigned int row,
			      const u16 *wanted, u16 *held, unsigned int count, bool all)
{
	st7920_send_row(lcd, ram, row, wanted, all ? NULL : held, count);
	memcpy(held, wanted, count * sizeof(*held));
}

static void st7920_send_icons(struct auxlcd *lcd, bool all)
{
	u16 words[ST7920_ICON_WORDS] = { };
	struct st7920 *chip = lcd->chip;
	unsigned int i;

	for_each_set_bit(i, chip->icons, ST7920_ICONS)
		words[i / 16] |= BIT(15 - i % 16);
	st7920_update_row(lcd, ST7920_ICON_RAM, 0, words, chip->held.icons, ST7920_ICON_WORDS, all);
}

static void st7920_send_wide_glyphs(struct auxlcd *lcd, bool all)
{
	struct st7920 *chip = lcd->chip;
	u16 words[ST7920_WORDS];
	unsigned int slot, i;
	const u8 *bytes;

	for (slot = 0; slot < AUXLCD_WIDE_GLYPHS; slot++) {
		bytes = chip->wide_glyphs[slot];
		for (i = 0; i < ST7920_CELL_HEIGHT; i++)
			words[i] = bytes[2 * i] << 8 | bytes[2 * i + 1];
		st7920_update_row(lcd, ST7920_CGRAM, slot, words, chip->held.wide_glyphs[slot],
				  ST7920_CELL_HEIGHT, all);
	}
}

static void st7920_send_screen(struct auxlcd *lcd, unsigned int shift, bool all)
{
	unsigned int row, count = st7920_words(&lcd->screen);
	struct st7920 *chip = lcd->chip;
	u16 words[ST7920_WORDS];

	for (row = 0; row < ST7920_DOT_ROWS; row++) {
		st7920_draw_dots(&lcd->screen, shift, chip->picture, row, words);
		st7920_update_row(lcd, ST7920_GDRAM, row, words, chip->held.dots[row], count, all);
	}
	for (row = 0; row < ST7920_LINES; row++) {
		st7920_draw_text(&lcd->screen, shift, row, words);
		st7920_update_row(lcd, ST7920_DDRAM, row, words, chip->held.text[row], count, all);
	}
}

static void st7920_blank_rest(struct auxlcd *lcd)
{
	unsigned int row, count = st7920_words(&lcd->screen);
	u16 words[ST7920_WORDS] = { };

	for (row = ST7920_DOT_ROWS; row < ST7920_RAM_LINES * ST7920_CELL_HEIGHT; row++)
		st7920_send_row(lcd, ST7920_GDRAM, row, words, NULL, count);
	memset16(words, ST7920_BLANK_WORD, count);
	for (row = ST7920_LINES; row < ST7920_RAM_LINES; row++)
		st7920_send_row(lcd, ST7920_DDRAM, row, words, NULL, count);
}

static void st7920_send_scroll(struct auxlcd *lcd, bool all)
{
	struct st7920 *chip = lcd->chip;

	if (chip->scroll && !chip->held.rest_blank) {
		st7920_blank_rest(lcd);
		chip->held.rest_blank = true;
	}
	if (all || chip->scroll != chip->held.scroll) {
		st7920_select_scroll(lcd, true);
		st7920_extended(lcd, ST7920_CMD_ICON_OR_SCROLL | chip->scroll);
		chip->held.scroll = chip->scroll;
		chip->held.cursor = ST7920_NO_CURSOR;
	}
	/* The datasheet leaves open whether a scroll lasts while SR is clear. */
	if (chip->scroll)
		st7920_select_scroll(lcd, true);
}

/*
 * Reverse is a toggle. It cannot be sent again to be sure, so count only what went
 * out. One that failed may have arrived all the same, which only a reset settles.
 */
static void st7920_send_reverse(struct auxlcd *lcd, unsigned long wanted)
{
	struct st7920 *chip = lcd->chip;
	unsigned long changed = wanted ^ chip->held.reverse;
	unsigned int line;

	for_each_set_bit(line, &changed, ST7920_RAM_LINES) {
		st7920_extended(lcd, ST7920_CMD_REVERSE | line);
		if (!auxlcd_bus_sync(lcd->bus))
			chip->held.reverse ^= BIT(line);
		else if (lcd->reset)
			lcd->state = AUXLCD_COLD;
	}
}

static void st7920_send_control(struct auxlcd *lcd, u8 bits, bool all)
{
	struct st7920 *chip = lcd->chip;

	if (all || bits != chip->held.control)
		st7920_basic(lcd, AUXLCD_CMD_CONTROL | bits);
	chip->held.control = bits;
}

/* End in phase and in the basic set, from any state. */
static void st7920_align(struct auxlcd *lcd, u8 function)
{
	struct st7920 *chip = lcd->chip;

	auxlcd_bus_align(lcd->bus, function, ST7920_SLOWEST_US);
	/* Twice, in case the first could change only one of the mode bits. */
	auxlcd_bus_command(lcd->bus, function);
	auxlcd_bus_pause(lcd->bus, ST7920_START_STEP_US);
	auxlcd_bus_command(lcd->bus, function);
	auxlcd_bus_pause(lcd->bus, ST7920_START_STEP_US);
	chip->held.extended = false;
}

static void st7920_start(struct auxlcd *lcd)
{
	u8 function = st7920_function(lcd->bus);
	struct st7920 *chip = lcd->chip;

	if (lcd->reset)
		chip->held.reverse = 0;

	st7920_align(lcd, function);
	st7920_send_control(lcd, 0, true);
	auxlcd_bus_pause(lcd->bus, ST7920_START_STEP_US);
	auxlcd_bus_command(lcd->bus, AUXLCD_CMD_CLEAR);
	auxlcd_bus_pause(lcd->bus, ST7920_START_CLEAR_US);

	function |= ST7920_FUNCTION_EXTENDED;
	auxlcd_bus_command(lcd->bus, function);
	auxlcd_bus_command(lcd->bus, function | ST7920_FUNCTION_GRAPHICS);
}

static void st7920_restore_modes(struct auxlcd *lcd)
{
	u8 function = st7920_function(lcd->bus) | ST7920_FUNCTION_GRAPHICS;
	struct st7920 *chip = lcd->chip;

	st7920_align(lcd, function);
	st7920_send_control(lcd, chip->held.control & auxlcd_control_bits(&lcd->screen, false),
			    true);
	st7920_basic(lcd, AUXLCD_CMD_INCREMENT);
	st7920_basic(lcd, AUXLCD_CMD_HOME);

	/* Twice again: if the panel has lost power, both RE and G are clear. */
	st7920_extended(lcd, function | ST7920_FUNCTION_EXTENDED);
	st7920_extended(lcd, ST7920_CMD_WAKE);
	st7920_extended(lcd, ST7920_CMD_SELECT_RAM);
	chip->held.scrolling = false;
	chip->held.rest_blank = false;
}

static void st7920_flush(struct auxlcd *lcd, bool all)
{
	unsigned int shift = st7920_draw_shift(&lcd->screen);
	int cursor = st7920_cursor_address(&lcd->screen, shift);
	u8 control = auxlcd_control_bits(&lcd->screen, cursor >= 0);
	struct st7920 *chip = lcd->chip;

	if (all)
		st7920_restore_modes(lcd);
	st7920_send_control(lcd, control & chip->held.control, false);

	st7920_send_icons(lcd, all);
	st7920_send_wide_glyphs(lcd, all);
	st7920_send_scroll(lcd, all);
	st7920_send_screen(lcd, shift, all);
	st7920_send_reverse(lcd, chip->reverse);

	st7920_select_set(lcd, false);
	if (control & ~AUXLCD_CONTROL_DISPLAY && cursor != chip->held.cursor) {
		st7920_basic(lcd, AUXLCD_CMD_DDRAM | cursor);
		chip->held.cursor = cursor;
	}
	st7920_send_control(lcd, control, all);
}

/*
 * Undo the reverse, so that it is known afterwards whether or not the supply was
 * cut. Later chips have no sleep; standby goes last, as any instruction ends it.
 */
static void st7920_sleep(struct auxlcd *lcd)
{
	st7920_send_control(lcd, 0, false);
	st7920_send_reverse(lcd, 0);
	st7920_extended(lcd, ST7920_CMD_SLEEP);
	st7920_extended(lcd, ST7920_CMD_STANDBY);
}

/* The next driver has no way to find out which lines are reversed. */
static void st7920_stop(struct auxlcd *lcd, bool message)
{
	struct st7920 *chip = lcd->chip;

	chip->reverse = 0;
	if (message) {
		chip->scroll = 0;
		chip->picture = NULL;
	}
}

static int st7920_init(struct auxlcd *lcd)
{
	unsigned int columns = lcd->screen.columns, rows = lcd->screen.rows;
	struct device *dev = lcd->bus->dev;

	if (lcd->bus->units != 1)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must be one line\n");
	if (rows != 2 && rows != 4)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is %u, but must be 2 or 4\n", rows);
	if (rows == 4 && columns != ST7920_WORDS)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u, but 4 rows have 16\n", columns);
	if (columns % 2 || columns > 2 * ST7920_WORDS)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u, but must be even and at most 32\n",
				     columns);

	/* Glyphs are drawn as dots, so they hide no part of the ROM. */
	lcd->first_code = ST7920_FIRST_CODE;
	auxlcd_bus_pace(lcd->bus, ST7920_BUSY_NS);
	return devm_st7920_fb_init(lcd);
}

const struct auxlcd_chip_info auxlcd_st7920 = {
	.name = "st7920",
	.size = sizeof(struct st7920),
	.columns = 16,
	.rows = 4,
	.charset = "st7920",
	.large_cells = true,
	.power_on_ms = 41,
	.groups = { &st7920_group, &st7920_wide_group },
	.init = st7920_init,
	.start = st7920_start,
	.flush = st7920_flush,
	.sleep = st7920_sleep,
	.stop = st7920_stop,
};
EXPORT_SYMBOL_NS_GPL(auxlcd_st7920, "AUXLCD");

MODULE_DESCRIPTION("auxlcd support for the Sitronix ST7920");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("AUXLCD");
