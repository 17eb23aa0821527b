// SPDX-License-Identifier: GPL-2.0
/* The AiP31068: the HD44780's instructions and times behind the ST7032i's control bytes. */

#include <linux/seq_file.h>

#include "sim.h"

/* It acknowledges a read, and nothing after that until its power is cycled. */
static bool aip31068_begin(struct lcdsim *sim, bool read, bool restart)
{
	if (sim->chip->locked_up)
		return false;
	lcdsim_framed_begin(sim);
	if (read) {
		lcdsim_violation(sim, LCDSIM_FORBIDDEN, "a read locks the AiP31068 up");
		sim->chip->locked_up = true;
	}
	return true;
}

static const struct lcdsim_target aip31068_target = {
	.begin = aip31068_begin,
	.write = lcdsim_framed_write,
};

static bool aip31068_fits(const struct lcdsim *sim)
{
	return sim->chips == 1 && sim->rows != 3;
}

static void aip31068_show(struct lcdsim *sim, struct lcdsim_chip *chip, struct seq_file *file,
			  const char *prefix)
{
	lcdsim_hd44780_show(sim, chip, file, prefix);
	seq_printf(file, "locked_up=%d\n", chip->locked_up);
}

const struct lcdsim_model lcdsim_aip31068 = {
	.name = "aip31068",
	.wirings = BIT(LCDSIM_I2C),
	.roms = lcdsim_hd44780_roms,
	.target = &aip31068_target,
	.power_up_ms = { 15, 15 },
	.shift_period = LCDSIM_SHIFT_PERIOD,
	.slot_bytes = 8,
	.dot_mask = 0x1f,
	.fits = aip31068_fits,
	.reset = lcdsim_text_reset,
	.instruction = lcdsim_hd44780_instruction,
	.data = lcdsim_hd44780_data,
	.step = lcdsim_text_step,
	.look = lcdsim_text_look,
	.locate = lcdsim_text_locate,
	.scramble = lcdsim_hd44780_scramble,
	.show = aip31068_show,
};
