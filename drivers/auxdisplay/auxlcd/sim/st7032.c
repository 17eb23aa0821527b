// SPDX-License-Identifier: GPL-2.0
/* The ST7032i: an HD44780 with a second instruction table, icons, an LCD supply and I2C. */

#include <linux/minmax.h>
#include <linux/seq_file.h>

#include "sim.h"

#define INSTRUCTION_CLOCKS	10
#define HOME_CLOCKS		410
#define SLOWEST_KHZ		350	/* taken to hold for F=4 */
#define SETTLE_NS		(200 * NSEC_PER_MSEC)
#define BOOSTER_MAX_UV		3500000
#define ICONS			80

/* The oscillator follows F as the frame rate does. */
static u32 duration(u8 oscillator, u32 clocks)
{
	static const u16 frame_hz[] = { 122, 131, 144, 161, 183, 221, 274, 347 };

	return clocks * 1000000 / SLOWEST_KHZ * frame_hz[4] / frame_hz[oscillator];
}

static u32 v0_mv(struct lcdsim *sim, struct lcdsim_chip *chip)
{
	static const u16 ratio_percent[] = { 100, 125, 150, 180, 200, 250, 300, 375 };
	u32 vdd = sim->vdd_uv / 1000;

	if (!chip->view.follower || !lcdsim_running(sim))
		return 0;
	return min(vdd * ratio_percent[chip->ratio] * (chip->contrast + 36) / 10000,
		   chip->booster ? 2 * vdd : vdd);
}

static void st7032_reset(struct lcdsim_chip *chip)
{
	lcdsim_text_reset(chip);
	chip->oscillator = 4;
	chip->contrast = 32;
	chip->ratio = 2;
}

/* Execute the byte if table 1 gives it a meaning of its own. */
static bool table_1(struct lcdsim *sim, struct lcdsim_chip *chip, u8 byte)
{
	switch (byte >> 4) {
	case 1:
		chip->quarter_bias = byte & BIT(3);
		chip->oscillator = byte & 7;
		return true;
	case 4:
		chip->target = LCDSIM_ICON_RAM;
		chip->address = byte & 0x0f;
		return true;
	case 5:
		chip->view.icons_on = byte & BIT(3);
		chip->booster = byte & BIT(2);
		chip->contrast = (byte & 3) << 4 | (chip->contrast & 0x0f);
		if (chip->booster && sim->vdd_uv > BOOSTER_MAX_UV)
			lcdsim_violation(sim, LCDSIM_FORBIDDEN, "booster on above 3.5 V");
		return true;
	case 6:
		if (!chip->view.follower)
			chip->settled_at = sim->now + SETTLE_NS;
		chip->view.follower = byte & BIT(3);
		chip->ratio = byte & 7;
		return true;
	case 7:
		chip->contrast = (chip->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		return false;
	}
}

static bool driving(struct lcdsim_chip *chip)
{
	return chip->view.display && chip->view.follower;
}

static u32 st7032_instruction(struct lcdsim *sim, struct lcdsim_chip *chip, u8 byte)
{
	bool was_driving = driving(chip);
	u8 oscillator = chip->oscillator;

	if (!chip->extended || !table_1(sim, chip, byte))
		lcdsim_text_instruction(sim, chip, byte);

	if (fls(byte) == 6) {
		chip->extended = byte & BIT(0);
		if (byte & BIT(1))
			lcdsim_violation(sim, LCDSIM_FORBIDDEN, "%02x sets the test bit", byte);
		if (chip->view.two_lines && chip->view.tall)
			lcdsim_violation(sim, LCDSIM_FORBIDDEN, "%02x sets both N and DH", byte);
	}
	if (driving(chip) && !was_driving && sim->now < chip->settled_at)
		sim->count[LCDSIM_UNSETTLED]++;

	return duration(min(oscillator, chip->oscillator),
			byte >= 0x01 && byte <= 0x03 ? HOME_CLOCKS : INSTRUCTION_CLOCKS);
}

static u32 st7032_data(struct lcdsim *sim, struct lcdsim_chip *chip, u8 byte)
{
	lcdsim_text_data(sim, chip, byte);
	return duration(chip->oscillator, INSTRUCTION_CLOCKS);
}

static bool st7032_begin(struct lcdsim *sim, bool read, bool restart)
{
	if (sim->in_reset)
		return false;
	lcdsim_framed_begin(sim);
	if (restart)
		lcdsim_violation(sim, LCDSIM_FORBIDDEN, "a repeated START");
	if (read)
		lcdsim_violation(sim, LCDSIM_FORBIDDEN, "a read from the ST7032i");
	return !read;
}

static const struct lcdsim_target st7032_target = {
	.begin = st7032_begin,
	.write = lcdsim_framed_write,
};

static void st7032_look(struct lcdsim *sim, int row, int column, struct lcdsim_cell *cell)
{
	if (driving(sim->chip))
		lcdsim_text_look(sim, row, column, cell);
}

static void st7032_icons(struct lcdsim *sim, unsigned long *lit)
{
	struct lcdsim_chip *chip = sim->chip;
	int i;

	if (!driving(chip) || !chip->view.icons_on)
		return;
	for (i = 0; i < ICONS; i++)
		__assign_bit(sim->shls_low ? ICONS - 1 - i : i, lit,
			     chip->icon_ram[i / 5] & (0x10 >> i % 5));
}

static bool st7032_fits(const struct lcdsim *sim)
{
	return sim->rows <= 2 && sim->columns <= 40;
}

static void st7032_scramble(struct lcdsim *sim, struct lcdsim_chip *chip)
{
	chip->view.two_lines = lcdsim_random(sim, 2);
	chip->view.tall = !chip->view.two_lines && lcdsim_random(sim, 2);
	chip->view.follower = lcdsim_random(sim, 4);
	chip->extended = lcdsim_random(sim, 2);
	chip->view.icons_on = lcdsim_random(sim, 2);
	chip->booster = lcdsim_random(sim, 2);
	chip->quarter_bias = lcdsim_random(sim, 2);
	chip->contrast = lcdsim_random(sim, 64);
	chip->ratio = lcdsim_random(sim, 8);
	chip->oscillator = lcdsim_random(sim, 8);
}

static void st7032_show(struct lcdsim *sim, struct lcdsim_chip *chip, struct seq_file *file,
			const char *prefix)
{
	seq_printf(file, "lines=%d\n", 1 + chip->view.two_lines);
	seq_printf(file, "double_height=%d\n", chip->view.tall);
	seq_printf(file, "extended=%d\n", chip->extended);
	seq_printf(file, "contrast=%d\n", chip->contrast);
	seq_printf(file, "booster=%d\n", chip->booster);
	seq_printf(file, "follower=%d\n", chip->view.follower);
	seq_printf(file, "ratio=%d\n", chip->ratio);
	seq_printf(file, "bias=%d\n", chip->quarter_bias ? 4 : 5);
	seq_printf(file, "oscillator=%d\n", chip->oscillator);
	seq_printf(file, "v0_mv=%u\n", v0_mv(sim, chip));
	seq_printf(file, "icons_on=%d\n", chip->view.icons_on);
}

const struct lcdsim_model lcdsim_st7032 = {
	.name = "st7032",
	.wirings = BIT(LCDSIM_I2C),
	.roms = lcdsim_st7032_roms,
	.target = &st7032_target,
	.power_up_ms = { 40, 40 },
	.shift_period = LCDSIM_SHIFT_PERIOD,
	.reset_pulse_ns = 100 * NSEC_PER_USEC,
	.reset_deaf_ns = 40 * NSEC_PER_MSEC,
	.slot_bytes = 8,
	.dot_mask = 0x1f,
	.fits = st7032_fits,
	.reset = st7032_reset,
	.instruction = st7032_instruction,
	.data = st7032_data,
	.step = lcdsim_text_step,
	.look = st7032_look,
	.locate = lcdsim_text_locate,
	.scramble = st7032_scramble,
	.icons = st7032_icons,
	.show = st7032_show,
};
